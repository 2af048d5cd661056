package bounds

import (
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file has the arithmetic of upper limits, of which a missing one is +infinity.

func below(l mip.Limit, x rational.Number) bool  { return l.Finite && l.Value.Cmp(x) < 0 }
func atMost(l mip.Limit, x rational.Number) bool { return l.Finite && l.Value.Cmp(x) <= 0 }

func lesser(l, m mip.Limit) mip.Limit {
	if !m.Finite || below(l, m.Value) {
		return l
	}
	return m
}

func greater(l, m mip.Limit) mip.Limit {
	if !l.Finite || !m.Finite {
		return mip.Limit{}
	}
	return mip.At(rational.Max(l.Value, m.Value))
}

// negative turns an upper limit into the lower limit of the negative, or the reverse.
func negative(l mip.Limit) mip.Limit { return mip.Limit{Value: l.Value.Neg(), Finite: l.Finite} }

// between returns the range of a number from upper limits of its negative and of itself.
func between(ofNegative, upper mip.Limit) mip.Interval {
	return mip.Interval{Lower: negative(ofNegative), Upper: upper}
}

// total is a sum of upper limits, from which terms can be taken out again.
type total struct {
	finite  rational.Number
	missing int
}

func (t total) with(coef rational.Number, l mip.Limit) total {
	if !l.Finite {
		return total{t.finite, t.missing + 1}
	}
	return total{t.finite.Add(coef.Mul(l.Value)), t.missing}
}

func (t total) without(coef rational.Number, l mip.Limit) total {
	if !l.Finite {
		return total{t.finite, t.missing - 1}
	}
	return total{t.finite.Sub(coef.Mul(l.Value)), t.missing}
}

// over returns the total divided by a positive number.
func (t total) over(divisor rational.Number) mip.Limit {
	if t.missing > 0 {
		return mip.Limit{}
	}
	return mip.At(t.finite.Quo(divisor))
}

func roundDown(l mip.Limit) mip.Limit { return mip.Limit{Value: l.Value.Floor(), Finite: l.Finite} }
func roundUp(l mip.Limit) mip.Limit   { return mip.Limit{Value: l.Value.Ceil(), Finite: l.Finite} }

// slack returns by how much the sum of q can be below its bound at most.
func (s *system) slack(q *inequality) total {
	slack := total{finite: q.bound}
	for _, t := range q.terms {
		slack = slack.with(t.coef, s.upper[t.view.negated()])
	}
	s.spend(len(q.terms))
	return slack
}

// excess returns by how much the sum of q can be above its bound at most.
func (s *system) excess(q *inequality) total {
	excess := total{finite: q.bound.Neg()}
	for _, t := range q.terms {
		excess = excess.with(t.coef, s.upper[t.view])
	}
	s.spend(len(q.terms))
	return excess
}
