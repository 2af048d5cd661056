// Package local is the local engine: heuristics whose only job is good points, early
// and all over the front. It offers solutions, and proves nothing.
//
// The files, from the outside in:
//
//	kind.go, share.go     what the portfolio sees, and when the engine wants work
//	worker.go, bandit.go  the loop, and its choice among methods
//	front.go, aim.go      the gain of a point, and where on the front to work
//	headroom.go           what the bounds of other engines leave to gain
//	first.go              a first solution
//	jump.go               feasibility jump
//	walk.go, chain.go     Pareto local search and annealing, by ejection chains
//	reorder.go            annealing of a schedule; precedence.go holds its graph
//	cooling.go            the temperature of both
//	lns.go                large neighbourhood search
//	neighbourhood.go      which columns it frees; pickers.go and relaxation.go rank them
//	subproblem.go         what is left of the problem; exact.go solves that
//	matrix.go, state.go   the problem, and an assignment with its sums
//	tuning.go, cost.go    the parameters, and the costs in ticks
package local

import (
	"iter"
	"math/rand/v2"
	"sync"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Kind describes the engine.
var Kind = engine.Kind{Name: "local", Heuristic: true, Applies: applies, New: newShared}

func applies(_ *linear.Problem, set *params.Set) bool { return set.On(params.Local) }

// shared is the engine within one run: what its workers share.
type shared struct {
	problem *linear.Problem
	matrix  func() *matrix             // built by the first worker that needs it
	starts  iter.Seq[logic.Assignment] // may be nil
	tuning  tuning
	hasty   *params.Set // for subproblems
	seed    uint64
	threads int
	alone   bool
	start   work.Ticks // the work of others before its first turn
}

func newShared(s engine.Setup) (engine.Engine, error) {
	return &shared{
		problem: s.Problem, starts: s.Starts, matrix: sync.OnceValue(func() *matrix { return newMatrix(s.Problem) }),
		tuning: newTuning(s.Params), hasty: hasty(s.Params), seed: s.Seed, threads: s.Threads, alone: s.Alone,
		start: s.Params.Ticks(params.LocalStart),
	}, nil
}

func (e *shared) Traits() engine.Traits { return engine.Traits{Threads: e.threads} }

func (e *shared) NewWorkers(thread int) (main, anytime engine.Worker) {
	return &worker{shared: e, thread: uint64(thread), random: rand.New(rand.NewPCG(e.seed, uint64(thread)))}, absent{}
}

// absent is the worker for anytime rounds. Solutions serve all rounds, so it leaves its turns to the main one.
type absent struct{}

func (absent) Ready() bool { return false }

func (absent) Search(_ *region.Round, meter *work.Meter) { meter.Idle() }
