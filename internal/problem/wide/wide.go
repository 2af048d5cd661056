// Package wide has integers of 128 bits, for sums of products of 64-bit ones.
package wide

import (
	"math"
	"math/bits"
)

// Int is an integer of 128 bits. Its operations do not check for overflow.
type Int struct {
	high int64
	low  uint64
}

// Of returns n.
func Of(n int64) Int { return Int{n >> 63, uint64(n)} }

// Product returns a times b.
func Product(a, b int64) Int {
	high, low := bits.Mul64(uint64(a), uint64(b))
	// That is the product of unsigned numbers, in which a negative one counts 2^64 more.
	return Int{int64(high) - a>>63&b - b>>63&a, low}
}

// Plus returns w + v.
func (w Int) Plus(v Int) Int {
	low, carry := bits.Add64(w.low, v.low, 0)
	return Int{w.high + v.high + int64(carry), low}
}

// Negated returns -w.
func (w Int) Negated() Int { return Int{^w.high, ^w.low}.Plus(Of(1)) }

// Negative reports whether w < 0.
func (w Int) Negative() bool { return w.high < 0 }

// Less reports whether w < v.
func (w Int) Less(v Int) bool { return w.high < v.high || w.high == v.high && w.low < v.low }

// Clamped returns the int64 that is nearest to w.
func (w Int) Clamped() int64 {
	switch {
	case w == Of(int64(w.low)):
		return int64(w.low)
	case w.Negative():
		return math.MinInt64
	}
	return math.MaxInt64
}

// Over returns w/d rounded down, but at most the greatest int64. W must not be negative, and d must be positive.
func (w Int) Over(d int64) int64 {
	if w.high >= d {
		return math.MaxInt64
	}
	quotient, _ := bits.Div64(uint64(w.high), w.low, uint64(d))
	return int64(min(quotient, math.MaxInt64))
}

// Float returns about w.
func (w Int) Float() float64 {
	if w.Negative() {
		return -w.Negated().Float()
	}
	return float64(w.high)*(1<<64) + float64(w.low)
}

// Shifted returns the lowest 64 bits of w / 2^n, rounded down, for n from 1 to 63.
func (w Int) Shifted(n uint) int64 { return w.high<<(64-n) | int64(w.low>>n) }
