// Package refine raises the bounds that set the ratio and the gap of an unfinished run.
//
// It keeps a bound set, and takes the bound that the archive covers worst. If the region's
// faces or corners rule out a box above that bound, the bound is replaced by higher ones.
// With faces alone that is Benson's outer approximation of the convex bound set (Journal of
// Global Optimization, 1998). Otherwise the engines get a probe: a short round on such a box.
// They solve its relaxation, which gives a new face, or prove it empty by search, or find a point in it.
//
// So all the work goes where it changes what a stopped run can state.
package refine

import (
	"math"
	"sync"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Refiner holds the bound set, and the probe that is under way. It is safe for concurrent use.
type Refiner struct {
	region *region.Region
	params *params.Set

	mu sync.Mutex
	boundSet
	evidence
	points    *region.Archive // a copy; nil before the first step
	copyDue   work.Ticks      // when to renew it
	spent     work.Ticks      // on refining and probes
	probe     *region.Round
	probeFor  *goal
	probeLeft work.Ticks
}

// effort is how the probes of one goal are set, and what they have gained.
type effort struct {
	part float64 // of a bound's excess, that a probe tries to take off
	// After a failure the points may be to blame, and not the bound. The next probe
	// then seeks a point, in a box that reaches this part of the way to the cover.
	seeksPoint bool
	pointPart  float64
	budget     work.Ticks // of a probe
	spent      work.Ticks
	fair       float64 // an excess that is good enough to hurry no more
	current    float64 // the excess of the weakest bound
	// recorded is the excess when it last fell by a good part, and recordedAt what had been spent by then.
	recorded   float64
	recordedAt work.Ticks
}

// New returns a refiner that has done no work yet.
func New(g *region.Region, set *params.Set) *Refiner {
	r := &Refiner{region: g, params: set}
	r.upper = g.Upper()
	for i, fair := range []float64{math.Log(set.Float(params.RefineFairRatio)), set.Float(params.RefineFairGap)} {
		r.goals[i].measure = byRatio{}
		r.goals[i].effort = effort{part: maxPart, pointPart: 0.8, budget: set.Ticks(params.RefineProbeBudget), fair: fair, current: undefined, recorded: math.Inf(1)}
	}
	return r
}

// The limits on the part of its excess that one step takes off a bound.
const minPart, maxPart = 0.02, 0.6

// Next returns the probe to search, and the work that finding it took. It is nil if that
// work has been enough for one call, or if nothing is left to gain. The region must have a point.
func (r *Refiner) Next() (*region.Round, work.Ticks) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.probe != nil && r.probe.Done.Load() {
		r.learnFromProbe()
	}
	if r.probe == nil {
		r.catchUp()
		g := r.dueGoal()
		r.probeFor = g
		weakest, stuck := r.raiseWeakest(g, r.params.Ticks(params.Slice))
		if stuck {
			r.beginProbe(g, weakest)
		}
	}
	ticks := r.ticks
	r.ticks = 0
	return r.probe, ticks
}

// Charge counts work on probes and on Next, and cancels a probe that has had its budget.
func (r *Refiner) Charge(done work.Ticks) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.spent += done
	r.probeLeft -= done
	if r.probeFor != nil {
		r.probeFor.spent += done
	}
	if r.probe != nil && r.probeLeft < 0 {
		r.probe.Cancel()
	}
}

// Urgent reports whether the ratio or the gap is poor, and has been falling.
func (r *Refiner) Urgent() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.isUrgent(&r.goals[0]) || r.isUrgent(&r.goals[1])
}

func (r *Refiner) isUrgent(g *goal) bool {
	return g.current > g.fair && g.spent < 2*g.recordedAt+r.params.Ticks(params.RefinePatience)
}

// dueGoal returns the goal that has had less of its share. An urgent one has the larger.
func (r *Refiner) dueGoal() *goal {
	const lead = 5
	clock := func(g *goal) work.Ticks {
		if r.isUrgent(g) {
			return g.spent
		}
		return lead * g.spent
	}
	if clock(&r.goals[1]) < clock(&r.goals[0]) {
		return &r.goals[1]
	}
	return &r.goals[0]
}

// catchUp reads the region's proofs, and now and then its points.
func (r *Refiner) catchUp() {
	const pause = 10 // times the cost of a copy
	before := r.Ideal
	r.ticks += r.read(r.region)
	if r.points == nil || r.spent >= r.copyDue {
		start := r.ticks
		r.renewPoints()
		r.copyDue = r.spent + pause*(r.ticks-start)
	}
	for k, least := range r.Ideal {
		if before != nil && least > before[k] {
			r.raise(pareto.Top(len(before)).With(k, least), r.points.Ceiling())
		}
	}
}

// renewPoints copies the archive, and measures the gap anew if its ranges have changed much.
func (r *Refiner) renewPoints() {
	const tolerance = 0.05
	first := r.points == nil
	r.points = r.region.ArchiveCopy()
	points := r.points.Points()
	r.ticks += 2*copyCost(len(points)) + copyCost(r.bounds.Len())
	if first {
		r.add(r.Ideal, [2]pareto.Point{points[0], points[0]})
	}
	low, _ := pareto.Extent(append(r.bounds.Points(), points[0]))
	_, high := pareto.Extent(points)
	old, _ := r.goals[1].measure.(byGap)
	ranges, changed := make(byGap, len(low)), first
	for k := range ranges {
		ranges[k] = max(1, float64(high[k])-float64(low[k]))
		changed = changed || math.Abs(ranges[k]-old[k]) > tolerance*old[k]
	}
	if changed {
		r.remeasure(&r.goals[1], ranges)
	}
}

// raiseWeakest raises the weakest bound by what is proven, again and again, within a budget.
// It returns the weakest, and true, if nothing that is proven raises that one any further.
func (r *Refiner) raiseWeakest(g *goal, budget work.Ticks) (_ rated, stuck bool) {
	for deadline := r.ticks + budget; r.ticks < deadline; {
		weakest, found := r.weakest(g, r.points)
		r.note(g, weakest.excess)
		if !found || weakest.excess <= 0 || r.bounds.Len() > r.params.Int(params.RefineMaxBounds) {
			g.current = 0
			r.ticks = max(r.ticks, deadline)
			break
		}
		corner, ticks := r.highestCorner(weakest, g.measure, r.upper, min(g.part/4, 3*minPart))
		r.ticks += ticks
		if corner == nil {
			return weakest, true
		}
		if !r.knows(corner) {
			r.region.Record(corner)
		}
		r.raise(corner, weakest.cover)
	}
	return rated{}, false
}

// note records the excess of a goal's weakest bound.
func (r *Refiner) note(g *goal, excess float64) {
	g.current = excess
	if excess < g.recorded*(1-r.params.Float(params.RefineGain)) {
		g.recorded, g.recordedAt = excess, g.spent
	}
}

func (r *Refiner) beginProbe(g *goal, weakest rated) {
	distance := g.part * stride(weakest.excess)
	if g.seeksPoint {
		distance = g.pointPart * weakest.excess
	}
	enough := max(distance/4, min(distance, 3*minPart*stride(weakest.excess)))
	r.probe = r.region.BeginProbe(cornerAt(g.measure, weakest.bound, r.upper, distance), cornerAt(g.measure, weakest.bound, r.upper, enough))
	r.probeLeft = g.budget
	r.ticks += beginProbeCost
}

// learnFromProbe makes the next probes of a goal bolder after a proof. After a
// failure it makes them smaller, and gives them more work.
func (r *Refiner) learnFromProbe() {
	const bolder, smaller, longer, shorter = 1.25, 0.6, 1.5, 0.95
	g := r.probeFor
	verdict, y := r.probe.Verdict()
	r.probe = nil
	if verdict == region.Hit {
		r.points.Add(y, nil)
	}
	switch {
	case verdict == region.Relaxed:
	case g.seeksPoint && verdict == region.Undecided:
		g.seeksPoint, g.pointPart = false, 1-max((1-g.pointPart)*smaller, minPart)
	case g.seeksPoint:
		g.pointPart = max(1-(1-g.pointPart)*bolder, maxPart)
	case verdict == region.Empty:
		g.part = min(g.part*bolder, maxPart)
		g.budget = max(r.params.Ticks(params.RefineProbeBudget), work.Ticks(float64(g.budget)*shorter))
	case verdict == region.Undecided:
		g.part, g.budget = max(g.part*smaller, minPart), work.Ticks(float64(g.budget)*longer)
		g.seeksPoint = true
	}
}

// Finish raises the bounds by what is proven, within a budget for each goal. The region must have a point.
func (r *Refiner) Finish() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.copyDue = 0
	for range 2 { // the ranges of the gap follow the bounds
		r.catchUp()
		for i := range r.goals {
			r.goals[i].part = minPart
			r.raiseWeakest(&r.goals[i], r.params.Ticks(params.RefineFinalWork)/4)
		}
		r.copyDue = 0
	}
}

// Bounds returns the bound set, or nil if the refiner has not begun.
func (r *Refiner) Bounds() []pareto.Point {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.bounds.Points()
}
