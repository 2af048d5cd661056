package lowering

import (
	"math/big"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// This file finds missing bounds by bound propagation. A term has an upper bound
// if all other terms of its inequality have lower ones: 2 x + y <= 7 with y >= 0
// gives x <= 3. An inequality is looked at when at most one of its terms lacks a
// lower bound, and again when none does, so the time is linear.
//
// The bounds found decide how integers are encoded, and with that the model's
// fingerprint. They must therefore never change, not even for tighter ones.

// inequality says that its terms, whose coefficients are positive, add up to at
// most the bound. Its literals stand for columns and their negatives, as in
// upperBounds.
type inequality struct {
	terms     []logic.Term
	bound     int64
	unbounded int // how many terms have no lower bound yet
}

// boundFinder propagates bounds through inequalities.
type boundFinder struct {
	given   upperBounds     // by the file; these are never tightened
	known   upperBounds     // given or found so far
	queue   []*inequality   // those to look at, in order
	waiting [][]*inequality // by the literal whose upper bound they lack
}

// inferBounds fills the gaps in l.upper that the constraints imply a bound for.
func (l *lowering) inferBounds() error {
	known := l.upper
	if !slices.Contains(known, noBound) {
		return nil
	}
	f := boundFinder{known: known, given: slices.Clone(known), waiting: make([][]*inequality, len(known))}
	var s builder.Sum
	for r := range l.Rows {
		if l.Rows[r].Indicator != nil || l.Rows[r].Interval == program.Unbounded {
			continue
		}
		err := l.sumOverColumns(program.RowID(r), &s)
		if err == nil {
			err = rangeConstraints(&s, l.Rows[r].Interval, f.add)
		}
		if err != nil {
			return err
		}
	}
	for i := 0; i < len(f.queue); i++ {
		if err := l.Poll(); err != nil {
			return err
		}
		f.derive(f.queue[i])
	}
	return nil
}

// add takes in c as one or two inequalities, if one of its columns lacks a bound.
func (f *boundFinder) add(c model.Constraint) error {
	if !slices.ContainsFunc(c.Terms, func(t logic.Term) bool { return max(f.given[t.Lit], f.given[t.Lit.Not()]) == noBound }) {
		return nil
	}
	if c.Relation != model.AtLeast {
		f.addAtMost(c, 1)
	}
	if c.Relation != model.AtMost {
		f.addAtMost(c, -1)
	}
	return nil
}

// addAtMost takes in the inequality sign * terms <= sign * bound.
func (f *boundFinder) addAtMost(c model.Constraint, sign int64) {
	q := &inequality{terms: make([]logic.Term, 0, len(c.Terms)), bound: sign * c.Bound}
	for _, t := range c.Terms {
		if t.Coef == 0 {
			continue
		}
		l := t.Lit.Var().Is(sign*t.Coef > 0)
		q.terms = append(q.terms, logic.Term{Coef: max(t.Coef, -t.Coef), Lit: l})
		if f.known[l.Not()] == noBound {
			q.unbounded++
			f.waiting[l.Not()] = append(f.waiting[l.Not()], q)
		}
	}
	if q.unbounded <= 1 {
		f.queue = append(f.queue, q)
	}
}

// derive finds an upper bound for each term of q whose other terms all have lower
// bounds. The slack is what is left of q's bound with each term that has a lower
// bound at that bound.
func (f *boundFinder) derive(q *inequality) {
	var a, b big.Int
	slack := big.NewInt(q.bound)
	candidates := q.terms
	for i, t := range q.terms {
		if minusLower := f.known[t.Lit.Not()]; minusLower == noBound {
			candidates = q.terms[i : i+1]
		} else {
			slack.Add(slack, a.Mul(a.SetInt64(minusLower), b.SetInt64(t.Coef)))
		}
	}
	// The bounds are set only afterwards, as a column may have several terms.
	var found []logic.Term
	for _, t := range candidates {
		if f.given[t.Lit] != noBound {
			continue
		}
		a.Div(slack, b.SetInt64(t.Coef)) // rounds down
		if minusLower := f.known[t.Lit.Not()]; minusLower != noBound {
			a.Sub(&a, b.SetInt64(minusLower))
		}
		if a.CmpAbs(b.SetInt64(model.MaxBound)) <= 0 {
			found = append(found, logic.Term{Coef: a.Int64(), Lit: t.Lit})
		}
	}
	for _, t := range found {
		f.tighten(t.Lit, t.Coef)
	}
}

// tighten lowers the upper bound of l, and queues the inequalities that waited for
// it.
func (f *boundFinder) tighten(l logic.Lit, bound int64) {
	f.known[l] = min(f.known[l], bound)
	for _, q := range f.waiting[l] {
		q.unbounded--
		if q.unbounded <= 1 {
			f.queue = append(f.queue, q)
		}
	}
	f.waiting[l] = nil
}
