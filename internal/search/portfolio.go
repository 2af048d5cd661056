package search

import (
	"context"
	"iter"
	"runtime"
	"sync"
	"time"

	"github.com/mobo-solver/mobo/internal/branch"
	"github.com/mobo-solver/mobo/internal/linear"
	"github.com/mobo-solver/mobo/internal/mcs"
	"github.com/mobo-solver/mobo/internal/region"
	"github.com/mobo-solver/mobo/internal/work"
)

// engine reports solutions in open zones and empty corners, until the round
// is done or the meter aborts.
type engine interface {
	Search(r *region.Round, meter *work.Meter)
}

// slice is the work that an engine does between two looks at the context.
const slice = 250 * work.Microsecond

// portfolio runs the engines. Each thread has its own of each kind, as
// coroutines that take turns by counted work, so one thread is deterministic.
type portfolio struct {
	ctx     context.Context
	rounds  *rounds
	shares  *shares
	threads [][]*runner
}

// runner is an engine on a thread.
type runner struct {
	engine engine
	kind   kind
	meter  *work.Meter
	resume func() (idle, alive bool)
	stop   func()
	// debt grows with the work done, the slower the larger the share.
	debt float64
}

func newPortfolio(ctx context.Context, p *linear.Problem, r *rounds) *portfolio {
	team := &portfolio{ctx: ctx, rounds: r, shares: newShares(p)}
	lp := branch.New(p)
	for i := range max(r.cfg.Threads, 1) {
		var runners []*runner
		if r.cfg.Engines != OnlySAT {
			runners = append(runners, &runner{engine: lp.NewWorker(), kind: kindLP})
		}
		if r.cfg.Engines != OnlyLP {
			runners = append(runners, &runner{engine: mcs.New(p, r.cfg.Seed+uint64(i)), kind: kindSAT})
		}
		team.threads = append(team.threads, runners)
	}
	return team
}

func (team *portfolio) run() {
	var others sync.WaitGroup
	for _, runners := range team.threads[1:] {
		others.Go(func() { team.runThread(runners) })
	}
	team.runThread(team.threads[0])
	others.Wait()
}

func (team *portfolio) start(r *runner) {
	step := slice
	if budget := team.rounds.cfg.Budget; budget > 0 {
		step = min(slice, budget)
	}
	r.resume, r.stop = iter.Pull(func(yield func(bool) bool) {
		r.meter = work.NewMeter(step, func() bool { return yield(r.meter.Idling()) })
		for round := team.rounds.after(nil); round != nil && !r.meter.Aborted(); round = team.rounds.after(round) {
			r.engine.Search(round, r.meter)
		}
	})
}

func (team *portfolio) runThread(runners []*runner) {
	for _, r := range runners {
		team.start(r)
		defer r.stop()
		r.debt = float64(slice) / team.shares.of(r.kind)
	}
	var spent work.Ticks
	idleTurns := 0
	for budget := team.rounds.cfg.Budget; team.ctx.Err() == nil && (budget == 0 || spent < budget); {
		r := runners[0]
		for _, other := range runners[1:] {
			if other.debt < r.debt {
				r = other
			}
		}
		var before work.Ticks
		if r.meter != nil {
			before = r.meter.Spent()
		}
		idle, alive := r.resume()
		if !alive {
			return
		}
		done := r.meter.Spent() - before
		spent += done
		r.debt += float64(done) / team.shares.of(r.kind)
		team.rounds.watch.observe(spent)
		if idleTurns++; !idle {
			idleTurns = 0
		} else if idleTurns < 200 {
			runtime.Gosched()
		} else {
			time.Sleep(100 * time.Microsecond)
		}
	}
}

func (team *portfolio) objectiveClauses() int {
	for _, r := range team.threads[0] {
		if e, ok := r.engine.(*mcs.Engine); ok {
			return e.ObjectiveClauses()
		}
	}
	return 0
}
