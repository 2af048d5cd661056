// Package search runs one search from start to end. It presolves the problem,
// has a portfolio of engines work through the rounds of an algorithm, and states
// what the region proves when they stop.
package search

import (
	"cmp"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/engine/registry"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/cube"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/portfolio"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Config describes a run. Only Target is required.
type Config struct {
	Algorithm     rounds.Algorithm
	Target        approx.Epsilons
	Start, Shrink decimal.Number // the first ε and its divisor, for IntRe and CoRe
	Engines       []engine.Kind  // nil for all
	Threads       int            // 0 counts as 1
	Seed          uint64
	Params        *params.Set
	NoPresolve    bool
	// Budget, if not 0, cuts the run off once a thread has done that much work.
	Budget work.Ticks
	// Memory is the most bytes that the run should use, DefaultMemory if 0.
	Memory int64
	// Shed, if not nil, is raised to have each thread drop what it can do without.
	Shed *atomic.Int64

	// Prior, if not nil, is what the run goes on from.
	Prior *Prior
	// Candidates are assignments to start from. Those that are no solutions of the problem are
	// passed over, so a series of searches on ever more constrained problems can share them.
	Candidates []logic.Assignment
	// Share, if not nil, has the boxes to which the run is confined. It needs a Prior.
	Share []region.Box
	// Cubes, if not nil, is a share of cubes instead, for Continue. It needs a Prior with a solution.
	Cubes []cube.Cube
	// Space returns the variables that cubes are made of. If it is nil, none are made or used.
	Space func() cube.Space
	// Live, if not nil, is given a view of the run.
	Live *Live

	OnSolution func(region.Solution)
	OnRatio    func(approx.Factor)
	OnRound    func(rounds.Summary)
	OnProgress func(rounds.Progress)

	enoughPoints int  // for a pilot run
	inPart       bool // the problem is a part of the one that the prior's solutions are of
	mainOnly     bool // no work goes into anytime rounds and probes
	// For the lookahead: the work that each box of the Share gets, and who is told of samples.
	boxBudget work.Ticks
	onSample  func(cube.Sample)
	pace      func(work.Ticks) bool // for a run within a run
}

// DefaultMemory is the default of Config.Memory.
const DefaultMemory = 4 << 30

func (cfg *Config) portfolio() portfolio.Config {
	engines := cfg.Engines
	if engines == nil {
		engines = registry.All()
	}
	return portfolio.Config{
		Engines: engines, Threads: max(cfg.Threads, 1), Seed: cfg.Seed, Memory: cmp.Or(cfg.Memory, DefaultMemory),
		Params: cfg.Params, Budget: cfg.Budget, Shed: cfg.Shed, Pace: cfg.pace,
	}
}

// rounds leaves out the objectives, which are known after presolve.
func (cfg *Config) rounds() rounds.Config {
	return rounds.Config{
		Algorithm: cfg.Algorithm, Target: cfg.Target, Start: cfg.Start, Shrink: cfg.Shrink,
		EnoughPoints: cfg.enoughPoints, Share: cfg.Share, MainOnly: cfg.mainOnly, BoxBudget: cfg.boxBudget, Params: cfg.Params,
		Listeners: rounds.Listeners{OnRatio: cfg.OnRatio, OnRound: cfg.OnRound, OnProgress: cfg.OnProgress},
	}
}
