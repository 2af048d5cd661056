package lp

import (
	"math"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/wide"
	"github.com/mobo-solver/mobo/internal/scratch"
)

// This file turns the simplex's floating-point answer into an exact one (Neumaier
// and Shcherbina, Mathematical Programming 2004). The dual multipliers are scaled and
// rounded to integers, and the rows of the system are added up with them. Any
// multipliers give a valid inequality, so an error can only make it weaker.
//
// For example, minimise f = 2a + 3b + 7c subject to a + b + c >= 2. Taking 3 times
// the row off f leaves f >= 6 - a + 4c. The coefficients -1, 0 and 4 are the reduced
// costs. The right side is least with a = 1 and c = 0, which gives the bound f >= 5.
//
// Nothing is pruned or fixed on any other ground than such a proof or propagation.

// proof is a dual proof: an inequality that every solution of a node satisfies,
//
//	sum over k of weights[k] * (free part of objective k) >= bound + penalties.
//
// Free columns are measured from their lower bounds. The penalty of one is its reduced cost
// times its distance from the lower bound if that cost is positive, and else from the upper one.
type proof struct {
	weights []int64 // by objective, not negative
	// fractions is by objective, and adds to its weight. It is 0 except in wide rows, which fractions.go explains.
	fractions []fraction
	parts     []fractionalPart // of all rows that have one
	bound     wide.Int
	costs     []int64 // the reduced costs of the free columns, by their place in order at that time
	maxCost   int64   // the largest magnitude among them
	// The zones that prune has left, and the gap of each.
	zones []*region.Zone
	gaps  []wide.Int
}

// maxMass limits the sum of |multiplier| * norm over the rows. So the reduced costs fit
// in 64 bits, and their products with the values of columns and rows in 128.
const maxMass = 1 << 61

// derive fills p from multipliers, which may be anything.
func (sub *subproblem) derive(p *proof, multipliers []simplex.Multiplier) {
	mass, scales := 0.0, sub.scales
	weightOf := func(y simplex.Multiplier) float64 {
		if int(y.Row) < len(scales) {
			return min(y.Value, 0) * scales[y.Row]
		}
		if sub.implied(y.Row, y.Value > 0) {
			return 0 // the row always holds, so the bounds of its columns prove more
		}
		return y.Value
	}
	for _, y := range multipliers {
		mass += math.Abs(weightOf(y)) * float64(sub.rows[y.Row].norm+1)
	}
	unit := maxMass / mass
	if !(unit > 0 && unit <= math.MaxFloat64) {
		multipliers = nil // they were 0, infinite or not numbers
	}
	p.parts = p.parts[:0]
	for _, y := range multipliers {
		weight := weightOf(y) * unit
		sub.weights[y.Row] = int64(weight)
		if sub.rows[y.Row].norm >= wideNorm {
			p.parts = append(p.parts, fractionalPart{y.Row, fraction((weight - math.Trunc(weight)) * (1 << fractionBits))})
		}
	}
	p.weights, p.fractions = scratch.Sized(p.weights, len(scales)), scratch.Sized(p.fractions, len(scales))
	p.costs = scratch.Sized(p.costs, sub.free)
	clear(p.fractions)
	clear(p.costs)
	for k := range scales {
		p.weights[k] = -sub.weights[k]
	}
	bound := sub.addFractions(p)
	var maxCost, negative int64
	weights := sub.weights
	visited := 0
	for at, j := range sub.order[:sub.free] {
		cost := p.costs[at]
		entries := sub.column(j)
		for _, e := range entries {
			cost -= weights[e.index] * e.coef
		}
		p.costs[at] = cost
		negative += min(cost, 0)
		maxCost = max(maxCost, cost, -cost)
		visited += len(entries)
	}
	bound = bound.Plus(wide.Of(negative))
	if sub.mixed {
		for at, j := range sub.order[:sub.free] {
			bound = bound.Plus(wide.Product(min(p.costs[at], 0), sub.width(j)-1))
		}
	}
	for _, y := range multipliers {
		i, weight := y.Row, weights[y.Row]
		switch {
		case int(i) < len(scales): // an objective, which stays on the left side
		case weight > 0:
			bound = bound.Plus(wide.Product(weight, sub.rows[i].lower-sub.states[i].fixed))
		default:
			bound = bound.Plus(wide.Product(weight, sub.rows[i].upper-sub.states[i].fixed))
		}
		weights[y.Row] = 0
	}
	p.bound, p.maxCost = bound, maxCost
	sub.ticks += deriveCost(len(multipliers), sub.free, visited)
}

// reachable reports whether the fixed columns still allow a point below corner.
func (sub *subproblem) reachable(corner pareto.Point) bool {
	for k, u := range corner {
		if u <= sub.lowest(k) {
			return false
		}
	}
	return true
}

// highestSum returns the greatest sum that the row of objective k can have while the objective is below u.
func (s *system) highestSum(k int, u int64) int64 {
	return s.onLattice(k, min(u-1, s.offsets[k]+s.rows[k].most)) - s.offsets[k]
}

// gap returns the most that a solution below a reachable corner can pay in
// penalties. There is no such solution if that is negative.
func (sub *subproblem) gap(p *proof, corner pareto.Point) wide.Int {
	gap := p.bound.Negated()
	for k, u := range corner {
		most := sub.highestSum(k, u) - sub.states[k].fixed
		gap = gap.Plus(wide.Product(p.weights[k], most))
		if p.fractions[k] != 0 {
			gap = gap.Plus(wide.Of(-(-p.fractions[k]).times(most))) // which adds the product, rounded up
		}
	}
	return gap
}
