package lp

import (
	"math"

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
// 116, 126 and so on, until one of them has a solution.

// target is the state of that search. Its amounts are in units of the LP objective.
type target struct {
	// margin is the distance above the bound, and carries over from zone to zone. The
	// ranges of its factors keep it from underflowing to a value that cannot grow.
	margin float64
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

// wideGap returns the gap above which a zone counts as wide.
func (w *Worker) wideGap() float64 { return w.tuning.targetGrowth * w.target.margin }

// searchWithTarget looks for a solution near the bound of a zone, whose root
// relaxation has left the given gap. It returns whether the zone has been split.
func (w *Worker) searchWithTarget(zone *region.Zone, gap float64) bool {
	const priorTrees = 4 // so that the first trees do not set a large average
	t := &w.target
	defer func() { t.shift = 0 }()
	for w.tuning.targetCutoffs && gap > w.wideGap() && w.meter.Running() {
		t.shift = gap - t.margin
		average := w.branchings / (w.finishedTrees + priorTrees)
		w.branchLimit = w.branchings + average + w.tuning.targetBudget
		finished := w.explore([]*region.Zone{zone}, nil)
		if w.splits(&liveZones{[]*region.Zone{zone}, stale}, zone) {
			t.margin *= w.tuning.targetShrink
			w.engine.note(targetCutoffs)
			return true
		}
		if finished {
			w.round.ProveWithin(zone, w.lowered(nil, zone.Corner, t.shift))
		}
		t.margin *= w.tuning.targetGrowth
	}
	return false
}
