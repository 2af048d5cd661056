package floats

import (
	"math"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file judges a number by its digits. Most tools print 15 to 17 of them.
// PuLP prints 12 in LP and 13 in MPS. Trailing zeros are not seen, so a few
// numbers of any file look shorter than they were printed.

const (
	// pulpDigits is the fewest that a tool prints.
	pulpDigits = 12
	// fullDigits is how many a double always holds.
	fullDigits = 15
	// shortPlaces is the most places with which a number is exact whatever its digits, as a sum of money is.
	shortPlaces = 3
)

// These are relative to the number.
const (
	// doubleError is what a few operations on doubles may lose.
	doubleError = 1e-15
	// arithmeticError is allowed for the author's arithmetic in a number that is not recovered.
	arithmeticError = 1e-13
	// noiseError is how far a long sum or a cancellation may have moved a number from a simple one.
	noiseError = 1e-12
	// cancellationError is the same for a double whose bits show that it is a difference of larger ones.
	cancellationError = 1e-9
)

// kind says what is known of a number.
type kind uint8

const (
	exact    kind = iota // it is what it says
	doubtful             // it is exact, unless the numbers beside it show that it hides trailing zeros
	unknown              // it is approximate, and what it stands for is not known
	fraction             // it is approximate, and stands for a known fraction
)

// number is a magnitude that occurs in a family.
type number struct {
	written program.Number // positive
	size    float64
	digits  int // significant ones
	kind    kind
	// coefficient is false if it occurs only as a constant or a bound.
	coefficient bool
	// cutOff is what the parser may have rounded away.
	cutOff float64

	meant  rational.Number // if it is exact or a fraction
	chance float64         // that it is taken for that fraction in error
	twin   *number         // nil unless it differs by noise alone from that smaller one
	factor *factor         // nil unless it is count times that
	count  int64

	reading
}

// reading is what a written number becomes.
type reading struct {
	value rational.Number
	// error bounds the distance from the value to what the author meant.
	error float64
}

// digitsOf counts the significant digits of a fraction.
func digitsOf(n program.Number) int {
	units, _ := n.Parts()
	digits := 0
	for ; units != 0; units /= 10 {
		digits++
	}
	return digits
}

// isLong reports whether n is a fraction with enough digits to be approximate.
func isLong(n program.Number) bool {
	const least = 1e9 // ten digits, as PuLP leaves with two trailing zeros
	units, exponent := n.Parts()
	return exponent < -shortPlaces && (units >= least || units <= -least)
}

// Plain reports whether n is read as it is written, whatever surrounds it.
func Plain(n program.Number) bool { return !isLong(n) && !n.Shortened }

func newNumber(written program.Number) *number {
	n := &number{written: written, size: written.Float64(), digits: digitsOf(written)}
	switch {
	case !isLong(written) || n.isDeliberate():
		n.kind = exact
	case n.digits < pulpDigits:
		n.kind = doubtful
	default:
		n.kind = unknown
	}
	return n
}

// isDeliberate reports whether n is a hair from a short number, but not as noise
// would leave it: with too few digits, as 1.00000000001, or more than its double has.
func (n *number) isDeliberate() bool {
	const tail = 100_000_000 // the last eight digits
	units, _ := n.written.Parts()
	hair := min(units%tail, tail-units%tail)
	if n.digits <= pulpDigits+1 {
		return hair < 100 && !n.written.Noisy
	}
	return n.digits > fullDigits+1 && hair < 10 && !n.written.IsDouble()
}

// looksLikePuLP reports whether n is approximate, and has as many digits as PuLP prints.
func (n *number) looksLikePuLP() bool { return n.kind == unknown && n.digits <= pulpDigits+1 }

func (n *number) places() int {
	_, exponent := n.written.Parts()
	return -exponent
}

// tolerance bounds what printing and a few operations have done to n.
func (n *number) tolerance() float64 {
	printed := n.digits
	switch {
	case n.digits < pulpDigits:
		printed = pulpDigits
	case n.digits == fullDigits-1:
		printed = fullDigits
	}
	return math.Pow10(n.digits-printed-n.places())/2 + doubleError*n.size + n.cutOff
}

// uncertainty bounds the distance from n to what the author meant.
func (n *number) uncertainty() float64 { return n.tolerance() + arithmeticError*n.size }

// noise returns how far n may be from a simple number that it stands for. A difference
// such as 1000.1 - 1000 has the error of its operands, and no bits below their last.
func (n *number) noise() float64 {
	switch {
	case n.written.Noisy:
		return max(n.tolerance(), cancellationError/10*n.size) // its bits are not printed
	case n.digits < fullDigits-1:
		return n.tolerance()
	}
	const operations = 4
	return max(n.tolerance(), noiseError*n.size, min(operations*lowestBit(n.size), cancellationError*n.size))
}

// lowestBit returns the greatest power of two of which the positive x is a multiple.
func lowestBit(x float64) float64 {
	const mantissaBits = 53
	mantissa, exponent := math.Frexp(x)
	bits := int64(math.Ldexp(mantissa, mantissaBits))
	return math.Ldexp(float64(bits&-bits), exponent-mantissaBits)
}

// isNoise reports whether n is what arithmetic has left of 0, in a sum whose
// largest number has the given size. So is cos(π/2), which is 6.123233995736766e-17, beside 1.
func isNoise(n program.Number, largest float64) bool {
	if !isLong(n) {
		return false
	}
	// The limit on the size itself keeps a big M from making noise of all beside it.
	size := math.Abs(n.Float64())
	if size > cancellationError*min(largest, 1) {
		return false
	}
	return size <= noiseError*largest || isFewBits(size)
}

// isFewBits reports whether x is, to the digits that any tool prints, a small
// multiple of a power of two. The difference of two nearly equal doubles is.
func isFewBits(x float64) bool {
	const bits, printError = 8, 1e-11
	mantissa, _ := math.Frexp(x)
	multiple := math.Ldexp(mantissa, bits)
	return math.Abs(multiple-math.Round(multiple)) <= printError*multiple
}

// The range of sizes that are told apart. No sum of a model fits beyond it.
const (
	tiniest = 1e-300
	hugest  = 1e300
)

// decade returns the greatest e for which 10^e is at most the positive x.
func decade(x float64) int {
	x = min(max(x, tiniest), hugest)
	e := int(math.Floor(math.Log10(x)))
	switch { // The logarithm is not exact, and not the same on all machines.
	case math.Pow10(e+1) <= x:
		return e + 1
	case math.Pow10(e) > x:
		return e - 1
	}
	return e
}

// powerOfTen returns 10^exponent.
func powerOfTen(exponent int) rational.Number { return program.Scientific(1, exponent).Rational() }

// nearest returns the multiple of unit that is nearest to x.
func nearest(x, unit rational.Number) rational.Number {
	return x.Quo(unit).Add(rational.Fraction(1, 2)).Floor().Mul(unit)
}

// distance returns the distance between x and y.
func distance(x, y rational.Number) float64 { return math.Abs(x.Sub(y).Float64()) }
