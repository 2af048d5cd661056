package local

import (
	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/engine/lp"
	"github.com/mobo-solver/mobo/internal/engine/sat"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/presolve"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file runs an exact engine on a subproblem, in a region of its own and for a budget of work.
// What it proves there is dropped.

// solver is an exact engine, with how it wants a subproblem.
type solver struct {
	kind     engine.Kind
	presolve bool
	fromSeed bool // Booleans are negated so that the seed has them all false, which is what clause learning tries first
}

type solverID uint8

const (
	byLP solverID = iota
	bySAT
)

// Presolve can take as long as the search, and clause learning finds most of the same by propagation.
var solvers = [...]solver{byLP: {kind: lp.Kind, presolve: true}, bySAT: {kind: sat.Kind, fromSeed: true}}

// hasty returns the parameters for subproblems, which leave out what pays only in a long search or in a proof.
func hasty(set *params.Set) *params.Set {
	return set.With(params.PresolveRowRounds, 1).Without(
		params.PresolveDominance, params.PresolveSymmetryBreakers, params.PresolveElimination, params.PresolveProbing,
		params.PresolveNestedPartitions, params.PresolveSymmetry, params.PresolveRowProbing, params.PresolveDualEquivalences,
		params.PresolveDominatedRows, params.PresolveDominatedColumns,
		params.SATCoreBoosting, params.SATBiOptSat, params.SATClustering, params.LPObjectiveCuts)
}

// task is a search for the points of a problem that lie below a corner, and that no known point weakly dominates.
type task struct {
	problem  *linear.Problem
	corner   pareto.Point
	known    []pareto.Point
	engine   engine.Kind
	seed     uint64
	presolve bool
	goOn     func() bool // is asked after each slice of work
}

// solve returns the solutions that it found for a task, and whether there are no others.
func (w *worker) solve(t task) (found []logic.Assignment, finished bool) {
	meter, settle := w.innerMeter(t.goOn)
	defer settle()
	reduced := presolve.Run(t.problem, presolve.Options{Off: !t.presolve, Params: w.hasty}, meter)
	p := reduced.Problem
	if !meter.Spend(engineCost) {
		return nil, false
	}
	g := region.New(p.Objectives, w.hasty, func(s region.Solution) {
		if s.Item != nil {
			found = append(found, s.Item)
		}
	})
	for _, y := range t.known {
		g.OfferSolution(region.Solution{Point: y})
	}
	box := region.Everything(len(t.corner))
	box.To = t.corner
	round := g.Begin(region.Rule{Within: &box})
	e, err := t.engine.New(engine.Setup{Problem: p, Params: w.hasty, Seed: t.seed, Threads: 1, Alone: true, FirstShare: 1})
	if err != nil {
		return nil, false
	}
	searcher, _ := e.NewWorkers(0)
	for !round.Done.Load() && meter.Spend(stepCost) {
		searcher.Search(round, meter)
	}
	const mostLifted = 200 // the latest solutions are the best
	found = found[max(len(found)-mostLifted, 0):]
	return reduced.LiftAll(found), round.Finished()
}

// innerMeter returns a meter that passes its work on to the worker's, and aborts with that, or once goOn says so.
// The function passes on what is left at the end.
func (w *worker) innerMeter(goOn func() bool) (meter *work.Meter, settle func()) {
	const slice = 50 * work.Microsecond
	var passed work.Ticks
	pass := func() bool {
		counts := meter.TakeCounts()
		counts.Points, counts.Zones = 0, 0 // which are those of another region
		w.meter.Counts = w.meter.Counts.Plus(counts)
		done := innerCost(meter.Spent() - passed)
		passed = meter.Spent()
		return w.meter.Spend(done)
	}
	meter = work.NewMeter(slice, func() bool { return pass() && goOn() })
	return meter, func() { pass() }
}
