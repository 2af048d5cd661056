package local

import (
	"github.com/mobo-solver/mobo/internal/engine/sat"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file looks for a first solution. Feasibility jump starts, and clause learning soon
// joins it. They then take turns. Neither looks at the objectives.

// findFirst searches until there is a solution, whoever found it, or it must stop.
func (w *worker) findFirst() {
	defer w.resetWeights()
	if w.jump(w.now() + 2*w.stepBudget()) {
		return
	}
	const learningParts = 2 // of the work, for one of jumping
	last := w.now()
	interlude := func() (goOn bool) {
		if done := w.now() - last; done > 200*work.Microsecond {
			w.jump(w.now() + done/learningParts)
			w.catchUp()
			last = w.now()
		}
		return len(w.front.seeds) == 0 && !w.outOfPatience()
	}
	p := *w.problem
	p.Objectives = linear.Objectives{{}}
	// With the seed 0 it follows the order of the model, which tends to put causes before their consequences.
	found, finished := w.solve(task{problem: &p, corner: pareto.Top(1), engine: sat.Kind, seed: w.thread, goOn: interlude})
	for _, x := range found {
		w.state.load(x)
		w.record()
	}
	w.gaveUp = finished && len(found) == 0
}

// takeStarts makes seeds of the solutions that were known before the run. Feasibility jump mends those that presolve has cut off.
func (w *worker) takeStarts() {
	if w.starts == nil || w.gaveUp {
		return
	}
	for x := range w.starts {
		w.state.load(x)
		w.state.ticks += projectCost(len(w.state.columns))
		w.jump(w.now() + w.stepBudget())
		w.resetWeights()
		if !w.charge() {
			return
		}
	}
}
