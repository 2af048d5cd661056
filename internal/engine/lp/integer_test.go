package lp

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

func TestIntegersGiveTheFront(t *testing.T) {
	var defaults *params.Set
	triggered := map[technique]int{}
	for seed := range uint64(1500) {
		p, r := brute.Integers(seed, 12), rand.New(rand.NewPCG(seed, 15))
		front := brute.Front(p.Objectives, brute.Solutions(p))
		e := New(p, nil, seed%5 == 0)
		check(t, seed, exactRound(e, 1+int(seed%2), nil), front)
		triggered[bottlenecks&technique(e.used.Load())]++
		triggered[smallerBigM&technique(e.used.Load())]++

		e = New(p, defaults.Without(params.LPBottlenecks, params.LPTightenBigM), false)
		check(t, seed, exactRound(e, 1, nil), front)
		if used := technique(e.used.Load()) & (bottlenecks | smallerBigM); used != 0 {
			t.Fatalf("seed %d: used %b, which is off", seed, used)
		}

		spoil := func(multipliers []simplex.Multiplier) {
			for i := range multipliers {
				multipliers[i].Value *= []float64{1, 1, 1.01, -1, 0, 1e12, math.NaN()}[r.IntN(7)]
			}
		}
		check(t, seed, exactRound(New(p, mustSet(t, params.Random(r, 0.7)), false), 1, nil), front)
		check(t, seed, exactRound(New(p, nil, false), 1, spoil), front)
	}
	if min(triggered[bottlenecks], triggered[smallerBigM]) < 20 {
		t.Errorf("bottlenecks had an effect %d times, and smaller big-M values %d times", triggered[bottlenecks], triggered[smallerBigM])
	}
}

// An integer that is fixed at its upper bound and basic goes along when the node is compacted.
func TestCompactingAFixedIntegerKeepsTheRangeOfObjectives(t *testing.T) {
	b := linear.NewBuilder(6)
	b.Problem.Spans = b.Problem.Spans.With(0, 2).With(2, 8)
	terms := func(entries ...linear.Entry) []logic.Term { return b.Problem.Spans.AppendTerms(nil, entries) }
	b.Minimize(terms(linear.Entry{Coef: -5, Var: 2}), 40, 1)
	b.Minimize(terms(linear.Entry{Coef: 1, Var: 2}, linear.Entry{Coef: -4, Var: 0}), 0, 1)
	set := mustSet(t, map[string]float64{"lp.compact-sparse-factor": 1.8, "lp.dense-cells": 0, "lp.dense-cells-per-entry": 0, "lp.target-growth": 4.3})
	check(t, 0, exactRound(New(b.Problem, set, false), 1, nil), brute.Front(b.Problem.Objectives, brute.Solutions(b.Problem)))
}

func TestHugeDomainsGiveTheFront(t *testing.T) {
	for seed := range uint64(600) {
		p, front := brute.Widened(seed, 10)
		round := region.New(p.Objectives, nil, nil).Begin(region.Rule{})
		w, _ := New(p, nil, false).NewWorkers(0)
		w.Search(round, work.NewMeter(work.Second, func() bool { return false }))
		check(t, seed, round, front)
	}
}

// The same can take the greatest value of a compacted objective beyond 64 bits, which may only weaken proofs.
func TestObjectivesThatEndAtTheLimitOf64BitsLoseNoPoint(t *testing.T) {
	for seed := range uint64(200) {
		p, r := brute.Integers(seed, 12), rand.New(rand.NewPCG(seed, 16))
		for k, o := range p.Objectives {
			p.Objectives[k].Constant = model.MaxMagnitude - linear.Total(o.Terms)
		}
		changes := params.Random(r, 0.3)
		changes["lp.compact-sparse-factor"], changes["lp.dense-cells"], changes["lp.dense-cells-per-entry"] = 1.5, 0, 0
		check(t, seed, exactRound(New(p, mustSet(t, changes), false), 1, nil), brute.Front(p.Objectives, brute.Solutions(p)))
	}
}

// The worker for anytime rounds also serves probes, so it is recalled from a round and comes back to it.
func TestARecalledWorkerLeavesItsZonesInThePool(t *testing.T) {
	for seed := range uint64(200) {
		p := brute.Integers(seed, 12)
		round := region.New(p.Objectives, nil, nil).Begin(region.Rule{})
		w, _ := New(p, nil, false).NewWorkers(0)
		var meter *work.Meter
		pauses := uint64(0)
		meter = work.NewMeter(1, func() bool {
			if pauses == seed%20 {
				meter.Recall()
			}
			pauses++
			return pauses < 100_000
		})
		for !round.Done.Load() && !meter.Aborted() {
			w.Search(round, meter)
		}
		check(t, seed, round, brute.Front(p.Objectives, brute.Solutions(p)))
	}
}
