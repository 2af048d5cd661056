package oracle

import (
	"math"
	"math/bits"
	"slices"
)

// The limits of a model, as docs/formats.md states them.
const (
	// MaxBound is the greatest magnitude of a variable's value.
	MaxBound = 1e18
	// MaxSum is the most that the magnitudes in a row or objective add up to.
	MaxSum = math.MaxInt64 - 2
)

// Width returns the distance between the bounds.
func (v Var) Width() int64 { return v.Hi - v.Lo }

// Wide reports whether a variable has more than 4096 values.
func (m *Model) Wide() bool {
	return slices.ContainsFunc(m.Vars, func(v Var) bool { return v.Width() >= 4096 })
}

// Range returns bounds on a sum without products. They are exact if no variable occurs twice.
func (m *Model) Range(s Sum) (lo, hi int64) {
	for _, t := range s {
		v := m.Vars[t.Lit.Var()]
		a, b := t.Coef*t.Lit.Given(v.Lo), t.Coef*t.Lit.Given(v.Hi)
		lo, hi = lo+min(a, b), hi+max(a, b)
	}
	return lo, hi
}

// Load is a row or objective as the limit on sums sees it.
type Load struct {
	Sum Sum
	// Magnitude adds up those of the constant and the terms, where a variable
	// is its lower bound plus binary digits. It stops at the greatest int64.
	Magnitude int64
	// Limit is the greatest magnitude that a solver must take.
	Limit int64
}

// Loads returns those of the rows, and then those of the objectives.
func (m *Model) Loads() []Load {
	var loads []Load
	for _, r := range m.Rows {
		l := Load{r.Sum, m.magnitude(r.Sum, r.Right), MaxSum}
		if r.If != nil || r.Relation == Unequal {
			l.Limit /= 2
		}
		loads = append(loads, l)
	}
	for _, o := range m.Objectives {
		loads = append(loads, Load{o.Sum, m.magnitude(o.Sum, o.Constant), MaxSum})
	}
	return loads
}

func (m *Model) magnitude(s Sum, constant int64) int64 {
	total := uint64(max(constant, difference(0, constant)))
	for _, t := range s {
		v := m.Vars[t.Lit.Var()]
		digits := uint64(1)<<bits.Len64(uint64(v.Width())) - 1
		over, product := bits.Mul64(uint64(max(t.Coef, -t.Coef)), max(1, digits+uint64(max(v.Lo, -v.Lo))))
		if over > 0 || product > math.MaxInt64-total {
			return math.MaxInt64
		}
		total += product
	}
	return int64(total)
}

// Fits reports whether the model is surely within the limits.
func (m *Model) Fits() bool {
	return !slices.ContainsFunc(m.Vars, func(v Var) bool { return v.Lo < -MaxBound || v.Lo > v.Hi || v.Hi > MaxBound }) &&
		!slices.ContainsFunc(m.Loads(), func(l Load) bool { return l.Magnitude > l.Limit })
}
