package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/symmetry"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// This file has the steps on interchangeable parts, which package symmetry finds.
//
// Rows that break a symmetry shorten proofs, and hinder heuristics: most moves from a solution lead
// to a copy that the rows forbid. So they come last and change no variable, and heuristics get the problem without them.

// dropSorting drops the rows by which the modeller has sorted interchangeable parts.
func dropSorting(pre *presolver) *reduction {
	if !pre.params.On(params.PresolveSymmetry) || !pre.affordsSymmetry() {
		return nil
	}
	sorting, rest := symmetry.FindSorting(pre.Problem, pre.params, pre.meter)
	if sorting == nil {
		return nil
	}
	red := newReduction(rest)
	red.sorting = sorting
	return red
}

func (pre *presolver) affordsSymmetry() bool {
	return pre.Problem.NumTerms() <= pre.params.Int(params.SymmetryMaxTerms)
}

// isMostlySymmetric reports whether elimination has work to do among interchangeable parts that hold
// most columns. It treats such parts unevenly, and saves less than the symmetry that it would hide.
func (pre *presolver) isMostlySymmetric() bool {
	return pre.allows(symmetryRows) && pre.affordsSymmetry() && slices.Contains(pre.auxiliaries(), true) &&
		symmetry.IsPervasive(pre.Problem, pre.params, pre.meter)
}

// breakSymmetry adds the rows, and reports whether there are any.
func (pre *presolver) breakSymmetry() bool {
	if !pre.allows(symmetryRows) || !pre.affordsSymmetry() {
		return false
	}
	group := symmetry.Find(pre.Problem, pre.params, pre.meter)
	if group == nil || !pre.meter.Running() {
		return false
	}
	pre.unbroken, pre.Problem = pre.Problem, group.Broken(pre.meter)
	pre.credit(symmetryRows.name, sizeOf(pre.Problem))
	return true
}

// Unbroken returns the reduced problem without the rows that break its symmetries. It has
// the same variables and the same points, and its solutions can be lifted too.
func (r *Reduced) Unbroken() *linear.Problem {
	if r.unbroken == nil {
		return r.Problem
	}
	return r.unbroken
}
