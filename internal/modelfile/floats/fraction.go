package floats

import (
	"math"

	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file finds the small fraction that a number stands for, such as 41000/17 for
// 2411.764705882353. Any fraction that close is a convergent of the number's
// continued fraction (Legendre's theorem), so only those are tried.
//
// Every number is near some fraction, so each match comes with the chance that a
// random number has one as good. There are about 3q²/π² fractions with a denominator
// up to q in each unit. So the chance to lie within d of one is about 0.6 q² d.

// The chances that decide whether matches are believed.
const (
	// possible is the most for a match that counts at all, and then only among others.
	possible = 1e-2
	// likely is the most for the matches of a family together.
	likely = 1e-4
	// certain is the most at which a match is taken as exact, with no error to widen for.
	certain = 1e-6
)

// maxWhole bounds the parts of a fraction, so that doubles hold them exactly.
const maxWhole = 1 << 52

// match is a fraction that a number may stand for.
type match struct {
	num, den int64 // not always in lowest terms
	chance   float64
}

var noMatch = match{chance: 1}

func (m match) value() rational.Number { return rational.Fraction(m.num, m.den) }

// matchFraction returns the best match within noise of the positive x. One within
// tolerance, which is no more than noise, is as good as if it were exactly x.
func matchFraction(x, tolerance, noise float64) match {
	const density = 0.61 // 6/π², rounded up
	best := noMatch
	// The two latest convergents, and by how much each denominator times x exceeds its numerator.
	num, den, excess := math.Floor(x), 1.0, x-math.Floor(x)
	lastNum, lastDen, lastExcess := 1.0, 0.0, -1.0
	for density*den*den*tolerance <= possible && max(num, den) < maxWhole {
		if off := math.Abs(excess) / den; off <= noise && num > 0 {
			chance := density * den * den * allowed(off, tolerance)
			if chance < best.chance {
				best = match{int64(num), int64(den), chance}
			}
		}
		if excess == 0 {
			break
		}
		quotient := max(math.Floor(-lastExcess/excess), 1)
		num, lastNum = quotient*num+lastNum, num
		den, lastDen = quotient*den+lastDen, den
		excess, lastExcess = math.FMA(x, den, -num), excess
	}
	return best
}

// allowed returns the distance that a match is charged for. Beyond the tolerance any
// distance would have been taken, which gives chance several tries.
func allowed(off, tolerance float64) float64 {
	const tries = 30
	if off <= tolerance {
		return tolerance
	}
	return tries * off
}

// matchDecimal is like matchFraction for decimals. Those are far fewer than all
// fractions with such a denominator, so 1234567.8912000002 has a good match.
func matchDecimal(x, tolerance, noise float64) match {
	for scale := 1.0; 2*scale*tolerance <= possible && max(scale, scale*x) < maxWhole; scale *= 10 {
		units := math.Round(x * scale)
		if off := math.Abs(math.FMA(x, scale, -units)) / scale; off <= noise && units > 0 {
			return match{int64(units), int64(scale), 2 * scale * allowed(off, tolerance)}
		}
	}
	return noMatch
}

// bestMatch returns the better of the two kinds of match.
func bestMatch(x, tolerance, noise float64) match {
	asFraction, asDecimal := matchFraction(x, tolerance, noise), matchDecimal(x, tolerance, noise)
	if asDecimal.chance < asFraction.chance {
		return asDecimal
	}
	return asFraction
}
