package model

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file holds what a program adds to a model beyond plain sums.

// UnlessAny returns constraints that hold exactly when c does or an escape is true. It fails if they do not fit.
func (c Constraint) UnlessAny(escapes []logic.Lit) (_ []Constraint, err error) {
	if !fits(c.Terms, 0) {
		return nil, ErrOverflow
	}
	sides := []Constraint{c}
	if c.Relation == Equal && len(escapes) > 0 {
		sides = []Constraint{{Terms: c.Terms, Relation: AtLeast, Bound: c.Bound}, {Terms: c.Terms, Relation: AtMost, Bound: c.Bound}}
	}
	for i := range sides {
		for _, escape := range escapes {
			if sides[i], err = sides[i].Unless(escape); err != nil {
				return nil, err
			}
		}
	}
	return sides, nil
}

// SetPriority gives objective k a priority and a weight. It keeps any tolerances.
func (m *Model) SetPriority(k int, priority int64, weight decimal.Number) {
	rank := *cmp.Or(m.objectives[k].Rank, new(Rank))
	rank.Priority, rank.Weight = priority, weight
	m.objectives = slices.Clone(m.objectives)
	m.objectives[k].Rank = &rank
	m.origin = origin{} // whose hash has the old rank
}

// NumStated counts the constraints, with each statement as one.
func (m *Model) NumStated() int {
	count := len(m.rows)
	for _, s := range m.statements {
		count += 1 - (s.End - s.First)
	}
	return count
}
