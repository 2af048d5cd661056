package region

import (
	"slices"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file begins and ends rounds, and takes their solutions. An engine reports what
// it has proven empty in one of these ways:
//
//   - Prove (corner.go): a box has no feasible point at all.
//   - Exclude (corner.go): a box has none that is not blocked.
//   - Close and ProveWithin (zoning.go): zones, or a part of one, have been searched.
//   - AddCut (cut.go): a combination of the objectives has a lower bound.
//   - AddFace (face.go): so has a weighted sum with any weights.
//   - Finish: no feasible point is left anywhere that is not blocked.

// Round is one pass over objective space, in the space of its Objectives. Engines
// offer it solutions and tell it what they have proven, until nothing unblocked is left.
type Round struct {
	Region     *Region
	Objectives linear.Objectives
	// Done is set once no zone is open, or the round is cancelled.
	Done atomic.Bool

	rule    Rule
	probe   *probe       // nil unless the round is one
	rounded bool         // whether Objectives differ from the region's
	version atomic.Int64 // see Version
	news    atomic.Int64 // counts blocked points, corners and cuts, for HasNews

	// The region's lock guards the rest.
	blocked    *pareto.Set[logic.Assignment] // in an exact round, the archive itself
	vicinities pareto.Set[struct{}]          // of the solutions that were blocked; see Rule.Vicinity
	blocks     []Block                       // all that ever were in blocked, in order
	corners    []Corner
	cuts       []*Cut
	inherited  *inheritedBounds // nil if there is none, or the round is on other objectives
	zones      zoning
	finished   bool // set with bounds, before Done
	bounds     []pareto.Point
	claims     map[[2]int64]bool // by objective and bound
}

// Begin starts a round. Rounds on the true objectives may run side by side.
// If the region is frozen meanwhile, the round is cancelled.
func (g *Region) Begin(rule Rule) *Round {
	r := &Round{Region: g, Objectives: g.objectives, rule: rule, claims: map[[2]int64]bool{}}
	if rule.Objectives != nil && !rule.Objectives.Equal(g.objectives) {
		r.Objectives, r.rounded = rule.Objectives, true
	}
	var known []Solution
	g.locked(func() {
		r.register()
		known = g.archive.Entries()
	})
	inBatches(r, shuffled(known), func(batch []Solution) {
		for _, s := range batch {
			r.blockKnown(s)
		}
	})
	return r
}

// register sets the round up, and has it told of all solutions from now on.
func (r *Round) register() {
	g := r.Region
	r.blocked = &g.archive
	if !r.Exact() {
		r.blocked = new(pareto.Set[logic.Assignment])
	}
	if r.rule.Within != nil {
		r.blockOutside()
	}
	if g.inherited != nil && !r.rounded && r.probe == nil {
		r.inherited, r.corners = g.inherited, slices.Clip(g.inherited.corners)
		r.news.Add(int64(len(r.corners)))
	}
	r.zones.init(r)
	r.Done.Store(g.frozen)
	g.rounds = append(slices.DeleteFunc(g.rounds, func(old *Round) bool { return old.Done.Load() }), r)
}

// Exact reports whether the round blocks the solutions' own points and nothing else, and so finds the whole front.
func (r *Round) Exact() bool { return r.WantsEveryPoint() && r.rule.Within == nil }

// WantsEveryPoint reports whether the round looks for every point of the front, or of its part in a box.
func (r *Round) WantsEveryPoint() bool { return !r.rounded && r.rule.Blocked == nil }

// Rounded reports whether the round's objectives differ from the true ones.
func (r *Round) Rounded() bool { return r.rounded }

// Offer reports a feasible assignment, which the region may keep, and returns its
// image in this round. If the point is new, it counts on the meter of its finder.
func (r *Round) Offer(x logic.Assignment, finder *work.Meter) pareto.Point {
	s := Solution{Point: r.Region.objectives.Image(x), Item: x}
	if r.Region.OfferSolution(s) {
		finder.Counts.Points++
	}
	return r.image(s)
}

// Finish reports that no unblocked feasible point is left. The blocked points
// then are a bound set.
func (r *Round) Finish() {
	r.Region.mu.Lock()
	defer r.Region.mu.Unlock()
	r.finish()
}

func (r *Round) finish() {
	if r.probe != nil {
		r.endProbe(Empty)
	}
	if !r.Done.Load() {
		r.bounds, r.finished = r.blocked.Points(), true
		r.Region.addBoundSet(r.bounds)
		r.Done.Store(true)
	}
}

// Cancel ends a round that is no longer needed. It proves nothing.
func (r *Round) Cancel() {
	r.Region.mu.Lock()
	defer r.Region.mu.Unlock()
	r.Done.Store(true)
}

// Finished reports whether the round is done and was not cancelled.
func (r *Round) Finished() bool { return r.Done.Load() && r.finished }

// Bounds returns the bound set of a finished round. It is empty if the problem is infeasible.
func (r *Round) Bounds() []pareto.Point { return r.bounds }
