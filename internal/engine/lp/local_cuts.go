package lp

import (
	"github.com/mobo-solver/mobo/internal/kernel/cuts"
	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file adds local cuts: those that hold in one subtree only. They may use all that its node has
// fixed, and the bounds that its zones put on the objectives, so they go far deeper than the root's.
// They live in a compacted subproblem (compact.go), and end with it.
//
// The two children of a node tend to be alike. So the second gets cuts if the first has taken
// many times the work of a round of them.

// planLocalCuts decides on cuts for the second child of a node, by the work that the first one took.
func (w *Worker) planLocalCuts(sub *subproblem, first work.Ticks) {
	w.local.left = 0
	if !w.tuning.localCuts || !w.engine.cutsPay.Load() {
		return
	}
	if float64(first) > w.tuning.localFactor*float64(cutRoundEstimate(len(sub.byRow))) {
		w.local = newCutRounds(w.tuning.localRounds)
	}
}

// separateLocally returns cuts for a node whose relaxation is solved, if a round of them is due.
func (w *Worker) separateLocally(sub *subproblem, live *liveZones, status simplex.Status) (added []*cuts.Cut) {
	if w.local.left == 0 || status != simplex.Optimal || !w.local.next(-sub.lpObjective(), w.tuning) {
		return nil
	}
	if corner := w.highestCorner(live); sub.reachable(corner) {
		w.loadNode(sub, corner)
		added = w.selectCuts(sub, w.separate(sub))
	}
	if len(added) == 0 {
		w.local.left = 0
	} else {
		w.engine.note(localCuts)
	}
	return added
}
