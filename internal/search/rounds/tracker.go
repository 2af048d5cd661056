package rounds

import (
	"math"
	"sync"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/refine"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// tracker keeps the bound set that has proven the least ratio, and tells the
// listeners of ratios and progress. A later set is not always stronger: each
// round has its own, and tightening a set by empty corners has a budget. Of sets
// with the same ratio, which may be undefined for both, it keeps the one with the lesser gap.
type tracker struct {
	region  *region.Region
	params  *params.Set
	refiner *refine.Refiner // may be nil
	Listeners

	mu          sync.Mutex
	bounds      []pareto.Point // the best set
	base        []pareto.Point // the set of the last finished round
	ratio       approx.Factor  // the least so far
	estimate    *region.ProgressEstimate
	tightenDue  work.Ticks
	progressDue work.Ticks
	gap         *approx.Gap // the last that was measured for the progress
	gapDue      work.Ticks
}

func newTracker(g *region.Region, cfg Config) *tracker {
	trivial := []pareto.Point{g.Ideal()}
	t := &tracker{
		region: g, params: cfg.Params, Listeners: cfg.Listeners, estimate: g.NewProgressEstimate(cfg.Target.Factors()),
		bounds: trivial, base: trivial, ratio: approx.Undefined, progressDue: cfg.Params.Ticks(params.ProgressInterval),
	}
	t.tightenDue = t.nextTightening(0)
	if cfg.Algorithm == Pilot { // its bounds must be the same for all shards, whoever listens
		t.tightenDue = math.MaxInt64
	}
	return t
}

// consider takes the bound set of a finished round. It becomes the best set if its ratio
// is no worse, or if final says that the run must state it.
func (t *tracker) consider(bounds []pareto.Point, ratio approx.Factor, final bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.base = bounds
	if final || t.replaces(bounds, t.bounds, ratio.Compare(t.ratio)) {
		t.bounds = bounds
	}
	t.announce(ratio)
}

func (t *tracker) announce(ratio approx.Factor) {
	if ratio.Compare(t.ratio) >= 0 {
		return
	}
	t.ratio = ratio
	if t.OnRatio != nil {
		t.OnRatio(ratio)
	}
}

// nextTightening returns when to look next for a better ratio within a round.
// That is costly, so it is done ever more rarely, and only if anyone listens.
func (t *tracker) nextTightening(spent work.Ticks) work.Ticks {
	switch {
	case t.OnRatio != nil:
		return spent + spent/3 + t.params.Ticks(params.RatioInterval)
	case t.OnProgress != nil:
		return 2*spent + 5*work.Second
	}
	return math.MaxInt64
}

// Observe tells the listeners what is due once a thread has done so much work.
func (r *Rounds) Observe(spent work.Ticks) {
	r.endTurnIfDue(spent)
	t := r.tracker
	t.mu.Lock()
	tighten, report := spent >= t.tightenDue, spent >= t.progressDue
	if tighten {
		t.tightenDue = t.nextTightening(spent)
	}
	if report {
		t.progressDue = spent + t.params.Ticks(params.ProgressInterval)
	}
	t.mu.Unlock()
	if tighten {
		t.tighten()
	}
	if report {
		t.measureGap(spent)
		t.reportProgress(false)
	}
}

// ReportEnd tells the listeners of the bound set that the run states, if it has
// points, and of its last progress.
func (r *Rounds) ReportEnd(bounds []pareto.Point, ratio approx.Factor) {
	if len(bounds) > 0 {
		r.tracker.consider(bounds, ratio, true)
		r.tracker.measureLastGap(ratio.IsOne())
	}
	r.tracker.reportProgress(r.Over())
}

func (t *tracker) reportProgress(finished bool) {
	if t.OnProgress == nil {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	p := Progress{Points: t.region.Len(), Ratio: t.ratio, Settled: 1, Gap: t.gap}
	if !finished {
		p.Settled = t.estimate.Settled(t.base)
	}
	t.OnProgress(p)
}

// tighten raises the last round's bound set by the corners proven since, and keeps that if it is the better.
func (t *tracker) tighten() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.region.Len() == 0 {
		return
	}
	var ratio approx.Factor
	t.bounds, ratio = t.better(t.bounds, t.base)
	t.announce(ratio)
}

// better returns the kept set, the tightened base, or its meet with the refiner's set: whichever proves the least ratio.
func (t *tracker) better(kept, base []pareto.Point) ([]pareto.Point, approx.Factor) {
	const meetingEffort = 1 << 25 // a few hundredths of a second
	tightened := t.region.Tightened(base)
	candidates := [][]pareto.Point{tightened}
	if t.refiner != nil {
		if refined := t.refiner.Bounds(); len(refined) > 0 {
			candidates = append(candidates, region.Meet(refined, tightened, meetingEffort))
		}
	}
	keptRatio := t.region.Ratio(kept)
	for _, bounds := range candidates {
		if ratio := t.region.Ratio(bounds); t.replaces(bounds, kept, ratio.Compare(keptRatio)) {
			kept, keptRatio = bounds, ratio
		}
	}
	return kept, keptRatio
}

// BoundsSoFar returns the bound set that the run would state if it were stopped now. It changes nothing.
func (r *Rounds) BoundsSoFar() []pareto.Point {
	t := r.tracker
	t.mu.Lock()
	kept, base := t.bounds, t.base
	t.mu.Unlock()
	bounds, _ := t.better(kept, base)
	return bounds
}

func (t *tracker) best() []pareto.Point {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.bounds
}
