package mobo_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/mobo-solver/mobo"
)

// knapsack maximises some profits under a weight limit.
func knapsack(items, objectives int, most int64) *mobo.Problem {
	r, p := rand.New(rand.NewPCG(1, 2)), mobo.NewProblem("knapsack")
	sums := make([]mobo.Sum, objectives+1)
	for i := range items {
		x := p.Bool(fmt.Sprint("item", i))
		for k := range sums {
			sums[k] = append(sums[k], x.Times(1+r.Int64N(most)))
		}
	}
	p.AtMost(sums[0], mobo.Int(int64(items)*most/4))
	for _, sum := range sums[1:] {
		p.Maximize("", sum)
	}
	return p
}

func values(r *mobo.Result) string {
	var text strings.Builder
	for _, point := range r.Points {
		fmt.Fprint(&text, point.Values)
	}
	return text.String()
}

func TestSolvesShareAProblemAndAgree(t *testing.T) {
	p := knapsack(16, 3, 100)
	settings := []mobo.Options{
		{Threads: 1}, {Threads: 3}, {Engine: mobo.EngineSAT, Threads: 2}, {Engine: mobo.EngineLP, Algorithm: mobo.AlgorithmCoRe},
	}
	fronts := make([]string, len(settings))
	var all sync.WaitGroup
	for i, opts := range settings {
		all.Go(func() {
			if r, err := mobo.Solve(t.Context(), p, opts); err == nil && r.Status == mobo.StatusExact {
				fronts[i] = values(r)
			}
		})
	}
	all.Wait()
	for i, front := range fronts {
		if front == "" || front != fronts[0] {
			t.Errorf("%+v gives %q, and the first %q", settings[i], front, fronts[0])
		}
	}
}

func TestCancellingReturnsWhatWasFound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	points, last := 0, mobo.Ratio(math.Inf(1))
	r, err := mobo.Solve(ctx, knapsack(200, 4, 1000), mobo.Options{
		OnPoint: func(mobo.Point) { points++ },
		OnRatio: func(ratio mobo.Ratio) {
			if ratio >= last {
				t.Errorf("ratio %v follows %v", ratio, last)
			}
			last = ratio
			cancel()
		},
	})
	if err != nil || r.Status != mobo.StatusPartial || r.StoppedBy != mobo.StoppedBySignal {
		t.Fatalf("got %+v, %v", r, err)
	}
	if len(r.Points) == 0 || len(r.Points) > points || len(r.Bounds) == 0 || r.Ratio != last {
		t.Errorf("%d points of %d, %d bounds, ratio %v after %v", len(r.Points), points, len(r.Bounds), r.Ratio, last)
	}
}

func TestAPassedDeadlineIsNotInfeasibility(t *testing.T) {
	ctx, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	r, err := mobo.Solve(ctx, knapsack(5, 2, 9), mobo.Options{})
	if err != nil || r.Status != mobo.StatusUnknown || r.StoppedBy != mobo.StoppedByTime || r.Ratio.Defined() {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	one := mobo.Int(1)
	for want, spoil := range map[string]func(*mobo.Problem, *mobo.Options){
		`two variables are named "item0"`: func(p *mobo.Problem, _ *mobo.Options) { p.Bool("item0") },
		`two objectives are named "f1"`:   func(p *mobo.Problem, _ *mobo.Options) { p.Minimize("f1", nil) },
		"not of this problem":             func(p *mobo.Problem, _ *mobo.Options) { p.Clause(mobo.NewProblem("").Bool("x")) },
		"objective big: the sum": func(p *mobo.Problem, _ *mobo.Options) {
			p.Minimize("big", mobo.Sum{p.Bool("x").Times(math.MaxInt64/2 + 1), p.Bool("y").Times(math.MinInt64 / 2)})
		},
		"options: there are 3 values": func(_ *mobo.Problem, o *mobo.Options) { o.Epsilon = []mobo.Decimal{one, one, one} },
		"options: epsilon -1":         func(_ *mobo.Problem, o *mobo.Options) { o.Epsilon = []mobo.Decimal{mobo.Int(-1)} },
		"options: a rounding":         func(_ *mobo.Problem, o *mobo.Options) { o.Rounding = mobo.RoundingInterval },
		"options: the shrink":         func(_ *mobo.Problem, o *mobo.Options) { o.Algorithm, o.Shrink = mobo.AlgorithmIntRe, &one },
		"options: there is no engine": func(_ *mobo.Problem, o *mobo.Options) { o.Engine = "steam" },
	} {
		p, opts := knapsack(3, 2, 9), mobo.Options{}
		spoil(p, &opts)
		_, err := mobo.Solve(t.Context(), p, opts)
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, mobo.ErrOptions) != strings.HasPrefix(want, "options") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// BenchmarkLargeFront solves a model with over 10^5 points in three
// objectives. Its profile shows what the region costs at that size.
func BenchmarkLargeFront(b *testing.B) {
	const items = 54
	r, p := rand.New(rand.NewPCG(3, 4)), mobo.NewProblem("large")
	var sums [3]mobo.Sum
	for i := range items {
		x, first, second := p.Bool(fmt.Sprint("x", i)), 1+r.Int64N(3000), 1+r.Int64N(3000)
		sums[0], sums[1] = append(sums[0], x.Times(first)), append(sums[1], x.Times(second))
		sums[2] = append(sums[2], x.Not().Times((first+second)/2+r.Int64N(1500)))
	}
	for _, sum := range sums {
		p.Minimize("", sum)
	}
	for _, engine := range []mobo.Engine{mobo.EngineAuto, mobo.EngineLP} {
		b.Run(fmt.Sprint(engine), func(b *testing.B) {
			for b.Loop() {
				result, err := mobo.Solve(b.Context(), p, mobo.Options{Engine: engine, Threads: 1})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(result.Points)), "points")
			}
		})
	}
}

func TestAStopAfterTheFrontLeavesTheSolutionsOpen(t *testing.T) {
	p := mobo.NewProblem("stopped")
	x := p.Bool("x")
	p.Minimize("", mobo.Sum{x.Times(1)})
	p.Maximize("", mobo.Sum{x.Times(1)})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := mobo.Solve(ctx, p, mobo.Options{AllSolutions: true, Algorithm: mobo.AlgorithmMCS, OnRound: func(mobo.Round) { cancel() }})
	if err != nil {
		t.Fatal(err)
	}
	if r.Status != mobo.StatusExact || r.StoppedBy != mobo.StoppedBySignal || !r.Points[0].MoreSolutions || !r.Points[1].MoreSolutions {
		t.Errorf("got %+v", r)
	}
}

func TestLocalSearchAloneFindsASmallFrontAndClaimsNoProof(t *testing.T) {
	p := knapsack(14, 2, 100)
	exact, err := mobo.Solve(t.Context(), p, mobo.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for threads := 1; threads <= 2; threads++ {
		r, err := mobo.Solve(t.Context(), p, mobo.Options{Engine: mobo.EngineLocal, Threads: threads})
		if err != nil {
			t.Fatal(err)
		}
		if r.Status != mobo.StatusPartial || r.StoppedBy != mobo.StoppedByStall || values(r) != values(exact) {
			t.Errorf("%s, stopped by %q, with %s of %s", r.Status, r.StoppedBy, values(r), values(exact))
		}
	}
}
