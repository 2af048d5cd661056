package program

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Number is a number as a file writes it. Besides the decimals that fit in 64
// bits, it holds those of any size that a double can have, such as 1e20 and 6.1e-17.
// The zero Number is 0, and == compares the values of numbers that are written alike.
type Number struct {
	units    int64
	exponent int16 // the number is units times 10 to this power
	// Shortened says that the text had more digits than fit, and that its double stands in for it.
	Shortened bool
	// Noisy says that the text is a hair from a short number, in the form in which PuLP
	// writes MPS, as 9.999999999999e-02 is. Nobody types that, so the hair is not deliberate.
	Noisy bool
}

// Exactly returns n as a Number.
func Exactly(n decimal.Number) Number { return Number{units: n.Units(), exponent: -int16(n.Places())} }

// Whole returns n as a Number.
func Whole(n int64) Number { return Number{units: n} }

// Scientific returns units times 10 to the power exponent.
func Scientific(units int64, exponent int) Number {
	for exponent < 0 && units%10 == 0 {
		units /= 10
		exponent++
	}
	whole := units
	for range exponent {
		var fits bool
		whole, fits = decimal.Multiply(whole, 10)
		if !fits {
			return Number{units: units, exponent: int16(exponent)}
		}
	}
	return Number{units: whole, exponent: int16(min(exponent, 0))}
}

// Nearest returns x if it is a decimal that fits in 64 bits, and else its double, as Shortened.
func Nearest(x rational.Number) Number {
	if short, fits := x.Decimal(); fits {
		return Exactly(short)
	}
	double, _ := x.Rat().Float64()
	n := shortest(max(-math.MaxFloat64, min(double, math.MaxFloat64)))
	n.Shortened = !n.Rational().Equal(x)
	return n
}

// shortest returns the number with the fewest digits that gives the double. Those are at most 17.
func shortest(double float64) Number {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(double, 'e', -1, 64), "e")
	digits := strings.Replace(mantissa, ".", "", 1)
	units, _ := strconv.ParseInt(digits, 10, 64)
	exponent, _ := strconv.Atoi(power)
	return Number{units: units, exponent: int16(exponent + 1 - len(strings.TrimPrefix(digits, "-")))}
}

// Decimal returns n, if it is exactly a decimal that fits in 64 bits.
func (n Number) Decimal() (decimal.Number, bool) {
	if n.exponent > 0 || n.exponent < -decimal.MaxPlaces || n.Shortened {
		return decimal.Number{}, false
	}
	return n.Short(), true
}

// Short returns a number that Decimal accepts.
func (n Number) Short() decimal.Number { return decimal.New(n.units, decimal.Places(-n.exponent)) }

// Rational returns n as a fraction.
func (n Number) Rational() rational.Number {
	if short, fits := n.Decimal(); fits {
		return rational.FromDecimal(short)
	}
	exponent := int64(n.exponent)
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(max(exponent, -exponent)), nil)
	if exponent < 0 {
		return rational.FromRat(new(big.Rat).SetFrac(big.NewInt(n.units), power))
	}
	return rational.FromRat(new(big.Rat).SetInt(power.Mul(power, big.NewInt(n.units))))
}

// Float64 returns the double that is nearest to n.
func (n Number) Float64() float64 {
	if n.exponent == 0 {
		return float64(n.units)
	}
	var buffer [32]byte
	text := strconv.AppendInt(append(strconv.AppendInt(buffer[:0], n.units, 10), 'e'), int64(n.exponent), 10)
	double, _ := strconv.ParseFloat(string(text), 64)
	return double
}

// IsDouble reports whether printing some double with as many digits gives n.
func (n Number) IsDouble() bool {
	return n.Shortened || n.IsZero() || isDoubleInFull([]byte(n.scientific()), n.Float64())
}

// Parts returns the whole number and the power of ten whose product is n. For a
// fraction, the first has no trailing zero.
func (n Number) Parts() (units int64, exponent int) { return n.units, int(n.exponent) }

// IsZero reports whether n is 0.
func (n Number) IsZero() bool { return n.units == 0 }

// Neg returns -n.
func (n Number) Neg() Number {
	n.units = -n.units
	return n
}

// Compare returns -1, 0 or 1 as n is less than, equal to or greater than m.
func (n Number) Compare(m Number) int { return n.Rational().Cmp(m.Rational()) }

func (n Number) String() string {
	if short, fits := n.Decimal(); fits {
		return short.String()
	}
	return strconv.FormatFloat(n.Float64(), 'g', -1, 64)
}

func (n Number) scientific() string {
	return strconv.FormatInt(n.units, 10) + "e" + strconv.Itoa(int(n.exponent))
}

// CutNumber reads the number at the start of text.
func CutNumber(text []byte) (Number, []byte, error) {
	short, rest, err := CutDouble(text)
	if !errors.Is(err, decimal.ErrRange) {
		n := Exactly(short)
		n.Noisy = err == nil && n.exponent < 0 && isNoisy(text[:len(text)-len(rest)])
		return n, rest, err
	}
	written := text[:len(text)-len(rest)]
	double, tooLarge := strconv.ParseFloat(string(written), 64)
	if tooLarge != nil {
		return Number{}, rest, err
	}
	n := shortest(double)
	n.Noisy = isNoisy(written)
	n.Shortened = string(significand(written)) != string(significand([]byte(n.scientific())))
	if n.Shortened && !isDoubleInFull(written, double) && n.exponent >= 0 {
		return Number{}, rest, err // an integer is never rounded
	}
	return n, rest, nil
}

// isNoisy reports whether a number is as %.12e prints it, with zeros or nines up to its last two digits.
func isNoisy(written []byte) bool {
	const fromPoint, fromExponent = len(".999999999999e-02"), len("e-02")
	end := len(written)
	if end <= fromPoint || written[end-fromPoint] != '.' || written[end-fromExponent] != 'e' {
		return false
	}
	const hairDigits, runDigits = 2, 6
	hairAt := end - fromExponent - hairDigits
	run, hair := string(written[hairAt-runDigits:hairAt]), string(written[hairAt:hairAt+hairDigits])
	return hair != "00" && (run == "000000" || run == "999999")
}

// isDoubleInFull reports whether the text is what printing the double with that many digits gives.
func isDoubleInFull(written []byte, double float64) bool {
	digits := significand(written)
	return string(digits) == string(significand(strconv.AppendFloat(nil, double, 'e', len(digits)-1, 64)))
}

// ParseCoefficient reads a field that holds a finite number of any size, and nothing else.
func ParseCoefficient(field []byte) (Number, error) {
	n, rest, err := CutNumber(field)
	if err != nil || len(rest) > 0 {
		return n, input.NumberError(err, "a finite number", field)
	}
	return n, nil
}
