package region

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// A bound set is a set of points such that one of them weakly dominates each
// feasible point. An empty corner raises the bounds that lie below it: the corner
// (4, 6) turns the bound (1, 2) into the two bounds (4, 2) and (1, 6).

// raiseLimits bound the work of raise. N corners in p objectives can leave N^(p/2) bounds.
type raiseLimits struct {
	steps       int           // for reading corners and making bounds
	effort      pareto.Effort // for comparing bounds
	extraBounds int
}

// Tightened returns the bound set start, raised by the corners proven so far:
// as many of them as limited effort allows, latest first.
func (g *Region) Tightened(start []pareto.Point) []pareto.Point {
	g.mu.Lock()
	ideal, corners := g.ideal, slices.Clip(g.corners)
	g.mu.Unlock()

	// These limits leave time to deliver a result within a second.
	limits := raiseLimits{steps: g.params.Int(params.TighteningSteps), effort: 1 << 27, extraBounds: 20_000}
	return raise(raisedSet(start, ideal), corners, g.Upper(), limits)
}

// Upper returns the trivial upper bounds.
func (g *Region) Upper() pareto.Point {
	upper := make(pareto.Point, len(g.objectives))
	for k, o := range g.objectives {
		upper[k] = o.Upper()
	}
	return upper
}

// raise raises the bounds by each corner, the latest first, until it reaches a limit.
// No feasible point exceeds upper, so it makes no bound that does.
func raise(bounds *pareto.Set[struct{}], corners []pareto.Point, upper pareto.Point, left raiseLimits) []pareto.Point {
	maxBounds := bounds.Len() + left.extraBounds
	for _, e := range slices.Backward(corners) {
		dims := len(e)
		left.steps -= dims
		if left.steps < 0 || left.effort < 0 || bounds.Len() > maxBounds {
			break
		}
		// A feasible point is not below e, so it is at least e in some objective k.
		// Each bound below e is therefore replaced by one for each such k.
		highest, reachable, count := e.Shifted(-1), 0, 0
		for k, v := range e {
			if v <= upper[k] {
				reachable++
			}
		}
		for range bounds.Dominators(highest) {
			count++
		}
		left.effort -= pareto.QueryEffort(bounds.Len(), dims)
		effort := pareto.Effort(count*reachable) * pareto.QueryEffort(bounds.Len()+count*reachable/2, dims)
		if count == 0 || effort > left.effort {
			continue
		}
		left.effort -= effort
		left.steps -= count * (dims * dims / 2)
		for _, l := range bounds.TakeDominators(highest) {
			for k, v := range e {
				if v <= upper[k] {
					bounds.Add(l.With(k, v), struct{}{})
				}
			}
		}
	}
	return bounds.Points()
}

// Ratio returns the least factor with which the archive covers bounds.
func (g *Region) Ratio(bounds []pareto.Point) approx.Factor {
	return approx.Ratio(g.ArchiveCopy(), bounds)
}

// Covers reports whether the archive covers bounds within the factors.
func (g *Region) Covers(bounds []pareto.Point, within approx.Factors) bool {
	return approx.Covers(g.ArchiveCopy(), bounds, within)
}

// Cover returns a small part of the archive, sorted, that covers bounds within the
// factors and with the same ratio as the whole. The archive must cover them.
// With equal factors it takes at most one solution per bound.
func (g *Region) Cover(bounds []pareto.Point, within approx.Factors) []Solution {
	archive := g.ArchiveCopy()
	ratio := slices.Repeat(approx.Factors{approx.Ratio(archive, bounds)}, len(within))
	var chosen pareto.Set[Solution]
	for _, factors := range []approx.Factors{ratio, within} {
		for _, l := range bounds {
			if reach := factors.LargestCovering(l); !chosen.WeaklyDominates(reach) {
				s, _ := approx.Closest(archive, l, reach)
				chosen.Add(s.Point, s)
			}
		}
	}
	solutions := make([]Solution, 0, chosen.Len())
	for _, e := range chosen.Entries() {
		solutions = append(solutions, e.Item)
	}
	return solutions
}
