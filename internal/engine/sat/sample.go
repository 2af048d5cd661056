package sat

import "github.com/mobo-solver/mobo/internal/problem/logic"

// This file tells shards where the search is, so that they can split on the variables that divide its work.

// Sample implements [engine.Sampler].
func (w *Worker) Sample(yield func(share float64, lits []logic.Lit)) {
	if w.roundState != nil && w.box != nil {
		yield(1, trueLiterals(w.problem.NumVars, w.solver.Holds))
	}
}

// Sample implements [engine.Sampler].
func (w *integerWorker) Sample(yield func(share float64, lits []logic.Lit)) {
	if w.integerRound == nil || w.box == nil {
		return
	}
	holds := func(l logic.Lit) bool {
		return w.problem.Spans.IsBoolean(l.Var()) && w.formula.solver.Holds(w.formula.lit(l))
	}
	yield(1, trueLiterals(w.problem.NumVars, holds))
}

func trueLiterals(variables int, holds func(logic.Lit) bool) []logic.Lit {
	var lits []logic.Lit
	for l := range logic.Lit(2 * variables) {
		if holds(l) {
			lits = append(lits, l)
		}
	}
	return lits
}
