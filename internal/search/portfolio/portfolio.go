// Package portfolio shares the work of a run among engines and threads. It
// knows engines only through package engine.
//
// Each thread has its own workers of every engine. They are coroutines that take
// turns by counted work, so one thread repeats exactly. shares.go decides how
// much each engine gets, and anytime.go how much of that goes into anytime rounds.
package portfolio

import (
	"context"
	"iter"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/stats"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Config describes a portfolio.
type Config struct {
	Engines []engine.Kind
	Threads int
	Seed    uint64
	Memory  int64 // in bytes
	Params  *params.Set
	Starts  iter.Seq[logic.Assignment] // see engine.Setup
	// Unbroken, if not nil, is the problem without the rows that break its symmetries. Heuristics get it instead.
	Unbroken *linear.Problem
	// Budget, if not 0, stops a thread once it has done that much work.
	Budget work.Ticks
	// Pace, if not nil, is told a thread's work so far between its turns. It may pause the thread, and returns false to stop it.
	Pace func(spent work.Ticks) bool
	// Shed, if not nil, counts requests to give memory back. Each thread meets a new
	// one before its next turn.
	Shed *atomic.Int64
	// OnSample, if not nil, is told of pieces of work, and of literals that held during each. It must not keep those.
	OnSample func(work float64, lits []logic.Lit)
}

// Slice returns the work that is done between two looks at the context.
func (cfg *Config) Slice() work.Ticks {
	if cfg.Budget > 0 {
		return min(cfg.Params.Ticks(params.Slice), cfg.Budget)
	}
	return cfg.Params.Ticks(params.Slice)
}

// Allows reports whether a thread may go on after so much work.
func (cfg *Config) Allows(ctx context.Context, spent work.Ticks) bool {
	return ctx.Err() == nil && (cfg.Budget == 0 || spent < cfg.Budget) && (cfg.Pace == nil || cfg.Pace(spent))
}

// Portfolio is the engines and threads of one run.
type Portfolio struct {
	threads        []*thread
	clauseCounters []engine.ClauseCounter
	proves         bool // some engine is no heuristic
}

// New returns the portfolio for a problem and its rounds. It fails if an engine refuses the problem.
func New(p *linear.Problem, r *rounds.Rounds, cfg Config) (*Portfolio, error) {
	kinds := applicable(p, &cfg)
	weights := make([]float64, len(kinds))
	for i, kind := range kinds {
		if kind.Weight != nil {
			weights[i] = kind.Weight(p, cfg.Params)
		}
	}
	firstShares := slices.Clone(weights)
	divide(firstShares, nil, cfg.Params.Float(params.MinShare))
	setup := engine.Setup{
		Problem: p, LastObjectives: r.LastObjectives, Params: cfg.Params, Seed: cfg.Seed, Starts: cfg.Starts,
		Threads: min(cfg.Threads, threadsThatFit(p, cfg.Memory)), Memory: cfg.Memory, Alone: len(kinds) == 1,
	}
	pf := new(Portfolio)
	for i, kind := range kinds {
		setup.FirstShare, setup.Problem = firstShares[i], p
		if kind.Heuristic && cfg.Unbroken != nil {
			setup.Problem = cfg.Unbroken
		}
		pf.proves = pf.proves || !kind.Heuristic
		e, err := kind.New(setup)
		if err != nil {
			return nil, err
		}
		for index := range e.Traits().Threads {
			if index == len(pf.threads) {
				pf.threads = append(pf.threads, &thread{rounds: r, cfg: &cfg, first: index == 0, trust: trustFor(p, cfg.Params)})
			}
			pf.threads[index].add(newMember(kind.Name, e, index, weights[i]))
		}
		if counter, ok := e.(engine.ClauseCounter); ok {
			pf.clauseCounters = append(pf.clauseCounters, counter)
		}
	}
	return pf, nil
}

// applicable returns the engines that apply to the problem, or all if none does.
func applicable(p *linear.Problem, cfg *Config) []engine.Kind {
	kinds := slices.DeleteFunc(slices.Clone(cfg.Engines), func(kind engine.Kind) bool {
		return kind.Applies != nil && !kind.Applies(p, cfg.Params)
	})
	if len(kinds) == 0 {
		return cfg.Engines
	}
	return kinds
}

// threadsThatFit returns how many threads can hold their own copies of the problem in
// half of the memory. The other half is for what the search finds and learns.
func threadsThatFit(p *linear.Problem, memory int64) int {
	const perTerm, perThread = 300, 1 << 20 // bytes
	return int(max(1, min(memory/2/(perThread+perTerm*int64(p.NumTerms())), math.MaxInt32)))
}

// Run returns once the rounds are over or have failed, the context or the
// budget has ended, or no engine is left. A panic in a thread fails the rounds.
func (pf *Portfolio) Run(ctx context.Context) {
	var others sync.WaitGroup
	for _, t := range pf.threads[1:] {
		others.Go(func() { t.run(ctx) })
	}
	pf.threads[0].run(ctx)
	others.Wait()
}

// OutOfMemory reports whether the run ended because all engines had given up for want of memory.
func (pf *Portfolio) OutOfMemory() bool { return pf.proves && pf.threads[0].exhausted.Load() }

// Stalled reports whether the run ended because it has only heuristics, and those had stopped finding points.
func (pf *Portfolio) Stalled() bool { return !pf.proves && pf.threads[0].exhausted.Load() }

// Stats returns the figures of the engines so far. It may be called while they run.
func (pf *Portfolio) Stats() stats.Run {
	var total stats.Run
	for _, t := range pf.threads {
		total = total.Plus(stats.Run{Engines: t.stats()})
	}
	for _, counter := range pf.clauseCounters {
		total.ObjectiveClauses += counter.ObjectiveClauses()
	}
	return total
}
