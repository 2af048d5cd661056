package local

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// smallProblem returns a problem of some kind, with its front.
func smallProblem(seed uint64) (*linear.Problem, []pareto.Point) {
	var p *linear.Problem
	switch seed % 3 {
	case 0:
		p = brute.Random(seed, 10)
	case 1:
		p = brute.Mixed(seed)
	default:
		p = brute.Integers(seed, 10)
	}
	return p, brute.Front(p.Objectives, brute.Solutions(p))
}

// newTestWorker returns a worker that runs alone, with a round. It fails the test if it offers a wrong solution.
func newTestWorker(t *testing.T, p *linear.Problem, set *params.Set, seed uint64) (*worker, *region.Round) {
	t.Helper()
	g := region.New(p.Objectives, set, func(s region.Solution) {
		if s.Item != nil && (!p.Feasible(s.Item) || !slices.Equal(p.Objectives.Image(s.Item), s.Point)) {
			t.Errorf("seed %d: the solution of %v is wrong", seed, s.Point)
		}
	})
	e, err := Kind.New(engine.Setup{Problem: p, Params: set, Seed: seed, Threads: 1, Alone: true})
	if err != nil {
		t.Fatal(err)
	}
	main, _ := e.NewWorkers(0)
	w, _ := main.(*worker)
	return w, g.Begin(region.Rule{})
}

// searchAlone searches until the worker gives up or has done so much work. It returns the points and the work.
func searchAlone(t *testing.T, p *linear.Problem, set *params.Set, seed uint64, budget work.Ticks) ([]pareto.Point, work.Ticks) {
	t.Helper()
	w, round := newTestWorker(t, p, set, seed)
	var meter *work.Meter
	meter = work.NewMeter(10*work.Microsecond, func() bool { return !w.GaveUp() && meter.Spent() < budget })
	w.Search(round, meter)
	if round.Done.Load() || round.Region.Corners() > 0 {
		t.Errorf("seed %d: it has claimed a proof", seed)
	}
	return round.Region.Knowledge().Points(), meter.Spent()
}

func samePoints(a, b []pareto.Point) bool { return slices.EqualFunc(a, b, slices.Equal) }

func TestItFindsNearlyEverySmallFrontAndThenGivesUp(t *testing.T) {
	const problems, budget = 60, 2 * work.Second
	whole := 0
	for seed := range uint64(problems) {
		p, front := smallProblem(seed)
		found, spent := searchAlone(t, p, nil, seed, budget)
		if spent >= budget || (len(found) == 0) != (len(front) == 0) {
			t.Fatalf("seed %d: %d of %d points after %d ticks", seed, len(found), len(front), spent)
		}
		if samePoints(found, front) {
			whole++
		}
	}
	if whole < problems*95/100 {
		t.Errorf("it found %d of %d fronts whole", whole, problems)
	}
}

func TestItOffersOnlySolutionsWhateverItsParameters(t *testing.T) {
	points := 0
	for seed := range uint64(300) {
		changes := params.Random(rand.New(rand.NewPCG(seed, 1)), 0.7)
		for name := range changes {
			if strings.HasPrefix(name, "local.patience") {
				delete(changes, name)
			}
		}
		set, err := params.New(changes)
		if err != nil {
			t.Fatal(err)
		}
		p, _ := smallProblem(seed)
		if seed%4 == 0 {
			p, _ = brute.Widened(seed, 10)
		}
		found, _ := searchAlone(t, p, set, seed, 4*work.Millisecond)
		points += len(found)
	}
	if points < 300 {
		t.Errorf("only %d points were checked", points)
	}
}

func TestASearchRepeatsExactly(t *testing.T) {
	p := brute.Counts(1, 60)
	first, firstWork := searchAlone(t, p, nil, 7, 30*work.Millisecond)
	second, secondWork := searchAlone(t, p, nil, 7, 30*work.Millisecond)
	if len(first) == 0 || !samePoints(first, second) || firstWork != secondWork {
		t.Errorf("%v after %d ticks, and then %v after %d", first, firstWork, second, secondWork)
	}
}

// readyWorker returns a worker on which a test can call single steps.
func readyWorker(t *testing.T, p *linear.Problem, seed uint64) *worker {
	t.Helper()
	w, round := newTestWorker(t, p, nil, seed)
	w.round, w.meter = round, work.Unlimited()
	w.prepare()
	return w
}
