package search

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/cube"
	"github.com/mobo-solver/mobo/internal/search/stats"
)

// Status says what an Outcome proves.
type Status uint8

// The statuses, which docs/guarantee.md defines.
const (
	Unknown Status = iota
	Infeasible
	Partial
	Approximate
	Exact
)

// Outcome is what a run found and proved.
type Outcome struct {
	Status      Status
	Finished    bool  // the algorithm ran to its end
	OutOfMemory bool  // it ended because its only engine ran out of memory
	Stalled     bool  // it ended because its only engine is a heuristic, which had stopped finding points
	Refused     error // why the run could not start, if so
	// Fault is the internal error that ended the run, if one did. The outcome
	// then has the points that were found, and nothing that the run proved.
	Fault     error
	Solutions []region.Solution
	Bounds    []pareto.Point
	Ratio     approx.Factor
	// Knowledge is all that a later run can go on from.
	Knowledge region.Knowledge
	// Share is the part of objective space that the run was confined to, if it was.
	Share []region.Box
	// Ledger has the cubes that it was confined to instead, and what is proven of cubes.
	Ledger cube.Ledger
	Stats  stats.Run
}

// Gap returns the gap of the solutions against the bounds, or nil if either is empty.
func (o Outcome) Gap() *approx.Gap {
	if o.Status == Exact {
		return approx.ExactGap(o.Bounds)
	}
	return approx.GapOf(region.Knowledge{Solutions: o.Solutions}.Points(), o.Bounds)
}

// Judge states what the knowledge proves of a target, by the given bound set.
func Judge(k region.Knowledge, bounds []pareto.Point, target approx.Epsilons) Outcome {
	if len(k.Solutions) == 0 {
		o := Outcome{Ratio: approx.Undefined, Knowledge: k}
		if slices.ContainsFunc(k.BoundSets, func(set []pareto.Point) bool { return len(set) == 0 }) {
			o.Status = Infeasible
		}
		return o
	}
	g := region.New(nil, nil, nil)
	for _, s := range k.Solutions {
		g.OfferSolution(s)
	}
	return judge(g, k, bounds, target)
}

// judge derives the status from the points and the bounds alone, so it cannot
// claim more than they show. The archive of g holds the solutions of k.
func judge(g *region.Region, k region.Knowledge, bounds []pareto.Point, target approx.Epsilons) Outcome {
	o := Outcome{Status: Partial, Solutions: k.Solutions, Bounds: bounds, Ratio: approx.One, Knowledge: k}
	// An exact round ends with the points as its bounds, which spares a query for each.
	if len(bounds) == 0 || !slices.EqualFunc(bounds, k.Solutions, func(l pareto.Point, s region.Solution) bool { return slices.Equal(l, s.Point) }) {
		o.Ratio = g.Ratio(bounds)
	}
	if o.Ratio.IsOne() {
		o.Status, o.Bounds = Exact, k.Points()
	} else if within := target.Factors(); g.Covers(bounds, within) {
		o.Status, o.Solutions = Approximate, g.Cover(bounds, within)
	}
	return o
}
