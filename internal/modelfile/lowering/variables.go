package lowering

import (
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// An integer becomes its lower bound plus a number in binary: x from 3 to 6 is
// 3 + b0 + 2 b1. The Booleans b0 and b1 are its bits.

// addVariables adds an integer for each column that is a variable. It fails on a
// column that still lacks a bound.
func (l *lowering) addVariables() error {
	l.integers = make([]model.Integer, len(l.Columns))
	for i := range l.Columns {
		c := &l.Columns[i]
		v := logic.Var(i)
		switch {
		case l.upper[v.Pos()] == noBound || l.upper[v.Neg()] == noBound:
			return errNotDirect
		case c.Kind == program.FixedFraction:
			position := l.model.NumNamedVars() + len(l.model.Derived())
			l.model.AddDerived(model.Derived{Name: c.Name, Position: position, Constant: c.Lower.Value.Rational()})
			continue
		case c.Kind == program.RangeSlack:
			continue
		}
		l.integers[i] = l.model.AddInteger(c.Name, -l.upper[v.Neg()], l.upper[v.Pos()])
		// The column itself has been counted, so only its further bits are new.
		if err := l.Count(l.integers[i].Bits() - 1); err != nil {
			return err
		}
	}
	return nil
}
