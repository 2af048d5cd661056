package sat

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/cdcl"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Core boosting (Jabs, Berg and Järvisalo, CPAIOR 2024) minimises each objective
// on its own by core-guided search (OLL) before the round starts, and keeps the
// objective as that search has rewritten it.
//
// A core is a set of terms of which at least one must be true. Its least weight
// moves from each of them into the constant. The core is then relaxed: a totalizer
// counts its true terms, and each beyond the first costs that weight again.
//
// For example, 2a + 3b + 2c with the core {a, b, c} becomes 2 + b + 2·t2 + 2·t3,
// where tk says that at least k of the three are true. That is the same function,
// but its lower bound of 2 needs no more proof.

// softTerm is a term of the objective as it is being rewritten. Its weight may have fallen to 0.
type softTerm struct {
	lit    logic.Lit
	weight int64
	core   int // if lit is the latest output of a relaxed core, the index of that; else noCore
}

const noCore = -1

// relaxedCore is a core with its totalizer. Each output from the second on costs
// the weight. They become terms one at a time, since none is true without the one before.
type relaxedCore struct {
	totalizer *totalizer
	weight    int64
	next      int // the first output that is not a term yet
}

// booster rewrites one objective.
type booster struct {
	*Worker
	objective linear.Objective
	lower     int64 // the constant of the rewritten objective, and so a lower bound
	best      int64 // the least value of a solution so far
	terms     []softTerm
	index     map[logic.Lit]int // into terms
	cores     []relaxedCore
	pending   []relaxedCore // the cores that are yet to be relaxed
	deadline  work.Ticks
	// The search began at start. Progress may put the deadline off until lastDeadline.
	start, lastDeadline work.Ticks
}

// boost rewrites objective k of the round, and tells the round its lower bound. One
// with wide weights is left as it was, unless the search has reached its optimum.
func (w *Worker) boost(k int, o linear.Objective) *booster {
	b := w.newBooster(o)
	wide := w.hasWideWeights(o)
	budget := w.settings.boostBudget
	if wide {
		budget = w.settings.boostWideBudget
	}
	b.start = w.meter.Spent()
	b.deadline = b.start + budget
	if !wide && w.round.WantsEveryPoint() {
		b.lastDeadline = b.start + w.settings.boostOvertime*budget
	}
	if w.settings.coreBoosting {
		b.minimize()
	}
	corner := pareto.Top(len(w.encodings)).With(k, b.lower)
	if w.blocking {
		w.round.Exclude(corner) // the bound holds for unblocked solutions only
	} else {
		w.round.Prove(region.Corner{Point: corner})
	}
	if wide && b.lower < b.best {
		return w.newBooster(o)
	}
	b.relaxPending()
	return b
}

// hasWideWeights reports whether the largest weight is many times the common divisor
// of all. Cores split such weights into ever smaller parts, each with a totalizer.
// Unless such an objective is minimised soon, it is better left as it was.
func (w *Worker) hasWideWeights(o linear.Objective) bool {
	return len(o.Terms) > 0 && o.Terms[0].Coef > w.settings.boostWideRatio*linear.Divisor(o.Terms)
}

// newBooster starts from the objective as it is, with the terms that are known to be true in its constant.
func (w *Worker) newBooster(o linear.Objective) *booster {
	b := &booster{Worker: w, objective: o, lower: o.Constant, best: pareto.Infinity, index: make(map[logic.Lit]int, len(o.Terms))}
	w.solver.Propagate()
	byLiteral := func(s, t logic.Term) int { return cmp.Compare(s.Lit, t.Lit) }
	for _, t := range slices.SortedFunc(slices.Values(o.Terms), byLiteral) {
		if w.solver.Fixed(t.Lit) {
			b.lower += t.Coef
		} else {
			b.addTerm(softTerm{t.Lit, t.Coef, noCore})
			w.solver.SetPhase(t.Lit.Not())
		}
	}
	return b
}

func (b *booster) addTerm(t softTerm) {
	b.index[t.lit] = len(b.terms)
	b.terms = append(b.terms, t)
}

// minimize looks for cores by assuming that terms are false. It uses
// stratification: only terms of at least some weight are assumed, and that weight
// falls when they give no more cores. It also uses weight-aware core extraction: no
// core is relaxed while there are others to find (Berg and Järvisalo, CP 2017).
func (b *booster) minimize() {
	var assumptions []logic.Lit
	if b.stratumBelow(pareto.Infinity) == 0 {
		b.relaxPending() // an earlier call may have been stopped when its cores had taken all weight
	}
	leastWeight := b.stratumBelow(pareto.Infinity)
	for leastWeight > 0 && b.lower < b.best && b.meter.Running() {
		assumptions = assumptions[:0]
		for _, t := range b.terms {
			if t.weight >= leastWeight {
				assumptions = append(assumptions, t.lit.Not())
			}
		}
		status := b.solveWithin(b.deadline-b.meter.Spent(), assumptions)
		switch status {
		case cdcl.Satisfiable:
			if len(b.pending) > 0 {
				b.relaxPending()
			} else {
				leastWeight = b.stratumBelow(leastWeight)
			}
		case cdcl.Unsatisfiable:
			core := b.minimizeCore(slices.Clone(b.solver.Core()))
			if len(core) == 0 {
				return // there is no solution
			}
			b.extract(negated(core))
			b.putOffDeadline()
		case cdcl.Unknown:
			return
		}
	}
}

// putOffDeadline is called after each core. An exact front needs the optimum of each objective, and
// cores are the quickest way to it once they have come half way. The next may then take twice the work so far.
func (b *booster) putOffDeadline() {
	if b.best == pareto.Infinity || b.lower-b.objective.Constant < b.best-b.lower {
		return
	}
	now := b.meter.Spent()
	b.deadline = max(b.deadline, min(now+2*(now-b.start), b.lastDeadline))
}

// solveWithin calls the solver, and offers the round a solution that is the best so far.
func (b *booster) solveWithin(budget work.Ticks, assumptions []logic.Lit) cdcl.Status {
	status := b.solver.Solve(b.meter, budget, assumptions...)
	if status == cdcl.Satisfiable {
		x := b.solver.Model(b.problem.NumVars)
		if value := b.objective.Constant + x.Sum(b.objective.Terms); value < b.best {
			b.best = value
			b.offer(x)
		}
	}
	return status
}

// stratumBelow returns the least weight of the next stratum: half of the largest
// weight below the given one. It returns 0 if there is none.
func (b *booster) stratumBelow(weight int64) int64 {
	var heaviest int64
	for _, t := range b.terms {
		if t.weight < weight {
			heaviest = max(heaviest, t.weight)
		}
	}
	return heaviest - heaviest/2
}

// minimizeCore takes assumptions that cannot all hold. It tries to do without
// each, from the last to the first, and returns those that are left.
func (b *booster) minimizeCore(core []logic.Lit) []logic.Lit {
	if len(core) < 2 || b.atMostOnes.exclusive(negated(core)) {
		return core
	}
	budget := b.settings.coreMinimizeBudget
	deadline := min(b.deadline, b.meter.Spent()+b.settings.coreMinimizeTries*budget)
	for i := len(core) - 1; i >= 0 && len(core) > 1 && b.meter.Spent() < deadline && b.meter.Running(); i-- {
		rest := slices.Delete(slices.Clone(core), i, i+1)
		status := b.solveWithin(budget, rest)
		if status != cdcl.Unsatisfiable {
			continue
		}
		// The solver's core keeps the order, so those not yet tried still come first.
		smaller := b.solver.Core()
		untried := slices.DeleteFunc(core[:i], func(l logic.Lit) bool { return !slices.Contains(smaller, l) })
		i = len(untried)
		core = slices.Clone(smaller)
	}
	return core
}

func negated(lits []logic.Lit) []logic.Lit {
	opposite := make([]logic.Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return opposite
}

// extract takes the literals of terms of which one must be true, and moves their
// least weight into the lower bound. If several can be true, they wait to be relaxed.
func (b *booster) extract(core []logic.Lit) {
	b.solver.AddClause(core...)
	weight := int64(pareto.Infinity)
	for _, l := range core {
		weight = min(weight, b.terms[b.index[l]].weight)
	}
	b.lower += weight
	b.fired.coreBoosting = true
	for _, l := range core {
		t := &b.terms[b.index[l]]
		t.weight -= weight
		if earlier := t.core; earlier != noCore {
			// Assuming this output false kept the higher ones false, and now it may be true.
			t.core = noCore
			b.addNextOutput(earlier)
		}
	}
	if len(core) > 1 && !b.atMostOnes.exclusive(core) {
		leaves := make([]*totalizer, len(core))
		for i, l := range core {
			leaves[i] = leaf(l)
		}
		b.pending = append(b.pending, relaxedCore{totalizer: merge(leaves, 0), weight: weight, next: 2})
	}
}

// addNextOutput makes the next output of core i a term, if it has one.
func (b *booster) addNextOutput(i int) {
	c := &b.cores[i]
	if c.next > c.totalizer.size {
		return
	}
	output := b.encoder.atLeast(c.totalizer, c.next)
	b.addTerm(softTerm{output, c.weight, i})
	c.next++
}

func (b *booster) relaxPending() {
	for _, c := range b.pending {
		b.cores = append(b.cores, c)
		b.addNextOutput(len(b.cores) - 1)
	}
	b.pending = b.pending[:0]
}
