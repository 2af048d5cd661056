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
// a face, and perhaps an objective-space cut. Its basis is the warm start for the group.
// Where the group has bounded a bottleneck (zone_bounds.go), the corner keeps that bound, and there is no cut.

// solveRoot solves the root relaxation for a corner, and returns the gap: by how much
// the LP objective can fall below 0. Lowering the corner by that gap makes it empty.
// FromZone is passed on to the region with that corner.
func (w *Worker) solveRoot(corner pareto.Point, fromZone bool) (gap float64) {
	sub := w.subproblems[0]
	status := w.solveReporting(sub, corner)
	if !w.engine.begun() && w.meter.Running() {
		b := sub.lp.Basis()
		w.engine.basis.Store(&simplex.Basis{Cols: slices.Clone(b.Cols), Rows: slices.Clone(b.Rows)})
	}
	w.derive(sub)
	w.reportFace(corner)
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
	if !sub.reachable(empty) || sub.gap(&w.proof, empty).Negative() {
		w.round.Prove(region.Corner{Point: empty, FromZone: fromZone})
	}
	return gap
}

// solveReporting solves the root relaxation. Every basis of the dual simplex proves some bound,
// so a long solve reports one each time that its work has grown by a part.
func (w *Worker) solveReporting(sub *subproblem, corner pareto.Point) simplex.Status {
	const growth = 4
	start := w.meter.Spent()
	due := start + w.tuning.faceInterval
	return w.solveWith(sub, corner, math.Inf(1), func() {
		if now := w.meter.Spent(); now >= due {
			due = now + w.tuning.faceInterval + (now-start)/growth
			w.derive(sub)
			w.reportFace(corner)
			if now-start > w.tuning.slowStart {
				w.engine.slow.Store(true)
			}
		}
	})
}

// reportFace gives the region the proof from the root relaxation for a corner, as a bound on a weighted sum.
func (w *Worker) reportFace(corner pareto.Point) {
	sub, p := w.subproblems[0], &w.proof
	face := &region.Face{Weights: make([]int64, len(corner)), Base: make(pareto.Point, len(corner)), Within: pareto.Top(len(corner))}
	for k := range corner {
		face.Weights[k], face.Base[k] = p.weights[k]+int64(min(p.fractions[k], 1)), sub.lowest(k)
		if w.byBound(k) {
			face.Weights[k], face.Within[k] = 0, corner[k]
		}
	}
	face.Least = sub.gap(p, face.Base.Shifted(1)).Negated()
	w.round.AddFace(face)
}
