// Package encoding writes a program in bounded integers as a model: integers in
// binary, conditions as big-M terms, and objectives in decimal units.
package encoding

import (
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// encoder turns one problem into a model.
type encoder struct {
	*mip.Problem
	size  *input.Size
	model *model.Model

	forms    []*form                // by column; nil until it is needed
	choices  map[mip.ColumnID][]int // the rows of each selector
	products map[[2]logic.Lit]logic.Lit
	derived  map[mip.ColumnID]int
}

// form is the value of a column, or of a sum of columns, over literals of the model.
type form struct {
	terms    []logic.Term
	constant int64
}

// Encode adds p to m, and counts what it adds in size. Its rows must be whole, and each live
// column must be a product, a selector, or an integer within ±10^18. An error that
// wraps model.ErrOverflow says that some sum does not fit.
func Encode(p *mip.Problem, m *model.Model, size *input.Size) error {
	e := &encoder{
		Problem: p, size: size, model: m, forms: make([]*form, len(p.Columns)),
		choices: map[mip.ColumnID][]int{}, products: map[[2]logic.Lit]logic.Lit{}, derived: map[mip.ColumnID]int{},
	}
	for i, r := range p.Rows {
		if r.When != nil && p.Columns[r.When.Column].Selector {
			e.choices[r.When.Column] = append(e.choices[r.When.Column], i)
		}
	}
	for _, step := range []func() error{e.declare, e.addRows, e.addProductRanges, e.addObjectives, e.addDerived} {
		if err := step(); err != nil {
			return err
		}
	}
	for _, sentence := range p.Adjustments {
		e.model.Adjust(sentence)
	}
	if p.Restricted {
		e.model.Restrict()
	}
	return nil
}

// declare adds the variables of the file that are not substituted.
func (e *encoder) declare() error {
	for i := range e.Columns {
		c := &e.Columns[i]
		if !c.Live() || c.Product != nil || c.Selector {
			continue
		}
		lower, fitsLower := c.Range.Lower.Value.Int64()
		upper, fitsUpper := c.Range.Upper.Value.Int64()
		if c.Range.Empty() {
			lower, upper, fitsLower, fitsUpper = 0, -1, true, true
		}
		if !c.Range.Bounded() || !fitsLower || !fitsUpper || lower < -model.MaxBound || upper > model.MaxBound {
			return c.Errorf("must lie within ±10^18: %w", model.ErrOverflow)
		}
		step := c.Step
		if step.IsZero() {
			step = rational.One
		}
		n := e.model.AddMultiple(c.Name, step, lower, upper)
		e.forms[i] = new(form)
		e.forms[i].terms, e.forms[i].constant, _ = n.Times(nil, 1) // which cannot overflow
		if err := e.size.Count(n.Bits() - 1); err != nil {
			return err
		}
	}
	return nil
}

// formOf returns the form of a live column. It makes the hidden variables of a product or a selector on first use.
func (e *encoder) formOf(id mip.ColumnID) (f *form, err error) {
	switch c := &e.Columns[id]; {
	case e.forms[id] != nil:
	case c.Product != nil:
		e.forms[id], err = e.multiply(*c.Product)
	default:
		e.forms[id], err = e.selector(id)
	}
	return e.forms[id], err
}

// sum returns the form of terms with whole coefficients.
func (e *encoder) sum(terms []mip.Term) (form, error) {
	var total form
	for _, t := range terms {
		f, err := e.formOf(t.Column)
		if err != nil {
			return total, err
		}
		if len(f.terms) == 0 && f.constant == 0 {
			continue // whatever its coefficient
		}
		coef, fits := t.Coef.Int64()
		if !fits || !total.add(coef, f) {
			return total, model.ErrOverflow
		}
		if err := e.size.Count(max(len(f.terms)-1, 0)); err != nil {
			return total, err
		}
	}
	return total, nil
}

// add adds a multiple of other to f, and reports whether that fits.
func (f *form) add(coef int64, other *form) bool {
	for _, t := range other.terms {
		product, fits := decimal.Multiply(coef, t.Coef)
		if !fits {
			return false
		}
		f.terms = append(f.terms, logic.Term{Coef: product, Lit: t.Lit})
	}
	product, fitsProduct := decimal.Multiply(coef, other.constant)
	constant, fitsSum := decimal.Add(f.constant, product)
	f.constant = constant
	return fitsProduct && fitsSum
}

// literal returns the literal that is true when a binary column is 1. It is
// logic.NoLit if the column is fixed, and value then says to what.
func (e *encoder) literal(id mip.ColumnID) (l logic.Lit, value bool, err error) {
	f, err := e.formOf(id)
	switch {
	case err != nil:
		return logic.NoLit, false, err
	case len(f.terms) == 0 && (f.constant == 0 || f.constant == 1):
		return logic.NoLit, f.constant == 1, nil
	case len(f.terms) == 1 && f.terms[0].Coef == 1 && f.constant == 0:
		return f.terms[0].Lit, false, nil
	}
	return logic.NoLit, false, fmt.Errorf("its indicator %q is not binary", e.Columns[id].Name)
}
