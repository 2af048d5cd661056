package search

import (
	"math/rand/v2"
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// A result stores no faces, so its knowledge must include the corners
// by which the refiner raises the bounds once the run is stopped.
func TestTheKnowledgeOfAStoppedRunImpliesItsBounds(t *testing.T) {
	const items = 300
	for seed := range uint64(4) {
		r := rand.New(rand.NewPCG(seed, 9))
		sum := func() (terms []logic.Term) {
			for v := range logic.Var(items) {
				terms = append(terms, logic.Term{Coef: 1 + r.Int64N(1000), Lit: v.Pos()})
			}
			return terms
		}
		b := linear.NewBuilder(items)
		b.AtLeast(sum(), 250*items)
		b.Minimize(sum(), 0, 1)
		b.Minimize(sum(), 0, 1)
		o := Run(t.Context(), b.Problem, Config{Target: approx.Epsilons{number("0"), number("0")}, Budget: 5 * work.Millisecond})
		if o.Status != Partial {
			t.Fatalf("seed %d: the status is %d", seed, o.Status)
		}
		k := o.Knowledge
		k.BoundSets = append(k.BoundSets, []pareto.Point{b.Problem.Objectives.Lower()})
		_, implied := k.Joined()
		for _, bound := range implied {
			if !brute.Dominated(bound, o.Bounds) {
				t.Fatalf("seed %d: the bounds rule out %v, and the knowledge does not", seed, bound)
			}
		}
	}
}
