package continuous

import (
	"math"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// An equation with a continuous variable defines it. From cost - 2.5 a - 4 b = 0,
// cost is 2.5 a + 4 b wherever it occurs, and its bounds become a row on that sum.
// No solution is lost, and the definition gives the variable's value afterwards.

// fixConstantsAndUnused substitutes the columns whose bounds allow one value, and
// gives those that occur nowhere the value nearest to 0.
func (d *discretizer) fixConstantsAndUnused() {
	for _, id := range d.pendingColumns() {
		c := &d.Columns[id]
		switch {
		case c.Product != nil || d.err != nil:
		case c.Range.Empty():
			d.putOnGrid(id, rational.One) // it stays empty, and the model infeasible
		case !d.maySubstitute(id):
		case c.Range.IsPoint() || len(d.pending[id]) == 0:
			d.replace(id, mip.Sum{Constant: c.Range.Nearest(rational.Number{})}, 0)
		}
	}
}

func (d *discretizer) maySubstitute(id mip.ColumnID) bool {
	return d.Columns[id].Product == nil && d.products[id] == nil
}

// resolveLoneEquations settles each column that is the only pending one in an
// equation. Where it cannot be substituted, the equation gives it an exact step.
func (d *discretizer) resolveLoneEquations() {
	queue := make([]sumID, len(d.sums))
	for i := range queue {
		queue[i] = sumID(i)
	}
	for i := 0; i < len(queue) && d.err == nil; i++ {
		s := d.sums[queue[i]]
		if s.pending != 1 || !s.isEquation() {
			continue
		}
		t := d.pendingTerms(s)[0]
		if d.Columns[t.Column].Product != nil {
			continue // it gets the step of its factor
		}
		queue = append(queue, d.usesOf(t.Column)...)
		if !d.substitute(queue[i], t.Column) {
			step := rational.GCD(d.fixedSpacing(s), s.row.Range.Lower.Value).Quo(t.Coef.Abs())
			d.putOnGrid(t.Column, positive(step))
		}
	}
}

// positive returns the step, or 1 if it is 0, which says that any step will do.
func positive(step rational.Number) rational.Number {
	if step.IsZero() {
		return rational.One
	}
	return step
}

func (d *discretizer) pendingTerms(s *sum) []mip.Term {
	var terms []mip.Term
	for _, t := range s.terms {
		if d.isPending(t.Column) {
			terms = append(terms, t)
		}
	}
	return mip.Combine(terms)
}

// solveFor returns what a row makes of the column of t, if it holds with equality.
func (d *discretizer) solveFor(equation *sum, t mip.Term) mip.Sum {
	return mip.Sum{Terms: othersOver(equation, t), Constant: equation.limit().Quo(t.Coef)}
}

// othersOver returns the terms of s but t, moved to the other side and divided by the coefficient of t.
func othersOver(s *sum, t mip.Term) []mip.Term {
	var others []mip.Term
	for _, other := range s.sorted() {
		if other.Column != t.Column {
			other.Error = quotientError(other.Coef, other.Error, t)
			other.Coef = other.Coef.Quo(t.Coef).Neg()
			others = append(others, other)
		}
	}
	return others
}

// quotientError bounds, to first order, the error of x over the coefficient of t.
func quotientError(x rational.Number, xError float64, t mip.Term) float64 {
	size := math.Abs(t.Coef.Float64())
	return (xError + math.Abs(x.Float64())*t.Error/size) / size
}

// canAfford reports whether a column may be substituted by a row, and that would not write too many terms.
func (d *discretizer) canAfford(s *sum, id mip.ColumnID) bool {
	return d.maySubstitute(id) && len(s.terms)*len(d.pending[id]) <= d.fill
}

// substitute defines a column by an equation, unless that is not allowed or would write too many terms.
func (d *discretizer) substitute(equation sumID, id mip.ColumnID) bool {
	s := d.sums[equation]
	if !d.canAfford(s, id) {
		return false
	}
	d.fill -= len(s.terms) * len(d.pending[id])
	t := s.terms[id]
	definition := d.solveFor(s, t)
	constantError := quotientError(s.row.Range.Lower.Value, s.row.Error, t)
	// The equation becomes the row that keeps the definition within the column's bounds.
	d.dropRow(equation)
	s.row.Range = d.Columns[id].Range.Plus(mip.Point(definition.Constant.Neg())).Without(d.Activity(definition.Terms))
	s.row.Error = constantError
	if !s.row.Dropped() {
		for _, term := range definition.Terms {
			d.addTerm(equation, term)
			d.watch(s, id, term.Coef)
		}
	}
	d.replace(id, definition, constantError)
	return true
}

// replace puts a definition in the place of a column everywhere.
func (d *discretizer) replace(id mip.ColumnID, definition mip.Sum, constantError float64) {
	for _, use := range d.usesOf(id) {
		s := d.sums[use]
		factor := s.terms[id]
		productError := func(x rational.Number, xError float64) float64 {
			return math.Abs(factor.Coef.Float64())*xError + math.Abs(x.Float64())*factor.Error
		}
		d.removeTerm(use, id)
		for _, t := range definition.Terms {
			coef := t.Coef.Mul(factor.Coef)
			d.addTerm(use, mip.Term{Column: t.Column, Coef: coef, Error: productError(t.Coef, t.Error)})
			d.watch(s, id, coef)
		}
		constant := definition.Constant.Mul(factor.Coef)
		d.watch(s, id, constant)
		if s.row == nil {
			o := &d.Objectives[s.objective]
			o.Constant = o.Constant.Add(constant)
			continue
		}
		s.row.Range = s.row.Range.Plus(mip.Point(constant.Neg()))
		s.row.Error += productError(definition.Constant, constantError)
	}
	delete(d.pending, id)
	d.Columns[id].Definition = &definition
}
