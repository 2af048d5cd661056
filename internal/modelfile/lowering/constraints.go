package lowering

import (
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// addConstraints adds every row that has a bound.
func (l *lowering) addConstraints() error {
	for r := range l.Rows {
		if l.Rows[r].Interval == program.Unbounded {
			continue
		}
		if err := l.addConstraint(program.RowID(r)); err != nil {
			return err
		}
	}
	return nil
}

// addConstraint adds row r. An indicator constraint need not hold while its binary
// variable has the other value, so it is left out if that variable is fixed so.
func (l *lowering) addConstraint(r program.RowID) error {
	unless := logic.NoLit
	if indicator := l.Rows[r].Indicator; indicator != nil {
		c := &l.Columns[indicator.Column]
		n := l.integers[indicator.Column]
		switch {
		case !c.IsVariable() || n.Lower < 0 || n.Upper > 1:
			return fmt.Errorf("its indicator %q is not binary", c.Name)
		case n.Lower < n.Upper:
			unless = n.First.Is(!indicator.Value)
		case (n.Lower == 1) != indicator.Value:
			return nil
		}
	}
	if err := l.sumOverBits(r); err != nil {
		return err
	}
	return l.addRange(l.Rows[r].Interval, unless)
}

// addRange keeps l.bitSum within an interval. If there is a literal unless, the sum
// is free while that is true, by a big-M term on each side.
func (l *lowering) addRange(within program.Interval, unless logic.Lit) error {
	if unless == logic.NoLit {
		return rangeConstraints(&l.bitSum, within, l.model.AddConstraint)
	}
	add := func(c model.Constraint) (err error) {
		c, err = c.Unless(unless)
		if err == nil {
			err = l.model.AddConstraint(c)
		}
		return err
	}
	if err := rangeConstraints(&l.bitSum, program.Interval{Lower: within.Lower, Upper: program.PlusInfinity}, add); err != nil {
		return err
	}
	return rangeConstraints(&l.bitSum, program.Interval{Lower: program.MinusInfinity, Upper: within.Upper}, add)
}

// addSemiIntegerGaps rules out the values between 0 and the bounds of each
// semi-integer variable. One with the bounds 3 and 5 has been added as an integer
// from 0 to 5, and must not be 1 or 2.
func (l *lowering) addSemiIntegerGaps() error {
	for i := range l.Columns {
		c := &l.Columns[i]
		n := l.integers[i]
		if !c.Semi || !program.One.Less(c.Lower) && !c.Upper.Less(program.One.Negated()) {
			continue
		}
		isZero := logic.NoLit
		if n.Lower <= 0 && 0 <= n.Upper {
			isZero = l.model.AddProduct(n.Is(0))
		}
		l.bitSum.Reset()
		if err := errors.Join(l.bitSum.AddInteger(1, n), l.addRange(c.Interval, isZero)); err != nil {
			return c.Errorf("has too wide a range to be semi-integer")
		}
	}
	return nil
}
