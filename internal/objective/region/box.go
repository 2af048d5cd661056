package region

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

// Box holds the points that are at least From and below To.
//
// A shard searches a few boxes, one round each, and proves its target for the
// points in them only. Such a round stays in its box by blocking what is outside:
//
//   - From the start, it blocks all that is not below To.
//   - Where a blocked point is at most From in an objective, it lowers the point to that
//     objective's least value. That blocks more outside the box, and no more inside.
//
// It never takes the outside to be empty. So its corners and its bound set hold for
// the whole problem.
type Box struct{ From, To pareto.Point }

// Unbounded is the value of From in an objective where a box has no lower end.
const Unbounded = math.MinInt64

// Everything returns the box that is all of objective space.
func Everything(dims int) Box {
	return Box{slices.Repeat(pareto.Point{Unbounded}, dims), pareto.Top(dims)}
}

// blockOutside blocks what lies beyond the round's box.
func (r *Round) blockOutside() {
	lower := r.Objectives.Lower()
	for k, to := range r.rule.Within.To {
		if to <= r.Objectives[k].Upper() {
			r.add(Block{Point: lower.With(k, max(to, lower[k]))})
		}
	}
}

// lowerOutside lowers each value of b that is at most From to the objective's least value.
func (r *Round) lowerOutside(b Block) Block {
	for k, from := range r.rule.Within.From {
		if lower := r.Objectives[k].Constant; lower < b.Point[k] && b.Point[k] <= from {
			b = Block{Point: b.Point.With(k, lower)}
		}
	}
	return b
}

// Floor returns the value below which the round takes no interest in an objective.
func (r *Round) Floor(objective int) int64 {
	if r.rule.Within == nil {
		return Unbounded
	}
	return r.rule.Within.From[objective]
}

// Settles reports whether the archive is known to cover all feasible points
// in the box within the factors, by one of the bound sets.
func (g *Region) Settles(box Box, within approx.Factors) bool {
	var ideal pareto.Point
	var boundSets [][]pareto.Point
	g.locked(func() { ideal, boundSets = g.ideal, slices.Clip(g.boundSets) })
	archive := g.ArchiveCopy()
	open := func(l pareto.Point) bool {
		l = l.Raised(box.From).Raised(ideal)
		return l.Below(box.To) && !archive.WeaklyDominates(within.LargestCovering(l))
	}
	return !open(ideal) || slices.ContainsFunc(boundSets, func(bounds []pareto.Point) bool { return !slices.ContainsFunc(bounds, open) })
}
