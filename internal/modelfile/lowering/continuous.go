package lowering

import (
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// A model has no continuous variables, yet modelling tools write two kinds into
// programs that are otherwise integer. One is fixed, and carries a constant: "5 ONE"
// in an objective, with the row "ONE = 1". The other is the slack of a range: the
// row 1 <= x <= 3, named r, is written as "x + Rgr = 3" with 0 <= Rgr <= 2.

// simplifyEquations turns each equation with a range slack back into a range, and
// fixes each continuous column that stands alone in an equation.
func simplifyEquations(p *program.Program) error {
	p.StatedBounds = map[program.ColumnID]program.Interval{}
	uses := make([]int32, len(p.Columns))
	for _, e := range p.Entries {
		if e.Column != program.ConstantColumn {
			uses[e.Column]++
		}
	}
	for r := range p.Rows {
		if err := simplifyEquation(p, program.RowID(r), uses); err != nil {
			return rowError(p, "constraint", program.RowID(r), err)
		}
	}
	return nil
}

// simplifyEquation does the work of simplifyEquations for row r. uses holds the
// number of entries of each column.
func simplifyEquation(p *program.Program, r program.RowID, uses []int32) error {
	equation := &p.Rows[r]
	entries := p.EntriesOf(r)
	if !equation.IsPoint() || equation.Indicator != nil {
		return nil
	}
	var last program.Entry
	terms := 0
	for i, e := range entries {
		if e.Coef.IsZero() {
			continue
		}
		last = e
		terms++
		if e.Column == program.ConstantColumn {
			continue
		}
		if c := &p.Columns[e.Column]; uses[e.Column] == 1 && isRangeSlack(c, equation, e.Coef) {
			c.Kind = program.RangeSlack
			entries[i] = program.Entry{Row: r, Column: program.ConstantColumn}
			return widen(equation, c.Interval, e.Coef)
		}
	}
	if terms != 1 || last.Column == program.ConstantColumn || p.Columns[last.Column].Kind != program.Continuous || p.Columns[last.Column].Product != nil {
		return nil
	}
	// The column is fixed only if a decimal holds its value exactly, unlike in 3 x = 1.
	value, exact := equation.Lower.Value.Rational().Quo(last.Coef.Rational()).Decimal()
	if c := &p.Columns[last.Column]; exact && !c.Semi {
		if _, known := p.StatedBounds[last.Column]; !known {
			p.StatedBounds[last.Column] = c.Interval
		}
		fixed := program.Bound{Value: program.Exactly(value)}
		c.Intersect(program.Interval{Lower: fixed, Upper: fixed})
	}
	return nil
}

// isRangeSlack recognises the variable RgNAME, with which Gurobi and CPLEX write
// the range of the constraint NAME, and GLPK's ~r_N.
func isRangeSlack(c *program.Column, r *program.Row, coef program.Number) bool {
	marked := c.Name == "Rg"+r.Name || strings.HasPrefix(c.Name, "~r_")
	return c.Kind == program.Continuous && !c.Semi && marked && (coef == program.One.Value || coef == program.One.Value.Neg())
}

// widen turns an equation into the range that a slack with these bounds and a
// coefficient of 1 or -1 allows.
func widen(r *program.Row, by program.Interval, coef program.Number) (err error) {
	if coef == program.One.Value {
		by = program.Interval{Lower: by.Upper.Negated(), Upper: by.Lower.Negated()}
	}
	r.Lower, err = r.Lower.Plus(by.Lower)
	if err == nil {
		r.Upper, err = r.Upper.Plus(by.Upper)
	}
	return err
}

// classifyContinuous gives another kind to each continuous column whose bounds
// leave it at most one value, and fails if any other remains.
func (l *lowering) classifyContinuous() error {
	for i := range l.Columns {
		switch c := &l.Columns[i]; {
		case c.Kind != program.Continuous:
		case c.Semi || c.Lower.Less(c.Upper):
			return errNotDirect
		case c.IsPoint() && c.Lower.Value.Short().Places() > 0:
			c.Kind = program.FixedFraction
		default:
			c.Kind = program.Integer
		}
	}
	return nil
}
