package model

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

func randomModel(r *rand.Rand) *Model {
	m := new(Model)
	for range 70 {
		m.AddVar("x")
	}
	m.AddInteger("n", -2, r.Int64N(6))
	lit := func() logic.Lit { return logic.Var(m.NumVars() - 1 - r.IntN(12)).Is(r.IntN(2) == 0) }
	sum := func() (terms []logic.Term) {
		for range r.IntN(5) {
			terms = append(terms, logic.Term{Coef: r.Int64N(7) - 3, Lit: lit()})
		}
		return terms
	}
	m.AddProduct([]logic.Lit{lit(), lit()})
	for range r.IntN(3) {
		m.Fail(m.AddConstraint(Constraint{Terms: sum(), Relation: Relation(r.IntN(4)), Bound: r.Int64N(5) - 2}))
	}
	m.Fail(m.AddObjective(Objective{Terms: sum(), Constant: 5, Maximize: r.IntN(2) == 0}))
	return m
}

// evaluate tests one assignment in the plainest way.
func evaluate(m *Model, x logic.Assignment) (value int64, feasible bool) {
	n, p, o := m.integers[0], m.products[0], m.objectives[0]
	feasible = n.Value(x) <= n.Upper && x.Holds(p.Var.Pos()) == (x.Holds(p.Factors[0]) && x.Holds(p.Factors[1]))
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		sum := x.Sum(c.Terms)
		feasible = feasible && [...]bool{sum >= c.Bound, sum <= c.Bound, sum == c.Bound, sum != c.Bound}[c.Relation]
	}
	value = o.Constant + x.Sum(o.Terms)
	if o.Maximize {
		value = -value
	}
	return value, feasible
}

func TestCheckerFindsExactlyTheFalseClaims(t *testing.T) {
	passed := 0
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 0))
		m := randomModel(r)
		checker := m.NewChecker()
		for _, count := range []int{1, r.IntN(200), 64} {
			var claims []Claim
			var want []int
			for i := range count {
				x := logic.Assignment{r.Uint64(), r.Uint64()}
				value, feasible := evaluate(m, x)
				lie := int64(r.IntN(10) / 9)
				claims = append(claims, Claim{x, []int64{value + lie}})
				if !feasible || lie != 0 {
					want = append(want, i)
				}
			}
			got := slices.Sorted(maps.Keys(maps.Collect(checker.Violations(slices.Values(claims)))))
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d: flaws at %v, want %v", seed, got, want)
			}
			passed += count - len(want)
		}
	}
	if passed < 1000 {
		t.Errorf("only %d claims were true", passed)
	}
}
