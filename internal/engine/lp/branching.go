package lp

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file picks the column to branch on, by reliability branching (Achterberg, Koch
// and Martin, Operations Research Letters 2005).
//
// The pseudocost of a variable and a value is the average gain in the LP objective,
// per unit of change, from setting it to that value. If x was 0.25 and setting it to 1
// gained 3, that counts as 3 / 0.75 = 4. A fractional column scores the product of
// the gains that its two children are expected to have. A variable is reliable once
// it has both pseudocosts. Until then it is scored by strong branching, which
// tries both children for a few pivots.
//
// An integer is split at its value in the same way: for 3.25, the child 0 has x <= 3 and the
// child 1 has x >= 4. Booleans go first, since quantities mostly follow from them.

// decision bounds a column to make a child, and notes what the parent's relaxation said.
type decision struct {
	taken       bool // false if no column is bounded; the other fields then mean nothing
	column      column
	split       int64
	value       int8 // 1 to keep the values above split, and 0 to keep the others
	variable    logic.Var
	from        float64      // the column's value in the parent, less split
	lpObjective float64      // of the parent
	zone        *region.Zone // that the parent was solved for; nil if the gain is not to be recorded
}

func (d decision) bound(sub *subproblem) bound {
	return bound{sub.vars[d.column], d.value == 1, sub.bases[d.column] + d.split}
}

func (d decision) opposite() decision {
	d.value ^= 1
	return d
}

func (d decision) distance() float64 { return math.Abs(float64(d.value) - d.from) }

// average is a mean that forgets: beyond memory values, it is an exponential moving average.
type average struct{ mean, count float64 }

func (a *average) add(x, memory float64) {
	a.count++
	a.mean += (x - a.mean) / min(a.count, memory)
}

type pseudocosts struct {
	gains   [][2]average // by variable and value
	overall [2]average   // by value, over all variables
	seed    uint64
	tuning  *tuning
}

// candidate is a fractional column.
type candidate struct {
	column column
	split  int64   // its value, rounded down
	value  float64 // the rest
	score  float64
}

func (pc *pseudocosts) reliable(v logic.Var) bool {
	return pc.gains[v][0].count > 0 && pc.gains[v][1].count > 0
}

func (pc *pseudocosts) init(n int) {
	if pc.gains == nil {
		pc.gains = make([][2]average, n)
		pc.overall = [2]average{{mean: 1}, {mean: 1}}
	}
}

// record takes in the first solve after a decision, and returns the gain. An
// infeasible child counts as if it had just closed the gap.
func (pc *pseudocosts) record(d decision, zone *region.Zone, status simplex.Status, lpObjective float64) float64 {
	if d.zone == nil || d.zone != zone {
		return 0
	}
	gain := max(lpObjective-d.lpObjective, 0)
	if status == simplex.Infeasible {
		gain = max(-d.lpObjective, 0)
	}
	pc.gains[d.variable][d.value].add(gain/d.distance(), pc.tuning.pseudocostMemory)
	pc.overall[d.value].add(gain/d.distance(), pc.tuning.overallMemory)
	return gain
}

// estimate returns a pseudocost, or the overall one if there is no record.
func (pc *pseudocosts) estimate(v logic.Var, value int) float64 {
	if a := &pc.gains[v][value]; a.count > 0 {
		return a.mean
	}
	return pc.overall[value].mean
}

// perturbation returns the factor, from 1 to 1.5, by which the seed raises the score of a variable.
func (pc *pseudocosts) perturbation(v logic.Var) float64 {
	if pc.seed == 0 {
		return 1
	}
	return 1 + float64(rand.NewPCG(pc.seed, uint64(v)).Uint64())/(1<<65)
}

// productScore combines the gains of two children.
func productScore(down, up float64) float64 {
	const least = 1e-6 // so that a gain of 0 does not hide the other
	return (down + least) * (up + least)
}

// findCandidates lists the fractional columns of x, without their scores.
func (w *Worker) findCandidates(sub *subproblem, x []float64) {
	w.candidates = w.candidates[:0]
	if !sub.mixed {
		for _, j := range sub.order[:sub.free] {
			if value := x[j]; value > integralTol && value < 1-integralTol {
				w.candidates = append(w.candidates, candidate{column: j, value: value})
			}
		}
		return
	}
	for _, j := range sub.order[:sub.free] {
		if split, value := sub.split(x, j); min(value, 1-value) > integralTol*sub.unit(j) {
			w.candidates = append(w.candidates, candidate{column: j, split: split, value: value})
		}
	}
	isBoolean := func(c candidate) bool { return w.engine.problem.Spans.IsBoolean(sub.vars[c.column]) }
	if w.tuning.booleansFirst && slices.ContainsFunc(w.candidates, isBoolean) {
		w.candidates = slices.DeleteFunc(w.candidates, func(c candidate) bool { return !isBoolean(c) })
	}
}

// bisection returns the decision for the half of a free integer column that has its value in the relaxation.
func (sub *subproblem) bisection(j column) decision {
	d := decision{taken: true, column: j, split: sub.lower[j] + (sub.width(j)-1)/2}
	if whole, rest := sub.split(sub.lp.Values(), j); whole > d.split || whole == d.split && rest > 0.5 {
		d.value = 1
	}
	return d
}

// blindBranch returns a decision for a node whose relaxation suggests none, because of rounding
// errors. Booleans are sure to run out, and halving the widest domain makes the relaxation
// more precise, so the two take turns.
func (w *Worker) blindBranch(sub *subproblem) decision {
	free := sub.order[:sub.free]
	widest := slices.MaxFunc(free, func(a, b column) int { return cmp.Compare(sub.width(a), sub.width(b)) })
	boolean := slices.IndexFunc(free, func(j column) bool { return sub.spans[j] == 1 })
	if boolean < 0 || sub.unit(widest) > 1 && len(w.path)%2 == 0 {
		return sub.bisection(widest)
	}
	return decision{taken: true, column: free[boolean], value: 1}
}

// creeps reports whether the path is so long that it must be crossing wide domains in small steps.
func (w *Worker) creeps() bool {
	const stepsPerColumn, spare = 2, 32
	return len(w.path) > stepsPerColumn*len(w.subproblems[0].vars)+spare
}

// chooseBranch returns the decision for the first child, which has the nearer value, if some
// column is fractional. The decision is not taken if strong branching has fixed a column instead.
func (w *Worker) chooseBranch(sub *subproblem, live *liveZones, status simplex.Status) (d decision, fractional bool) {
	pc, x := w.pseudocosts, sub.lp.Values()
	w.findCandidates(sub, x)
	unreliable := false
	for i := range w.candidates {
		c := &w.candidates[i]
		v := sub.vars[c.column]
		c.score = productScore(c.value*pc.estimate(v, 0), (1-c.value)*pc.estimate(v, 1)) * pc.perturbation(v)
		unreliable = unreliable || !pc.reliable(v)
	}
	sub.ticks += scoreCost(sub.free, len(w.candidates))
	if len(w.candidates) == 0 {
		return decision{}, false
	}
	if w.creeps() {
		return sub.bisection(w.candidates[0].column), true
	}
	d = decision{taken: true, lpObjective: x[len(sub.vars)]}
	if status == simplex.Optimal {
		d.zone = live.zones[len(live.zones)-1]
	}
	byScore := func(a, b candidate) int { return cmp.Compare(b.score, a.score) }
	// Strong branching would be wasted on a tree that is about to be given up.
	worthwhile := w.branchLimit-w.branchings > w.tuning.strongBudget || w.target.short
	if unreliable && worthwhile && d.zone != nil && (!w.anytime || w.round.IsProbe()) {
		slices.SortFunc(w.candidates, byScore)
		fixed := w.strongBranch(sub, live, d)
		if fixed {
			return decision{}, true
		}
	}
	best := slices.MinFunc(w.candidates, byScore)
	d.column, d.variable, d.split, d.from = best.column, sub.vars[best.column], best.split, best.value
	d.value = 1
	if best.value < 0.5 {
		d.value = 0
	}
	return d, true
}

// strongBranch goes through the candidates, best first, and scores the unreliable ones by
// trying both children. It stops once a few in a row have not beaten the best, and
// drops the rest. If it refutes a child, it takes the other one and returns true.
func (w *Worker) strongBranch(sub *subproblem, live *liveZones, d decision) (fixed bool) {
	pc := w.pseudocosts
	best, misses := 0.0, 0
	for i := range w.candidates {
		c := &w.candidates[i]
		d.column, d.variable, d.split, d.from = c.column, sub.vars[c.column], c.split, c.value
		if !pc.reliable(d.variable) {
			var gains [2]float64
			for d.value = 1; d.value >= 0; d.value-- {
				gain, fails := w.tryChild(sub, live, d)
				if fails {
					w.take(sub, d.opposite())
					return true
				}
				gains[d.value] = gain
			}
			c.score = productScore(gains[0], gains[1]) * pc.perturbation(d.variable)
		}
		if c.score > best {
			best, misses = c.score, 0
			continue
		}
		misses++
		if misses == w.tuning.strongLookahead || !w.charge(sub) {
			w.candidates = w.candidates[:i+1]
			break
		}
	}
	return false
}

// tryChild solves a child for a few pivots. It returns the gain, and whether the
// child is proven to have no solution in any live zone.
func (w *Worker) tryChild(sub *subproblem, live *liveZones, d decision) (gain float64, fails bool) {
	mark := sub.push()
	defer sub.pop(mark)
	sub.divide(d.column, d.split, d.value == 1)
	if !sub.propagateToLP() {
		return w.pseudocosts.record(d, d.zone, simplex.Infeasible, 0), true
	}
	status := sub.lp.Solve(cutoff, w.tuning.strongPivots)
	gain = w.pseudocosts.record(d, d.zone, status, sub.lpObjective())
	if status != simplex.CutOff && status != simplex.Infeasible {
		return gain, false
	}
	w.derive(sub)
	return gain, !slices.ContainsFunc(live.zones, func(z *region.Zone) bool {
		return sub.reachable(w.cornerOf(z)) && !sub.gap(&w.proof, w.cornerOf(z)).Negative()
	})
}
