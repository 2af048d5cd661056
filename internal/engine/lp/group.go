package lp

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
)

// This file decides which zones share a tree.
//
// Neighbouring zones need much the same branchings, and one proof often prunes several,
// so a shared tree saves work. But a node can fix a column only if that is right for
// all of its zones. A far zone is one with a much wider gap than the zone being solved
// for. It keeps many columns free, so it is searched apart.

// group is a few neighbouring zones that are searched together. They are
// closed when the last of its tasks is done.
type group struct {
	zones  []*region.Zone
	corner pareto.Point // of one of them, for its bounds on the bottlenecks
	tasks  atomic.Int32 // that are not done; each subtree that is given away adds one
	shared bool         // set before the first subtree is given away
}

// formGroup keeps a few of a task's zones as its group, and gives the others back.
// The task gets no group if none of its zones is open. If the search is to stop, it gives all back.
func (w *Worker) formGroup(t *task) {
	for current := false; !current; {
		t.zones, current = w.round.AppendOpen(nil, t.zones, w.meter)
		if !w.meter.Running() {
			w.pool.put(*t) // a worker that is recalled comes back to the round
			return
		}
	}
	for len(t.zones) > w.tuning.groupSize || len(t.zones) > 1 && w.pool.idle.Load() > 0 {
		half := halve(t.zones, w.scales)
		w.meter.Spend(halveCost(len(t.zones)))
		w.pool.put(task{zones: t.zones[half:], attempts: t.attempts})
		t.zones = t.zones[:half:half]
	}
	if len(t.zones) > 0 {
		corner := t.zones[len(t.zones)-1].Corner
		unlike := w.sortOutUnlike(t.zones, corner)
		if unlike > 0 {
			w.pool.put(task{zones: t.zones[:unlike:unlike], attempts: t.attempts})
			t.zones = t.zones[unlike:]
		}
		t.group = &group{zones: t.zones, corner: corner}
		t.group.tasks.Store(1)
	}
}

// halve sorts zones along their widest axis, and returns the index of the middle one.
func halve(zones []*region.Zone, scales []float64) int {
	axis, widest := 0, -1.0
	for k, scale := range scales {
		low, high := int64(math.MaxInt64), int64(math.MinInt64)
		for _, z := range zones {
			low, high = min(low, z.Corner[k]), max(high, z.Corner[k])
		}
		if width := (float64(high) - float64(low)) * scale; width > widest {
			axis, widest = k, width
		}
	}
	slices.SortFunc(zones, func(a, b *region.Zone) int { return cmp.Compare(a.Corner[axis], b.Corner[axis]) })
	return len(zones) / 2
}

// keepNear gives the far zones of a task back to the pool, and returns the others. The
// root relaxation has just been solved for the last zone, and has left it the given gap.
func (w *Worker) keepNear(t task, gap float64) []*region.Zone {
	sub := w.subproblems[0]
	unit := 0.0 // of the LP objective, in the integers of the proof
	for k, scale := range w.scales {
		unit += w.proof.weight(k) / scale
	}
	limit := unit * w.tuning.farGapFactor * max(gap, w.wideGap())
	var near, far []*region.Zone
	for i, z := range t.zones {
		if i < len(t.zones)-1 && unit > 0 && sub.reachable(z.Corner) && sub.gap(&w.proof, z.Corner).Float() > limit {
			far = append(far, z)
		} else {
			near = append(near, z)
		}
	}
	if len(far) > 0 {
		w.pool.put(task{zones: far, attempts: t.attempts})
	}
	return near
}

// sortOutFar moves the far zones of a node to the front of its live zones, and returns
// their number. It measures a zone by the columns that reduced-cost fixing would leave free.
func (w *Worker) sortOutFar(sub *subproblem, live *liveZones) int {
	p := &w.proof
	last := len(live.zones) - 1
	if last == 0 || sub.free < w.tuning.farMinFree {
		return 0
	}
	freeFor := func(z *region.Zone) int { return p.freeWithin(p.gaps[slices.Index(p.zones, z)].Clamped()) }
	most := int(float64(freeFor(live.zones[last]))*w.tuning.farFreeFactor) + w.tuning.farMinFree/2
	sub.ticks += countFreeCost(1, len(p.costs))
	if sub.free <= most {
		return 0
	}
	far := 0
	for i, z := range live.zones[:last] {
		if freeFor(z) > most {
			live.zones[far], live.zones[i] = z, live.zones[far]
			far++
		}
	}
	sub.ticks += countFreeCost(last, len(p.costs))
	return far
}

// outgrown counts a solution that has split a zone. It reports whether the group has
// been split so much that its parts are better off with fresh trees of their own,
// which can fix columns at the root.
func (w *Worker) outgrown() bool {
	if w.group.shared {
		return false
	}
	w.finds++
	if w.finds > w.tuning.restartFinds {
		return true
	}
	if done := 1 - w.remaining(); done > w.tuning.restartDone {
		return false
	}
	w.group.zones, _ = w.round.AppendOpen(nil, w.group.zones, w.meter)
	return len(w.group.zones) > w.tuning.restartZones
}
