// Package rounds takes a run through the rounds of its algorithm. A round is
// one pass over objective space at some ε. This package chooses the ε of each,
// hands the current one to the engines, and keeps the best bound set proven so far.
package rounds

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/refine"
)

// Line is a sequence of rounds.
//
// The paper's algorithms have the main line only. Auto goes straight for the
// target there, which is faster than through coarser rounds. Beside it, a small
// share of the work goes into anytime rounds of shrinking ε, so that a run that
// is stopped has a spread of points and a proven ratio. A further share goes into
// probes, which raise the weakest bounds (package refine).
type Line uint8

// The lines, and their number.
const (
	Main Line = iota
	Anytime
	Probes
	Lines
)

// Rounds hands out the round of each line. Whichever engine first sees a round
// done moves all of them on to the next. It is safe for concurrent use.
type Rounds struct {
	Region *region.Region
	// Refiner hands out the probes. It is nil if the run has none.
	Refiner *refine.Refiner

	cfg     Config
	tracker *tracker
	resumed bool // the region has inherited what earlier runs knew
	turn    turn

	latest     atomic.Pointer[region.Round]  // of the main line
	lastRatio  atomic.Pointer[approx.Factor] // of the last finished round; nil before the first
	hasAnytime atomic.Bool
	halted     atomic.Bool
	fault      atomic.Pointer[error] // the first that the run has met

	mu       sync.Mutex
	schedule schedule
	current  [Lines]*region.Round
	epsilon  [Lines]approx.Epsilons
	boxes    []region.Box // that the main line has yet to finish at its ε, one round each
	last     bool         // the main round is at the target
	over     bool         // nothing is left to do
	proven   bool         // the bound set of the last finished round is the one to state
}

// New returns the rounds of a run on a region.
func New(g *region.Region, cfg Config) *Rounds {
	r := &Rounds{Region: g, cfg: cfg, schedule: newSchedule(cfg), tracker: newTracker(g, cfg)}
	r.hasAnytime.Store(cfg.Algorithm == Auto && cfg.Share == nil && !cfg.MainOnly)
	if r.HasAnytimeRounds() && cfg.Params.On(params.Refine) {
		r.Refiner = refine.New(g, cfg.Params)
		r.tracker.refiner = r.Refiner
	}
	return r
}

// Inherit starts from what earlier runs knew, and from the bound set that they
// stated, if any. It must come before all other calls.
func (r *Rounds) Inherit(k region.Knowledge, bounds []pareto.Point) {
	r.resumed = true
	r.Region.Inherit(k)
	if len(bounds) > 0 {
		ratio := r.Region.Ratio(bounds)
		r.lastRatio.Store(&ratio)
		r.tracker.consider(bounds, ratio, true)
	}
}

// Current returns the round that the main or the anytime line is in, or nil if it has none left.
func (r *Rounds) Current(l Line) *region.Round {
	r.mu.Lock()
	defer r.mu.Unlock()
	if round := r.current[l]; round != nil && round.Done.Load() {
		r.retire(l)
	}
	if r.current[l] == nil && !r.over && !r.halted.Load() && r.plan(l) {
		r.begin(l)
	}
	return r.current[l]
}

// plan sets the ε of the next round of a line, and reports whether it has one.
func (r *Rounds) plan(l Line) bool {
	if l == Main {
		return r.planMain()
	}
	r.epsilon[l] = r.cfg.Target.AtLeast(anytimeEpsilon(r.LastRatio()))
	if slices.Equal(r.epsilon[l], r.cfg.Target) { // which is the work of the main line
		r.hasAnytime.Store(false)
	}
	return r.hasAnytime.Load()
}

// planMain is plan for the main line. It passes over the rounds that earlier runs have made needless.
func (r *Rounds) planMain() bool {
	for {
		if len(r.boxes) == 0 {
			if r.last {
				r.over = true
				return false
			}
			r.epsilon[Main], r.last = r.schedule.next()
			r.boxes = r.cfg.Share
			if r.cfg.Share == nil {
				r.boxes = []region.Box{region.Everything(len(r.cfg.Target))}
			}
		}
		// A last round on all of space is never passed over, as its bound set is the one to state.
		if !r.resumed || r.last && r.cfg.Share == nil || !r.Region.Settles(r.boxes[0], r.epsilon[Main].Factors()) {
			return true
		}
		r.boxes = r.boxes[1:]
	}
}

func (r *Rounds) begin(l Line) {
	rule := r.cfg.Rule(r.epsilon[l])
	rule.BlockAllInherited = l == Main && r.last
	if r.cfg.Share != nil {
		rule.Within = &r.boxes[0]
	}
	r.current[l] = r.Region.Begin(rule)
	if l == Main {
		r.latest.Store(r.current[l])
	}
}

// retire takes a round that is done off its line.
func (r *Rounds) retire(l Line) {
	round := r.current[l]
	r.current[l] = nil
	if round != nil && round.Finished() && r.Fault() == nil {
		r.conclude(l, round)
	} else if round != nil && r.cfg.BoxBudget > 0 {
		r.boxes = r.boxes[1:]
	}
}

// conclude reports a finished round, and ends the run if nothing is left to prove.
func (r *Rounds) conclude(l Line, round *region.Round) {
	if l == Main {
		r.boxes = r.boxes[1:]
	}
	// The paper's algorithms state the bound set of their last round as it is.
	// The others may strengthen a bound set, and stop at any that is good enough.
	mayStrengthen := r.cfg.Algorithm == Auto || r.cfg.Algorithm == Pilot
	bounds, ratio := round.Bounds(), approx.One
	if mayStrengthen && !round.Exact() {
		bounds = region.Raised(bounds, r.Region.Ideal())
	}
	infeasible := len(bounds) == 0
	if !round.Exact() || infeasible {
		ratio = r.Region.Ratio(bounds)
	}
	whole := r.cfg.Share == nil
	r.proven = whole && l == Main && r.last || infeasible || ratio.IsOne() ||
		(mayStrengthen || !whole) && r.Region.Covers(bounds, r.cfg.Target.Factors())
	r.over = r.proven || r.last && len(r.boxes) == 0 || r.cfg.Algorithm == Pilot && r.Region.Len() >= r.cfg.EnoughPoints
	if !whole && !r.proven {
		return // it has proven no ε for the whole problem
	}
	r.lastRatio.Store(&ratio)
	r.tracker.consider(bounds, ratio, r.proven)
	if r.cfg.OnRound != nil {
		r.cfg.OnRound(Summary{r.epsilon[l], r.Region.Len(), len(bounds), ratio})
	}
	for other, round := range r.current {
		if r.over && round != nil {
			round.Cancel()
			r.current[other] = nil
		}
	}
}

// Halt concludes the rounds that are finished and cancels the others. Whatever
// engines do after it changes neither the archive nor the rounds.
func (r *Rounds) Halt() {
	r.halted.Store(true)
	r.Region.Freeze() // first, as that also ends a long wait for a round to begin
	r.mu.Lock()
	defer r.mu.Unlock()
	for l := range Lines {
		r.retire(l)
	}
}

// Over reports whether the algorithm has run to its end.
func (r *Rounds) Over() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.over
}

// FinalBounds returns the bound set to state. The rounds must be halted, and the archive not empty.
func (r *Rounds) FinalBounds() []pareto.Point {
	if !r.proven {
		if r.Refiner != nil {
			r.Refiner.Finish()
		}
		r.tracker.tighten()
	}
	return r.tracker.best()
}

// LastObjectives returns the objectives that the round at the target searches on.
func (r *Rounds) LastObjectives() linear.Objectives {
	if rounded := r.cfg.Rule(r.cfg.Target).Objectives; rounded != nil {
		return rounded
	}
	return r.Region.Objectives()
}

// HasAnytimeRounds reports whether the anytime line has a round left.
func (r *Rounds) HasAnytimeRounds() bool { return r.hasAnytime.Load() }

// LastRatio returns the ratio that the last finished round proved.
func (r *Rounds) LastRatio() approx.Factor {
	if ratio := r.lastRatio.Load(); ratio != nil {
		return *ratio
	}
	return approx.Undefined
}

// Saturated reports whether the main round has more zones than it can split.
func (r *Rounds) Saturated() bool {
	round := r.latest.Load()
	return round != nil && round.Saturated()
}

// WorstOutlook is the most that Outlook returns.
const WorstOutlook = 8

// Outlook guesses the work that is left for engines that search zone by zone, as a
// multiple of what they have done. On covering, knapsack and assignment models that was
// about eight times the ratio of open zones to closed ones, which are counted by their corners.
func (r *Rounds) Outlook() float64 {
	const least, most, perRatio = 0.4, WorstOutlook, 8
	r.mu.Lock()
	defer r.mu.Unlock()
	switch round := r.current[Main]; {
	case round == nil:
		return least
	case round.Saturated():
		return most
	default:
		open, proven := round.ZoneCounts()
		return max(least, min(perRatio*float64(open)/float64(proven+1), most))
	}
}
