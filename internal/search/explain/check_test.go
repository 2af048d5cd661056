package explain

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/stated"
	"github.com/mobo-solver/mobo/internal/search/job"
)

// On small problems clause learning settles nearly every check. So the
// test here puts each of the means to random subsets by itself.

// The variables of a sample, of which the first three are Booleans.
const sampleBooleans, sampleVars = 3, 5

type point [sampleVars]int64

// sample is a model with conditions, products and comparisons, and a test for each of its statements.
type sample struct {
	*rand.Rand
	model.Model
	vars  []model.Integer
	rules []func(point) bool
}

func newSample(seed uint64) *sample {
	s := &sample{Rand: rand.New(rand.NewPCG(seed, 3))}
	for i := range sampleVars {
		lower, upper := int64(0), int64(1)
		if i >= sampleBooleans {
			lower = s.Int64N(5) - 2
			upper = lower + 2 + s.Int64N(3)
		}
		s.vars = append(s.vars, s.AddInteger(fmt.Sprint(i), lower, upper))
	}
	for range 3 + s.IntN(5) {
		first := s.NumConstraints()
		c, holds := s.constraint(model.Relation(s.IntN(4)))
		for c.Relation <= model.AtMost && s.IntN(3) == 0 {
			escape, escapes := s.literal()
			c, _ = c.Unless(escape)
			inner := holds
			holds = func(x point) bool { return escapes(x) || inner(x) }
		}
		s.Fail(s.AddConstraint(c))
		s.State(first, "", nil)
		s.rules = append(s.rules, holds)
	}
	return s
}

func (s *sample) literal() (logic.Lit, func(point) bool) {
	switch s.IntN(6) {
	case 0:
		a, first := s.literal()
		b, second := s.literal()
		return s.AddProduct([]logic.Lit{a, b}), func(x point) bool { return first(x) && second(x) }
	case 1:
		c, holds := s.constraint(model.Relation(s.IntN(2)))
		l, err := s.AddComparison(c)
		s.Fail(err)
		return l.Not(), func(x point) bool { return !holds(x) }
	}
	v, value := s.IntN(sampleBooleans), s.IntN(2) == 0
	return s.vars[v].First.Is(value), func(x point) bool { return (x[v] == 1) == value }
}

func (s *sample) constraint(relation model.Relation) (model.Constraint, func(point) bool) {
	asStated := model.Constraint{Relation: relation, Bound: s.Int64N(11) - 5}
	c := asStated
	var coefs point
	for range 1 + s.IntN(3) {
		v, coef := s.IntN(sampleVars), s.Int64N(7)-3
		var constant int64
		c.Terms, constant, _ = s.vars[v].Times(c.Terms, coef)
		c.Bound -= constant
		coefs[v] += coef
	}
	return c, func(x point) bool {
		var sum int64
		for v := range x {
			sum += coefs[v] * x[v]
		}
		return asStated.HoldsAt(sum)
	}
}

// canHold enumerates, with each missing bound at the given reach.
func (s *sample) canHold(system *stated.System, kept stated.Set, reach int64) bool {
	var rules []func(point) bool
	lower, upper := point{0, 0, 0, -reach, -reach}, point{1, 1, 1, reach, reach}
	for _, id := range kept {
		switch m := system.Members[id]; m.Kind {
		case stated.LowerBound:
			lower[m.Name[0]-'0'] = s.vars[m.Name[0]-'0'].Lower
		case stated.UpperBound:
			upper[m.Name[0]-'0'] = s.vars[m.Name[0]-'0'].Upper
		default:
			rules = append(rules, s.rules[m.Position-1])
		}
	}
	for x := lower; ; {
		if !slices.ContainsFunc(rules, func(rule func(point) bool) bool { return !rule(x) }) {
			return true
		}
		v := 0
		for ; v < sampleVars && x[v] == upper[v]; v++ {
			x[v] = lower[v]
		}
		if v == sampleVars {
			return false
		}
		x[v]++
	}
}

func TestEachMeansAgainstEnumeration(t *testing.T) {
	means := map[string]func(*checker, *part) finding{
		"plain": func(_ *checker, p *part) finding {
			if core, found := p.plainConflict(); found {
				return finding{verdict: Infeasible, core: core}
			}
			return finding{}
		},
		"learning": func(c *checker, p *part) finding {
			f, _ := c.byLearning(p, newBox(p))
			return f
		},
		"relaxation": (*checker).byRelaxation,
		"search":     func(c *checker, p *part) finding { return c.bySearch(p, newBox(p)) },
	}
	refutations := map[string]int{}
	for seed := range uint64(300) {
		s := newSample(seed)
		system, _, err := translate(t.Context(), &s.Model, nil)
		if err != nil || s.Err() != nil {
			t.Fatal(seed, err, s.Err())
		}
		var kept stated.Set
		for id := range system.Members {
			if s.IntN(4) > 0 {
				kept = append(kept, stated.MemberID(id))
			}
		}
		c := newChecker(t.Context(), system, nil, job.Job{MemoryLimit: 1 << 30})
		for name, decide := range means {
			switch f := decide(c, c.part(kept)); {
			case f.verdict == Infeasible && (s.canHold(system, f.core, 20) || slices.ContainsFunc(f.core, func(id stated.MemberID) bool { return !kept.Has(id) })):
				t.Errorf("seed %d: %s gives the false core %v", seed, name, f.core)
			case f.verdict == Infeasible:
				refutations[name]++
			case f.verdict == Feasible && !s.canHold(system, kept, 20) && !s.canHold(system, kept, 300):
				t.Errorf("seed %d: %s finds a false solution", seed, name)
			}
		}
		if c.fault != nil {
			t.Fatal(seed, c.fault)
		}
	}
	for name := range means {
		if refutations[name] < 20 {
			t.Errorf("%s refuted only %d subsets", name, refutations[name])
		}
	}
}

// No single row shows that x + 4 (a + b - c - d + e) is never 2, and without bounds no search does.
func TestASmallPartInAWideBoxIsGivenUp(t *testing.T) {
	var m model.Model
	terms := []logic.Term{{Coef: 1, Lit: m.AddVar("x").Pos()}}
	var constant int64
	for i, coef := range []int64{4, 4, -4, -4, 4} {
		var offset int64
		terms, offset, _ = m.AddInteger(fmt.Sprint(i), 0, 3).Times(terms, coef)
		constant += offset
	}
	for _, relation := range []model.Relation{model.AtLeast, model.AtMost} {
		m.Fail(m.AddConstraint(model.Constraint{Terms: terms, Relation: relation, Bound: 2 - constant}))
	}
	system, _, err := translate(t.Context(), &m, nil)
	if err != nil {
		t.Fatal(err)
	}
	var rows stated.Set
	for id, member := range system.Members {
		if !member.OfVariable() {
			rows = append(rows, stated.MemberID(id))
		}
	}
	j := job.Job{Model: &m}
	j.Search.Threads = 1
	c := newChecker(t.Context(), system, nil, j)
	c.effort = mostWideEffort
	if f := c.check(rows); c.fault != nil || f.verdict != beyond && f.verdict != Infeasible {
		t.Errorf("got the verdict %d and the fault %v", f.verdict, c.fault)
	}
}
