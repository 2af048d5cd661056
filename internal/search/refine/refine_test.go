package refine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/engine/lp"
	"github.com/mobo-solver/mobo/internal/engine/sat"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/wide"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/refine"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// checkProofs fails if a point of the front lies beyond the bounds, or in space that the region holds to be empty.
func checkProofs(t *testing.T, seed uint64, g *region.Region, bounds, front []pareto.Point) {
	t.Helper()
	k := region.Knowledge{Corners: g.Knowledge().Corners, BoundSets: [][]pareto.Point{bounds}}
	for _, y := range front {
		k.Solutions = append(k.Solutions, region.Solution{Point: y})
		for _, f := range g.Proofs().Faces {
			if f.Excludes(y.Shifted(1)) {
				t.Fatalf("seed %d: %+v excludes %v", seed, f, y)
			}
		}
	}
	if y, found := k.Contradiction(); found {
		t.Fatalf("seed %d: ruled out %v", seed, y)
	}
}

// Probes alone, from one solution, prove nothing false, and find and prove a small front.
func TestProbesProveOnlyWhatIsTrue(t *testing.T) {
	verdicts, faces := map[region.Verdict]int{}, map[string]int{}
	for seed := range uint64(450) {
		p := []*linear.Problem{brute.Mixed(seed / 3), brute.Integers(seed/3, 10), brute.Counts(seed/3, 4)}[seed%3]
		solutions := brute.Solutions(p)
		if len(solutions) == 0 {
			continue
		}
		front := brute.Front(p.Objectives, solutions)
		set, err := params.New(map[string]float64{"lp.slow-start": 1000, "lp.face-interval": 1000, "lp.pivot-burst": 2})
		if err != nil {
			t.Fatal(err)
		}
		kind := []engine.Kind{lp.Kind, sat.Kind}[seed/3%2]
		e, err := kind.New(engine.Setup{Problem: p, Params: set, Threads: 1, FirstShare: 1})
		if err != nil {
			t.Fatal(err)
		}
		worker, _ := e.NewWorkers(0)
		g := region.New(p.Objectives, set, nil)
		g.OfferSolution(region.Solution{Point: p.Objectives.Image(solutions[0]), Item: solutions[0]})
		r, meter := refine.New(g, set), work.Unlimited()
		for range 150 {
			probe, ticks := r.Next()
			r.Charge(ticks)
			for probe != nil && !probe.Done.Load() {
				worker.Search(probe, meter)
			}
			if probe != nil {
				verdict, _ := probe.Verdict()
				verdicts[verdict]++
			}
		}
		r.Finish()
		checkProofs(t, seed, g, r.Bounds(), front)
		faces[kind.Name] += len(g.Proofs().Faces)
		if small := len(front) <= 3 && slices.Max(g.Upper())-slices.Min(p.Objectives.Lower()) < 30; small && !g.Ratio(r.Bounds()).IsOne() {
			t.Errorf("seed %d: the bounds %v do not prove the front %v", seed, r.Bounds(), front)
		}
	}
	if min(verdicts[region.Hit], verdicts[region.Empty], verdicts[region.Relaxed], faces["lp"], faces["sat"]) < 30 {
		t.Errorf("the verdicts were %v, and the faces %v", verdicts, faces)
	}
}

// All points of a line are feasible, and one face says so. That is enough for a small gap.
func TestAFaceGivesItsWholeBoundSet(t *testing.T) {
	const length = 1000
	line := linear.Objective{Terms: []logic.Term{{Coef: length, Lit: logic.Var(0).Pos()}}}
	g := region.New(linear.Objectives{line, line}, nil, nil)
	var front []pareto.Point
	for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(length + 1) {
		front = append(front, pareto.Point{int64(i), length - int64(i)})
		g.OfferSolution(region.Solution{Point: front[len(front)-1]})
	}
	pareto.Sort(front)
	g.Begin(region.Rule{}).AddFace(&region.Face{Weights: []int64{1, 1}, Base: pareto.Point{0, 0}, Least: wide.Of(length), Within: pareto.Top(2)})
	r := refine.New(g, nil)
	r.Finish()
	checkProofs(t, 0, g, r.Bounds(), front)
	if gap := approx.GapOf(front, r.Bounds()).RoundedUp(); gap > 0.01 {
		t.Errorf("%d bounds leave a gap of %v", len(r.Bounds()), gap)
	}
	// The region's corners alone must give as much, since a result stores nothing else.
	if gap := approx.GapOf(front, g.Tightened([]pareto.Point{g.Ideal()})).RoundedUp(); gap > 0.01 {
		t.Errorf("the corners leave a gap of %v", gap)
	}
}

// Many points tie with the cover in the objective that sets its ratio, and must not hide the one that is better.
func TestNoProbeHoldsAKnownPoint(t *testing.T) {
	count := linear.Objective{Terms: []logic.Term{{Coef: 5000, Lit: logic.Var(0).Pos()}}}
	for tied := range int64(200) {
		g := region.New(linear.Objectives{count, count, count}, nil, nil)
		g.RaiseIdeal(pareto.Point{1000, 1000, 7})
		for i := range int64(100) {
			g.OfferSolution(region.Solution{Point: pareto.Point{1000 + i, 1100 - i, 100 + tied}})
		}
		g.OfferSolution(region.Solution{Point: pareto.Point{1200, 1200, 9}})
		probe, _ := refine.New(g, nil).Next()
		if verdict, y := probe.Verdict(); verdict != region.Undecided {
			t.Fatalf("the probe of %v has the verdict %d by %v", probe.ProbedCorner(), verdict, y)
		}
	}
}
