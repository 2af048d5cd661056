// Package sat is the sat engine. It finds the nondominated points one by one with
// an incremental SAT solver, as minimal correction subsets (Guerreiro et al., "Exact
// and approximate determination of the Pareto set using minimal correction subsets").
//
// A minimal correction subset (MCS) is a set of soft clauses that must be given up
// for the rest to be satisfiable, and of which no part would do. Here the soft
// clauses are order literals, which say "objective k is below d". Each MCS is then
// one nondominated point. The search is in worker.go, and the order literals are
// made in encoding.go.
package sat

import (
	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/kernel/network"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file presents the engine to the portfolio.

// The engine, and its two variants that the paper compares.
var (
	// Kind encodes objectives as totalizers and native sums.
	Kind = engine.Kind{Name: "sat", Weight: firstWeight, New: newNativeEngine}
	// NetworkKind encodes them as selection networks.
	NetworkKind = engine.Kind{Name: "sat", Weight: firstWeight, New: newNetworkEngine}
	// ParetoMCSKind does not encode them at all. It searches one exact round only.
	ParetoMCSKind = engine.Kind{Name: "sat", Weight: firstWeight, New: newParetoMCSEngine}
)

// firstWeight puts the engine in the lead on schedules, and if there are one or two objectives, and
// none is weighted. With more, the linear relaxation of another engine has the
// advantage that it sees how counts add up across objectives.
func firstWeight(p *linear.Problem, set *params.Set) float64 {
	if isDisjunctive(p) || hidesIntegers(p) {
		return set.Float(params.SATScheduleWeight)
	}
	if len(p.Objectives) > 2 || p.Objectives.AnyWeighted() {
		return 1
	}
	return set.Float(params.SATLeadWeight)
}

// Engine is the engine within one run. It has a worker for each thread.
type Engine struct {
	workers   []engine.Worker
	startCost work.Ticks
}

func newEngine(s engine.Setup, workerOf func(thread uint64) engine.Worker) *Engine {
	e := &Engine{startCost: startCost(s.Problem.NumTerms())}
	for thread := range uint64(s.Threads) {
		e.workers = append(e.workers, workerOf(thread))
	}
	return e
}

// newNativeEngine gives all workers the same seed. Those that share clauses
// shuffle their decisions later, once they have built the same encodings.
func newNativeEngine(s engine.Setup) (engine.Engine, error) {
	if wantsIntegers(s.Problem, s.Params) {
		return newEngine(s, func(thread uint64) engine.Worker { return newIntegerWorker(s.Problem, s.Seed+thread, s.Params) }), nil
	}
	s.Problem = s.Problem.Binary()
	shared := new(exchange)
	return newEngine(s, func(uint64) engine.Worker {
		w := newWorker(s.Problem, s.Seed, s.Params)
		if s.Threads > 1 {
			shared.join(w)
		}
		return w
	}), nil
}

// newNetworkEngine refuses networks that may not fit in memory by the last round.
// Each thread has its own, so it leaves out the threads that there is no room for.
func newNetworkEngine(s engine.Setup) (engine.Engine, error) {
	s.Problem = s.Problem.Binary()
	var size network.Size
	for _, o := range s.LastObjectives() {
		size += network.SizeOf(o.Terms, linear.Total(o.Terms))
	}
	if err := size.Check(s.Memory); err != nil {
		return nil, err
	}
	for s.Threads > 1 && size.Check(s.Memory/int64(s.Threads)) != nil {
		s.Threads--
	}
	return newEngine(s, func(thread uint64) engine.Worker {
		return newNetworkWorker(s.Problem, s.Seed+thread, s.Params)
	}), nil
}

func newParetoMCSEngine(s engine.Setup) (engine.Engine, error) {
	s.Problem = s.Problem.Binary()
	return newEngine(s, func(thread uint64) engine.Worker {
		return newParetoMCSWorker(s.Problem, s.Seed+thread, s.Params)
	}), nil
}

// Traits implements [engine.Engine].
func (e *Engine) Traits() engine.Traits {
	return engine.Traits{Threads: len(e.workers), StartCost: e.startCost, Probes: true}
}

// NewWorkers gives one worker for both kinds of round, as it can leave a round and keep what it learned.
func (e *Engine) NewWorkers(thread int) (main, anytime engine.Worker) { return e.workers[thread], nil }

// ObjectiveClauses implements [engine.ClauseCounter].
func (e *Engine) ObjectiveClauses() int {
	if w, encodes := e.workers[0].(*Worker); encodes {
		return int(w.encoder.clauses.Load())
	}
	return 0
}
