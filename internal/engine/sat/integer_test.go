package sat

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// checkIntegerFront searches an exact round with a second of work, and returns the worker.
func checkIntegerFront(t *testing.T, seed uint64, p *linear.Problem, front []pareto.Point, set *params.Set) *integerWorker {
	t.Helper()
	g := region.New(p.Objectives, nil, func(s region.Solution) {
		if !p.Feasible(s.Item) {
			t.Fatalf("seed %d: %b is not feasible", seed, s.Item)
		}
	})
	round, w := g.Begin(region.Rule{}), newIntegerWorker(p, seed%3, set)
	w.Search(round, work.NewMeter(work.Second, func() bool { return false }))
	if !round.Finished() || !slices.EqualFunc(round.Bounds(), front, slices.Equal) {
		t.Fatalf("seed %d: found %v, want %v", seed, round.Bounds(), front)
	}
	if y, found := g.Knowledge().Contradiction(); found {
		t.Fatalf("seed %d: ruled out %v", seed, y)
	}
	return w
}

func TestIntegersGiveTheFront(t *testing.T) {
	choices, ascents := 0, 0
	for seed := range uint64(2000) {
		p := brute.Integers(seed, 12)
		if seed%5 == 0 {
			p = brute.Mixed(seed)
		}
		front := brute.Front(p.Objectives, brute.Solutions(p))
		f := checkIntegerFront(t, seed, p, front, nil).formula
		choices, ascents = choices+len(f.choices), ascents+f.ascents
		drawn, err := params.New(params.Random(rand.New(rand.NewPCG(seed, 2)), 0.7))
		if err != nil {
			t.Fatal(err)
		}
		checkIntegerFront(t, seed, p, front, drawn)
	}
	if choices < 100 || ascents < 100 {
		t.Errorf("only %d choices became integers, and %d objectives got a row from dual ascent", choices, ascents)
	}
}

func TestHugeDomainsGiveTheFront(t *testing.T) {
	for seed := range uint64(600) {
		p, front := brute.Widened(seed, 10)
		checkIntegerFront(t, seed, p, front, nil)
	}
}
