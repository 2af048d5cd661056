package presolve

import (
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// The row is 7a + 8b + 9c + 8x + 10(z1 + ... + z4) >= 10, with exactly one of a, b and c, and 8x reaching 2^62.
// Tightening lowers the 8 of x by a second entry on x, which must not count toward the M of each z.
func TestTighteningARowNearTheLimitOf64BitsKeepsItFeasible(t *testing.T) {
	const x, span = 7, 1<<59 - 1
	b := linear.NewBuilder(x + linear.Bits(span))
	b.Problem.Spans = b.Problem.Spans.With(x, span)
	terms := func(entries ...linear.Entry) []logic.Term { return b.Problem.Spans.AppendTerms(nil, entries) }
	var row, each []linear.Entry
	for v, coef := range []int64{7, 8, 9, 10, 10, 10, 10, 8} {
		row, each = append(row, linear.Entry{Coef: coef, Var: logic.Var(v)}), append(each, linear.Entry{Coef: 1, Var: logic.Var(v)})
	}
	b.Equal(terms(each[:3]...), 1)
	b.AtLeast(terms(row...), 10)
	b.Minimize(terms(each...), 0, 1)
	b.Minimize(terms(each[x]), 0, -1)

	reduced := Run(b.Problem, Options{}, work.Unlimited())
	solution := logic.NewAssignment(b.Problem.NumVars)
	solution.Set(logic.Var(0).Pos())
	if reduced.Problem.Feasible(reduced.Project(solution)) {
		t.Error("a alone has become feasible")
	}
	b.Problem.Spans.Assign(solution, x, 1)
	if !reduced.Problem.Feasible(reduced.Project(solution)) {
		t.Error("a with x = 1 has become infeasible")
	}
}
