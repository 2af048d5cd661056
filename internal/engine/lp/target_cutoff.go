package lp

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
)

// This file has the search with a target cutoff, a primal heuristic for wide zones.
//
// In a zone whose corner is far above the relaxation's bound, reduced costs fix few
// columns, and the first solutions that a tree meets are far from the front. So the
// zone is first searched as if its corner lay a small margin above the bound. That is
// a small problem, and what it finds is on the front or near it. Each failure
// widens the margin (iterative deepening: Korf, 1985), and proves an empty corner.
//
// With one objective, a bound of 100 and a corner of 500, the targets might be 110,
// 116, 126 and so on, until one of them has a solution. Once those searches are large, the
// steps are smaller, since the size of a tree can be exponential in its margin.

// target is the state of that search. Its amounts are in units of the LP objective.
type target struct {
	// margin is the distance above the bound, and carries over from zone to zone. The
	// ranges of its factors keep it from underflowing to a value that cannot grow.
	margin float64
	steep  bool         // the last search was large, so trees grow fast with the margin
	short  bool         // the current search is one of exploreBelow, which ends at its first solution
	shift  float64      // by which corners are lowered; 0 in a full search
	corner pareto.Point // scratch for cornerOf
}

// lowered returns a corner that is lower by shift in each scaled objective, as far
// as its range allows. Objectives that the relaxation leaves out keep their value.
func (w *Worker) lowered(into, corner pareto.Point, shift float64) pareto.Point {
	into = into[:0]
	for k, u := range corner {
		least, most := w.least(k), w.highest(k)
		if w.leavesOut(corner, k) {
			into = append(into, u)
			continue
		}
		u = max(least, min(u, most+1))
		if u > least {
			u = w.subproblems[0].onLattice(k, u-1) + 1
		}
		step := int64(max(-1<<62, min(math.Floor(shift/w.scales[k])+1, 1<<62)))
		into = append(into, u-max(u-most-1, min(step, u-least)))
	}
	return into
}

// cornerOf returns the corner that the search of a zone is held to. It is valid until the next call.
func (w *Worker) cornerOf(z *region.Zone) pareto.Point {
	t := &w.target
	if t.shift == 0 {
		return z.Corner
	}
	t.corner = w.lowered(t.corner, z.Corner, t.shift)
	return t.corner
}

// growth returns the factor on the margin after a failure.
func (w *Worker) growth() float64 {
	if w.target.steep {
		return w.tuning.targetSteepGrowth
	}
	return w.tuning.targetGrowth
}

// wideGap returns the gap above which a zone counts as wide.
func (w *Worker) wideGap() float64 { return w.growth() * w.target.margin }

// searchWithTarget looks for a solution near the bound of a zone, whose root
// relaxation has left the given gap. It returns whether the group should
// start again, because the zone has been split or a trial of cuts has become due.
func (w *Worker) searchWithTarget(zone *region.Zone, gap float64) bool {
	// A search may take so many times the branchings of the last one that ended. One that is cut short counts less.
	const treeGrowth, cutShort = 10, 3
	t, last := &w.target, 0
	for w.tuning.targetCutoffs && gap > w.wideGap() && w.meter.Running() {
		before := w.branchings
		finished := w.exploreBelow(zone, gap-t.margin, w.averageTree()+w.tuning.targetBudget+treeGrowth*last)
		if w.isSplit(zone) {
			t.margin *= w.tuning.targetShrink
			w.engine.note(targetCutoffs)
			return true
		}
		took := w.branchings - before
		t.steep = took > w.tuning.targetBudget/2
		if finished {
			last = took
		} else {
			last = max(last, took/cutShort)
		}
		t.margin *= w.growth()
		if t.steep && w.trialDue() {
			return true
		}
	}
	return false
}

// exploreBelow searches a zone with its corner lowered by shift, for at most so
// many branchings. It returns whether it came to the end, and then reports the proof.
func (w *Worker) exploreBelow(zone *region.Zone, shift float64, limit int) bool {
	w.target.shift, w.target.short = shift, true
	w.branchLimit, w.reviewAt = w.branchings+limit, math.MaxInt
	finished := w.explore([]*region.Zone{zone}, nil)
	if finished && !w.isSplit(zone) {
		w.round.ProveWithin(zone, slices.Clone(w.cornerOf(zone)))
	}
	w.target.shift, w.target.short = 0, false
	return finished
}
