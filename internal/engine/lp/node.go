package lp

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file processes one node of the tree. A zone is live at a node until it is pruned.
//
// The node propagates, solves the relaxation for one live zone, prunes zones and fixes
// columns, and repeats that while the solution is out of date. Then it branches.
// The first child is searched by recursion, and the node itself turns into the second.

// search explores the node that the subproblem is in, for the live zones. The last
// decision is the one that led to it. It leaves the subproblem somewhere below that node.
func (w *Worker) search(sub *subproblem, live *liveZones, last decision) {
	limit := cutoff
	for w.enter(sub, live) {
		if len(live.zones) > w.tuning.maxLiveZones {
			if !w.searchSome(sub, live, halve(live.zones, w.scales)) {
				return
			}
			continue
		}
		zone := live.zones[len(live.zones)-1]
		status := w.solve(sub, w.cornerOf(zone), limit)
		w.pseudocosts.record(last, zone, status, sub.lpObjective())
		last = decision{}
		limit = cutoff
		switch w.infer(sub, live, zone) {
		case refuted:
			return
		case changed:
			continue
		case stands:
		}
		if status == simplex.CutOff {
			limit = math.Inf(1) // the proof was too weak to prune the zone, so solve to the end
			continue
		}
		var more bool
		last, more = w.branch(sub, live, zone, status)
		if !more {
			return
		}
	}
	if !w.abandoned {
		w.pseudocosts.record(last, last.zone, simplex.Infeasible, 0)
	}
}

// enter brings a node up to date, and returns whether anything is left of it.
func (w *Worker) enter(sub *subproblem, live *liveZones) bool {
	if w.abandoned || !sub.propagateToLP() {
		return false
	}
	if !w.charge(sub) {
		return false
	}
	if w.round.Saturated() && w.blocked(sub) {
		return false
	}
	w.refresh(live)
	w.dropUnreachable(sub, live)
	if sub.mixed && len(live.zones) > 0 {
		narrowed := w.boundByZones(sub, live)
		if narrowed && !sub.propagateToLP() {
			return false
		}
		w.dropUnreachable(sub, live)
	}
	if w.pool.idle.Load() > 0 && w.branchLimit > w.branchings+w.tuning.shareBudget && !w.target.short {
		w.share()
	}
	return len(live.zones) > 0
}

func (w *Worker) dropUnreachable(sub *subproblem, live *liveZones) {
	live.zones = slices.DeleteFunc(live.zones, func(z *region.Zone) bool { return !sub.reachable(w.cornerOf(z)) })
}

// blocked reports whether a point that the round has blocked dominates all solutions of the
// node. Zones hold no such points, unless the round is saturated and has stopped splitting them.
func (w *Worker) blocked(sub *subproblem) bool {
	lowest := make(pareto.Point, len(w.objectives))
	for k := range lowest {
		lowest[k] = sub.lowest(k)
		if w.byBound(k) { // the node stands for its better values too
			lowest[k] = w.least(k)
		}
	}
	sub.ticks += blockedCost(len(lowest), w.round.Region.Len())
	return w.round.Blocks(lowest)
}

// searchSome searches the live zones from the given one on, and leaves the others
// live. It returns whether those are still to do.
func (w *Worker) searchSome(sub *subproblem, live *liveZones, from int) bool {
	first := live.zones[from:]
	live.zones = live.zones[:from]
	return w.descend(sub, live, first, decision{})
}

// branch divides a node that the relaxation has not pruned, by its zones or on a
// column, and searches the first part. It returns the decision that leads to the
// rest, if there is one, and whether the rest is still to do.
func (w *Worker) branch(sub *subproblem, live *liveZones, zone *region.Zone, status simplex.Status) (decision, bool) {
	far := w.sortOutFar(sub, live)
	if far > 0 {
		return decision{}, w.searchSome(sub, live, far)
	}
	if added := w.separateLocally(sub, live, status); len(added) > 0 || sub.worthCompacting() {
		w.searchCompacted(sub, live, added)
		return decision{}, false
	}
	first, fractional := w.chooseBranch(sub, live, status)
	if fractional && !first.taken { // strong branching has fixed a column
		return decision{}, true
	}
	if !fractional {
		feasible := w.offerRounded(sub.lp.Values())
		if feasible && w.splits(live, zone) {
			// A heuristic search has what it came for. A full one goes on with the zone's parts.
			w.abandoned = w.target.short || w.anytime || w.outgrown()
			return decision{}, true
		}
		if sub.free == 0 {
			return decision{}, false
		}
		// Within its tolerances the relaxation cannot tell this solution from one in the zone.
		first = w.blindBranch(sub)
	}
	w.branchings++
	if w.branchings > w.reviewAt {
		w.review()
	}
	if w.branchings > w.branchLimit {
		w.abandoned = true
	}
	if w.abandoned {
		return decision{}, false
	}
	before := w.meter.Spent()
	w.local.left = 0
	more := w.descend(sub, live, live.zones, first)
	w.planLocalCuts(sub, w.meter.Spent()-before)
	if !more {
		return decision{}, false
	}
	w.take(sub, first.opposite())
	return first.opposite(), true
}

// splits refreshes the live zones, and reports whether the zone has been split or closed.
func (w *Worker) splits(live *liveZones, zone *region.Zone) bool {
	w.refresh(live)
	return !slices.Contains(live.zones, zone)
}

// isSplit reports whether a zone has been split or closed.
func (w *Worker) isSplit(zone *region.Zone) bool {
	return w.splits(&liveZones{[]*region.Zone{zone}, stale}, zone)
}

// offerRounded rounds the relaxation's values, and offers them if they are feasible.
func (w *Worker) offerRounded(x []float64) bool {
	p := w.engine.problem
	solution := logic.NewAssignment(p.NumVars)
	for depth, sub := range w.subproblems[:w.depth+1] {
		for j, value := range sub.values {
			if value == unfixed && depth < w.depth {
				continue
			}
			rounded := sub.valueOf(column(j))
			if value == unfixed {
				whole, rest := sub.split(x, column(j))
				rounded = whole
				if rest > 0.5 {
					rounded++
				}
			}
			rounded += sub.bases[j]
			if rounded != 0 {
				p.Spans.Assign(solution, sub.vars[j], rounded)
			}
		}
	}
	w.meter.Spend(offerCost(len(w.subproblems[0].byRow)))
	if !p.Feasible(solution) {
		return false
	}
	w.settleBottlenecks(solution)
	w.round.Offer(solution, w.meter)
	return true
}
