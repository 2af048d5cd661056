package cuts

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/search/params"
)

type testRow struct {
	entries      []Entry
	lower, upper int64
}

func sum(entries []Entry, x []int64) *big.Int {
	total := new(big.Int)
	for _, e := range entries {
		total.Add(total, new(big.Int).Mul(big.NewInt(e.Coef), big.NewInt(x[e.Col])))
	}
	return total
}

// randomRows returns rows that a planted solution satisfies: knapsacks, packings, variable bounds and flows.
func randomRows(r *rand.Rand, spans []int64) (rows []testRow) {
	planted := make([]int64, len(spans))
	for j, span := range spans {
		planted[j] = r.Int64N(span + 1)
	}
	size := []int64{1, 3, 12, 40, 1e6, 1e15, 1e17}[r.IntN(7)]
	for range 1 + r.IntN(6) {
		var row testRow
		most := []int64{1, size, size}[r.IntN(3)]
		for _, j := range r.Perm(len(spans))[:2+r.IntN(len(spans)-1)] {
			coef := 1 + r.Int64N(most)
			if spans[j] > 1 && r.IntN(3) > 0 {
				coef = 1
			}
			row.entries = append(row.entries, Entry{coef * []int64{1, 1, -1}[r.IntN(3)], simplex.Col(j)})
		}
		if r.IntN(3) == 0 {
			row.entries = []Entry{{1, simplex.Col(r.IntN(2))}, {-1 - r.Int64N(4), simplex.Col(2 + r.IntN(len(spans)-2))}}
		}
		at := sum(row.entries, planted).Int64()
		row.lower, row.upper = math.MinInt64, at+r.Int64N(most)
		switch r.IntN(5) {
		case 0:
			row.lower, row.upper = at, at
		case 1:
			row.lower = at - r.Int64N(most)
		case 2:
			row.lower, row.upper = at-r.Int64N(most), math.MaxInt64
		}
		rows = append(rows, row)
	}
	return rows
}

func solutions(spans []int64, rows []testRow) (all [][]int64) {
	for x := make([]int64, len(spans)); ; {
		if !slices.ContainsFunc(rows, func(row testRow) bool {
			var total int64
			for _, e := range row.entries {
				total += e.Coef * x[e.Col]
			}
			return total < row.lower || total > row.upper
		}) {
			all = append(all, slices.Clone(x))
		}
		j := 0
		for ; j < len(x) && x[j] == spans[j]; j++ {
			x[j] = 0
		}
		if j == len(x) {
			return all
		}
		x[j]++
	}
}

func load(set *params.Set, spans []int64, x []float64, rows ...testRow) *Separator {
	s := NewSeparator(set)
	s.Reset(spans, x)
	for _, row := range rows {
		s.AddRow(row.entries, row.lower, row.upper, true)
	}
	return s
}

// The points need not satisfy the rows, and the multipliers are noise.
func TestCutsHoldForAnyPointAndWrongMultipliers(t *testing.T) {
	found := map[Kind]int{}
	for seed := range uint64(4000) {
		r := rand.New(rand.NewPCG(seed, 1))
		spans := slices.Repeat([]int64{1}, 4+r.IntN(5))
		for j := range r.IntN(3) {
			spans[j] = 2 + r.Int64N(4)
		}
		rows := randomRows(r, spans)
		all := solutions(spans, rows)
		x := make([]float64, len(spans))
		for j, v := range all[r.IntN(len(all))] {
			x[j] = []float64{float64(v), 0.5, r.Float64() * float64(spans[j]), math.NaN()}[r.IntN(3+int(seed%40/39))]
		}
		set, err := params.New(params.Random(r, float64(seed%2)/2))
		if err != nil {
			t.Fatal(err)
		}
		s := load(set, spans, x, rows...)
		s.Separate()
		for range 4 {
			var multipliers []simplex.Multiplier
			for range 1 + r.IntN(3) {
				i := r.IntN(len(rows))
				y := []float64{0.5, -0.25, r.NormFloat64(), 1 / float64(rows[i].entries[0].Coef), 1e12, 1e-300, 1e300, math.Inf(1), math.NaN()}[r.IntN(4+int(seed%6))]
				multipliers = append(multipliers, simplex.Multiplier{Row: simplex.Row(i), Value: y})
			}
			s.SeparateGomory(multipliers)
		}
		for _, c := range s.Found() {
			found[c.Kind]++
			if !(c.Efficacy(x) > 0) || largest(c.Entries) > maxCoef {
				t.Fatalf("seed %d: %+v is useless at %v", seed, c, x)
			}
			for _, solution := range all {
				if sum(c.Entries, solution).Cmp(big.NewInt(c.Lower)) < 0 {
					t.Fatalf("seed %d: %+v cuts off %v of %v", seed, c, solution, rows)
				}
			}
		}
	}
	for _, kind := range []Kind{Cover, Fenchel, MIR, FlowCover, Gomory, ZeroHalf} {
		if found[kind] < 20 {
			t.Errorf("only %d cuts of kind %d", found[kind], kind)
		}
	}
}

func dense(coefs ...int64) (entries []Entry) {
	for j, coef := range coefs {
		if coef != 0 {
			entries = append(entries, Entry{coef, simplex.Col(j)})
		}
	}
	return entries
}

func atMost(limit int64, coefs ...int64) testRow {
	return testRow{dense(coefs...), math.MinInt64, limit}
}

// Most of these are the examples in the comments.
func TestKnownCuts(t *testing.T) {
	var defaults *params.Set
	for _, c := range []struct {
		kind  Kind
		set   *params.Set
		spans []int64
		x     []float64
		rows  []testRow
		want  testRow
	}{
		{Cover, defaults.Without(params.CutsFenchel), []int64{1, 1, 1, 1}, []float64{0.9, 0.9, 0, 0},
			[]testRow{atMost(9, 5, 5, 3, 8)}, atMost(1, 1, 1, 0, 1)},
		{Fenchel, nil, []int64{1, 1, 1, 1}, []float64{0.45, 0.45, 0.45, 0.45},
			[]testRow{atMost(9, 4, 4, 4, 7)}, atMost(2, 1, 1, 1, 2)},
		{MIR, nil, []int64{9, 9}, []float64{0, 1.75}, []testRow{atMost(7, 5, 4)}, atMost(1, 1, 1)},
		{FlowCover, nil, []int64{99, 50, 1}, []float64{0, 20, 0.4},
			[]testRow{atMost(-20, -1, -1), atMost(0, 0, 1, -50)}, atMost(-20, -1, 0, -20)},
		{ZeroHalf, nil, []int64{1, 1, 1}, []float64{0.5, 0.5, 0.5},
			[]testRow{atMost(1, 1, 1, 0), atMost(1, 0, 1, 1), atMost(1, 1, 0, 1)}, atMost(1, 1, 1, 1)},
	} {
		s := load(c.set, c.spans, c.x, c.rows...)
		s.Separate()
		if !slices.ContainsFunc(s.Found(), func(cut *Cut) bool {
			return cut.Kind == c.kind && cut.Lower == -c.want.upper &&
				slices.EqualFunc(cut.Entries, c.want.entries, func(a, b Entry) bool { return a == Entry{-b.Coef, b.Col} })
		}) {
			t.Errorf("kind %d: %v is not among the %d cuts", c.kind, c.want, len(s.Found()))
		}
	}
}

func TestSelectionPassesOverParallelAndSatisfiedCuts(t *testing.T) {
	cut := func(lower int64, coefs ...int64) *Cut {
		return &Cut{Entries: dense(coefs...), Lower: lower, norm: math.Sqrt(float64(len(dense(coefs...))))}
	}
	deep, parallel, other, satisfied := cut(2, 1, 1, 0), cut(1, 1, 1, 0), cut(1, 0, 0, 1), cut(0, 1, -1, 0)
	s := load(nil, []int64{1, 1, 1}, []float64{0.25, 0.25, 0.5})
	candidates := []*Cut{parallel, satisfied, other, deep}
	if got := s.Select(candidates, 9, 9); !slices.Equal(got, []*Cut{deep, other}) {
		t.Errorf("chose %v", got)
	}
	if got := s.Select(candidates, 9, 1); !slices.Equal(got, []*Cut{other}) {
		t.Errorf("with room for one entry, chose %v", got)
	}
}
