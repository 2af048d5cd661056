package lowering

import (
	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// sumOverColumns makes s the sum of row r, scaled to whole coefficients. The
// variable of each term is the number of its column. Columns that are fixed to a
// fraction go into the constant.
func (l *lowering) sumOverColumns(r program.RowID, s *builder.Sum) (err error) {
	s.Reset()
	for _, e := range l.EntriesOf(r) {
		switch {
		case e.Column == program.ConstantColumn:
			err = s.AddConstant(e.Coef.Short())
		case l.Columns[e.Column].Kind != program.FixedFraction:
			err = s.AddTerm(e.Coef.Short(), logic.Var(e.Column).Pos())
		default:
			err = model.ErrOverflow
			if product, ok := e.Coef.Short().Times(l.Columns[e.Column].Lower.Value.Short()); ok {
				err = s.AddConstant(product)
			}
		}
		if err != nil {
			return err
		}
	}
	return l.Poll()
}

// rangeConstraints calls emit with the constraints that keep s within an interval.
// They share the terms of s. The bounds are rounded inward to the units of s, which
// loses nothing because s takes only whole numbers of those.
func rangeConstraints(s *builder.Sum, within program.Interval, emit func(model.Constraint) error) error {
	least, fitsLeast := within.Lower.Value.Short().Ceil(s.Places)
	most, fitsMost := within.Upper.Value.Short().Floor(s.Places)
	side := func(relation model.Relation, bound int64) error {
		bound, err := builder.Add(bound, -s.Constant)
		if err != nil || !fitsLeast || !fitsMost {
			return model.ErrOverflow
		}
		return emit(model.Constraint{Terms: s.Terms, Relation: relation, Bound: bound})
	}
	if within.Lower.Finite() && within.Upper.Finite() && least == most {
		return side(model.Equal, least)
	}
	if within.Lower.Finite() {
		if err := side(model.AtLeast, least); err != nil {
			return err
		}
	}
	if within.Upper.Finite() {
		return side(model.AtMost, most)
	}
	return nil
}

// sumOverBits makes l.bitSum the sum of row r over the bits of its variables.
func (l *lowering) sumOverBits(r program.RowID) error {
	if err := l.sumOverColumns(r, &l.columnSum); err != nil {
		return err
	}
	l.bitSum = builder.Sum{Terms: l.bitSum.Terms[:0], Constant: l.columnSum.Constant, Places: l.columnSum.Places}
	for _, t := range l.columnSum.Terms {
		n := l.integers[t.Lit.Var()]
		if err := l.bitSum.AddInteger(t.Coef, n); err != nil {
			return err
		}
		if err := l.Count(n.Bits() - 1); err != nil {
			return err
		}
	}
	return nil
}
