package program

import (
	"errors"

	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Bound is a bound as files write it: a number or an infinity.
type Bound struct {
	Value    Number
	infinity int8 // its sign, or 0 for a number
}

// Bounds that often occur.
var (
	MinusInfinity = Bound{infinity: -1}
	PlusInfinity  = Bound{infinity: +1}
	Zero          = Bound{}
	One           = Bound{Value: Whole(1)}
)

// Finite reports whether b is a number.
func (b Bound) Finite() bool { return b.infinity == 0 }

// Negated returns -b.
func (b Bound) Negated() Bound { return Bound{b.Value.Neg(), -b.infinity} }

// Less reports whether b < other.
func (b Bound) Less(other Bound) bool {
	if b.Finite() && other.Finite() {
		return b.Value.Compare(other.Value) < 0
	}
	return b.infinity < other.infinity
}

// Plus returns b+other, where other wins if both are infinite.
func (b Bound) Plus(other Bound) (Bound, error) {
	switch {
	case !other.Finite():
		return other, nil
	case !b.Finite():
		return b, nil
	}
	left, right := b.Value.Rational(), other.Value.Rational()
	total := left.Add(right)
	if _, fits := total.Decimal(); !fits && left.IsInt() && right.IsInt() {
		return b, errors.New("the end of the range does not fit in 64 bits")
	}
	return Bound{Value: Nearest(total)}, nil
}

// Interval holds the values that a variable or a sum may take.
type Interval struct{ Lower, Upper Bound }

// Unbounded holds every number.
var Unbounded = Interval{MinusInfinity, PlusInfinity}

// Set replaces the end that the relation concerns, or both.
func (in *Interval) Set(relation model.Relation, b Bound) {
	if relation != model.AtMost {
		in.Lower = b
	}
	if relation != model.AtLeast {
		in.Upper = b
	}
}

// Intersect removes the values that are not in other.
func (in *Interval) Intersect(other Interval) {
	if in.Lower.Less(other.Lower) {
		in.Lower = other.Lower
	}
	if other.Upper.Less(in.Upper) {
		in.Upper = other.Upper
	}
}

// IsPoint reports whether the interval holds exactly one number.
func (in Interval) IsPoint() bool { return in.Lower == in.Upper && in.Lower.Finite() }

// Check refuses a lower bound of +infinity and an upper bound of -infinity.
func (in Interval) Check() error {
	if in.Lower == PlusInfinity || in.Upper == MinusInfinity {
		return errors.New("no number can reach its infinite bound")
	}
	return nil
}
