package bounds

import (
	"math/bits"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Bound propagation: a term is at most the bound of its inequality, less the least
// values of the other terms. So 2 x + y <= 7 with y >= 0 gives x <= 3. An inequality that
// cannot hold makes its condition false, and a product lies between 0 and its factor.

// propagation holds the inequalities that are to be looked at.
type propagation struct {
	// queues has one queue for each number of binary digits in a length. Short inequalities
	// come first, so that a long one is not read again for each link of a chain of short ones.
	queues [bits.UintSize][]int32
	filled uint    // a bit for each queue that is not empty
	queued []bool  // by inequality
	steps  []uint8 // by view: the small changes that have woken its rows
	// trail lists the earlier bounds while one is supposed, and is nil otherwise.
	trail []viewBound
}

// viewBound is an upper bound of a view.
type viewBound struct {
	view  view
	upper mip.Limit
}

func (s *system) enqueue(i int32) {
	if !s.queued[i] {
		class := bits.Len(uint(len(s.inequalities[i].terms)))
		s.queues[class], s.queued[i] = append(s.queues[class], i), true
		s.filled |= 1 << class
	}
}

func (s *system) dequeue() *inequality {
	class := bits.TrailingZeros(s.filled)
	i := s.queues[class][0]
	s.queues[class], s.queued[i] = s.queues[class][1:], false
	if len(s.queues[class]) == 0 {
		s.filled &^= 1 << class
	}
	return &s.inequalities[i]
}

// propagate tightens bounds until no inequality is queued, or the effort is spent.
func (s *system) propagate() {
	s.allow()
	clear(s.steps)
	for v := range s.upper {
		s.boundProducts(view(v))
	}
	s.drain()
}

func (s *system) drain() {
	for s.filled != 0 && s.working() {
		s.propagateInequality(s.dequeue())
	}
}

func (s *system) propagateInequality(q *inequality) {
	if s.waived(q) {
		return
	}
	slack := s.slack(q)
	broken := slack.missing == 0 && slack.finite.Sign() < 0
	switch {
	case !s.enforced(q):
		if broken && s.isBinary(q.when.column()) {
			s.assume(q.when.negated())
		}
	case broken:
		s.infeasible = true
	case slack.missing <= 1:
		for _, t := range q.terms {
			s.tighten(t.view, roundDown(slack.without(t.coef, s.upper[t.view.negated()]).over(t.coef)))
		}
	}
}

// assume makes a literal true.
func (s *system) assume(literal view) {
	b := boundOf(literal)
	s.tighten(b.view, b.upper)
}

// boundOf returns the bound that says that a literal is true.
func boundOf(literal view) viewBound {
	return viewBound{literal.negated(), mip.At(falseValue(literal.negated()))}
}

// improves reports whether a limit is a better upper bound than v has, and of any use.
func (s *system) improves(v view, l mip.Limit) bool {
	_, isSmall := l.Value.Int64()
	return l.Finite && !atMost(s.upper[v], l.Value) && (isSmall || l.Value.Abs().Cmp(useless) <= 0)
}

// isGain reports whether a better upper bound is the first of v, or at least halves its range.
// Without a lower bound, it is the distance from 0 that has to be halved.
func (s *system) isGain(v view, bound rational.Number) bool {
	old, lower := s.upper[v], s.lower(v)
	if !lower.Finite && bound.Sign() < 0 {
		return !old.Finite || old.Value.Sign() > 0
	}
	return !old.Finite || old.Value.Sub(bound).Cmp(bound.Sub(lower.Value)) >= 0
}

// tighten gives v an upper bound, if that is better than its own, and queues the inequalities that may profit.
func (s *system) tighten(v view, l mip.Limit) {
	if !s.improves(v, l) {
		return
	}
	gain := s.isGain(v, l.Value)
	if s.trail != nil {
		s.trail = append(s.trail, viewBound{v, s.upper[v]})
	}
	s.upper[v] = l
	s.infeasible = s.infeasible || below(s.width(v), zero)
	switch {
	case s.trail != nil:
	case gain:
		s.gains++
	case s.steps[v] == smallSteps:
		return
	default:
		s.steps[v]++
	}
	for _, o := range s.occurrences[v.negated()] {
		s.enqueue(o.inequality)
	}
	for _, i := range s.conditioned[v.negated()] {
		s.enqueue(i)
	}
	s.spend(len(s.occurrences[v.negated()]) + len(s.conditioned[v.negated()]))
	s.boundProducts(v)
}

// boundProducts passes the upper bound of a view on to the products of which it is the factor.
func (s *system) boundProducts(factor view) {
	for _, id := range s.products[factor.column()] {
		s.spend(0)
		s.tighten(plus(id)|factor&1, productLimit(s.upper[factor]))
	}
}

// productLimit returns the upper limit of a binary times a factor with the given one.
func productLimit(factor mip.Limit) mip.Limit { return greater(factor, mip.At(zero)) }

// suppose propagates a bound for a short while, and reports whether it is still possible. If so, it
// calls look. It then restores the bounds.
func (s *system) suppose(supposed viewBound, look func()) (possible bool) {
	const leastPerProbe, perNeighbour = 200, 10
	allowed := leastPerProbe
	for _, o := range s.occurrences[supposed.view.negated()] {
		allowed += perNeighbour * len(s.inequalities[o.inequality].terms)
	}
	for _, i := range s.conditioned[supposed.view.negated()] {
		allowed += perNeighbour * len(s.inequalities[i].terms)
	}
	saved := s.effort - allowed
	s.trail, s.effort = []viewBound{}, allowed
	s.tighten(supposed.view, supposed.upper)
	s.drain()
	possible = !s.infeasible
	if possible {
		look()
	}
	for s.filled != 0 {
		s.dequeue()
	}
	for _, b := range slices.Backward(s.trail) {
		s.upper[b.view] = b.upper
	}
	s.trail, s.infeasible, s.effort = nil, false, s.effort+saved
	return possible
}
