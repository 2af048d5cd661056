package presolve

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/stats"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// reweighed returns objectives on the same literals with other weights, as rounding does.
func reweighed(f linear.Objectives, r *rand.Rand) linear.Objectives {
	f = slices.Clone(f)
	for k := range f {
		f[k].Terms = slices.Clone(f[k].Terms)
		for i := range f[k].Terms {
			f[k].Terms[i].Coef = 1 + r.Int64N(9)
		}
	}
	return f
}

// switches returns the switch of each step that has one, by its name.
func switches() map[string]params.Switch {
	all := map[string]params.Switch{pureLiterals: params.PresolvePureLiterals}
	for _, s := range steps {
		all[s.name] = s.on
	}
	return all
}

// only returns the parameters under which just the named steps run, beside unit propagation.
func only(names ...string) *params.Set {
	var set *params.Set
	for name, on := range switches() {
		if !slices.Contains(names, name) {
			set = set.Without(on)
		}
	}
	return set
}

func sample(seed uint64) *linear.Problem {
	if seed%5 == 4 {
		return brute.Symmetric(seed, 11)
	}
	switch seed % 6 {
	case 4, 5:
		return brute.Integers(seed, 11)
	case 0:
		return brute.Random(seed, 10)
	case 1:
		return brute.Ordered(seed)
	}
	return brute.Structured(seed, 11)
}

func TestEachStepKeepsTheFront(t *testing.T) {
	choices := map[string]Options{
		"no step":     {Params: only()},
		"all steps":   {},
		"any weights": {AnyWeights: true},
	}
	for name := range switches() {
		comparesWeights := slices.ContainsFunc(steps, func(s step) bool { return s.name == name && s.comparesWeights })
		choices[name] = Options{Params: only(name), AnyWeights: !comparesWeights}
	}
	// Dropping a breaker is undone unless that lets something be fixed.
	choices[symmetryBreakers.name] = Options{Params: only(symmetryBreakers.name, dominance.name)}
	// So is dropping sorting rows, unless others take their place.
	choices[sortingRows.name] = Options{Params: only(sortingRows.name, symmetryRows.name)}

	changed := map[string]int{}
	for seed := range uint64(1000) {
		p, random := sample(seed), rand.New(rand.NewPCG(seed, 0))
		solutions, other := brute.Solutions(p), reweighed(p.Objectives, random)
		drawn, err := params.New(params.Random(random, 0.5))
		if err != nil {
			t.Fatal(err)
		}
		choices["random parameters"] = Options{Params: drawn}
		for choice, o := range choices {
			meter := work.Unlimited()
			if seed%7 == 0 {
				meter = work.NewMeter(work.Ticks(20*seed), func() bool { return false })
			}
			p := p
			if p.Spans != nil && choice == "any weights" {
				p = p.Binary()
			}
			r := Run(p, o, meter)
			if r.Problem == p && r.Stats().Steps == nil {
				continue
			}
			functions := []linear.Objectives{p.Objectives}
			if o.AnyWeights && p.Spans == nil {
				functions = append(functions, other)
			}
			if err := errors.Join(checkFronts(p, solutions, r, functions), checkStats(p, r, o)); err != nil {
				t.Fatalf("seed %d, %s: %v", seed, choice, err)
			}
			if slices.ContainsFunc(r.Stats().Steps, func(s stats.Step) bool { return s.Name == choice }) {
				changed[choice]++
			}
		}
	}
	for name := range switches() {
		if changed[name] < 20 {
			t.Errorf("%s changed only %d problems", name, changed[name])
		}
	}
}

// checkFronts checks that r lifts each of its solutions to one of p, and has the front of p under each of the functions.
func checkFronts(p *linear.Problem, solutions []logic.Assignment, r *Reduced, functions []linear.Objectives) error {
	left := brute.Solutions(r.Unbroken())
	together := r.LiftAll(left)
	for i, x := range left {
		y := r.Lift(x)
		if !slices.Equal(together[i], y) {
			return fmt.Errorf("%b is lifted to %b with others, and alone to %b", x, together[i], y)
		}
		if !p.Feasible(y) || !slices.Equal(p.Objectives.Image(y), r.Problem.Objectives.Image(x)) {
			return fmt.Errorf("%b is lifted to %b", x, y)
		}
	}
	left = slices.DeleteFunc(left, func(x logic.Assignment) bool { return !r.Problem.Feasible(x) })
	for _, f := range functions {
		var g linear.Objectives
		for _, o := range f {
			g = append(g, r.Objective(o))
		}
		if got, want := brute.Front(g, left), brute.Front(f, solutions); !slices.EqualFunc(got, want, slices.Equal) {
			return fmt.Errorf("front %v, want %v", got, want)
		}
	}
	return nil
}

// checkStats checks that the steps add up, and that each is listed once and was allowed to run.
func checkStats(p *linear.Problem, r *Reduced, o Options) error {
	s := r.Stats()
	allowed := map[string]bool{unitPropagation: true, pureLiterals: o.Params.On(params.PresolvePureLiterals)}
	for _, step := range steps {
		allowed[step.name] = o.Params.On(step.on) && !(step.comparesWeights && o.AnyWeights)
	}
	left := s.Before
	for _, step := range s.Steps {
		if !allowed[step.Name] {
			return fmt.Errorf("%s is off or listed twice in %+v", step.Name, s)
		}
		if step.Name == pureLiterals && (step.Removed.Variables < 1 || step.Removed.Constraints < 0 || step.Removed.Terms < 0) {
			return fmt.Errorf("pure literals removed %+v", step.Removed)
		}
		allowed[step.Name] = false
		left = left.Minus(step.Removed)
	}
	if s.Before != sizeOf(p) || s.After != sizeOf(r.Problem) || left != s.After {
		return fmt.Errorf("%+v does not lead from %+v to %+v", s, sizeOf(p), sizeOf(r.Problem))
	}
	return nil
}

func TestStatsTellForcedFromPureLiterals(t *testing.T) {
	const a, b, c, d, e, f = logic.Var(0), logic.Var(1), logic.Var(2), logic.Var(3), logic.Var(4), logic.Var(5)
	sum := func(vars ...logic.Var) (terms []logic.Term) {
		for _, v := range vars {
			terms = append(terms, logic.Term{Coef: 1, Lit: v.Pos()})
		}
		return terms
	}
	builder := linear.NewBuilder(6)
	builder.AtLeast(sum(a), 1)
	builder.Equal(sum(a, b, c), 1)   // a forces b and c
	builder.AtLeast(sum(b, d, e), 1) // loses b, and then d is pure
	builder.AtLeast(sum(e, f), 1)
	builder.Minimize(sum(a, e, f), 0, 1)
	want := &stats.Presolve{
		Before: stats.Size{Variables: 6, Constraints: 4, Terms: 12},
		After:  stats.Size{Variables: 2, Constraints: 1, Terms: 4},
		Steps: []stats.Step{
			{Name: unitPropagation, Removed: stats.Size{Variables: 3, Constraints: 2, Terms: 6}},
			{Name: pureLiterals, Removed: stats.Size{Variables: 1, Constraints: 1, Terms: 2}},
		},
	}
	if got := Run(builder.Problem, Options{Params: only(pureLiterals)}, work.Unlimited()).Stats(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAnUndoneStepIsNotCounted(t *testing.T) {
	undone := 0
	for seed := range uint64(200) {
		p := brute.Ordered(seed)
		plain := Run(p, Options{Params: only()}, work.Unlimited())
		found := dropBreaker(newPresolver(*plain, Options{}, work.Unlimited()))
		r := Run(p, Options{Params: only(symmetryBreakers.name)}, work.Unlimited())
		if found == nil || r.Problem.Objectives.NumTerms() < plain.Problem.Objectives.NumTerms() {
			continue
		}
		undone++
		if !reflect.DeepEqual(r.Stats(), plain.Stats()) {
			t.Fatalf("seed %d: got %+v, want %+v", seed, r.Stats(), plain.Stats())
		}
	}
	if undone < 20 {
		t.Errorf("only %d breakers were put back", undone)
	}
}

func TestOffChangesNothing(t *testing.T) {
	for seed := range uint64(20) {
		p, meter := sample(seed), work.Unlimited()
		r := Run(p, Options{Off: true}, meter)
		if s := r.Stats(); r.Problem != p || !reflect.DeepEqual(p, sample(seed)) || meter.Spent() != 0 || s.Before != s.After || s.Steps != nil {
			t.Fatalf("seed %d: %+v after %d ticks", seed, s, meter.Spent())
		}
	}
}
