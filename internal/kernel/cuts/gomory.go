package cuts

import (
	"math"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
)

// This file has Gomory's mixed-integer cuts (1960). The row of the tableau for a basic column is
// a combination of rows in which that column has the coefficient 1, and the other basic ones 0.
// If the column is fractional, rounding that combination by the divisor 1 cuts the point off.
//
// The multipliers are scaled by a large unit and rounded to integers, and the unit is the divisor.
// So the cut is exact, though the coefficients of basic columns are only nearly 1 and 0.

// SeparateGomory tries the cut from the multipliers of a row of the tableau, which may be anything.
func (s *Separator) SeparateGomory(multipliers []simplex.Multiplier) {
	unit := s.combine(multipliers)
	if unit <= 1 {
		return
	}
	if q := s.inequalityOf(&s.sum); s.promise(&q, unit) > s.tuning.minEfficacy {
		s.round(&s.sum, &q, unit, Gomory)
	}
}

// combine sets the sum to the rows times their multipliers, in the unit that it returns.
// It returns 0 if they are of no use.
func (s *Separator) combine(multipliers []simplex.Multiplier) int64 {
	const maxUnit = 1 << 44
	mass := 0.0
	for _, y := range multipliers {
		mass += math.Abs(y.Value) * (s.rows[y.Row].magnitude + 1)
	}
	unit := min(maxUnit, math.Floor(maxMass/2/mass))
	if !(unit >= 1) { // also if a multiplier is no number
		return 0
	}
	s.sum.clear()
	for _, y := range multipliers {
		multiplier := int64(math.Round(y.Value * unit))
		if multiplier != 0 && s.rows[y.Row].binds() && !s.add(&s.sum, y.Row, multiplier) {
			return 0
		}
	}
	return int64(unit)
}
