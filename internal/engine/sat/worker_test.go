package sat

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// tightCut returns the best cut with equal weights, if it is within the limits.
func tightCut(p *linear.Problem, front []pareto.Point) *region.Cut {
	cut := &region.Cut{Weights: slices.Repeat([]int64{1}, len(p.Objectives)), Base: p.Objectives.Lower()}
	for i, y := range front {
		var sum int64
		for k, v := range y {
			sum += min(v-cut.Base[k], region.MaxCutLeast+1)
		}
		if i == 0 || sum < cut.Least {
			cut.Least = sum
		}
	}
	if cut.Least < 1 || cut.Least > region.MaxCutLeast {
		return nil
	}
	return cut
}

func (t techniques) bySwitch() map[params.Switch]bool {
	return map[params.Switch]bool{
		params.SATCoreBoosting:  t.coreBoosting,
		params.SATTotalizers:    t.totalizers,
		params.SATClustering:    t.clustering,
		params.SATBiOptSat:      t.biOptSat,
		params.SATCoveringBound: t.coveringBound,
		params.SATCuts:          t.cuts,
		params.SATTightening:    t.tightening,
	}
}

func without(off ...params.Switch) *params.Set { return (*params.Set)(nil).Without(off...) }

func TestEachTechniqueOnAndOffGivesTheFront(t *testing.T) {
	all := slices.Sorted(maps.Keys(techniques{}.bySwitch()))
	cases := slices.AppendSeq([][]params.Switch{nil, all}, slices.Chunk(all, 1))
	timesFired := map[params.Switch]int{}
	for seed := range uint64(600) {
		p := brute.Mixed(seed)
		front := brute.Front(p.Objectives, brute.Solutions(p))
		for _, off := range cases {
			w := newWorker(p, seed, without(off...))
			round := region.New(p.Objectives, nil, nil).Begin(region.Rule{})
			if cut := tightCut(p, front); cut != nil {
				round.AddCut(cut)
			}
			w.Search(round, work.Unlimited())
			if !slices.EqualFunc(round.Bounds(), front, slices.Equal) {
				t.Fatalf("seed %d with %+v: found %v, want %v", seed, w.settings.techniques, round.Bounds(), front)
			}
			for one, fired := range w.fired.bySwitch() {
				if fired {
					timesFired[one]++
				}
			}
			for _, one := range off {
				if w.fired.bySwitch()[one] {
					t.Fatalf("seed %d with %+v: fired %+v", seed, w.settings.techniques, w.fired)
				}
			}
		}
	}
	for i, one := range all {
		if timesFired[one] < 50 {
			t.Errorf("technique %d had an effect only %d times", i, timesFired[one])
		}
	}
}

func TestEachVariantGivesTheFrontWithAnyParametersAndCountsItsWork(t *testing.T) {
	for name, kind := range map[string]engine.Kind{"native": Kind, "network": NetworkKind, "pareto-mcs": ParetoMCSKind} {
		var conflicts int64
		for seed := range uint64(200) {
			p := brute.Random(seed, 9)
			set, err := params.New(params.Random(rand.New(rand.NewPCG(seed, 0)), 0.8))
			if err != nil {
				t.Fatal(err)
			}
			objectives := func() linear.Objectives { return p.Objectives }
			e, err := kind.New(engine.Setup{Problem: p, LastObjectives: objectives, Params: set, Threads: 1, Memory: 1 << 30})
			if err != nil {
				t.Fatal(err)
			}
			w, _ := e.NewWorkers(0)
			round := region.New(p.Objectives, nil, nil).Begin(region.Rule{})
			meter := work.Unlimited()
			w.Search(round, meter)
			front := brute.Front(p.Objectives, brute.Solutions(p))
			if !slices.EqualFunc(round.Bounds(), front, slices.Equal) {
				t.Fatalf("%s, seed %d: found %v, want %v", name, seed, round.Bounds(), front)
			}
			if name == "pareto-mcs" && meter.Counts.Zones != 1 {
				t.Fatalf("%s, seed %d: counted %d zones", name, seed, meter.Counts.Zones)
			}
			conflicts += meter.Counts.Conflicts
		}
		if conflicts == 0 {
			t.Errorf("%s counted no conflicts", name)
		}
	}
}
