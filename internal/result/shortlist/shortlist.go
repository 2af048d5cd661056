// Package shortlist picks the few points of a result that cover its front best.
//
// The vectors to be covered are called targets. They are the result's bound set,
// since covering that proves a ratio, or else the result's own points.
package shortlist

import (
	"math/rand/v2"
	"slices"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/result/state"
)

// front is a set of points, each with its position in the result.
type front = pareto.Set[int]

// frontOf indexes the entries in random order, which keeps the index balanced.
func frontOf(entries []pareto.Entry[int]) *front {
	f := new(front)
	for _, i := range rand.New(rand.NewPCG(0, 0)).Perm(len(entries)) {
		f.Add(entries[i].Point, entries[i].Item)
	}
	return f
}

func numbered(points []pareto.Point) []pareto.Entry[int] {
	entries := make([]pareto.Entry[int], len(points))
	for i, p := range points {
		entries[i] = pareto.Entry[int]{Point: p, Item: i}
	}
	return entries
}

// Of returns r with at most limit points, where limit is at least 1. They have
// the least ratio possible for two objectives, and a small one for more. The
// status, the ratio and the gap are those that the listed points prove.
func Of(r *mobo.Result, limit int) (*mobo.Result, error) {
	if len(r.Points) <= limit {
		return r, nil
	}
	scale := scalingOf(r)
	points, bounds, err := minimised(r, scale)
	if err != nil {
		return nil, err
	}
	chosen := choose(frontOf(numbered(points)), bounds, limit)

	keep := make([]bool, len(points))
	for _, e := range chosen.Entries() {
		keep[e.Item] = true
	}
	short := *r
	short.Points, short.MaxSolutions = nil, 0 // only an exact result may claim all solutions
	var dropped []mobo.Point
	for i, p := range r.Points {
		if keep[i] {
			short.Points = append(short.Points, p)
		} else {
			dropped = append(dropped, p)
		}
	}
	short.State = stateWith(r, dropped)
	short.Ratio = mobo.Ratio(approx.Ratio(chosen, bounds).RoundedUp())
	short.Gap = publicGap(approx.GapOf(chosen.Points(), bounds), scale)
	short.Status = mobo.StatusPartial
	if target, ok := epsilonFactors(r); ok && short.Ratio.Defined() && approx.Covers(chosen, bounds, target) {
		short.Status = mobo.StatusApproximate
	}
	return &short, nil
}

// stateWith returns the state for the short list. If r is partial or a shard, it is
// yet to be resumed or merged, so its state keeps the dropped points. Any other
// short list has no state, which keeps its file small.
func stateWith(r *mobo.Result, dropped []mobo.Point) *mobo.State {
	if r.Status != mobo.StatusPartial && r.Shard == nil {
		return nil
	}
	old := (*state.Sealed[mobo.Point])(r.State).Open()
	if old == nil {
		return nil
	}
	c := *old
	c.Spare = slices.Concat(c.Spare, dropped)
	return (*mobo.State)(state.Seal(func() *state.Content[mobo.Point] { return &c }))
}

// choose returns at most limit of the points. It picks them to cover the bounds,
// and once that gains nothing more, to cover the other points.
func choose(all *front, bounds []pareto.Point, limit int) *front {
	points := all.Points()
	targetSets := [][]pareto.Point{bounds, points}
	if approx.Ratio(all, bounds) == approx.Undefined {
		targetSets = targetSets[1:]
	}
	var chosen *front
	if len(points[0]) == 2 {
		chosen = bestChain(all.Entries(), frontOf(numbered(targetSets[0])).Points(), limit)
	} else {
		chosen = greedy(all, targetSets[0], limit)
	}
	for _, targets := range targetSets {
		grow(chosen, all, targets, limit)
	}
	return chosen
}

// epsilonFactors returns 1+ε for each objective of r, if it has a valid ε for each.
func epsilonFactors(r *mobo.Result) (approx.Factors, bool) {
	var target approx.Factors
	for _, epsilon := range r.Epsilon {
		if n := decimal.Number(epsilon); n.Units() >= 0 {
			target = append(target, approx.OnePlus(n))
		}
	}
	return target, len(target) == len(r.Objectives)
}
