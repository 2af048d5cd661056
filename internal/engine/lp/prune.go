package lp

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/wide"
)

// This file applies the proof from a solved relaxation to its node. The proof was
// found for one zone, but holds for all. So it prunes every zone whose corner lies
// beyond its bound, and fixes columns for those that are left.

// verdict says what a proof has made of a solved relaxation.
type verdict uint8

const (
	stands  verdict = iota // its solution is still valid, so the node must branch
	changed                // its zone is gone, or a column is fixed to another value than it has there
	refuted                // the node has no solution
)

// infer prunes, fixes and propagates after a solve for the zone.
func (w *Worker) infer(sub *subproblem, live *liveZones, zone *region.Zone) verdict {
	x, before := sub.lp.Values(), sub.position()
	for range w.tuning.fixingPasses {
		sameZone := w.prune(sub, live, zone)
		if !sameZone {
			return changed
		}
		feasible := sub.propagate()
		if !feasible {
			return refuted
		}
		if sub.contradicts(x, before) {
			return changed
		}
		// Fixing makes rows redundant, and the same multipliers prove more without those rows.
		if before.free-sub.free <= w.tuning.refixAfter || sub.lp != sub.sparse {
			break
		}
	}
	sub.propagateToLP()
	return stands
}

// contradicts reports whether x disagrees with a column that was fixed or narrowed since the mark.
func (sub *subproblem) contradicts(x []float64, since mark) bool {
	outside := func(j column, lower, upper int64) bool {
		unit := sub.unit(j)
		return x[j] < float64(lower)/unit-integralTol || x[j] > float64(upper)/unit+integralTol
	}
	return slices.ContainsFunc(sub.order[sub.free:since.free], func(j column) bool { return outside(j, sub.valueOf(j), sub.valueOf(j)) }) ||
		slices.ContainsFunc(sub.narrowings[since.narrowings:], func(n narrowing) bool { return outside(n.column, sub.lower[n.column], sub.upper[n.column]) })
}

// derive sets w.proof from the last solve.
func (w *Worker) derive(sub *subproblem) {
	multipliers := sub.lp.Multipliers()
	if w.tamper != nil {
		w.tamper(multipliers)
	}
	sub.derive(&w.proof, multipliers)
}

// prune drops the zones that the last solve refutes, and fixes columns by
// their reduced cost. It returns whether the given zone is still the one to solve for.
func (w *Worker) prune(sub *subproblem, live *liveZones, zone *region.Zone) bool {
	w.derive(sub)
	w.proof.gaps, w.proof.zones = w.proof.gaps[:0], w.proof.zones[:0]
	kept := live.zones[:0]
	var widest wide.Int
	for _, z := range live.zones {
		if gap := sub.gap(&w.proof, w.cornerOf(z)); !gap.Negative() {
			kept = append(kept, z)
			if widest.Less(gap) {
				widest = gap
			}
			w.proof.gaps, w.proof.zones = append(w.proof.gaps, gap), append(w.proof.zones, z)
		}
	}
	sub.ticks += pruneCost(len(live.zones))
	live.zones = kept
	if len(kept) == 0 {
		return false
	}
	sub.fixByReducedCost(&w.proof, widest)
	return kept[len(kept)-1] == zone
}
