package components

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

func enumerate(p *linear.Problem, _ int64, _ *work.Meter) ([]region.Solution, bool) {
	var archive region.Archive
	for _, x := range brute.Solutions(p) {
		archive.Add(p.Objectives.Image(x), x)
	}
	return archive.Entries(), true
}

// searched returns an exact round after the engine's search, or nil if the engine does not apply.
func searched(t *testing.T, p *linear.Problem, solve Solver, memory int64, meter *work.Meter) (*region.Round, engine.Bidder) {
	kind, applies := Kind(p, true, solve, (*params.Set)(nil).With(params.ComponentsEnumerated, 2))
	if !applies {
		return nil, nil
	}
	e, err := kind.New(engine.Setup{Memory: memory})
	if err != nil {
		t.Fatal(err)
	}
	round := region.New(p.Objectives, nil, nil).Begin(region.Rule{})
	worker, _ := e.NewWorkers(0)
	worker.Search(round, meter)
	return round, e.(engine.Bidder)
}

func TestTheSumsAreTheFront(t *testing.T) {
	applied, infeasible := 0, 0
	for seed := range uint64(300) {
		p := brute.Blocks(seed, 3, 4)
		round, _ := searched(t, p, enumerate, 1<<30, work.Unlimited())
		if round == nil {
			continue
		}
		applied++
		want := brute.Front(p.Objectives, brute.Solutions(p))
		if got := brute.Minimal(round.Bounds()); !round.Finished() || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: front %v, want %v", seed, got, want)
		}
		for _, s := range round.Region.Archive() {
			if !p.Feasible(s.Item) {
				t.Fatalf("seed %d: %b is no solution", seed, s.Item)
			}
		}
		if len(want) == 0 {
			infeasible++
		}
	}
	if applied < 200 || infeasible < 3 {
		t.Errorf("%d problems fell apart, and %d of them are infeasible", applied, infeasible)
	}
}

func TestALimitProvesNothing(t *testing.T) {
	unable := func(*linear.Problem, int64, *work.Meter) ([]region.Solution, bool) { return nil, false }
	b := linear.NewBuilder(6)
	var terms []logic.Term
	for v := range logic.Var(6) {
		terms = append(terms, logic.Term{Coef: 1, Lit: v.Pos()})
	}
	b.AtLeast(terms[:3], 2)
	b.AtLeast(terms[3:], 2)
	b.Minimize(terms, 0, 1)
	cases := map[string]struct {
		solve  Solver
		memory int64
		meter  *work.Meter
	}{
		"a part is not solved": {unable, 1 << 30, work.Unlimited()},
		"no memory":            {enumerate, 0, work.Unlimited()},
		"stopped":              {enumerate, 1 << 30, work.NewMeter(1, func() bool { return false })},
	}
	for name, c := range cases {
		round, bidder := searched(t, b.Problem, c.solve, c.memory, c.meter)
		if round.Done.Load() || !bidder.GaveUp() {
			t.Errorf("%s: done %v, gave up %v", name, round.Done.Load(), bidder.GaveUp())
		}
	}
}

func TestLargeFrontsAreAdded(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for dims := 1; dims <= 4; dims++ {
		total, want := &sums{dims: dims, values: make([]int64, dims), origins: make([]origin, 1)}, []pareto.Point{make(pareto.Point, dims)}
		for range 3 {
			front, all := make([]region.Solution, 9), []pareto.Point(nil)
			for i := range front {
				for range dims {
					front[i].Point = append(front[i].Point, r.Int64N(20))
				}
				front[i].Point[0] += 100 - roughSum(front[i].Point)
				for _, y := range want {
					y = slices.Clone(y)
					for k := range y {
						y[k] += front[i].Point[k]
					}
					all = append(all, y)
				}
			}
			total, want = total.plus(front, len(all), work.Unlimited()), brute.Minimal(all)
		}
		if !slices.Equal(total.values, slices.Concat(want...)) {
			t.Errorf("%d objectives: %d sums, want %d", dims, total.len(), len(want))
		}
	}
}

// roughSum is about the sum of a point's values, so that few points dominate each other.
func roughSum(y pareto.Point) (sum int64) {
	for _, value := range y {
		sum += value / 3 * 3
	}
	return sum
}
