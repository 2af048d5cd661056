package search

import (
	"context"
	"sync"

	"github.com/mobo-solver/mobo/internal/branch"
	"github.com/mobo-solver/mobo/internal/linear"
	"github.com/mobo-solver/mobo/internal/mcs"
)

// portfolio runs the engines. Each thread has its own of each kind.
type portfolio struct {
	threads []*thread
	sat     *mcs.Engine // of the first thread
}

func newPortfolio(p *linear.Problem, r *rounds) *portfolio {
	team, shares := new(portfolio), newShares(p, r.cfg.Engines)
	lp := branch.New(p, shares.of(kindSAT) >= 0.5)
	for i := range max(r.cfg.Threads, 1) {
		t := &thread{rounds: r, shares: shares, lp: lp, first: i == 0}
		sat := mcs.New(p, r.cfg.Seed+uint64(i))
		// One solver serves both lines, as it can leave a round and keep what it learned.
		both := &runner{engine: sat}
		t.runners[kindSAT] = [lines]*runner{both, both}
		worker, scout := lp.NewWorkers()
		t.runners[kindLP] = [lines]*runner{{engine: worker}, {engine: scout, line: scoutLine}}
		if team.threads = append(team.threads, t); t.first {
			team.sat = sat
		}
	}
	return team
}

func (team *portfolio) run(ctx context.Context) {
	var others sync.WaitGroup
	for _, t := range team.threads[1:] {
		others.Go(func() { t.run(ctx) })
	}
	team.threads[0].run(ctx)
	others.Wait()
}
