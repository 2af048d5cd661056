package output

import (
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// largestDefining bounds the whole coefficients of an equation that defines a
// derived variable. The equation serves only to report a value, so it is not worth
// the trouble that larger numbers give a solver that works in doubles.
const largestDefining = 1_000_000_000

// defineDerived gives each derived variable a free column, and an equation that defines it.
func (b *matrixBuilder) defineDerived() {
	var lost []model.Derived
	columns := make([]int, len(b.w.Derived())) // by derived variable
	for i, d := range b.w.Derived() {
		columns[i] = noColumn
		entries, constant, ok := b.definition(d, columns)
		if !ok {
			lost = append(lost, d)
			continue
		}
		r, ok := wholeEquation(append(entries, fraction{len(b.Columns), rational.One.Neg()}), constant.Neg())
		if !ok {
			lost = append(lost, d)
			continue
		}
		column := Column{Kind: Free}
		if d.Name == "" {
			column.Name = b.columnNames.Fresh("helper")
		} else {
			column.Name = b.columnNames.Keep(d.Name)
		}
		columns[i] = b.addColumn(column)
		b.extraRows = append(b.extraRows, r)
	}
	b.w.LoseDerived(lost)
}

// fraction is an entry whose coefficient need not be a decimal.
type fraction struct {
	column int
	coef   rational.Number
}

// definition returns the value of d as a sum with each column once. It fails if d uses a variable that was lost.
func (b *matrixBuilder) definition(d model.Derived, columns []int) (entries []fraction, constant rational.Number, ok bool) {
	positions := map[int]int{} // of each column among the entries
	add := func(column int, coef rational.Number) {
		if _, known := positions[column]; !known {
			positions[column] = len(entries)
			entries = append(entries, fraction{column: column})
		}
		e := &entries[positions[column]]
		e.coef = e.coef.Add(coef)
	}
	constant = d.Constant
	addLiteral := func(l logic.Lit, coef rational.Number) {
		if l.Negated() {
			constant, coef = constant.Add(coef), coef.Neg()
		}
		if s := b.slots[l.Var()]; s.column != noColumn {
			add(s.column, coef)
			constant = constant.Sub(coef.Mul(rational.Int(s.offset)))
		}
	}
	for _, t := range d.Terms {
		addLiteral(t.Lit, t.Coef)
	}
	for _, use := range d.Uses {
		if columns[use.Index] == noColumn {
			return nil, constant, false
		}
		add(columns[use.Index], use.Coef)
	}
	return entries, constant, true
}

// wholeEquation scales "entries = bound" to whole numbers. It fails if they get too large.
func wholeEquation(entries []fraction, bound rational.Number) (_ Row, ok bool) {
	unit := bound
	for _, e := range entries {
		unit = rational.GCD(unit, e.coef)
		if unit.Cmp(rational.Fraction(1, largestDefining)) < 0 && !unit.IsZero() {
			return Row{}, false // the defined variable has the coefficient 1/unit
		}
	}
	ok = true
	whole := func(x rational.Number) decimal.Number {
		n, fits := x.Quo(unit).Int64()
		ok = ok && fits && decimal.Magnitude(n) <= largestDefining
		return decimal.New(n, 0)
	}
	r := Row{Relation: model.Equal, Bound: whole(bound)}
	for _, e := range entries {
		if !e.coef.IsZero() {
			r.Entries = append(r.Entries, Entry{e.column, whole(e.coef)})
		}
	}
	return r, ok
}
