package builder

import (
	"math"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Sum is a linear expression worth (Constant + Terms) / 10^Places. It is
// rescaled when a number with more places joins it, so at most 18 times. Its
// methods fail only with model.ErrOverflow.
type Sum struct {
	Terms    []logic.Term
	Constant int64
	Places   decimal.Places
}

// Reset makes s zero, and keeps its memory.
func (s *Sum) Reset() { *s = Sum{Terms: s.Terms[:0]} }

// AddTerm adds coef times l.
func (s *Sum) AddTerm(coef decimal.Number, l logic.Lit) (err error) {
	units := coef.Units()
	if coef.Places() != s.Places {
		units, err = s.align(coef)
	}
	s.Terms = append(input.Grow(s.Terms, 1), logic.Term{Coef: units, Lit: l})
	return err
}

// AddConstant adds n.
func (s *Sum) AddConstant(n decimal.Number) error {
	units, err := s.align(n)
	if err != nil {
		return err
	}
	s.Constant, err = Add(s.Constant, units)
	return err
}

// AddInteger adds a multiple of n, given in the units of s.
func (s *Sum) AddInteger(units int64, n model.Integer) (err error) {
	terms, constant, ok := n.Times(input.Grow(s.Terms, n.Bits()), units)
	s.Terms = terms
	if !ok {
		return model.ErrOverflow
	}
	s.Constant, err = Add(s.Constant, constant)
	return err
}

// align returns n in the units of s, which are 10^-Places. It first rescales s if n
// has more places.
func (s *Sum) align(n decimal.Number) (int64, error) {
	if n.Places() > s.Places {
		factor := (n.Places() - s.Places).Unit()
		limit := math.MaxInt64 / factor
		fits := -limit <= s.Constant && s.Constant <= limit
		s.Constant *= factor
		for i, t := range s.Terms {
			fits = fits && -limit <= t.Coef && t.Coef <= limit
			s.Terms[i].Coef *= factor
		}
		s.Places = n.Places()
		if !fits {
			return 0, model.ErrOverflow
		}
	}
	units, ok := n.Scaled(s.Places)
	if !ok {
		return 0, model.ErrOverflow
	}
	return units, nil
}

// A Comparison is a relation as files write it, strict ones included.
type Comparison struct {
	Relation model.Relation
	Shift    int64 // moves the bound by one unit to make the relation strict
}

// Compare returns the constraint that compares s with bound. It shares the
// terms of s.
func (s *Sum) Compare(c Comparison, bound decimal.Number) (model.Constraint, error) {
	right, err := s.align(bound)
	if err == nil && s.Constant != 0 {
		right, err = Add(right, -s.Constant)
	}
	if err == nil && c.Shift != 0 {
		right, err = Add(right, c.Shift)
	}
	return model.Constraint{Terms: s.Terms, Relation: c.Relation, Bound: right}, err
}

// Add returns a+b, or model.ErrOverflow. The result is never math.MinInt64, so it
// can be negated.
func Add(a, b int64) (int64, error) {
	total, ok := decimal.Add(a, b)
	if !ok {
		return 0, model.ErrOverflow
	}
	return total, nil
}
