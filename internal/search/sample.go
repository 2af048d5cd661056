package search

import (
	"math/bits"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/presolve"
	"github.com/mobo-solver/mobo/internal/problem/symmetry"
	"github.com/mobo-solver/mobo/internal/search/cube"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Engines sample their search on the variables that presolve has left, and cubes are on those of the model.

// sampler returns a listener that passes on samples in terms of the model's own Booleans. There is none if
// the problem is mostly symmetric: most cubes would hold a mirror image of each solution, and so all of the work.
func (cfg *Config) sampler(p *linear.Problem, reduced *presolve.Reduced) func(float64, []logic.Lit) {
	if cfg.onSample == nil || cfg.isMostlySymmetric(reduced) {
		return nil
	}
	origins, variables := originsOf(p, reduced), cfg.Space().Variables
	return func(done float64, lits []logic.Lit) {
		s := cube.Sample{Work: done}
		for _, l := range lits {
			origin := origins[l.Var()]
			if origin == logic.NoLit || int(origin.Var()) >= variables || !p.Spans.IsBoolean(origin.Var()) {
				continue
			}
			if l.Negated() {
				origin = origin.Not()
			}
			s.Literals = append(s.Literals, origin)
		}
		cfg.onSample(s)
	}
}

func (cfg *Config) isMostlySymmetric(reduced *presolve.Reduced) bool {
	unbroken := reduced.Unbroken()
	return unbroken != reduced.Problem && symmetry.IsPervasive(unbroken, cfg.Params, work.Unlimited())
}

// originsOf returns, for each Boolean that presolve has left, a literal of p that has the same value, or NoLit.
// It numbers the variables of p from 1, and projects one binary digit of all those numbers at a time.
// Any literal makes a sound split, so nothing but speed rests on this.
func originsOf(p *linear.Problem, reduced *presolve.Reduced) []logic.Lit {
	negated := reduced.Project(logic.NewAssignment(p.NumVars))
	numbers := make([]int, reduced.Problem.NumVars)
	for digit := range bits.Len(uint(p.NumVars)) {
		x := logic.NewAssignment(p.NumVars)
		for v := range logic.Var(p.NumVars) {
			x.Set(v.Is((v+1)>>digit&1 == 1 && p.Spans.IsBoolean(v)))
		}
		x = reduced.Project(x)
		for v := range logic.Var(len(numbers)) {
			if x.Holds(v.Pos()) != negated.Holds(v.Pos()) {
				numbers[v] |= 1 << digit
			}
		}
	}
	origins := slices.Repeat([]logic.Lit{logic.NoLit}, len(numbers))
	for v, number := range numbers {
		if 0 < number && number <= p.NumVars {
			origins[v] = logic.Var(number - 1).Is(!negated.Holds(logic.Var(v).Pos()))
		}
	}
	return origins
}
