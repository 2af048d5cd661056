package lp

import (
	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

// This file builds and solves the linear relaxation of a node.
//
// The columns x may take any value within their bounds, and there is one more column t,
// the LP objective. For a zone with corner u, and objectives f, the program is
//
//	minimise t  subject to the rows,  and  scale[k] * (f[k](x) - (u[k]-1)) <= t  for each k.
//
// That is a Chebyshev scalarisation. A solution in the zone has t <= 0, so the zone is
// empty at the node if the least t is positive. Another zone only changes the
// right sides of the objectives' rows, so the dual simplex can go on from its basis.

// The tolerances are well above those of the simplex. No proof rests on them.
const (
	// integralTol is the distance from an integer within which a value is not fractional.
	integralTol = 1e-6
	// cutoff is the LP objective beyond which a solve may stop, as its zone looks empty.
	cutoff = 1e-4
)

// buildRelaxation writes the program for the system, with no zone yet. It returns
// the number of constraints that are not lazy.
func (sub *subproblem) buildRelaxation() (eager int) {
	scales, lpRange := sub.scales, sub.lpRange
	n, p := len(sub.vars), &sub.program
	p.Reset(n + 1)
	p.Reserve(len(sub.rows), len(sub.byRow)+len(scales))
	p.Objective = column(n)
	p.SetBounds(p.Objective, -lpRange, lpRange)
	for j, span := range sub.spans {
		p.SetBounds(column(j), 0, float64(span)/sub.unit(column(j)))
	}
	manyRows := len(sub.rows) > 2*len(scales)+sub.tuning.eagerRows
	for i, r := range sub.rows {
		scale := 1.0
		if i < len(scales) {
			scale = scales[i]
		}
		for _, e := range sub.entries(rowID(i)) {
			p.Add(column(e.index), scale*float64(e.coef)*sub.unit(column(e.index)))
		}
		if i < len(scales) {
			p.Add(p.Objective, -1)
			p.EndRow(-4*lpRange, 2*lpRange, false) // bounds that never bind, as the simplex needs finite ones
			continue
		}
		lazy := manyRows && r.lower < r.upper
		p.EndRow(float64(r.lower), float64(r.upper), lazy)
		if !lazy {
			eager++
		}
	}
	p.Finish(func(j column) uint32 {
		if j == p.Objective {
			return 0
		}
		return uint32(sub.vars[j])
	})
	return eager
}

// lpObjective returns the value of t after a solve.
func (sub *subproblem) lpObjective() float64 { return sub.lp.Values()[len(sub.vars)] }

// highest returns the trivial upper bound of objective k.
func (w *Worker) highest(k int) int64 {
	root := w.subproblems[0]
	return root.offsets[k] + root.rows[k].most
}

// least returns the trivial lower bound of objective k.
func (w *Worker) least(k int) int64 {
	root := w.subproblems[0]
	return root.offsets[k] + root.rows[k].least
}

// leavesOut reports whether the relaxation for a corner does without objective k. It does
// if the corner cuts into the range of another objective only. Otherwise one that cannot
// fall below its upper bound would hold t at 0, where the multipliers say nothing.
func (w *Worker) leavesOut(corner pareto.Point, k int) bool {
	if w.byBound(k) {
		return true
	}
	for other, u := range corner {
		if u <= w.highest(other) && !w.byBound(other) {
			return corner[k] > w.highest(k)
		}
	}
	return false
}

// setCorner sets the right sides of the objectives' rows for a zone.
func (w *Worker) setCorner(sub *subproblem, corner pareto.Point) {
	for k, u := range corner {
		most := w.subproblems[0].onLattice(k, max(min(u-1, w.highest(k)), w.least(k))) - sub.offsets[k]
		if sub.coarse { // lpRange is then that of the subproblem alone
			most = min(most, sub.rows[k].most)
		}
		upper := sub.scales[k] * float64(most)
		if w.byBound(k) {
			upper = 2 * sub.lpRange
		} else if w.leavesOut(corner, k) {
			upper += sub.lpRange
		}
		sub.lp.SetUpper(rowID(k), upper)
	}
}

// solve solves the relaxation for a corner, or until t passes the limit. It pivots
// in bursts, so that the meter can stop it, and gives up if the simplex stalls.
func (w *Worker) solve(sub *subproblem, corner pareto.Point, limit float64) simplex.Status {
	return w.solveWith(sub, corner, limit, func() {})
}

// solveWith is solve, and calls between after each burst but the last.
func (w *Worker) solveWith(sub *subproblem, corner pareto.Point, limit float64, between func()) simplex.Status {
	w.setCorner(sub, corner)
	burst := w.tuning.pivotBurst
	for left := w.tuning.pivotLimit + w.tuning.pivotLimitPerRow*len(sub.rows); ; left -= burst {
		status := sub.lp.Solve(limit, burst)
		if status != simplex.Unfinished || left < 0 {
			return status
		}
		if !w.charge(sub) {
			return status
		}
		between()
	}
}
