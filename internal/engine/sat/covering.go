package sat

import (
	"github.com/mobo-solver/mobo/internal/kernel/cdcl"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file sets up the solver's covering bound (kernel/cdcl/cover.go). Each objective whose
// weights are about equal is a count, which its order literals limit. Each clause on the literals of those
// objectives alone is a covering row. So the bound trades the objectives against each other
// anywhere on the front, whereas core boosting knows only its ends.

// maxMeanSteps bounds the mean weight of a counted objective, in steps. A count takes each
// weight for one step, which is true but weak for the larger ones. Presolve makes a few by merging literals.
const maxMeanSteps = 2

// addCoveringRows is for a new solver, whose encodings have no order literals yet.
func (w *Worker) addCoveringRows() {
	p := w.problem
	if !w.settings.coveringBound || w.networks || max(p.NumVars, p.Clauses.Len()) > cdcl.MaxCounted {
		return
	}
	counted := make([]bool, 2*p.NumVars)
	for _, e := range w.encodings {
		terms := e.objective.Terms
		if len(terms) == 0 || linear.Total(terms)/e.step > maxMeanSteps*int64(len(terms)) {
			continue
		}
		lits := make([]logic.Lit, len(terms))
		for i, t := range terms {
			lits[i] = t.Lit
			counted[t.Lit] = true
		}
		e.count, e.hasCount = w.solver.AddCount(lits), true
	}
	for clause := range p.Clauses.All() {
		if len(clause) > 1 && counted[clause[0]] && counted[clause[1]] && w.solver.AddCoveringRow(clause) {
			w.fired.coveringBound = true
		}
	}
}

// limitCount tells the covering bound of a new order literal.
func (e *objectiveEncoding) limitCount(o orderLiteral) {
	if e.hasCount {
		e.encoder.solver.LimitCount(e.count, o.lit, (e.lower+o.limit-e.objective.Constant)/e.step)
	}
}
