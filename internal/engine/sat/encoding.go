package sat

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/cdcl"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// An objective encoding lets the solver bound an objective. It does so through
// order literals, each of which implies "the objective is below d" for one d. They
// are made only for the values that are asked for, and each implies the next weaker
// one. An order literal may be false although its bound holds.
//
// What an order literal rests on depends on the objective:
//
//   - If all weights are equal, it is an output of a totalizer, as long as that
//     stays small. Learned clauses can then speak of partial sums.
//   - Otherwise it is a bound on a native sum, which the solver propagates without
//     clauses. There a range of 10^9 costs no more than one of 10.
//   - With --encoding network, it is always an output of a selection network.

// objectiveEncoding holds one objective as core boosting (boost.go) has rewritten it.
// Its value is lower, plus the terms, plus the outputs of cores that are not terms yet.
type objectiveEncoding struct {
	objective linear.Objective // as the round has it
	index     int              // among the round's objectives
	encoder   *encoder
	settings  *settings
	truth     logic.Lit // always true

	lower, upper int64 // bounds on the objective
	step         int64 // divides all weights
	terms        []logic.Term
	// The native sum lacks the later outputs of these cores until a solution
	// shows the need, so it may count too little. The totalizer has them all.
	cores []relaxedCore

	network   *networkEncoding // nil unless the worker uses networks
	totalizer *totalizer       // nil unless every weight is step
	sum       cdcl.Sum         // once hasSum is set
	hasSum    bool
	count     cdcl.Count // for the covering bound, once hasCount is set
	hasCount  bool
	orderLits []orderLiteral // by rising limit
}

// orderLiteral says that lit implies that the objective is at most lower+limit.
type orderLiteral struct {
	limit int64 // a multiple of step
	lit   logic.Lit
}

// encode boosts objective k of the round, and returns its encoding with no order literals yet.
func (w *Worker) encode(k int, o linear.Objective) *objectiveEncoding {
	b := w.boost(k, o)
	e := &objectiveEncoding{
		objective: o, index: k, encoder: &w.encoder, settings: &w.settings, truth: w.truth,
		lower: b.lower, upper: o.Upper(), step: linear.Divisor(o.Terms),
	}
	var parts []*totalizer // whose counts add up to the objective, if its weights are equal
	equalWeights := true
	for _, t := range b.terms {
		if t.weight == 0 || w.solver.Fixed(t.lit.Not()) {
			continue
		}
		e.terms = append(e.terms, logic.Term{Coef: t.weight, Lit: t.lit})
		equalWeights = equalWeights && t.weight == e.step
		if t.core == noCore {
			parts = append(parts, leaf(t.lit))
			continue
		}
		core := b.cores[t.core]
		e.cores = append(e.cores, core)
		equalWeights = equalWeights && core.weight == e.step
		// The term is output next-1, and this part counts it and all later ones.
		parts = append(parts, core.totalizer.beyond(core.next-2))
	}
	if w.networks {
		e.network = newNetworkEncoding(e.encoder, e.terms)
	}
	if equalWeights && len(parts) > 0 && w.settings.totalizers {
		w.fired.totalizers = true
		w.cluster(parts)
		e.totalizer = merge(parts, len(parts)/w.settings.totalizerBlocks)
	}
	return e
}

// find returns the limit that "below d" amounts to, and its place among the order literals.
func (e *objectiveEncoding) find(d int64) (limit int64, at int, found bool) {
	limit = (d - 1 - e.lower) / e.step * e.step
	at, found = slices.BinarySearchFunc(e.orderLits, limit, func(o orderLiteral, limit int64) int {
		return cmp.Compare(o.limit, limit)
	})
	return limit, at, found
}

// below returns a literal that implies that the objective is less than d.
func (e *objectiveEncoding) below(d int64) logic.Lit {
	switch {
	case d <= e.lower:
		return e.truth.Not()
	case d > e.upper:
		return e.truth
	}
	limit, at, found := e.find(d)
	if found {
		return e.orderLits[at].lit
	}
	l := e.newOrderLiteral(limit)
	addClause := e.encoder.solver.AddClause
	if e.network != nil {
		addClause = e.encoder.addClause // the size of a network includes these clauses
	}
	if at > 0 {
		addClause(e.orderLits[at-1].lit.Not(), l)
	}
	if at < len(e.orderLits) {
		addClause(l.Not(), e.orderLits[at].lit)
	}
	e.limitCount(orderLiteral{limit, l})
	e.orderLits = slices.Insert(e.orderLits, at, orderLiteral{limit, l})
	return l
}

// existingBelow is like below, but makes no literal. If there is none for d, it
// returns the next stronger one.
func (e *objectiveEncoding) existingBelow(d int64) logic.Lit {
	if d <= e.lower || d > e.upper {
		return e.below(d)
	}
	_, at, found := e.find(d)
	if !found {
		at--
	}
	if at < 0 {
		return e.truth.Not()
	}
	return e.orderLits[at].lit
}

func (e *objectiveEncoding) newOrderLiteral(limit int64) logic.Lit {
	if e.network != nil {
		return e.network.AtMost(limit)
	}
	if e.totalizer != nil {
		count := limit / e.step
		size := int64(e.totalizer.size)
		if count >= size {
			return e.truth
		}
		if clauses := min(count, size-count) * size; clauses <= e.settings.maxTotalizerClauses { // an estimate
			return e.encoder.atLeast(e.totalizer, int(count)+1).Not()
		}
	}
	solver := e.encoder.solver
	if !e.hasSum {
		e.sum = solver.AddSum(e.terms, cdcl.Unbounded)
		e.hasSum = true
	}
	l := solver.NewVar().Pos()
	solver.AddBound(e.sum, l, limit)
	if p := e.encoder.port; p != nil {
		p.define(l, meaning{objectiveAtMost, name(e.index), e.lower + limit})
	}
	return l
}

// coreCounts returns, for each core, how many of its literals the solver's model makes true.
func (e *objectiveEncoding) coreCounts() []int {
	counts := make([]int, len(e.cores))
	for i, c := range e.cores {
		counts[i] = c.totalizer.count(e.encoder.solver.Holds)
	}
	return counts
}

// extend adds to the native sum the outputs of cores up to the given counts. It
// goes no further than a multiple of a core's next output, as one poor model may
// count far more than any point of the front.
func (e *objectiveEncoding) extend(counts []int) {
	if !e.hasSum {
		return
	}
	var terms []logic.Term
	for i := range e.cores {
		c := &e.cores[i]
		last := min(counts[i], e.settings.coreOutputGrowth*c.next)
		for c.next <= last {
			output := e.encoder.atLeast(c.totalizer, c.next)
			terms = append(terms, logic.Term{Coef: c.weight, Lit: output})
			c.next++
		}
	}
	if len(terms) > 0 {
		e.encoder.solver.AddTerms(e.sum, terms)
	}
}

// drop retires an encoding that no permanent clause depends on.
func (e *objectiveEncoding) drop() {
	if e.network != nil {
		e.network.drop()
	}
	if e.hasSum {
		e.encoder.solver.DropSum(e.sum)
	}
}
