package sat

import (
	"iter"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

func TestSplitProofsLoseNoPoint(t *testing.T) {
	eager, err := params.New(map[string]float64{
		"sat.split-after": 2000, "sat.halve-after": 2000, "cdcl.report-interval": 2000,
		"sat.share-interval": 10_000, "sat.share-interval-per-variable": 200,
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, on := range []bool{true, false} {
		set, splitting := eager, 0
		if !on {
			set = eager.Without(params.SATSplit)
		}
		for seed := range uint64(300) {
			p := brute.Mixed(seed)
			front := brute.Front(p.Objectives, brute.Solutions(p))
			g := region.New(p.Objectives, nil, nil)
			// What a coarse round refutes holds for it alone, so the same workers then serve an exact one.
			coarse := g.Begin(region.Rule{Blocked: func(y pareto.Point) pareto.Point { return y.Shifted(-int64(seed % 3)) }})
			exact := g.Begin(region.Rule{})
			workers, shared := []*Worker{newWorker(p, 0, set), newWorker(p, 0, set), newWorker(p, 0, set)}, new(exchange)
			for _, w := range workers {
				shared.join(w)
			}
			for _, r := range []*region.Round{coarse, exact}[seed%2:] {
				searchInTurns(t, workers, r)
				if y := unbounded(front, r.Bounds()); y != nil {
					t.Fatalf("seed %d: the bounds %v miss %v", seed, r.Bounds(), y)
				}
			}
			if !slices.EqualFunc(exact.Bounds(), front, slices.Equal) {
				t.Fatalf("seed %d: found %v, want %v", seed, exact.Bounds(), front)
			}
			if slices.ContainsFunc(workers, func(w *Worker) bool { return w.refutedCubes > 0 }) {
				splitting++
			}
		}
		if on && splitting < 10 || !on && splitting > 0 {
			t.Errorf("with the switch at %t, %d runs refuted cubes", on, splitting)
		}
	}
}

// searchInTurns has the workers search a round until each has left it.
func searchInTurns(t *testing.T, workers []*Worker, r *region.Round) {
	var running []func() bool
	for _, w := range workers {
		next, stop := iter.Pull(func(yield func(struct{}) bool) {
			w.Search(r, work.NewMeter(2*work.Microsecond, func() bool { return yield(struct{}{}) }))
		})
		t.Cleanup(stop)
		running = append(running, func() (left bool) {
			_, paused := next()
			return !paused
		})
	}
	for len(running) > 0 {
		running = slices.DeleteFunc(running, func(turn func() bool) bool { return turn() })
	}
}

// unbounded returns a point that no bound weakly dominates, or nil.
func unbounded(points, bounds []pareto.Point) pareto.Point {
	for _, y := range points {
		if !brute.Dominated(y, bounds) {
			return y
		}
	}
	return nil
}
