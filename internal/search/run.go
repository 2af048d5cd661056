package search

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/presolve"
	"github.com/mobo-solver/mobo/internal/search/portfolio"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// grace is how long a run waits for its engines once ctx has ended. They
// look at it often, except in single passes over a huge model.
const grace = 200 * time.Millisecond

// Run searches until the target is proven, ctx ends, or it meets a fault of its
// own. An engine that is slow to stop is left to do so on its own, and may yet
// call a callback.
func Run(ctx context.Context, p *linear.Problem, cfg Config) Outcome {
	cfg = cfg.withCandidates(p)
	known := cfg.Prior.outcome(cfg.Target)
	known.Share, known.Ledger.Share = cfg.Share, cfg.Cubes
	cfg.Live.Show(func() Outcome { return known })
	if known.Finished || ctx.Err() != nil {
		return known
	}
	var started atomic.Pointer[run]
	cfg.Live.Show(func() Outcome {
		if r := started.Load(); r != nil && r.refused == nil {
			return r.snapshot()
		}
		return known
	})
	ended := make(chan error, 1)
	go func() {
		ended <- fault.Catch(func() {
			r := newRun(ctx, p, cfg)
			started.Store(r)
			if r.refused == nil {
				r.engines.Run(ctx)
			}
		})
	}()
	err := await(ctx, ended)
	r := started.Load()
	switch {
	case r == nil:
		unstarted := known // which a snapshot may be reading
		unstarted.Fault = err
		return unstarted
	case r.refused != nil:
		return Outcome{Ratio: approx.Undefined, Refused: r.refused}
	}
	r.rounds.Fail(err)
	outcome := r.finish()
	cfg.Live.Show(func() Outcome { return outcome })
	return outcome
}

// await returns what the engines ended with, or nil if they outlast ctx by more than the grace.
func await(ctx context.Context, ended <-chan error) error {
	select {
	case err := <-ended:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-ended:
		return err
	case <-time.After(grace):
		return nil
	}
}

// run is what exists of a run after presolve.
type run struct {
	cfg     Config
	problem *linear.Problem // before presolve
	reduced *presolve.Reduced
	rounds  *rounds.Rounds
	engines *portfolio.Portfolio
	refused error // by an engine, and then there is no portfolio
}

func newRun(ctx context.Context, p *linear.Problem, cfg Config) *run {
	effort := cfg.portfolio()
	var meter *work.Meter
	meter = work.NewMeter(effort.Slice(), func() bool { return effort.Allows(ctx, meter.Spent()) })
	if cfg.Algorithm.RoundsCoefficients() {
		p = p.Binary() // the paper rounds the weight of each bit by itself
	}
	reduced := presolve.Run(p, presolve.Options{Off: cfg.NoPresolve, AnyWeights: cfg.Algorithm.RoundsCoefficients(), Params: cfg.Params}, meter)
	r := &run{cfg: cfg, problem: p, reduced: reduced}
	var onSolution func(region.Solution)
	if cfg.OnSolution != nil {
		onSolution = func(s region.Solution) { cfg.OnSolution(r.lift(s)) }
	}
	plan := cfg.rounds()
	plan.Written, plan.Reduce = p.Objectives, reduced.Objective
	known := region.New(reduced.Problem.Objectives, cfg.Params, onSolution)
	known.RaiseIdeal(p.Objectives.Lower()) // shifting or substituting an integer can lower a trivial bound
	if cfg.inPart {
		known.InheritFromOutside()
	}
	r.rounds = rounds.New(known, plan)
	if cfg.Prior != nil {
		r.rounds.Inherit(cfg.Prior.Knowledge, cfg.Prior.Bounds)
		effort.Starts = cfg.Prior.starts(reduced)
	}
	effort.Unbroken = reduced.Unbroken()
	effort.OnSample = cfg.sampler(p, reduced)
	effort.Engines = cfg.withComponents(ctx, effort.Unbroken, effort.Engines)
	r.engines, r.refused = portfolio.New(reduced.Problem, r.rounds, effort)
	return r
}

// finish halts the run and states its outcome.
func (r *run) finish() Outcome {
	r.rounds.Guard(r.rounds.Halt)
	o := r.state(func() Outcome {
		g := r.rounds.Region
		if g.Len() == 0 {
			return Judge(g.Knowledge(), nil, r.cfg.Target)
		}
		bounds := r.rounds.FinalBounds() // before the knowledge, as this records corners that they rest on
		return judge(g, g.Knowledge(), bounds, r.cfg.Target)
	})
	if o.Fault == nil {
		o.Finished = r.rounds.Over()
		o.OutOfMemory = !o.Finished && r.engines.OutOfMemory()
		o.Stalled = !o.Finished && r.engines.Stalled()
		r.rounds.ReportEnd(o.Bounds, o.Ratio)
	}
	return o
}

// snapshot returns the outcome that the run would have if it were stopped now.
func (r *run) snapshot() Outcome {
	return r.state(func() Outcome {
		bounds := r.rounds.BoundsSoFar() // before the knowledge, which must imply them
		return Judge(r.rounds.Region.Knowledge(), bounds, r.cfg.Target)
	})
}

// state returns the outcome that judged gives, in terms of the problem before
// presolve. After a fault it returns the points alone.
func (r *run) state(judged func() Outcome) Outcome {
	var o Outcome
	if r.rounds.Fault() == nil {
		r.rounds.Guard(func() {
			o = r.liftAll(judged())
			o.Ledger.Proofs = r.cfg.Prior.proofs()
			r.rounds.Audit() // last, so that it covers all that the outcome rests on
		})
	}
	if err := r.rounds.Fault(); err != nil {
		o = r.salvage(err)
	}
	o.Share, o.Stats = r.cfg.Share, r.engines.Stats()
	o.Ledger.Share = r.cfg.Cubes
	o.Stats.Presolve = r.reduced.Stats()
	return o
}

// liftAll turns the solutions of an outcome into those of the problem before presolve.
func (r *run) liftAll(o Outcome) Outcome {
	var found []logic.Assignment
	for _, s := range o.Knowledge.Solutions {
		if s.Item != nil {
			found = append(found, s.Item)
		}
	}
	found = r.reduced.LiftAll(found) // much faster than one at a time
	for i, s := range o.Knowledge.Solutions {
		if s.Item == nil {
			o.Knowledge.Solutions[i] = r.lift(s)
		} else {
			o.Knowledge.Solutions[i].Item, found = found[0], found[1:]
		}
	}
	if o.Status == Approximate { // the others list the very same slice
		for i, s := range o.Solutions {
			o.Solutions[i] = o.Knowledge.Find(s.Point)
		}
	}
	return o
}

// lift takes an inherited solution, of which the region has the point alone, from the prior.
func (r *run) lift(s region.Solution) region.Solution {
	if s.Item == nil {
		return r.cfg.Prior.Find(s.Point)
	}
	return region.Solution{Point: s.Point, Item: r.reduced.Lift(s.Item)}
}
