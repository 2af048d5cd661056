package sat

import (
	"fmt"
	"math"

	"github.com/mobo-solver/mobo/internal/kernel/cdcl"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/wide"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Cores bound a weighted sum of objectives that count, as a relaxation bounds any weighted sum. This
// file answers a probe in that way: it minimises the sum whose face would cut the probe's corner
// off, by the core-guided search of boost.go, and reports the lower bound as a face.
//
// Weights are small, as cores would split others ever further. So few sums occur, and the
// search of each goes on where it stopped. It has a solver of its own, without blocking
// clauses, which keeps its bounds true of all solutions and its totalizers out of the main search.

// coreFaces is the state of that search.
type coreFaces struct {
	worker   *Worker // nil until it is needed
	boosters map[string]*booster
	// credit makes cores take turns with the ordinary search of probes. Their work lowers it, that
	// of the ordinary search raises it up to 0, and they get a turn only at 0.
	credit work.Ticks
}

// faceWeights returns small weights that make the objectives count about alike between their
// least values and a corner. It returns nil unless two or more are bounded, and those only count.
func (w *Worker) faceWeights(corner pareto.Point) []int64 {
	weights, bounded := make([]int64, len(corner)), 0
	ideal, nearest := w.round.Region.Ideal(), math.Inf(1)
	distance := func(k int) float64 { return max(1, float64(corner[k])-float64(ideal[k])) }
	for k, o := range w.problem.Objectives {
		if corner[k] == pareto.Infinity {
			continue
		}
		if o.Weighted() || float64(max(o.Upper(), -o.Constant)) > maxCount {
			return nil
		}
		nearest = min(nearest, distance(k))
		bounded++
	}
	if bounded < 2 {
		return nil
	}
	for k, u := range corner {
		if u != pareto.Infinity {
			// The power of 2 that is nearest to the ideal weight.
			weights[k] = max(1, w.settings.maxFaceWeight>>int(math.Round(math.Log2(distance(k)/nearest))))
		}
	}
	return weights
}

// maxCount bounds the values of an objective in a face of cores, so that no weighted sum overflows.
const maxCount = 1 << 40

// searchCores spends a turn of a probe on the cores of a weighted sum, if it is their turn. It
// reports whether it did any work. A turn without work would be repeated for ever, as the meter would never pause.
func (w *Worker) searchCores(r *region.Round) bool {
	c := &w.coreFaces
	if !w.settings.coreFaces || c.credit < 0 {
		return false
	}
	weights := w.faceWeights(r.ProbedCorner())
	if weights == nil {
		return false
	}
	start := w.meter.Spent()
	b := w.boosterFor(r, weights)
	if b == nil || b.lower >= b.best {
		return false
	}
	before := b.lower
	w.meter.Watch(&r.Done)
	b.deadline = cdcl.NoBudget
	b.minimize()
	face := &region.Face{Weights: weights, Base: make(pareto.Point, len(weights)), Least: wide.Of(b.lower), Within: pareto.Top(len(weights))}
	r.AddFace(face)
	cost := w.meter.Spent() - start
	if verdict, _ := r.Verdict(); verdict != region.Relaxed {
		cost *= w.settings.idleCorePenalty
	}
	w.fired.coreFaces = w.fired.coreFaces || b.lower > before
	c.credit -= cost
	return cost > 0
}

// boosterFor returns the search of a weighted sum. It is nil if the meter aborts, or if there are too many sums.
func (w *Worker) boosterFor(r *region.Round, weights []int64) *booster {
	const maxSums = 32
	c := &w.coreFaces
	if c.worker == nil {
		own := newWorker(w.problem, w.seed, w.params)
		own.meter = w.meter
		loaded := own.load(false)
		if !loaded {
			return nil
		}
		c.worker, c.boosters = own, map[string]*booster{}
	}
	c.worker.meter, c.worker.roundState = w.meter, &roundState{round: r}
	key := fmt.Sprint(weights)
	if c.boosters[key] == nil && len(c.boosters) < maxSums {
		var terms []logic.Term
		var constant int64
		for k, o := range w.problem.Objectives {
			constant += weights[k] * o.Constant
			for _, t := range o.Terms {
				terms = append(terms, logic.Term{Coef: weights[k] * t.Coef, Lit: t.Lit})
			}
		}
		b := linear.NewBuilder(w.problem.NumVars)
		b.Minimize(terms, constant, 1)
		c.boosters[key] = c.worker.newBooster(b.Problem.Objectives[0])
	}
	return c.boosters[key]
}
