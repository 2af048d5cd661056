package lp

import (
	"math"
	"math/bits"
)

// wide is an integer of 128 bits. The bound of a proof needs it, as that adds up
// multipliers of 61 bits times values of 63.
type wide struct {
	high int64
	low  uint64
}

func wideOf(n int64) wide { return wide{n >> 63, uint64(n)} }

// product returns a times b.
func product(a, b int64) wide {
	high, low := bits.Mul64(uint64(a), uint64(b))
	// That is the product of unsigned numbers, in which a negative one counts 2^64 more.
	return wide{int64(high) - a>>63&b - b>>63&a, low}
}

func (w wide) plus(v wide) wide {
	low, carry := bits.Add64(w.low, v.low, 0)
	return wide{w.high + v.high + int64(carry), low}
}

func (w wide) negated() wide { return wide{^w.high, ^w.low}.plus(wideOf(1)) }

func (w wide) negative() bool { return w.high < 0 }

func (w wide) less(v wide) bool { return w.high < v.high || w.high == v.high && w.low < v.low }

// clamped returns the int64 that is nearest to w.
func (w wide) clamped() int64 {
	switch {
	case w == wideOf(int64(w.low)):
		return int64(w.low)
	case w.negative():
		return math.MinInt64
	}
	return math.MaxInt64
}

// over returns w/d rounded down, but at most the greatest int64. W must not be negative, and d must be positive.
func (w wide) over(d int64) int64 {
	if w.high >= d {
		return math.MaxInt64
	}
	quotient, _ := bits.Div64(uint64(w.high), w.low, uint64(d))
	return int64(min(quotient, math.MaxInt64))
}

// float returns about w.
func (w wide) float() float64 {
	if w.negative() {
		return -w.negated().float()
	}
	return float64(w.high)*(1<<64) + float64(w.low)
}
