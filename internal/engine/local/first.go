package local

import (
	"github.com/mobo-solver/mobo/internal/engine/sat"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file looks for a first solution. Feasibility jump and clause learning take
// turns, with budgets that double. Neither looks at the objectives.

// findFirst makes one attempt of each.
func (w *worker) findFirst() {
	budget := w.stepBudget() << min(w.attempts, 20)
	w.attempts++
	if w.jump(w.now() + budget) {
		return
	}
	p := *w.problem
	p.Objectives = linear.Objectives{{}}
	budget += 300 * work.Ticks(len(w.state.entries))
	found, finished := w.solve(task{problem: &p, corner: pareto.Top(1), engine: sat.Kind, budget: budget})
	for _, x := range found {
		w.state.load(x)
		w.record()
	}
	w.gaveUp = finished && len(found) == 0
}
