package mobo_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/verify"
	"github.com/mobo-solver/mobo/modelfile"
)

func TestFractionalExtremaMatchEnumeration(t *testing.T) {
	const whole = 60 // each unit is a multiple of 1/60
	for seed := range uint64(60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w := newTwin(seed)
			var sums []mobo.Sum
			var values []func([5]int64) int64
			for range 1 + w.IntN(3) {
				unit := []int64{6, 15, 20, 60, 90}[w.IntN(5)]
				sum, value := w.sum(float64(unit) / whole)
				sums, values = append(sums, sum), append(values, func(x [5]int64) int64 { return unit * value(x) })
			}
			add, pick := w.p.Max, slices.Max[[]int64]
			if seed%2 == 0 {
				add, pick = w.p.Min, slices.Min
			}
			extremum := func(x [5]int64) int64 {
				var all []int64
				for _, value := range values {
					all = append(all, value(x))
				}
				return pick(all)
			}
			m := add("m", sums...)
			w.p.AtMost(mobo.Sum{m.Times(2)}, mobo.Int(1))
			want := feasible([]func([5]int64) bool{func(x [5]int64) bool { return 2*extremum(x) <= whole }})
			w.p.Minimize("none", nil)

			r, err := mobo.Solve(t.Context(), w.p, mobo.Options{AllSolutions: true, Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			var got [][5]int64
			for _, point := range r.Points {
				for _, s := range point.Solutions {
					x := [5]int64{s.Value("x1"), s.Value("x2"), s.Value("x3"), s.Value("x4"), s.Value("x5")}
					if s.Rat("m").Cmp(big.NewRat(extremum(x), whole)) != 0 || !slices.Contains(want, x) {
						t.Fatalf("m is %v at %v", s.Rat("m"), x)
					}
					got = append(got, x)
				}
			}
			if len(got) != len(want) {
				t.Fatalf("got %d solutions, want %d", len(got), len(want))
			}
			if faults := verify.Check(w.p, throughJSON(t, r, strings.NewReplacer())).Faults; len(faults) > 0 {
				t.Fatal(faults)
			}
			e, err := mobo.Explain(t.Context(), w.p, mobo.ExplainOptions{Threads: 1})
			if err != nil || (e.Status == mobo.Feasible) != (len(want) > 0) {
				t.Fatal(e, err)
			}
		})
	}
}

func TestExplainKeepsAnExtremumFractional(t *testing.T) {
	// The long float leaves the checks to the reader.
	const file = "Minimize\n x\nSubject To\n some: 0.33333333333333331 x + 0.70710678118654757 y >= 0.5\nBounds\n x <= 3\n y <= 0\nGenerals\n x y\nEnd"
	for limit, want := range map[float64]mobo.Feasibility{0.4: mobo.Infeasible, 0.5: mobo.Feasible} {
		p, err := modelfile.Read(t.Context(), strings.NewReader(file), "", modelfile.LP)
		if err != nil {
			t.Fatal(err)
		}
		x, _ := p.Var("x")
		m := p.Max("m", mobo.Sum{x.TimesFloat(0.25)})
		p.AtMost(mobo.Sum{m.Times(1), mobo.ConstantFloat(-limit)}, mobo.Int(0))
		e, err := mobo.Explain(t.Context(), p, mobo.ExplainOptions{Threads: 1})
		if err != nil || e.Status != want || want == mobo.Infeasible && (!e.Irreducible || len(e.Members) != 4) {
			t.Errorf("at most %v: got %+v, %v", limit, e, err)
		}
	}
}
