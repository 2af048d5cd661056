package bounds

import (
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// view is a column or its negative. A lower bound of a column is an upper bound of
// its negative, so each technique is written for upper bounds alone.
type view int32

const noView view = -1

func plus(id mip.ColumnID) view { return view(2 * id) }

func (v view) negated() view        { return v ^ 1 }
func (v view) isNegative() bool     { return v&1 == 1 }
func (v view) column() mip.ColumnID { return mip.ColumnID(v / 2) }

// withSign returns v, or its negative if x is negative.
func (v view) withSign(x rational.Number) view {
	if x.Sign() < 0 {
		return v.negated()
	}
	return v
}

// term is a positive whole multiple of a view.
type term struct {
	view view
	coef rational.Number
}

// inequality says that its terms add up to at most the bound. It is one side of a row.
type inequality struct {
	terms []term
	bound rational.Number
	// when is the literal under which it has to hold, or noView. A literal is a view of a
	// binary column: the column itself is true at 1, and its negative at 0.
	when view
	row  *mip.Row
}

// occurrence is a term of an inequality, both by position.
type occurrence struct{ inequality, term int32 }

// system is a problem in the form of inequalities over views.
type system struct {
	*mip.Problem
	upper        []mip.Limit // by view
	inequalities []inequality
	occurrences  [][]occurrence                  // by view
	conditioned  map[view][]int32                // the inequalities of each literal
	products     map[mip.ColumnID][]mip.ColumnID // by the factor that need not be binary
	size         int                             // views, inequalities and terms

	harmless []bool // by view: no objective gets worse when it decreases
	cappable []bool // by view: it may be given a cap
	capped   []bool // by view

	propagation
	gains      int // how often a range has shrunk markedly
	effort     int // the terms that the running technique may still look at
	infeasible bool
	err        error // of a cancelled read
}

func newSystem(p *mip.Problem) *system {
	views := 2 * len(p.Columns)
	s := &system{Problem: p, upper: make([]mip.Limit, views), cappable: make([]bool, views), capped: make([]bool, views)}
	s.products = map[mip.ColumnID][]mip.ColumnID{}
	for id, c := range p.Columns {
		within := c.Range
		switch {
		case !c.Live():
			within = mip.Point(zero)
		case c.Selector:
			within = within.Intersect(mip.Interval{Lower: mip.At(zero), Upper: mip.At(one)})
		case c.Product != nil:
			s.products[c.Product.Other] = append(s.products[c.Product.Other], mip.ColumnID(id))
		}
		v := plus(mip.ColumnID(id))
		s.upper[v], s.upper[v.negated()] = within.Upper, negative(within.Lower)
		s.infeasible = s.infeasible || within.Empty()
	}
	s.readRows()
	s.readObjectives()
	return s
}

// readRows sets up the inequalities, and queues them all for propagation.
func (s *system) readRows() {
	s.inequalities, s.conditioned = make([]inequality, 0, len(s.Rows)), map[view][]int32{}
	for i := 0; i < len(s.Rows) && s.err == nil; i++ {
		s.inequalities = appendSides(s.inequalities, &s.Rows[i])
		s.spend(0)
	}
	s.occurrences, s.size = make([][]occurrence, len(s.upper)), len(s.upper)
	s.propagation = propagation{queued: make([]bool, len(s.inequalities)), steps: make([]uint8, len(s.upper))}
	for i, q := range s.inequalities {
		for j, t := range q.terms {
			s.occurrences[t.view] = append(s.occurrences[t.view], occurrence{int32(i), int32(j)})
		}
		if q.when != noView {
			s.conditioned[q.when] = append(s.conditioned[q.when], int32(i))
		}
		s.size += 1 + len(q.terms)
		s.enqueue(int32(i))
		s.spend(0)
	}
}

// appendSides appends an inequality for each finite end of a row.
func appendSides(sides []inequality, r *mip.Row) []inequality {
	when := noView
	if r.When != nil {
		when = plus(r.When.Column)
		if !r.When.Value {
			when = when.negated()
		}
	}
	for negate, end := range [2]mip.Limit{r.Range.Upper, negative(r.Range.Lower)} {
		if !end.Finite {
			continue
		}
		terms := make([]term, len(r.Terms))
		for j, t := range r.Terms {
			terms[j] = term{plus(t.Column).withSign(t.Coef) ^ view(negate), t.Coef.Abs()}
		}
		sides = append(sides, inequality{terms, end.Value, when, r})
	}
	return sides
}

// signed returns a term as one of its column.
func (t term) signed() mip.Term {
	if t.view.isNegative() {
		return mip.Term{Column: t.view.column(), Coef: t.coef.Neg()}
	}
	return mip.Term{Column: t.view.column(), Coef: t.coef}
}

// of returns the coefficient of v in a term of the same column.
func (t term) of(v view) rational.Number {
	if t.view != v {
		return t.coef.Neg()
	}
	return t.coef
}

func (s *system) readObjectives() {
	s.harmless = make([]bool, len(s.upper))
	for v := range s.harmless {
		s.harmless[v] = true
	}
	for k := range s.Objectives {
		o := &s.Objectives[k]
		for _, t := range o.Terms {
			s.harmless[plus(t.Column).withSign(o.Cost(t)).negated()] = false
		}
	}
}

// allow gives the technique that starts its effort.
func (s *system) allow() { s.effort = leastEffort + effortPerTerm*s.size }

// spend counts the terms that are looked at, and notices the end of the read.
func (s *system) spend(terms int) {
	s.effort -= 1 + terms
	if err := s.Poll(); err != nil {
		s.err = err
	}
}

func (s *system) stopped() bool { return s.infeasible || s.err != nil }

// working reports whether the running technique should go on.
func (s *system) working() bool { return s.effort > 0 && !s.stopped() }

func (s *system) lower(v view) mip.Limit { return negative(s.upper[v.negated()]) }

func (s *system) rangeOf(v view) mip.Interval { return between(s.upper[v.negated()], s.upper[v]) }

// width returns the distance between the bounds of a view.
func (s *system) width(v view) mip.Limit { return s.upper[v].Plus(s.upper[v.negated()]) }

// reaches reports whether the upper bound of v is missing, or at least so far from both 0 and the lower bound.
func (s *system) reaches(v view, far rational.Number) bool {
	return !below(s.upper[v], far) && !below(s.width(v), far)
}

func (s *system) isBinary(id mip.ColumnID) bool {
	return atMost(s.upper[plus(id)], one) && atMost(s.upper[plus(id).negated()], zero)
}

// isTrue reports whether the bounds make a literal true.
func (s *system) isTrue(literal view) bool {
	return s.isBinary(literal.column()) && atMost(s.upper[literal.negated()], falseValue(literal.negated()))
}

// falseValue returns the value that a literal has as a view when it is false.
func falseValue(literal view) rational.Number {
	if literal.isNegative() {
		return one.Neg()
	}
	return zero
}

// enforced reports whether q has to hold in every solution.
func (s *system) enforced(q *inequality) bool { return q.when == noView || s.isTrue(q.when) }

// waived reports whether the condition of q is false in every solution.
func (s *system) waived(q *inequality) bool { return q.when != noView && s.isTrue(q.when.negated()) }
