package portfolio

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/engine/registry"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// toy is a whole engine: it tries every assignment of a small problem.
type toy struct{ problem *linear.Problem }

func toyKind(weight float64) engine.Kind {
	return engine.Kind{
		Name:    "toy",
		Applies: func(p *linear.Problem, _ *params.Set) bool { return p.NumVars <= 12 },
		Weight:  func(*linear.Problem, *params.Set) float64 { return weight },
		New:     func(s engine.Setup) (engine.Engine, error) { return toy{s.Problem}, nil },
	}
}

func (e toy) Traits() engine.Traits { return engine.Traits{Threads: 1} }

func (e toy) NewWorkers(int) (main, anytime engine.Worker) { return e, e }

func (e toy) Search(r *region.Round, meter *work.Meter) {
	meter.Watch(&r.Done)
	for bits := range uint64(1) << e.problem.NumVars {
		if x := (logic.Assignment{bits}); e.problem.Feasible(x) {
			r.Offer(x, meter)
		}
		meter.Counts.Nodes++
		if !meter.Spend(work.Microsecond) {
			return
		}
	}
	r.Finish()
}

func newTeam(t *testing.T, p *linear.Problem, cfg Config) (*Portfolio, *rounds.Rounds) {
	t.Helper()
	r := rounds.New(region.New(p.Objectives, nil, nil), rounds.Config{Target: make(approx.Epsilons, len(p.Objectives))})
	team, err := New(p, r, cfg)
	if err != nil {
		t.Fatal(err)
	}
	return team, r
}

func TestAToyEnginePlugsIn(t *testing.T) {
	var besideOthers int64
	for seed := range uint64(100) {
		p := brute.Random(seed, 10)
		front := brute.Front(p.Objectives, brute.Solutions(p))
		for _, kinds := range [][]engine.Kind{{toyKind(1)}, append(registry.All(), toyKind(30))} {
			team, r := newTeam(t, p, Config{Engines: kinds, Threads: 1 + int(seed%2), Memory: 1 << 30})
			team.Run(t.Context())
			if found := r.Region.Knowledge().Points(); r.Fault() != nil || !r.Over() || !slices.EqualFunc(found, front, slices.Equal) {
				t.Fatalf("seed %d with %d engines: fault %v, found %v, want %v", seed, len(kinds), r.Fault(), found, front)
			}
			figures := team.Stats().Engines
			own := figures[len(figures)-1]
			if len(kinds) > 1 {
				besideOthers += own.Points
			} else if own.Name != "toy" || own.Points < int64(len(front)) || own.Nodes < 1<<p.NumVars || own.Work == 0 {
				t.Fatalf("seed %d: the figures are %+v", seed, figures)
			}
		}
	}
	if besideOthers < 100 {
		t.Errorf("beside the others, the toy found only %d points", besideOthers)
	}
}

func TestAnEngineThatDoesNotApplyIsLeftOut(t *testing.T) {
	team, _ := newTeam(t, brute.Counts(1, 30), Config{Engines: append(registry.All(), toyKind(1)), Threads: 1, Memory: 1 << 30})
	if figures := team.Stats().Engines; len(figures) != len(registry.All()) {
		t.Errorf("the engines are %+v", figures)
	}
}

func TestOnlyTheThreadsThatFitAreMade(t *testing.T) {
	for memory, want := range map[int64]int{1: 1, 8 << 20: 3, 4 << 30: 16} {
		team, _ := newTeam(t, brute.Random(1, 10), Config{Engines: registry.All(), Threads: 16, Memory: memory})
		if got := len(team.threads); got != want {
			t.Errorf("%d threads in %d bytes, want %d", got, memory, want)
		}
	}
}

func TestSharesFollowClaimsWithinTheirLimits(t *testing.T) {
	for _, c := range []struct{ claims, caps, want []float64 }{
		{[]float64{1, 3, 0}, nil, []float64{0.25, 0.75, 0}},
		{[]float64{30, 1}, nil, []float64{0.96, 0.04}},
		{[]float64{300, 1}, []float64{0.5, 1}, []float64{0.5, 0.5}},
		{[]float64{6, 1, 3}, []float64{0, 1, 1}, []float64{0.04, 0.24, 0.72}},
		{[]float64{5, 0}, []float64{0, 1}, []float64{1, 0}},
		{[]float64{1e6, 1, 1}, nil, []float64{0.92, 0.04, 0.04}},
	} {
		got := slices.Clone(c.claims)
		divide(got, c.caps, 0.04)
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Errorf("%v with the caps %v: got %v, want %v", c.claims, c.caps, got, c.want)
		}
	}
}

// plodder does nothing but close a zone after each so much work.
type plodder struct{ perZone work.Ticks }

func (e plodder) kind(weight float64) engine.Kind {
	return engine.Kind{
		Name:   fmt.Sprint(weight),
		Weight: func(*linear.Problem, *params.Set) float64 { return weight },
		New:    func(engine.Setup) (engine.Engine, error) { return e, nil },
	}
}

func (e plodder) Traits() engine.Traits { return engine.Traits{Threads: 1} }

func (e plodder) NewWorkers(int) (main, anytime engine.Worker) { return e, e }

func (e plodder) Search(r *region.Round, meter *work.Meter) {
	const step = 100 * work.Microsecond
	meter.Watch(&r.Done)
	for meter.Spend(step) {
		if meter.Spent()%e.perZone == 0 {
			meter.Counts.Zones++
		}
	}
}

func TestSharesOverturnAWrongFirstGuessOnly(t *testing.T) {
	const slow, fast = 200 * work.Millisecond, 20 * work.Millisecond
	shareOfLeader := func(leader, other work.Ticks) float64 {
		kinds := []engine.Kind{plodder{leader}.kind(30), plodder{other}.kind(1)}
		team, _ := newTeam(t, brute.Integers(1, 10), Config{Engines: kinds, Threads: 1, Memory: 1 << 30, Budget: work.Second})
		team.Run(t.Context())
		return float64(team.Stats().Engines[0].Work) / float64(work.Second)
	}
	if wrong, right := shareOfLeader(slow, fast), shareOfLeader(fast, slow); wrong > 0.2 || right < 0.9 {
		t.Errorf("the leader got %.2f of the work where it was slow, and %.2f where it was fast", wrong, right)
	}
}
