package lp

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
)

// This file derives objective-space cuts. Such a cut is a lower bound on a sum of
// small multiples of the objectives. If each of 10 tasks goes to one of three machines,
// and objective k counts the tasks of machine k, then f0 + f1 + f2 >= 10 is one.
//
// The proof from a root relaxation is an inequality of that form, with huge weights.
// Where their ratios are nearly those of small integers, it is weakened to these and
// given to the region. It then closes zones with no search, and other engines can use it.

// cutOf weakens a proof about the whole problem to a cut with small weights.
// It returns nil unless the proof's weights nearly are multiples of small ones.
func (sub *subproblem) cutOf(p *proof) *region.Cut {
	weights := smallWeights(p.weights)
	if weights == nil {
		return nil
	}
	// The cut measures each objective from its least value. The proof's weight is
	// raised to unit times the small one, which keeps it valid. An objective whose
	// small weight is 0 is taken at its greatest value instead.
	cut := &region.Cut{Weights: weights, Base: make(pareto.Point, len(weights))}
	corner := pareto.Top(len(weights))
	var unit int64
	for k, weight := range weights {
		cut.Base[k] = sub.lowest(k)
		if weight > 0 {
			corner[k] = cut.Base[k] + 1
			roundedUp := p.weights[k] + int64(min(p.fractions[k], 1))
			unit = max(unit, (roundedUp-1)/weight+1)
		}
	}
	excess := sub.gap(p, corner).Negated().Clamped()
	cut.Least = (excess-1)/unit + 1
	if excess <= 0 || cut.Least > region.MaxCutLeast {
		return nil
	}
	return cut
}

// smallWeights returns small integers in nearly the ratios of the exact weights,
// or nil if there are none of which at least two are positive.
func smallWeights(exact []int64) []int64 {
	const tolerance = 1e-4 // well above the perturbation of the simplex
	weights := make([]int64, len(exact))
	largest := float64(slices.Max(exact))
	for top := 1.0; top <= region.MaxCutWeight && largest > 0; top++ {
		positive, near := 0, true
		for k, w := range exact {
			scaled := top * float64(w) / largest
			weights[k] = int64(math.Round(scaled))
			near = near && math.Abs(scaled-float64(weights[k])) < tolerance
			positive += int(min(weights[k], 1))
		}
		if near && positive > 1 {
			return weights
		}
	}
	return nil
}

// separateCuts looks for the cut that the ideal point violates most. It then leaves
// out the objective with the largest weight and looks again, until two are left.
func (w *Worker) separateCuts() {
	w.separated = true
	corner := w.round.Region.Ideal().Shifted(1)
	for left := len(corner); left > 2 && w.meter.Running(); left-- {
		w.solveRoot(corner, true)
		corner = corner.With(slices.Index(w.proof.weights, slices.Max(w.proof.weights)), pareto.Infinity)
	}
}
