package sat

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/lcg"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Propagation bounds a sum term by term. So it does not see that a demand costs something
// before it is placed: with x + y = 10, it takes the least of 3x + 5y to be 0.
//
// Dual ascent (Erlenkotter, Operations Research 1978) takes a multiple of each row off an objective, in
// turn, so that its bound by terms rises most. That gives 3x + 5y >= 30 + 2y, which the solver gets as a further row.

// reducedByRows returns a function that is nowhere above f on solutions, and reports whether its bound by terms is higher.
func reducedByRows(p *linear.Problem, f linear.Function) (_ linear.Function, raised bool) {
	const limit = 1 << 61 // of the magnitudes, which leaves room for the objective's own variable
	costs := make([]int64, p.NumVars)
	for _, e := range f.Entries {
		costs[e.Var] = e.Coef
	}
	magnitude := p.Spans.Magnitude(f.Entries) + math.Abs(float64(f.Constant))
	for _, r := range p.Mixed {
		if len(r.Conditions) > 0 {
			continue
		}
		for _, side := range r.Sides() {
			multiplier := bestMultiplier(p.Spans, side, costs)
			growth := 2 * float64(multiplier) * p.Spans.Magnitude(side.Entries)
			if multiplier == 0 || magnitude+growth > limit {
				continue
			}
			for _, e := range side.Entries {
				costs[e.Var] -= multiplier * e.Coef
			}
			f.Constant += multiplier * side.Bound
			magnitude, raised = magnitude+growth, true
		}
	}
	f.Entries = nil
	for v, cost := range costs {
		if cost != 0 {
			f.Entries = append(f.Entries, linear.Entry{Coef: cost, Var: logic.Var(v)})
		}
	}
	return f, raised
}

// bestMultiplier returns the whole multiple of an inequality whose subtraction raises the bound
// of the costs most, or 0. That bound is concave in the multiple, with a bend wherever a cost changes its sign.
func bestMultiplier(spans linear.Spans, r linear.MixedRow, costs []int64) int64 {
	type bend struct{ at, fall int64 }
	var bends []bend
	slope := r.Bound // what the row lacks where each variable is at its cheapest
	for _, e := range r.Entries {
		cost, reach := costs[e.Var], e.Coef*spans.Of(e.Var)
		if cost < 0 || cost == 0 && e.Coef > 0 {
			slope -= reach
		}
		if cost != 0 && (cost > 0) == (e.Coef > 0) {
			bends = append(bends, bend{cost / e.Coef, max(reach, -reach)})
		}
	}
	slices.SortFunc(bends, func(a, b bend) int { return cmp.Compare(a.at, b.at) })
	var multiplier int64
	for _, b := range bends {
		if slope <= 0 {
			break
		}
		multiplier, slope = b.at, slope-b.fall
	}
	return multiplier
}

// boundByRows gives the view of an objective the row from dual ascent, if that is stronger.
func (f *integerFormula) boundByRows(function linear.Function, b boundedObjective) {
	reduced, raised := reducedByRows(f.problem, function)
	if !raised || !f.settings.dualAscent {
		return
	}
	var s sum
	for _, e := range reduced.Entries {
		s.add(e.Coef, f.vars[e.Var])
	}
	f.solver.AddRow(append(s.terms, lcg.Term{Coef: b.step, View: b.view.Negated()}), b.constant-reduced.Constant)
	f.ascents++
}
