package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/search/params"
)

// program is a Problem with its unscaled rows, against which answers are certified.
type program struct {
	Problem
	entries      [][]float64
	floor, limit []float64 // by row
	low, high    []float64 // by column
	sheds        bool      // a dive has the solver shed now and then
}

func randomProgram(r *rand.Rand, n, m int) *program {
	p := &program{low: make([]float64, n+1), high: slices.Repeat([]float64{1}, n+1)}
	p.Reset(n + 1)
	p.Objective, p.low[n], p.high[n] = Col(n), -1e4, 1e4
	p.SetBounds(p.Objective, -1e4, 1e4)
	inside := make([]float64, n)
	for j := range inside {
		inside[j] = float64(r.IntN(3)) / 2
	}
	perRow := []int{4, 4, 25}[r.IntN(3)] // the last fills the factors
	for i := range m + 2 {
		row, activity, scale := make([]float64, n+1), 0.0, []float64{1, 1, 1000}[r.IntN(3)]
		for j := range n {
			if i < 2 || r.IntN(n) < perRow {
				row[j] = float64(r.IntN(7)-2) * scale
				activity += row[j] * inside[j]
			}
		}
		floor, limit := activity-float64(r.IntN(2)), activity+float64(r.IntN(3)*n)*scale
		if i < 2 {
			row[n], floor, limit = -scale, -1e5*scale, 0
		}
		for j, v := range row {
			if v != 0 {
				p.Add(Col(j), v)
			}
		}
		p.EndRow(floor, limit, i >= 2 && floor < limit && r.IntN(3) > 0)
		p.entries, p.floor, p.limit = append(p.entries, row), append(p.floor, floor), append(p.limit, limit)
	}
	p.Finish(func(j Col) uint32 { return uint32(j) })
	return p
}

// bound returns what the multipliers prove of weight times the objective.
func (p *program) bound(multipliers []Multiplier, weight float64) float64 {
	costs, bound := make([]float64, len(p.low)), 0.0
	costs[p.Objective] = weight
	for _, y := range multipliers {
		bound += min(y.Value*p.floor[y.Row], y.Value*p.limit[y.Row])
		for j, v := range p.entries[y.Row] {
			costs[j] -= y.Value * v
		}
	}
	for j, c := range costs {
		bound += min(c*p.low[j], c*p.high[j])
	}
	return bound
}

func (p *program) certify(t *testing.T, s Solver) Status {
	t.Helper()
	status := s.Solve(math.Inf(1), 5000)
	if status == Infeasible {
		if p.bound(s.Multipliers(), 0) <= 0 {
			t.Fatal("the ray proves nothing")
		}
		return status
	}
	x := s.Values()
	if bound := p.bound(s.Multipliers(), 1); status != Optimal || math.Abs(bound-x[p.Objective]) > 5e-3 {
		t.Fatalf("status %d with objective %v and bound %v", status, x[p.Objective], bound)
	}
	for i, row := range p.entries {
		activity := 0.0
		for j, v := range row {
			activity += v * x[j]
			if x[j] < p.low[j]-1e-5 || x[j] > p.high[j]+1e-5 {
				t.Fatalf("column %d is %v", j, x[j])
			}
		}
		if activity < p.floor[i]-0.02 || activity > p.limit[i]+0.02 {
			t.Fatalf("row %d is %v, outside %v to %v", i, activity, p.floor[i], p.limit[i])
		}
	}
	return status
}

// checkTableauRow adds up the rows for a fractional column. Among the fractional columns, which are basic, only that one may be left.
func (p *program) checkTableauRow(t *testing.T, s Solver) {
	t.Helper()
	var fractional []int
	for j, v := range s.Values()[:p.Objective] {
		if v > p.low[j]+1e-3 && v < p.high[j]-1e-3 {
			fractional = append(fractional, j)
		}
	}
	if len(fractional) == 0 {
		return
	}
	multipliers := s.TableauRow(Col(fractional[0]))
	for k, j := range fractional {
		sum := 0.0
		for _, y := range multipliers {
			sum += y.Value * p.entries[y.Row][j]
		}
		if want := float64(1 - min(k, 1)); math.Abs(math.Abs(sum)-want) > 1e-4 {
			t.Fatalf("column %d has %v in the row of column %d", j, sum, fractional[0])
		}
	}
}

func (p *program) dive(t *testing.T, s Solver, r *rand.Rand, depth int, seen map[Status]int) {
	t.Helper()
	p.limit[0] = float64(r.IntN(20) - 10)
	s.SetUpper(0, p.limit[0])
	status := p.certify(t, s)
	seen[status]++
	if status == Optimal {
		p.checkTableauRow(t, s)
	}
	if status != Optimal || depth == 0 {
		return
	}
	for range 2 {
		s.Push()
		low, high := slices.Clone(p.low), slices.Clone(p.high)
		for range 2 {
			if j := r.IntN(int(p.Objective)); p.low[j] < p.high[j] {
				p.low[j] = float64(r.IntN(2))
				p.high[j] = p.low[j]
				s.Fix(Col(j), p.low[j])
			}
		}
		p.dive(t, s, r, depth-1, seen)
		if p.sheds && r.IntN(4) == 0 {
			s.Shed()
		}
		s.Pop()
		p.low, p.high = low, high
	}
}

func TestAnswersCarryTheirCertificates(t *testing.T) {
	seen := map[Status]int{}
	solvers := []Solver{NewDense(nil), NewSparse(nil)}
	for seed := range uint64(450) {
		if seed >= 300 && seed%3 == 0 {
			set, err := params.New(params.Random(rand.New(rand.NewPCG(seed, 2)), 0.7))
			if err != nil {
				t.Fatal(err)
			}
			solvers = []Solver{NewDense(set), NewSparse(set)}
		}
		r := rand.New(rand.NewPCG(seed, 0))
		n := 3 + r.IntN(80)
		p := randomProgram(r, n, r.IntN(n+10))
		p.sheds = seed >= 200 && seed < 350
		var start Basis
		for i := range 3 {
			s := solvers[(int(seed)+i)%2]
			s.Load(&p.Problem, start)
			p.dive(t, s, r, 4, seen)
			b := s.Basis()
			start = Basis{slices.Clone(b.Cols[min(i, len(b.Cols)):]), slices.Clone(b.Rows)}
		}
	}
	if seen[Optimal] < 1000 || seen[Infeasible] < 1000 {
		t.Errorf("answers: %v", seen)
	}
}

func TestPopWithoutASavedState(t *testing.T) {
	set, err := params.New(map[string]float64{"simplex.saved-levels": 0, "simplex.saved-bytes": 0})
	if err != nil {
		t.Fatal(err)
	}
	seen, s := map[Status]int{}, NewSparse(set)
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 1))
		p := randomProgram(r, 60, 20)
		s.Load(&p.Problem, Basis{})
		p.dive(t, s, r, 5, seen)
	}
	if seen[Optimal] < 100 || s.stack.copies > 0 {
		t.Errorf("answers: %v with %d saved states", seen, s.stack.copies)
	}
}

func TestCopiesKeepToTheirBudget(t *testing.T) {
	const depth, budget = 9, 8000
	set, err := params.New(map[string]float64{"simplex.saved-levels": 1, "simplex.saved-bytes": budget})
	if err != nil {
		t.Fatal(err)
	}
	seen, dense, sparse := map[Status]int{}, NewDense(set), NewSparse(set)
	for seed := range uint64(20) {
		for _, s := range []Solver{dense, sparse} {
			r := rand.New(rand.NewPCG(seed, 3))
			p := randomProgram(r, 10+70*int(seed%2), 6) // the copies of a small one must not all grow
			s.Load(&p.Problem, Basis{})
			p.dive(t, s, r, depth, seen)
		}
	}
	if seen[Optimal] < 2000 || bytesOf(dense.stack.spare) > 4*budget || sparse.stack.copies > 4 {
		t.Errorf("answers: %v with %d bytes of tableaus and %d states", seen, bytesOf(dense.stack.spare), sparse.stack.copies)
	}
}

func TestCopiesThinOutTowardsTheRoot(t *testing.T) {
	const depth, most = 1000, 20
	var copies []*int
	for level := range depth {
		if level >= most {
			copies[leastMissed(copies, 1)] = nil
		}
		copies = append(copies, new(int))
	}
	for level := range depth {
		if gap := level - lastCopy(copies[:level+1]); copies[0] == nil || gap > 2*(depth-1-level) {
			t.Fatalf("level %d is %d below a copy", level, gap)
		}
	}
}

// A solve is limited by its iterations, and without lazy rows each but the last is a pivot.
func TestPivotsAreCounted(t *testing.T) {
	p := randomProgram(rand.New(rand.NewPCG(3, 0)), 40, 0)
	for _, s := range []Solver{NewDense(nil), NewSparse(nil)} {
		s.Load(&p.Problem, Basis{})
		var want int64
		for s.Solve(math.Inf(1), 1) == Unfinished {
			want++
		}
		_, pivots := s.TakeWork()
		_, again := s.TakeWork()
		if want == 0 || pivots != want || again != 0 {
			t.Errorf("%T counted %d pivots and then %d, want %d and 0", s, pivots, again, want)
		}
	}
}

func TestVectorLoopsMatchThePortableOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	random := func(n int, draw func() float64) []float64 {
		v := make([]float64, n)
		for i := range v {
			v[i] = draw()
		}
		return v
	}
	small := func() float64 { return float64(r.IntN(9) - 4) } // so that no rounding differs
	for trial := range 2000 {
		n := lanes * (1 + trial%13)
		table, source := random(3*n, small), random(n, small)
		want, targets := slices.Clone(table), []multiple{{2 * n, small()}, {0, small()}}[:trial%3]
		addMultiplesPortable(want, source, targets)
		addMultiples(table, source, targets)
		if !slices.Equal(table, want) || squares(source) != squaresPortable(source) {
			t.Fatalf("length %d: sums differ", n)
		}
		costs, side := random(n, r.NormFloat64), random(n, func() float64 { return float64(r.IntN(3) - 1) })
		got, direction := make([]float64, n), float64(1-2*r.IntN(2))
		first := fillRatiosPortable(want[:n], source, costs, side, direction)
		if fillRatios(got, source, costs, side, direction) != first || least(got) != first || !slices.Equal(got, want[:n]) {
			t.Fatalf("length %d: ratios %v, want %v", n, got, want[:n])
		}
	}
}
