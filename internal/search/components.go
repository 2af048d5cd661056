package search

import (
	"context"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/engine/components"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file adds the engine for independent components, which has each searched by a run within the run.

// withComponents returns the engines, and that for components if the choice is free and p falls apart.
func (cfg *Config) withComponents(ctx context.Context, p *linear.Problem, engines []engine.Kind) []engine.Kind {
	if len(engines) == 1 || cfg.NoPresolve || cfg.Algorithm.RoundsCoefficients() {
		return engines
	}
	solve := func(part *linear.Problem, memory int64, meter *work.Meter) ([]region.Solution, bool) {
		return cfg.solvePart(ctx, part, memory, meter)
	}
	kind, applies := components.Kind(p, cfg.Target.Factors().AllOne(), solve, cfg.Params)
	if !applies {
		return engines
	}
	return append([]engine.Kind{kind}, engines...) // ahead of other bidders, which may ask for every turn
}

// solvePart is a [components.Solver]. It runs on the caller's goroutine, so the meter can pause it.
func (cfg *Config) solvePart(ctx context.Context, part *linear.Problem, memory int64, meter *work.Meter) ([]region.Solution, bool) {
	const runCost = 300 * work.Microsecond // of setting the engines up
	var counted work.Ticks
	r := newRun(ctx, part, Config{
		Target: make(approx.Epsilons, len(part.Objectives)), Seed: cfg.Seed, Memory: memory,
		Params: cfg.Params.Without(params.Components),
		pace: func(spent work.Ticks) bool {
			done := max(spent-counted, 0) // the engines count anew after presolve
			counted = spent
			return meter.Spend(done)
		},
	})
	if r.refused != nil {
		return nil, false
	}
	r.engines.Run(ctx)
	if err := r.rounds.Fault(); err != nil {
		panic(err) // which ends the whole run as a fault of its own would
	}
	if !meter.Spend(runCost) || !r.rounds.Over() {
		return nil, false
	}
	o := r.finish()
	if o.Fault != nil {
		panic(o.Fault)
	}
	return o.Solutions, o.Status == Exact || o.Status == Infeasible
}
