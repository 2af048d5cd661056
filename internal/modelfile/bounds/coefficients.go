package bounds

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Coefficient tightening makes a big M no bigger than the ranges call for: with x <= 6,
// x - 1e20 y <= 0 becomes x - 6 y <= 0. Within the ranges, each row holds for exactly the
// same whole values as before. So this is right for rows with a condition too, and for those of a selector.

// tightenRows fits all rows to the ranges, which must be finite and written to the columns.
func (s *system) tightenRows() error {
	var added []mip.Row
	for i := 0; i < len(s.Rows) && s.err == nil; i++ {
		if r := &s.Rows[i]; !r.Dropped() && !r.DefinesProduct {
			added = append(added, s.tightenRow(r)...)
		}
	}
	s.Rows = append(s.Rows, added...)
	return s.err
}

// tightenRow returns a further row if the two sides of r now have different coefficients.
func (s *system) tightenRow(r *mip.Row) []mip.Row {
	s.removeFixedTerms(r)
	r.Range = r.Range.Without(s.Activity(r.Terms))
	sides := appendSides(nil, r)
	if len(sides) == 0 {
		return nil
	}
	// A selector is true when its rows hold, so it has to keep them even if it is false.
	if s.waived(&sides[0]) && !s.Columns[r.When.Column].Selector {
		r.Range = mip.All
		return nil
	}
	before, after := greatestCoef(sides[0].terms), zero
	for i := range sides {
		s.tightenInequality(&sides[i])
		after = rational.Max(after, greatestCoef(sides[i].terms))
	}
	switch {
	case len(sides) == 1:
		sides[0].writeTo(r)
	case after.Mul(loose).Cmp(before) < 0: // which is worth the loss of an equation
		second := *r
		sides[0].writeTo(r)
		sides[1].writeTo(&second)
		return []mip.Row{second}
	}
	return nil
}

func (s *system) removeFixedTerms(r *mip.Row) {
	r.Terms = slices.DeleteFunc(slices.Clone(r.Terms), func(t mip.Term) bool {
		within := s.Columns[t.Column].Range
		if within.IsPoint() {
			r.Range = r.Range.Plus(within.Times(t.Coef.Neg()))
		}
		return within.IsPoint()
	})
	s.spend(len(r.Terms))
}

func greatestCoef(terms []term) (greatest rational.Number) {
	for _, t := range terms {
		greatest = rational.Max(greatest, t.coef)
	}
	return greatest
}

// writeTo makes a row say what q says, with the signs that the row has.
func (q *inequality) writeTo(r *mip.Row) {
	upper := r.Range.Upper.Finite
	r.Terms, r.Range = make([]mip.Term, len(q.terms)), mip.Interval{Upper: mip.At(q.bound)}
	for j, t := range q.terms {
		if !upper {
			t.view = t.view.negated()
		}
		r.Terms[j] = t.signed()
	}
	if !upper {
		r.Range = r.Range.Times(one.Neg())
	}
}

// tightenInequality takes one that some values within the ranges break.
func (s *system) tightenInequality(q *inequality) {
	slack := s.slack(q).finite
	if slack.Sign() < 0 {
		q.terms, q.bound = nil, one.Neg()
		return
	}
	// A term that breaks q as soon as it leaves its lower bound does so with a coefficient of slack+1 too.
	s.clip(q, slack.Add(one), s.lower)
	// A term that makes q hold as soon as it leaves its upper bound does so with the excess as its coefficient too.
	s.clip(q, s.excess(q).finite, func(v view) mip.Limit { return s.upper[v] })
	s.shrinkCommonFactor(q)
}

// clip lowers the coefficients above most to that, and keeps q as it is where their views are at the given end.
func (s *system) clip(q *inequality, most rational.Number, end func(view) mip.Limit) {
	for j, t := range q.terms {
		if t.coef.Cmp(most) > 0 {
			q.bound = q.bound.Sub(t.coef.Sub(most).Mul(end(t.view).Value))
			q.terms[j].coef = most
		}
	}
}

// shrinkCommonFactor handles an M with both signs, as in x <= 5 + M (y - z).
//
// Let the large terms be M times a whole sum, and let the small ones vary by less than M. There is then one value of
// the sum at which the small terms decide. Above it q is broken, and below it q holds. A smaller M does the same.
func (s *system) shrinkCommonFactor(q *inequality) {
	factor := s.commonFactor(q)
	if factor.IsZero() {
		return
	}
	isLarge := func(t term) bool { return t.coef.Cmp(factor) >= 0 }
	small := inequality{terms: slices.DeleteFunc(slices.Clone(q.terms), isLarge), bound: q.bound}
	deciding := s.slack(&small).finite.Quo(factor).Floor()
	small.bound = q.bound.Sub(factor.Mul(deciding))
	excess := s.excess(&small).finite
	if excess.Sign() <= 0 { // the small terms never decide
		q.terms = slices.DeleteFunc(q.terms, func(t term) bool { return !isLarge(t) })
		q.bound = factor.Mul(deciding)
		return
	}
	smaller := rational.Max(excess, s.slack(&small).finite.Add(one))
	for j, t := range q.terms {
		if isLarge(t) {
			q.terms[j].coef = t.coef.Quo(factor).Mul(smaller)
		}
	}
	q.bound = small.bound.Add(smaller.Mul(deciding))
}

// commonFactor returns a large divisor of the greatest coefficients by more than which all other terms cannot vary, or 0.
func (s *system) commonFactor(q *inequality) rational.Number {
	if greatestCoef(q.terms).Cmp(loose) < 0 {
		return zero
	}
	terms := slices.SortedFunc(slices.Values(q.terms), func(a, b term) int { return b.coef.Cmp(a.coef) })
	factor, variation := zero, s.slack(q).finite.Add(s.excess(q).finite)
	for _, t := range terms {
		factor, variation = rational.GCD(factor, t.coef), variation.Sub(t.coef.Mul(s.width(t.view).Value))
		if factor.Cmp(loose) < 0 {
			break
		}
		if factor.Cmp(variation) > 0 {
			return factor
		}
	}
	return zero
}
