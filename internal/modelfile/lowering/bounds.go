package lowering

import (
	"math"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// upperBounds holds the greatest whole value of each column and of its negative. It
// is indexed by literal: for column i, logic.Var(i).Pos() stands for the column and
// Neg() for its negative. So 2 <= x <= 5 is held as x <= 5 and -x <= -2.
type upperBounds []int64

// noBound stands in upperBounds for a bound that is missing or beyond
// model.MaxBound.
const noBound = math.MaxInt64

// checkBounds refuses bounds that no number meets or that solvers read in different
// ways, and keeps binary columns between 0 and 1.
func checkBounds(p *program.Program) error {
	for i := range p.Columns {
		c := &p.Columns[i]
		if err := c.Check(); err != nil {
			return c.Errorf("is impossible: %v", err)
		}
		if !c.LowerGiven && c.Lower == program.Zero && c.Upper.Less(program.Zero) {
			return c.Errorf("has a negative upper bound and no lower one, which solvers take for 0 or for -infinity: state it")
		}
		if c.Kind == program.Binary {
			c.Intersect(program.Interval{Lower: program.Zero, Upper: program.One})
		}
	}
	return nil
}

// roundBounds sets l.upper to the bounds of the columns, rounded inward.
func (l *lowering) roundBounds() (err error) {
	l.upper = make(upperBounds, 2*len(l.Columns))
	for i := range l.Columns {
		c := &l.Columns[i]
		v := logic.Var(i)
		l.upper[v.Pos()], err = wholeUpperBound(c, c.Upper)
		if err != nil {
			return err
		}
		l.upper[v.Neg()], err = wholeUpperBound(c, c.Lower.Negated())
		if err != nil {
			return err
		}
	}
	return nil
}

// wholeUpperBound rounds down b, an upper bound of c or of its negative. A
// semi-integer column may also be 0, so its result is never below that.
func wholeUpperBound(c *program.Column, b program.Bound) (int64, error) {
	if !c.IsVariable() || c.Semi && b.Less(program.Zero) {
		return 0, nil
	}
	switch whole, _ := b.Value.Short().Floor(0); {
	case !b.Finite() || whole > model.MaxBound:
		return noBound, nil
	case whole < -model.MaxBound:
		return 0, errNotDirect
	default:
		return whole, nil
	}
}
