package presolve

import (
	"reflect"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// weights returns terms on the variables from 0 up. A weight of 0 leaves its variable out.
func weights(coefs ...int64) (terms []logic.Term) {
	for v, coef := range coefs {
		if coef != 0 {
			terms = append(terms, logic.Term{Coef: coef, Lit: logic.Var(v).Pos()})
		}
	}
	return terms
}

func after(s step, b *linear.Builder) *linear.Problem {
	return Run(b.Problem, Options{Params: only(s.name)}, work.Unlimited()).Problem
}

func TestProbingLowersACoefficient(t *testing.T) {
	b := linear.NewBuilder(5)
	b.AtLeast(weights(5, 2, 2, 2, 1), 5)
	b.AtLeast(weights(-1, 1), 0)
	want := []linear.Row{{Terms: weights(3, 2, 2, 2, 1), Degree: 5}}
	if got := after(rowProbing, b).Rows; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestProbingFindsABoundOfBothValues(t *testing.T) {
	const y, z = logic.Var(0), logic.Var(1)
	b := linear.NewBuilder(5)
	b.Problem.Spans = b.Problem.Spans.With(z, 15)
	b.AddMixed(linear.MixedRow{Entries: []linear.Entry{{Coef: 1, Var: z}}, Bound: 9, Conditions: []logic.Lit{y.Pos()}})
	b.AddMixed(linear.MixedRow{Entries: []linear.Entry{{Coef: 1, Var: z}}, Bound: 6, Conditions: []logic.Lit{y.Neg()}})
	if got := after(rowProbing, b).Spans.Of(z); got != 15-6 {
		t.Errorf("z spans %d, want 9", got)
	}
}

func TestOneOfParallelRowsStays(t *testing.T) {
	b := linear.NewBuilder(5)
	b.AtLeast(weights(6, 4, 4, 2, 2), 8)
	b.AtLeast(weights(3, 2, 2, 1, 1), 5)
	b.AtLeast(weights(9, 6, 6, 3, 3), 15)
	want := []linear.Row{{Terms: weights(3, 2, 2, 1, 1), Degree: 5}}
	if got := after(dominatedRows, b).Rows; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAHeavierAndDearerOptionGoes(t *testing.T) {
	b := linear.NewBuilder(6)
	b.Equal(weights(1, 1, 1), 1)
	b.Equal(weights(0, 0, 0, 1, 1, 1), 1)
	b.AtMost(weights(2, 5, 6, 1, 4, 7), 9)
	b.Minimize(weights(9, 3, 4, 8, 5, 2), 0, 1)
	if got := after(dominatedColumns, b).Objectives[0].Terms; len(got) != 5 || linear.Total(got) != 31-4 {
		t.Errorf("the objective is %v", got)
	}
}

func TestPartsMergeWithTheirUsers(t *testing.T) {
	b := linear.NewBuilder(5) // two projects, a part of the first, and two parts of both
	for _, needs := range [][2]logic.Var{{0, 2}, {0, 3}, {1, 3}, {0, 4}, {1, 4}} {
		b.Problem.Clauses.Add(needs[0].Neg(), needs[1].Pos())
	}
	b.Minimize(weights(0, 0, 7, 3, 2), 0, 1)
	b.Minimize(weights(1, 1), 0, -1)
	p := after(dualEquivalences, b)
	if got, want := p.Objectives[0].Terms, weights(7, 0, 5); p.NumVars != 3 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v on %d variables, want %v", got, p.NumVars, want)
	}
}
