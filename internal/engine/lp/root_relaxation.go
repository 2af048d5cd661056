package lp

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
)

// This file solves the root relaxation: that of the whole problem, before the search
// of a group has fixed any column. Its proof holds for every solution. So it gives the
// region an empty corner, which is a point with no solution below it in every objective,
// and perhaps an objective-space cut. Its basis is the warm start for the group.
// Where the group has bounded a bottleneck (zone_bounds.go), the corner keeps that bound, and there is no cut.

// solveRoot solves the root relaxation for a corner, and returns the gap: by how much
// the LP objective can fall below 0. Lowering the corner by that gap makes it empty.
// FromZone is passed on to the region with that corner.
func (w *Worker) solveRoot(corner pareto.Point, fromZone bool) (gap float64) {
	sub := w.subproblems[0]
	status := w.solve(sub, corner, math.Inf(1))
	if !w.engine.begun() {
		b := sub.lp.Basis()
		w.engine.basis.Store(&simplex.Basis{Cols: slices.Clone(b.Cols), Rows: slices.Clone(b.Rows)})
	}
	w.derive(sub)
	if status != simplex.Optimal {
		return 0
	}
	gap = -sub.lpObjective()
	if cut := sub.cutOf(&w.proof); cut != nil && w.tuning.objectiveCuts && !slices.ContainsFunc(w.bottlenecks, w.byBound) {
		w.engine.note(objectiveCuts)
		w.round.AddCut(cut)
	}
	const safety = 1e-5 // a little more than the gap, so that the integer proof confirms it
	empty := w.lowered(nil, corner, gap+safety)
	for k := range empty {
		if w.proof.weight(k) == 0 && !w.byBound(k) {
			empty[k] = pareto.Infinity
		}
	}
	if !sub.reachable(empty) || sub.gap(&w.proof, empty).negative() {
		w.round.Prove(region.Corner{Point: empty, FromZone: fromZone})
	}
	return gap
}
