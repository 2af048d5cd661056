package lp

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file has the diving heuristic of the anytime worker, which gives a spread of
// good points where no proof is in reach. A dive solves the relaxation for some
// direction in objective space, whatever the zones are. It rounds up the fractional
// column that is nearest to that and solves again, until all columns are integral.
// At a dead end it backtracks a few times.

// diver counts a worker's dives and their work.
type diver struct {
	dives int
	spent work.Ticks
}

// diveWhileDue dives until each objective has had a dive, and dives have had their share of the work.
func (w *Worker) diveWhileDue() {
	d := &w.diver
	for (d.dives < len(w.objectives) || float64(d.spent) < w.tuning.diveShare*float64(w.meter.Spent())) && w.meter.Running() {
		before := w.meter.Spent()
		corner := w.direction(d.dives)
		w.solveRoot(corner, d.dives >= len(w.objectives))
		w.dive(w.subproblems[0], corner)
		d.dives++
		spent := w.meter.Spent() - before
		if spent == 0 {
			// The root relaxation was infeasible, and the tree will prove that. More
			// such dives would never reach their share, nor let the meter pause.
			return
		}
		d.spent += spent
	}
}

// direction returns the corner that dive i aims at. The first dives take one
// objective each, as a run can state no ratio until each has a bound.
// The others are spread evenly between the ideal point and the nadir point.
func (w *Worker) direction(i int) pareto.Point {
	const inside = 0.999 // so that rounding cannot take the corner beyond the span
	p := len(w.objectives)
	if i < p {
		return pareto.Top(p).With(i, w.least(i))
	}
	ideal, nadir := w.round.Region.Ideal(), w.round.Region.Nadir()
	corner := make(pareto.Point, p)
	for k := range w.objectives {
		_, share := math.Modf(0.5 + float64(i-p)*math.Pow(math.Phi, -float64(k+1)/float64(p))) // a Kronecker sequence
		span := float64(min(nadir[k], w.highest(k))) - float64(ideal[k])
		corner[k] = ideal[k] + int64(max(0, share*span*inside))
	}
	return corner
}

func (w *Worker) dive(sub *subproblem, corner pareto.Point) {
	mark := sub.push()
	retries := w.tuning.diveRetries
	w.diveOn(sub, corner, &retries)
	sub.pop(mark)
}

// diveOn dives from the current node. It returns whether the dive is over, rather than at a dead end.
func (w *Worker) diveOn(sub *subproblem, corner pareto.Point, retries *int) bool {
	for sub.propagateToLP() {
		status := w.solve(sub, corner, math.Inf(1))
		if status != simplex.Optimal {
			return false
		}
		x := sub.lp.Values()
		w.findCandidates(sub, x)
		if len(w.candidates) == 0 {
			w.offerRounded(x)
			return true
		}
		best := slices.MaxFunc(w.candidates, func(a, b candidate) int { return cmp.Compare(a.value, b.value) })
		mark := sub.push()
		sub.restrict(best.column, best.split+1, best.split+1)
		over := !w.charge(sub)
		if !over {
			over = w.diveOn(sub, corner, retries)
		}
		sub.pop(mark)
		if over || *retries == 0 {
			return true
		}
		*retries--
		sub.divide(best.column, best.split, false)
	}
	return false
}
