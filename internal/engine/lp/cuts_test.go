package lp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/kernel/cuts"
	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// eagerCuts has small problems separate at every chance, once cutsPay is set.
func eagerCuts() map[string]float64 {
	return map[string]float64{"lp.cut-share": 0.9, "lp.local-factor": 0.001, "lp.cut-entries": 10, "lp.trial-after": 1e9, "lp.pool-cuts": 8}
}

// capacities returns a small problem with tight knapsacks and conflicts, or with lots that need setups.
func capacities(seed uint64) *linear.Problem {
	const n = 12
	r, b := rand.New(rand.NewPCG(seed, 17)), linear.NewBuilder(n)
	var all []linear.Entry
	random := func(sign int64) (terms []logic.Term) {
		for k := range all {
			all[k].Coef = sign * (1 + r.Int64N(30))
		}
		return b.Problem.Spans.AppendTerms(nil, all)
	}
	if seed%2 == 0 {
		for v := range logic.Var(n) {
			all = append(all, linear.Entry{Var: v})
		}
		b.AtMost(random(1), 90)
		b.AtMost(random(1), 90)
		for range r.IntN(14) {
			pair := r.Perm(n)
			b.Problem.Clauses.Add(logic.Var(pair[0]).Neg(), logic.Var(pair[1]).Neg())
		}
		b.Minimize(random(1), 0, -1)
		b.Minimize(random(1), 0, -1)
		return b.Problem
	}
	for v := logic.Var(0); v < n; v += 4 {
		b.Problem.Spans = b.Problem.Spans.With(v, 7)
		all = append(all, linear.Entry{Var: v}, linear.Entry{Var: v + 3})
	}
	var made []linear.Entry
	var demand int64
	for v := logic.Var(0); v < n; v += 4 {
		b.AddMixed(linear.MixedRow{Entries: []linear.Entry{{Coef: -1, Var: v}, {Coef: 7, Var: v + 3}}})
		made, demand = append(made, linear.Entry{Coef: 1, Var: v}), demand+1+r.Int64N(4)
		b.AddMixed(linear.MixedRow{Entries: slices.Clone(made), Bound: demand})
	}
	b.Minimize(random(1), 0, 1)
	b.Minimize(random(1), 0, 1)
	return b.Problem
}

func problemForCuts(seed uint64) *linear.Problem {
	switch seed % 4 {
	case 2:
		return brute.Mixed(seed / 4)
	case 3:
		return brute.Integers(seed/4, 12)
	}
	return capacities(seed)
}

func TestEachKindOfCutOnAndOffGivesTheFront(t *testing.T) {
	switches := map[string]cuts.Kind{
		"cuts.covers": cuts.Cover | cuts.Fenchel, "cuts.fenchel": cuts.Fenchel, "cuts.mir": cuts.MIR | cuts.FlowCover,
		"cuts.gomory": cuts.Gomory, "cuts.zero-half": cuts.ZeroHalf, "lp.local-cuts": 0,
	}
	fired, local := map[cuts.Kind]int{}, 0
	for seed := range uint64(240) {
		p := problemForCuts(seed)
		front := brute.Front(p.Objectives, brute.Solutions(p))
		for name, off := range switches {
			changes := eagerCuts()
			changes[name], changes["lp.dense-max-cells"] = 0, float64(seed/4%2*1e5)
			e := New(p, mustSet(t, changes), seed%5 == 0)
			e.cutsPay.Store(true)
			check(t, seed, exactRound(e, 1+int(seed%3/2), nil), front)
			used, usedLocal := cuts.Kind(e.cutKinds.Load()), technique(e.used.Load())&localCuts != 0
			if used&off != 0 || usedLocal && name == "lp.local-cuts" {
				t.Fatalf("seed %d: used %b without %s", seed, used, name)
			}
			for kind := cuts.Cover; kind <= cuts.ZeroHalf; kind <<= 1 {
				fired[kind&used]++
			}
			if usedLocal {
				local++
			}
		}
	}
	for kind := cuts.Cover; kind <= cuts.ZeroHalf; kind <<= 1 {
		if fired[kind] < 20 {
			t.Errorf("cuts of kind %b entered a relaxation in only %d runs", kind, fired[kind])
		}
	}
	if local < 50 {
		t.Errorf("only %d runs had local cuts", local)
	}
}

func TestWrongMultipliersForCutsLoseNoPoint(t *testing.T) {
	gomory := 0
	for seed := range uint64(400) {
		p, r := problemForCuts(seed), rand.New(rand.NewPCG(seed, 18))
		spoil := func(multipliers []simplex.Multiplier) {
			for i := range multipliers {
				y := &multipliers[i].Value
				*y = []float64{*y, *y, *y * 1.01, -*y, 0, r.NormFloat64(), *y * 1e12, 1e300, math.NaN()}[r.IntN(3+int(seed%7))]
			}
		}
		e := New(p, mustSet(t, eagerCuts()), false)
		e.cutsPay.Store(true)
		check(t, seed, exactRound(e, 1, spoil), brute.Front(p.Objectives, brute.Solutions(p)))
		if cuts.Kind(e.cutKinds.Load())&cuts.Gomory != 0 {
			gomory++
		}
	}
	if gomory < 50 {
		t.Errorf("only %d runs had a cut from wrong multipliers", gomory)
	}
}

func TestTrialsAndRestartsOnAndOffGiveTheFront(t *testing.T) {
	paid, restarted := 0, 0
	for seed := range uint64(300) {
		p := problemForCuts(seed)
		front := brute.Front(p.Objectives, brute.Solutions(p))
		changes := map[string]float64{
			"lp.trial-after": 1000, "lp.sample-branchings": 0, "lp.trial-share": 20, "lp.trial-margin": 0.01,
			"lp.review-after": 2, "lp.review-done": 1,
		}
		e := New(p, mustSet(t, changes), false)
		check(t, seed, exactRound(e, 1+int(seed%3/2), nil), front)
		if e.cutsPay.Load() {
			paid++
		}
		if technique(e.used.Load())&restarts != 0 {
			restarted++
		}
		changes["lp.cuts"], changes["lp.review-done"] = 0, 0
		e = New(p, mustSet(t, changes), false)
		check(t, seed, exactRound(e, 1, nil), front)
		if e.cutKinds.Load() != 0 || technique(e.used.Load())&restarts != 0 {
			t.Fatalf("seed %d: used a technique that is off", seed)
		}
	}
	if min(paid, restarted) < 20 {
		t.Errorf("a trial turned cuts on in %d runs, and %d had a restart", paid, restarted)
	}
}

func TestThePoolKeepsTheCutsTakenLast(t *testing.T) {
	var p cutPool
	a, b, c, d, e := new(cuts.Cut), new(cuts.Cut), new(cuts.Cut), new(cuts.Cut), new(cuts.Cut)
	p.take([]*cuts.Cut{a, b}, 4)
	p.take([]*cuts.Cut{c, d}, 4)
	p.take([]*cuts.Cut{a, e}, 4)
	if got := p.all(); !slices.Equal(got, []*cuts.Cut{a, e}) || len(p.taken) != 2 {
		t.Errorf("the pool has %v", got)
	}
}
