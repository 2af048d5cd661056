// Package region holds all that a run knows about objective space, and is the
// only thing that engines of different kinds share.
//
// Two sets hold that knowledge, and both only grow stronger. The archive has
// mutually nondominated solutions. An empty corner is a point e such that no
// feasible point is below e in every objective. The least points that lie below no
// corner are a bound set: one of them weakly dominates each feasible point.
//
// A [Round] turns each solution into a blocked point, and all that this point weakly
// dominates needs no more search. The rest is a union of boxes {y < u}, the zones.
// Engines report solutions in zones, and corners that they proved, until no zone is open.
//
// All methods are safe for concurrent use. They share one lock, and hold it
// only briefly: see lock.go.
package region

import (
	"sync"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// Solution is a feasible assignment with its point. Neither is ever changed.
type Solution = pareto.Entry[logic.Assignment]

// Archive holds mutually nondominated solutions.
type Archive = pareto.Set[logic.Assignment]

// Region is the state of one run.
type Region struct {
	objectives linear.Objectives
	params     *params.Set
	onSolution func(Solution)
	announcing sync.Mutex // held during calls of onSolution, and taken before mu
	zoneLimits zoneLimits
	auditor    auditor

	mu          sync.Mutex // guards what follows, and all rounds
	archive     Archive
	ideal       pareto.Point   // a lower bound on each objective
	corners     []pareto.Point // proven in any round, in order
	faces       []*Face
	boundSets   [][]pareto.Point // of the finished rounds
	inherited   *inheritedBounds // nil unless the run goes on from others
	frozen      bool
	unannounced []Solution
	unaudited   unaudited
	rounds      []*Round // all that are not done, and perhaps some that are
}

// New returns the region of a run that knows nothing yet. It calls onSolution,
// if not nil, with each solution that enters the archive, one call at a time.
func New(objectives linear.Objectives, set *params.Set, onSolution func(Solution)) *Region {
	return &Region{objectives: objectives, params: set, onSolution: onSolution, zoneLimits: roundLimits(set), ideal: objectives.Lower()}
}

// Objectives returns the functions that the archive and the bounds speak of.
func (g *Region) Objectives() linear.Objectives { return g.objectives }

// OfferSolution reports a solution, and returns whether the archive kept it.
func (g *Region) OfferSolution(s Solution) bool {
	kept := g.take(s)
	if kept {
		g.announce()
	}
	return kept
}

// take adds s to the archive, unless that is frozen or weakly dominates it, and has the rounds block it.
func (g *Region) take(s Solution) (kept bool) {
	g.mu.Lock()
	defer g.mu.Unlock()
	kept = !g.frozen && g.archive.Add(s.Point, s.Item)
	for _, r := range g.rounds {
		if r.probe != nil {
			r.noteSolution(s.Point)
		} else if !r.Done.Load() && (kept || !r.Exact()) {
			r.block(s)
		}
	}
	if kept {
		g.unaudited.points = append(g.unaudited.points, s.Point)
	}
	if kept && g.onSolution != nil {
		g.unannounced = append(g.unannounced, s)
	}
	return kept
}

// announce passes new solutions to onSolution, in the order in which they were
// kept. It does not hold the region's lock meanwhile, as a callback may take any time.
func (g *Region) announce() {
	if g.onSolution == nil {
		return
	}
	g.announcing.Lock()
	defer g.announcing.Unlock()
	var fresh []Solution
	g.locked(func() { fresh, g.unannounced = g.unannounced, nil })
	for _, s := range fresh {
		g.onSolution(s)
	}
}

// Freeze keeps the archive as it is, and cancels the rounds that are not done.
// It returns once all solutions in the archive have been announced.
func (g *Region) Freeze() {
	g.locked(func() {
		g.frozen = true
		for _, r := range g.rounds {
			r.Done.Store(true)
		}
	})
	g.announce()
}

// Len counts the solutions in the archive.
func (g *Region) Len() int {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.archive.Len()
}

// Archive returns the nondominated solutions, sorted by point.
func (g *Region) Archive() []Solution {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.archive.Entries()
}

// Ideal returns the best known lower bound on each objective.
func (g *Region) Ideal() pareto.Point {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.ideal
}

// RaiseIdeal reports a lower bound on each objective, before any round has begun.
func (g *Region) RaiseIdeal(lower pareto.Point) {
	g.locked(func() { g.ideal = g.ideal.Raised(lower) })
}

// Nadir returns an upper bound on the archive in each objective. It need not be
// tight, and is infinite while the archive is empty.
func (g *Region) Nadir() pareto.Point {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.archive.Len() == 0 {
		return pareto.Top(len(g.objectives))
	}
	return g.archive.Ceiling()
}

// addBoundSet records a bound set, which audits will compare with all later points.
func (g *Region) addBoundSet(bounds []pareto.Point) {
	g.boundSets = append(g.boundSets, bounds)
	g.unaudited.from = append(g.unaudited.from, len(g.unaudited.points))
}
