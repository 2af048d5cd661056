package lp

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// exactRound has so many workers search a round to its end, and returns the round.
func exactRound(e *Engine, workers int, tamper func([]simplex.Multiplier)) *region.Round {
	round := region.New(e.problem.Objectives, nil, nil).Begin(region.Rule{})
	var all sync.WaitGroup
	for range workers {
		w, _ := e.NewWorkers(0)
		w.tamper = tamper
		all.Go(func() { w.Search(round, work.Unlimited()) })
	}
	all.Wait()
	return round
}

func check(t *testing.T, seed uint64, round *region.Round, front []pareto.Point) {
	t.Helper()
	if !slices.EqualFunc(round.Bounds(), front, slices.Equal) {
		t.Fatalf("seed %d: found %v, want %v", seed, round.Bounds(), front)
	}
	_, corners, _ := round.News(new(region.Cursor))
	for _, e := range corners {
		if slices.ContainsFunc(front, func(y pareto.Point) bool { return y.Below(e.Point) }) {
			t.Fatalf("seed %d: corner %v is not empty", seed, e.Point)
		}
	}
}

func TestEachTechniqueOnAndOffGivesTheFront(t *testing.T) {
	triggered := map[technique]int{}
	all := []technique{cliques, flowRows, targetCutoffs, objectiveCuts}
	var defaults *params.Set
	sets := map[technique]*params.Set{ // by the techniques that are off
		0:             defaults,
		cliques:       defaults.Without(params.LPCliques),
		flowRows:      defaults.Without(params.LPFlowRows),
		targetCutoffs: defaults.Without(params.LPTargetCutoffs),
		objectiveCuts: defaults.Without(params.LPObjectiveCuts),
		cliques | flowRows | targetCutoffs | objectiveCuts: defaults.Without(params.LPCliques, params.LPFlowRows, params.LPTargetCutoffs, params.LPObjectiveCuts),
	}
	for seed := range uint64(600) {
		p := brute.Mixed(seed)
		front := brute.Front(p.Objectives, brute.Solutions(p))
		for without, set := range sets {
			e := New(p, set, seed%5 == 0)
			check(t, seed, exactRound(e, 1, nil), front)
			for _, one := range all {
				triggered[one&technique(e.used.Load())]++
			}
			if used := technique(e.used.Load()); used&without != 0 {
				t.Fatalf("seed %d: used %b without %b", seed, used, without)
			}
		}
	}
	for _, one := range all {
		if triggered[one] < 100 {
			t.Errorf("technique %b had an effect only %d times", one, triggered[one])
		}
	}
}

func mustSet(t *testing.T, changes map[string]float64) *params.Set {
	t.Helper()
	set, err := params.New(changes)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func TestRandomParametersGiveTheFrontOnBothSolvers(t *testing.T) {
	var dense, sparse, compacted int
	for seed := range uint64(600) {
		p := brute.Mixed(seed)
		set := mustSet(t, params.Random(rand.New(rand.NewPCG(seed, 12)), 0.7))
		round := region.New(p.Objectives, nil, nil).Begin(region.Rule{})
		w, _ := New(p, set, seed%5 == 0).NewWorkers(seed % 3)
		w.Search(round, work.Unlimited())
		check(t, seed, round, brute.Front(p.Objectives, brute.Solutions(p)))
		switch w.subproblems[0].lp.(type) {
		case *simplex.Dense:
			dense++
		case *simplex.Sparse:
			sparse++
		}
		if len(w.subproblems) > 1 {
			compacted++
		}
	}
	if min(dense, sparse, compacted) < 50 {
		t.Errorf("%d runs were dense, %d sparse, and %d compacted", dense, sparse, compacted)
	}
}

func TestNodesAndPivotsAreCounted(t *testing.T) {
	p, _ := chain(0, 10, 6)
	w, _ := New(p, nil, false).NewWorkers(0)
	meter := work.Unlimited()
	w.Search(region.New(p.Objectives, nil, nil).Begin(region.Rule{}), meter)
	// Each tree has a root, and each branching at least one child.
	if c := meter.Counts; w.branchings == 0 || c.Nodes < int64(w.finishedTrees+w.branchings) || c.Pivots < int64(w.branchings) {
		t.Errorf("%+v after %d trees and %d branchings", c, w.finishedTrees, w.branchings)
	}
}

// This is the example of reduced_cost_fixing.go.
func TestReducedCostFixing(t *testing.T) {
	sum := func(a, b, c int64) []logic.Term {
		return []logic.Term{{Coef: a, Lit: logic.Var(0).Pos()}, {Coef: b, Lit: logic.Var(1).Pos()}, {Coef: c, Lit: logic.Var(2).Pos()}}
	}
	b := linear.NewBuilder(3)
	b.Minimize(sum(2, 3, 7), 0, 1)
	s := newSystem(b.Problem, b.Problem.Objectives, []linear.Row{{Terms: sum(1, 1, 1), Degree: 2}})
	for most, want := range map[int64][]int8{10: {unfixed, unfixed, unfixed}, 7: {unfixed, unfixed, 0}, 5: {1, unfixed, 0}} {
		sub := New(b.Problem, nil, false).newSubproblem()
		sub.load(s, scaling{scales: []float64{1}, lpRange: 20}, simplex.Basis{}, 1)
		var p proof
		sub.derive(&p, []simplex.Multiplier{{Row: 0, Value: -1}, {Row: 1, Value: 3}})
		sub.fixByReducedCost(&p, sub.gap(&p, pareto.Point{most + 1}))
		if !slices.Equal(sub.values, want) {
			t.Errorf("f <= %d leaves %v, want %v", most, sub.values, want)
		}
	}
}

func TestWrongMultipliersLoseNoPoint(t *testing.T) {
	for seed := range uint64(800) {
		p, r := brute.Mixed(seed), rand.New(rand.NewPCG(seed, 9))
		spoil := func(multipliers []simplex.Multiplier) {
			for i := range multipliers {
				y := &multipliers[i].Value
				*y = []float64{*y, *y, *y * 1.01, -*y, 0, r.NormFloat64(), *y * 1e12, 1e-300, 1e300, math.Inf(-1), math.NaN()}[r.IntN(6+int(seed%6))]
			}
		}
		check(t, seed, exactRound(New(p, nil, false), 1, spoil), brute.Front(p.Objectives, brute.Solutions(p)))
	}
}

func TestNearlyTiedHugeCoefficients(t *testing.T) {
	const n = 13
	for seed := range uint64(30) {
		r, b := rand.New(rand.NewPCG(seed, 10)), linear.NewBuilder(n)
		sum := func(base int64) []logic.Term {
			terms := make([]logic.Term, n)
			for v := range terms {
				terms[v] = logic.Term{Coef: base + r.Int64N(4), Lit: logic.Var(v).Pos()}
			}
			return terms
		}
		base := []int64{1e15, math.MaxInt64 / (n + 1)}[seed%2]
		b.AtMost(sum(base), 6*base+9)
		b.Minimize(sum(base), 0, -1)
		b.Minimize(sum(base), 0, 1)
		b.Minimize(sum(base), 0, -1)
		p := b.Problem
		check(t, seed, exactRound(New(p, nil, false), 1+int(seed%3), nil), brute.Front(p.Objectives, brute.Solutions(p)))
	}
}

// chain returns a problem too large to enumerate, with its front by dynamic
// programming: each site takes one option, and some options need a permit.
// It is wide enough for the sparse solver and for compacted subproblems.
func chain(seed uint64, sites, options int) (*linear.Problem, []pareto.Point) {
	r, b := rand.New(rand.NewPCG(seed, 11)), linear.NewBuilder(sites*(options+1))
	var costs [2][]logic.Term
	front := []pareto.Point{{0, 0}}
	price := func(v int, most int64) pareto.Point {
		y := pareto.Point{r.Int64N(most), r.Int64N(most)}
		for k := range costs {
			costs[k] = append(costs[k], logic.Term{Coef: y[k], Lit: logic.Var(v).Pos()})
		}
		return y
	}
	for site := range sites {
		permit := site * (options + 1)
		fee := price(permit, 4)
		var choice []logic.Term
		var next []pareto.Point
		for v := permit + 1; v <= permit+options; v++ {
			y, l := price(v, 16), logic.Var(v).Pos()
			choice = append(choice, logic.Term{Coef: 1, Lit: l})
			if v%2 == 0 {
				b.Problem.Clauses.Add(l.Not(), logic.Var(permit).Pos())
				y[0], y[1] = y[0]+fee[0], y[1]+fee[1]
			}
			for _, old := range front {
				next = append(next, pareto.Point{old[0] + y[0], old[1] + y[1]})
			}
		}
		b.Equal(choice, 1)
		front = pareto.Minimal(next)
	}
	b.Minimize(costs[0], 0, 1)
	b.Minimize(costs[1], 0, 1)
	return b.Problem, front
}

func TestLargeProblemsOnSeveralWorkers(t *testing.T) {
	for seed := range uint64(4) {
		p, front := chain(seed, 60, 12)
		check(t, seed, exactRound(New(p, nil, seed == 3), 1+int(seed), nil), front)
	}
}

func TestSheddingAtAnyPauseLosesNoPoint(t *testing.T) {
	solve := func(seed uint64, p *linear.Problem, front []pareto.Point) {
		round := region.New(p.Objectives, nil, nil).Begin(region.Rule{})
		w, _ := New(p, nil, seed%5 == 0).NewWorkers(seed % 3)
		w.Shed()
		w.Search(round, work.NewMeter(work.Ticks(1+seed%7*5000), func() bool { w.Shed(); return true }))
		check(t, seed, round, front)
	}
	for seed := range uint64(300) {
		p := brute.Mixed(seed)
		solve(seed, p, brute.Front(p.Objectives, brute.Solutions(p)))
	}
	for seed := range uint64(2) {
		p, front := chain(seed, 60, 12)
		solve(seed, p, front)
	}
}

// Propagation does not refute this problem, but its relaxation does, so each dive ends at once.
func TestDivesEndWhereTheRelaxationIsInfeasible(t *testing.T) {
	b := linear.NewBuilder(6)
	var all []logic.Term
	for v := range logic.Var(6) {
		all = append(all, logic.Term{Coef: 1, Lit: v.Pos()})
	}
	b.AtLeast(all, 4)
	b.AtMost(all, 2)
	b.Minimize(all, 0, 1)
	main, anytime := New(b.Problem, nil, false).NewWorkers(0)
	for _, w := range []*Worker{main, anytime} {
		solves := 0
		w.tamper = func([]simplex.Multiplier) {
			solves++
			if solves > 1000 {
				t.Fatal("the dives do not end")
			}
		}
		round := region.New(b.Problem.Objectives, nil, nil).Begin(region.Rule{})
		w.Search(round, work.Unlimited())
		if !round.Done.Load() || round.Region.Len() > 0 {
			t.Errorf("done is %v with %d points", round.Done.Load(), round.Region.Len())
		}
	}
}
