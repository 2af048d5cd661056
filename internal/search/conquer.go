package search

import (
	"context"
	"slices"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/cube"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/stats"
)

// This file searches cubes, one after the other. Each is a run of its own, on the problem with
// the cube's literals as constraints. Its solutions are solutions of the whole, and prune all later
// cubes. All that it proves holds for the cube alone, so it goes into a proof of that cube and
// nowhere else. Only Join turns such proofs into a bound set, once their cubes hold every assignment.

// Continue is Run for a prior that may have proofs of cubes, which spare it those cubes. If cfg has
// a share of cubes, it searches those alone.
func Continue(ctx context.Context, p *linear.Problem, cfg Config) Outcome {
	if cfg.Cubes != nil {
		return conquer(ctx, p, cfg, cfg.Cubes)
	}
	if cfg.Share != nil || !cfg.Prior.hasProofsFor(cfg) {
		return Run(ctx, p, cfg)
	}
	return conquer(ctx, p, cfg, []cube.Cube{cfg.Space().Whole()})
}

// conquest is a search of cubes that is under way.
type conquest struct {
	problem *linear.Problem
	cfg     Config
	known   *Prior // of the whole problem, before the current cube
	stats   stats.Run
}

// conquer searches what the prior leaves open of the cubes. The prior must have a solution.
func conquer(ctx context.Context, p *linear.Problem, cfg Config, cubes []cube.Cube) Outcome {
	heuristic := cfg.Engines != nil && !slices.ContainsFunc(cfg.Engines, func(kind engine.Kind) bool { return !kind.Heuristic })
	if heuristic || cfg.Prior.outcome(cfg.Target).Finished { // a heuristic would never get past the first cube
		return Run(ctx, p, cfg)
	}
	open, closed := cfg.Prior.divide(cfg, cubes)
	c := conquest{problem: p, cfg: cfg, known: cfg.Prior.withProofs(closed...)}
	o := c.outcome()
	cfg.Live.Show(func() Outcome { return o })
	progress := newCubeProgress(cfg, o, len(open))
	for _, part := range open {
		if ended := c.search(ctx, part, progress); ended != nil {
			return progress.end(*ended)
		}
	}
	final := c.outcome()
	final.Finished = true
	cfg.Live.Show(func() Outcome { return final })
	return progress.end(final)
}

// search runs one cube. It returns the outcome of the whole if the run did not finish.
func (c *conquest) search(ctx context.Context, part cube.Cube, progress *cubeProgress) *Outcome {
	cfg := c.cfg
	cfg.Prior, cfg.Cubes, cfg.Live = c.known.within(part), nil, new(Live)
	cfg.inPart = true
	cfg.mainOnly = c.cfg.Cubes != nil || !progress.onLast() // a cube's ratio is of use only once all others are done
	if c.cfg.Cubes != nil {
		cfg.Params = cfg.Params.WithTicks(params.LocalStart, cfg.Params.Ticks(params.CubeLocalStart))
	}
	cfg.OnRatio, cfg.OnRound, cfg.OnProgress = nil, nil, progress.listener()
	before := *c
	c.cfg.Live.Show(func() Outcome {
		now := before
		if o, begun := cfg.Live.Snapshot(); begun {
			return now.take(part, o)
		}
		return now.outcome()
	})
	o := Run(ctx, part.Restrict(c.problem), cfg)
	if o.Refused != nil {
		return &o
	}
	whole := c.take(part, o)
	progress.next()
	if o.Finished {
		return nil
	}
	whole.OutOfMemory, whole.Stalled = o.OutOfMemory, o.Stalled
	return &whole
}

// take adds the outcome of a cube's run, and returns that of the whole.
func (c *conquest) take(part cube.Cube, o Outcome) Outcome {
	c.stats = c.stats.Plus(o.Stats)
	if o.Fault != nil {
		salvaged := Salvage(c.problem, o.Knowledge.Solutions, c.cfg.Prior, c.cfg.Target, o.Fault)
		salvaged.Ledger.Share, salvaged.Stats = c.cfg.Cubes, c.stats
		return salvaged
	}
	proof := cube.Proof{Cube: part, Bounds: o.Bounds}
	if len(o.Bounds) == 0 { // which a run states if it knows of no solution, and a proof would take to mean that there is none
		proof.Bounds = c.known.Bounds
	}
	if !o.Finished {
		proof.Corners = region.Knowledge{BoundSets: [][]pareto.Point{proof.Bounds}, Corners: o.Knowledge.Corners}.Compact().Corners
	}
	c.known = c.known.withProofs(proof)
	c.known.Solutions = o.Knowledge.Solutions // which began with those of the whole
	return c.outcome()
}

// outcome states what is proven of the whole problem.
func (c *conquest) outcome() Outcome {
	known := c.known
	if len(known.coveredBounds()) > 0 {
		known = Join(known)
	}
	o := known.outcome(c.cfg.Target)
	o.Ledger.Share, o.Stats = c.cfg.Cubes, c.stats
	return o
}
