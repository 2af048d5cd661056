package search

import (
	"context"

	"github.com/mobo-solver/mobo/internal/objective/partition"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/cube"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/stats"
)

// A shard searches one share of the problem: some boxes of objective space, or some cubes
// (lookahead.go). All shards cut their shares from the same coarse result, so that the shares
// leave nothing out. If they are given none, each makes it by a pilot run: a short search on one
// thread that depends on the problem and the parameters alone, and so is the same for all.

// RunShard is Run for one of count shares of what the coarse result leaves open. If coarse is nil,
// a pilot run takes its place. An outcome has no share if the run was stopped before it had
// one, or nothing was left to do.
func RunShard(ctx context.Context, p *linear.Problem, cfg Config, index, count int, coarse *Prior) Outcome {
	if o := cfg.Prior.outcome(cfg.Target); o.Finished {
		return o
	}
	s := shard{problem: p, cfg: cfg, index: index, count: count, coarse: coarse, given: coarse != nil}
	var ended *Outcome
	if !s.given {
		ended = s.pilot(ctx)
	}
	if ended == nil && (s.coarse.hasProofsFor(cfg) || mayCube(p, cfg, count) && s.coarse.small(cfg, count)) {
		ended = s.lookAhead(ctx)
	}
	if ended != nil {
		ended.Stats = s.stats
		return *ended
	}
	if s.cfg.Cubes == nil {
		s.cfg.Share = partition.Share(s.coarse.Knowledge, s.coarse.Bounds, index, count)
	}
	o := Continue(ctx, p, s.cfg)
	o.Stats = o.Stats.Plus(stats.Run{Engines: s.stats.Engines})
	return o
}

// shard is a run that is yet to get its share. Its steps return an outcome if the run ends with them.
type shard struct {
	problem      *linear.Problem
	cfg          Config // its Prior has all that the shard knows
	index, count int
	coarse       *Prior // what all shards know
	given        bool   // the coarse result is not a pilot's
	stats        stats.Run
}

// pilot makes the coarse result. What the shard knew before must not steer it, and must not be lost.
func (s *shard) pilot(ctx context.Context) *Outcome {
	own, live := s.cfg.Prior, s.cfg.Live
	if own != nil {
		target := s.cfg.Target
		live.Show(func() Outcome { return own.outcome(target) })
		live = nil
	}
	pilot := runPilot(ctx, s.problem, s.cfg, s.count, live)
	s.stats = pilot.Stats
	if pilot.Fault != nil {
		return new(Salvage(s.problem, pilot.Knowledge.Solutions, own, s.cfg.Target, pilot.Fault))
	}
	s.coarse = pilot.Prior()
	s.cfg.Prior = s.coarse
	if own != nil {
		s.cfg.Prior = Join(own, s.coarse)
	}
	if o := s.cfg.Prior.outcome(s.cfg.Target); o.Finished || ctx.Err() != nil {
		return &o
	}
	return nil
}

// lookAhead gives the shard cubes, if those suit the problem. If it is stopped meanwhile, a shard
// keeps the coarse result that it was given as it is, so that it comes to the same cubes when it is resumed.
func (s *shard) lookAhead(ctx context.Context) *Outcome {
	own := s.cfg.Prior
	waiting := own.outcome(s.cfg.Target)
	waiting.Ledger.Coarse = s.given
	s.cfg.Live.Show(func() Outcome { return waiting })
	l := newLookahead(s.problem, s.cfg, s.count, s.coarse)
	shares := l.shares(ctx)
	s.stats = s.stats.Plus(l.stats)
	switch {
	case l.last.Fault != nil:
		return new(Salvage(s.problem, l.known.Solutions, own, s.cfg.Target, l.last.Fault))
	case ctx.Err() != nil && s.given:
		return new(waiting)
	}
	s.cfg.Prior = Join(own, l.known)
	if s.cfg.OnSolution != nil {
		for _, solution := range gainedSince(own, s.cfg.Prior.Solutions) {
			s.cfg.OnSolution(solution)
		}
	}
	if o := s.cfg.Prior.outcome(s.cfg.Target); o.Finished || ctx.Err() != nil {
		return &o
	}
	if shares != nil {
		s.cfg.Cubes = append([]cube.Cube{}, shares[s.index]...)
	} else if !s.given { // boxes from a given result depend on nothing else
		s.coarse = l.known
	}
	return nil
}

// runPilot ends with the round that brings enough points, or else at its
// budget. That grows while there are too few points to cut shares by.
func runPilot(ctx context.Context, p *linear.Problem, asked Config, shards int, live *Live) Outcome {
	const growth = 4
	cfg := asked
	cfg.Algorithm, cfg.Engines, cfg.Threads, cfg.Seed, cfg.NoPresolve = rounds.Pilot, nil, 1, 0, false
	cfg.Prior, cfg.Live = nil, live
	cfg.Start, cfg.Shrink, cfg.enoughPoints = decimal.New(1, 0), decimal.New(2, 0), cfg.Params.Int(params.PilotPoints)*shards
	cfg.Budget = cfg.Params.Ticks(params.PilotBudget)
	lastBudget := growth * growth * cfg.Budget
	enough := shards
	if mayCube(p, cfg, shards) && sizeClass(p) == 1 { // on a large problem, the lookahead may cost more than all of the search
		enough = 1 // the lookahead finds more
	}
	var earlier stats.Run
	for ; ; cfg.Budget *= growth {
		o := Run(ctx, p, cfg)
		o.Stats = o.Stats.Plus(earlier)
		found := len(o.Knowledge.Solutions)
		if o.Finished || o.Fault != nil || ctx.Err() != nil || found >= enough || found > 0 && cfg.Budget >= lastBudget {
			return o
		}
		cfg.Prior, earlier = o.Prior(), o.Stats
	}
}
