package linear_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

func TestMixedRowsKeepTheirSolutions(t *testing.T) {
	conditions := 0
	for seed := range uint64(3000) {
		r, b := rand.New(rand.NewPCG(seed, 3)), linear.NewBuilder(8)
		spans := linear.Spans(nil).With(0, 4+r.Int64N(4)).With(3, 2+r.Int64N(2))
		b.Problem.Spans = spans
		row := linear.MixedRow{Bound: r.Int64N(40) - 20, Equal: seed%4 == 0}
		for range 1 + r.IntN(5) {
			row.Entries = append(row.Entries, linear.Entry{Coef: (r.Int64N(7) - 3) << r.IntN(4), Var: []logic.Var{0, 3, 5, 6, 7}[r.IntN(5)]})
		}
		if seed%4 == 1 {
			row.Conditions = []logic.Lit{logic.Var(5 + r.IntN(3)).Is(r.IntN(2) == 0)}
		}
		b.AddMixed(row)
		binary := b.Problem.Binary()
		for bits := range uint64(1 << 8) {
			x := logic.Assignment{bits}
			want := spans.Holds(x, row) && spans.Value(x, 0) <= spans[0] && spans.Value(x, 3) <= spans[3]
			if b.Problem.Feasible(x) != want || binary.Feasible(x) != want {
				t.Fatalf("seed %d: %+v became %+v, and %b is feasible: %v", seed, row, b.Problem, bits, want)
			}
		}
		if len(row.Conditions) == 0 && len(b.Problem.Mixed) == 1 {
			conditions += len(b.Problem.Mixed[0].Conditions)
		}
	}
	if conditions < 100 {
		t.Errorf("only %d big-M switches became conditions", conditions)
	}
}

// This is the example of mixed.go.
func TestABigMBecomesACondition(t *testing.T) {
	const x, y, z = logic.Var(0), logic.Var(4), logic.Var(8)
	b := linear.NewBuilder(9)
	b.Problem.Spans = b.Problem.Spans.With(x, 10).With(y, 10)
	b.AtLeast(b.Problem.Spans.AppendTerms(nil, []linear.Entry{{Coef: 1, Var: x}, {Coef: -1, Var: y}, {Coef: 100, Var: z}}), 3)
	want := []linear.MixedRow{{Entries: []linear.Entry{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Bound: 3, Conditions: []logic.Lit{z.Neg()}}}
	if !reflect.DeepEqual(b.Problem.Mixed, want) {
		t.Errorf("got %+v, want %+v", b.Problem.Mixed, want)
	}
}

func TestASumOnSingleBitsTurnsIntegersIntoBits(t *testing.T) {
	for seed := range uint64(200) {
		p := brute.Integers(seed, 9)
		b := linear.Extend(p)
		b.AtLeast([]logic.Term{{Coef: 1, Lit: logic.Var(1).Pos()}}, 1)
		want := slices.DeleteFunc(brute.Solutions(p), func(x logic.Assignment) bool { return x.Holds(logic.Var(1).Neg()) })
		if got := brute.Solutions(b.Problem); b.Problem.Spans != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: got %b, want %b", seed, got, want)
		}
	}
}

func TestChoicesAddUpToTheirSum(t *testing.T) {
	found := 0
	for seed := range uint64(600) {
		p := brute.Integers(seed, 10)
		groups, solutions := linear.GroupsOf(p), brute.Solutions(p)
		for _, row := range p.Mixed {
			choices, rest := groups.Split(row.Entries)
			found += len(choices)
			for _, x := range solutions {
				sum := p.Spans.Sum(x, rest)
				for _, c := range choices {
					value := c.Base + x.Sum(c.Terms)
					if least, most := c.Range(); value < least || value > most {
						t.Fatalf("seed %d: %+v is worth %d", seed, c, value)
					}
					sum += value
				}
				if want := p.Spans.Sum(x, row.Entries); sum != want {
					t.Fatalf("seed %d: the parts of %+v add up to %d, want %d", seed, row, sum, want)
				}
			}
		}
	}
	if found < 100 {
		t.Errorf("only %d choices", found)
	}
}
