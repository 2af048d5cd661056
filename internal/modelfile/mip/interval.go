package mip

import "github.com/mobo-solver/mobo/internal/problem/rational"

// Limit is one end of an interval. The zero Limit is an end that is missing.
type Limit struct {
	Value  rational.Number // 0 unless it is finite
	Finite bool
}

// At returns the finite end x.
func At(x rational.Number) Limit { return Limit{x, true} }

// Plus returns the sum of two ends on the same side.
func (l Limit) Plus(m Limit) Limit {
	if !l.Finite || !m.Finite {
		return Limit{}
	}
	return At(l.Value.Add(m.Value))
}

// Interval is a range of numbers, with its ends. It is empty if Upper is less than Lower.
type Interval struct{ Lower, Upper Limit }

// All is the interval of all numbers.
var All = Interval{}

// Point returns the interval that holds x alone.
func Point(x rational.Number) Interval { return Interval{At(x), At(x)} }

// Bounded reports whether both ends are finite.
func (in Interval) Bounded() bool { return in.Lower.Finite && in.Upper.Finite }

// IsPoint reports whether the interval holds one number.
func (in Interval) IsPoint() bool { return in.Bounded() && in.Lower.Value.Equal(in.Upper.Value) }

// Empty reports whether the interval holds no number.
func (in Interval) Empty() bool { return in.Bounded() && in.Upper.Value.Cmp(in.Lower.Value) < 0 }

// Plus returns the range of a sum of two numbers.
func (in Interval) Plus(other Interval) Interval {
	return Interval{in.Lower.Plus(other.Lower), in.Upper.Plus(other.Upper)}
}

// Times returns the range of a multiple. The factor must not be 0.
func (in Interval) Times(factor rational.Number) Interval {
	in.Lower.Value, in.Upper.Value = in.Lower.Value.Mul(factor), in.Upper.Value.Mul(factor)
	if factor.Sign() < 0 {
		return Interval{in.Upper, in.Lower}
	}
	return in
}

// Over returns the range of a quotient. The divisor must not be 0.
func (in Interval) Over(divisor rational.Number) Interval { return in.Times(rational.One.Quo(divisor)) }

// Intersect returns the numbers that lie in both.
func (in Interval) Intersect(other Interval) Interval {
	if other.Lower.Finite && (!in.Lower.Finite || other.Lower.Value.Cmp(in.Lower.Value) > 0) {
		in.Lower = other.Lower
	}
	if other.Upper.Finite && (!in.Upper.Finite || other.Upper.Value.Cmp(in.Upper.Value) < 0) {
		in.Upper = other.Upper
	}
	return in
}

// Whole returns the interval with its ends rounded inward to whole numbers.
func (in Interval) Whole() Interval {
	in.Lower.Value, in.Upper.Value = in.Lower.Value.Ceil(), in.Upper.Value.Floor()
	return in
}

// Nearest returns the number of the interval that is nearest to x. The interval must not be empty.
func (in Interval) Nearest(x rational.Number) rational.Number {
	if in.Lower.Finite {
		x = rational.Max(x, in.Lower.Value)
	}
	if in.Upper.Finite {
		x = rational.Min(x, in.Upper.Value)
	}
	return x
}

// Activity returns the range of a sum of terms, by the ranges of their columns.
func (p *Problem) Activity(terms []Term) Interval {
	activity := Point(rational.Number{})
	for _, t := range terms {
		activity = activity.Plus(p.Columns[t.Column].Range.Times(t.Coef))
	}
	return activity
}

// Without returns in without the ends that every number in activity keeps to.
func (in Interval) Without(activity Interval) Interval {
	if activity.Lower.Finite && activity.Lower.Value.Cmp(in.Lower.Value) >= 0 {
		in.Lower = Limit{}
	}
	if activity.Upper.Finite && activity.Upper.Value.Cmp(in.Upper.Value) <= 0 {
		in.Upper = Limit{}
	}
	return in
}
