package model

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file holds what a program adds to a model beyond plain sums.

// Summand is a multiple of an operand, or a constant.
type Summand struct {
	// The coefficient is Float, which is finite, or Coef if that is 0.
	Coef    decimal.Number
	Float   float64
	Operand *Operand // nil for a constant
}

// SumReader treats the sums of a program as the readers treat the rows of a file:
// it reads floats as approximations, and makes fractions whole.
type SumReader interface {
	// Constraints returns those that say that sum has the relation to bound, unless an escape
	// is true. It adds nothing to m but a record of adjustments.
	Constraints(m *Model, sum []Summand, relation Relation, bound decimal.Number, escapes []logic.Lit) ([]Constraint, error)
	// AddObjective adds an objective to m.
	AddObjective(m *Model, sum []Summand, name string, maximize bool) error
}

// Sums is set by package modelfile/sums, since only packages under modelfile may import the readers.
var Sums SumReader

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
