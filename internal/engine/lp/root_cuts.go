package lp

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/cuts"
	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file adds cuts to the root relaxation, which is that of a worker's first subproblem.
//
// Every node pays for each entry of the rows, so the relaxation holds only the cuts that have bound
// lately. The others wait in the pool (cut_pool.go). Neighbouring zones need much the same cuts, so
// a tree starts with those of the last one, and adds more as long as separation is within its share of the work.

// rootCuts are the cuts in the root relaxation. Their rows follow those of the model.
type rootCuts struct {
	model  *system // the whole problem, with no cuts
	active []activeCut
	spent  work.Ticks // on separation
}

type activeCut struct {
	*cuts.Cut
	idle int // the rounds since it was last at its bound
}

// tendRootCuts fits the cuts to a new tree, or drops them if they have been found not to pay.
func (w *Worker) tendRootCuts(corner pareto.Point) {
	if !w.engine.cutsPay.Load() {
		w.dropRootCuts()
		return
	}
	before := w.meter.Spent()
	if credit := work.Ticks(w.tuning.cutShare*float64(before)) - w.root.spent; credit > 0 {
		w.cutRoot(corner, credit)
		w.root.spent += w.meter.Spent() - before
	}
}

// cutRoot adds rounds of cuts for a corner, until they tail off or have used up the budget.
// The candidates of a round are the pool and what the separators find.
func (w *Worker) cutRoot(corner pareto.Point, budget work.Ticks) {
	if !w.engine.begun() {
		return // the first basis is for all workers, so it must have no cuts
	}
	sub, deadline := w.subproblems[0], w.meter.Spent()+budget
	for rounds := newCutRounds(w.tuning.cutRounds); w.feasible; {
		status := w.solve(sub, corner, cutoff)
		running := w.charge(sub)
		if !running || status != simplex.Optimal || w.meter.Spent() > deadline || !rounds.next(-sub.lpObjective(), w.tuning) {
			return
		}
		w.loadRoot(sub)
		added := w.selectCuts(sub, append(w.engine.cuts.all(), w.separate(sub)...))
		if len(added) == 0 {
			return
		}
		w.engine.cuts.take(added, w.tuning.poolCuts)
		w.reloadRoot(added, w.tuning.cutAge)
	}
}

func (w *Worker) dropRootCuts() {
	if len(w.root.active) > 0 {
		w.reloadRoot(nil, -1)
	}
}

// reloadRoot starts the first subproblem again, from its last basis. It adds
// cuts, and leaves out those that have been idle for more than so many rounds.
func (w *Worker) reloadRoot(added []*cuts.Cut, mostIdle int) {
	sub, r := w.subproblems[0], &w.root
	basis, own := sub.lp.Basis(), len(r.model.rows)
	start := simplex.Basis{Cols: slices.Clone(basis.Cols)}
	for k := range r.active {
		r.active[k].idle++
	}
	for _, i := range basis.Rows {
		if int(i) < own {
			start.Rows = append(start.Rows, i)
		} else {
			r.active[int(i)-own].idle = 0
		}
	}
	r.active = slices.DeleteFunc(r.active, func(c activeCut) bool { return c.idle > mostIdle })
	for k, c := range r.active {
		if c.idle == 0 {
			start.Rows = append(start.Rows, rowID(own+k))
		}
	}
	for _, c := range added {
		r.active = append(r.active, activeCut{Cut: c})
	}
	s := r.model
	if len(r.active) > 0 {
		s = &sub.compacted
		s.extend(r.model)
		for _, c := range r.active {
			s.addCut(c.Cut)
		}
		s.index()
		sub.ticks += compactCost(len(s.rows), len(s.vars), len(s.byRow))
	}
	sub.load(s, w.base, start, len(start.Cols))
	w.feasible = sub.propagateToLP()
}
