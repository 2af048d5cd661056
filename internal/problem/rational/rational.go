// Package rational holds exact fractions of any size. Those whose parts fit in
// 64 bits, as nearly all in a model do, need no allocation.
package rational

import (
	"cmp"
	"math"
	"math/big"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/wide"
)

// Number is a fraction in lowest terms. The zero Number is 0. Compare Numbers
// with Cmp or Equal, since == tells large ones apart by their address.
type Number struct {
	num     int64    // never math.MinInt64, so it can be negated
	denLess int64    // the denominator less 1
	large   *big.Rat // set, in place of the others, if they do not fit; never changed
}

// One is the number 1.
var One = Int(1)

// Int returns n.
func Int(n int64) Number { return Fraction(n, 1) }

// Fraction returns num/den. The denominator must not be 0.
func Fraction(num, den int64) Number {
	switch {
	case den == 0:
		panic("division by zero")
	case num == math.MinInt64 || den == math.MinInt64:
		return FromRat(big.NewRat(num, den))
	case den == 1:
		return Number{num: num}
	case den < 0:
		num, den = -num, -den
	}
	g := wide.GCD(num, den)
	return Number{num: num / g, denLess: den/g - 1}
}

// FromDecimal returns n as a fraction.
func FromDecimal(n decimal.Number) Number { return Fraction(n.Units(), n.Places().Unit()) }

// FromRat returns r, which must not be changed afterwards.
func FromRat(r *big.Rat) Number {
	if num, den := r.Num(), r.Denom(); num.IsInt64() && num.Int64() != math.MinInt64 && den.IsInt64() {
		return Number{num: num.Int64(), denLess: den.Int64() - 1}
	}
	return Number{large: r}
}

func (x Number) den() int64 { return x.denLess + 1 }

// Rat returns x as a big.Rat, which must not be changed.
func (x Number) Rat() *big.Rat {
	if x.large != nil {
		return x.large
	}
	return big.NewRat(x.num, x.den())
}

// Add returns x+y.
func (x Number) Add(y Number) Number {
	if x.large == nil && y.large == nil {
		if x.denLess == y.denLess {
			if sum, fits := decimal.Add(x.num, y.num); fits {
				return Fraction(sum, x.den())
			}
		} else if sum, fits := addUnlike(x, y); fits {
			return sum
		}
	}
	return FromRat(new(big.Rat).Add(x.Rat(), y.Rat()))
}

func addUnlike(x, y Number) (Number, bool) {
	g := wide.GCD(x.den(), y.den())
	a, fitsA := decimal.Multiply(x.num, y.den()/g)
	b, fitsB := decimal.Multiply(y.num, x.den()/g)
	den, fitsDen := decimal.Multiply(x.den(), y.den()/g)
	num, fitsNum := decimal.Add(a, b)
	if !fitsA || !fitsB || !fitsDen || !fitsNum {
		return Number{}, false
	}
	return Fraction(num, den), true
}

// Sub returns x-y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Mul returns x*y.
func (x Number) Mul(y Number) Number {
	if x.large == nil && y.large == nil {
		num, fitsNum := decimal.Multiply(x.num, y.num)
		den, fitsDen := decimal.Multiply(x.den(), y.den())
		if fitsNum && fitsDen {
			return Fraction(num, den)
		}
	}
	return FromRat(new(big.Rat).Mul(x.Rat(), y.Rat()))
}

// Quo returns x/y. The divisor must not be 0.
func (x Number) Quo(y Number) Number {
	if y.large != nil {
		return FromRat(new(big.Rat).Quo(x.Rat(), y.large))
	}
	return x.Mul(Fraction(y.den(), y.num))
}

// Neg returns -x.
func (x Number) Neg() Number {
	if x.large != nil {
		return Number{large: new(big.Rat).Neg(x.large)}
	}
	return Number{num: -x.num, denLess: x.denLess}
}

// Abs returns the magnitude of x.
func (x Number) Abs() Number {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Sign returns -1, 0 or 1.
func (x Number) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.num, 0)
}

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return x.Sign() == 0 }

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Number) Cmp(y Number) int {
	if x.large == nil && y.large == nil {
		a, fitsA := decimal.Multiply(x.num, y.den())
		b, fitsB := decimal.Multiply(y.num, x.den())
		if fitsA && fitsB {
			return cmp.Compare(a, b)
		}
	}
	return x.Rat().Cmp(y.Rat())
}

// Equal reports whether x and y are the same number.
func (x Number) Equal(y Number) bool { return x.Cmp(y) == 0 }

// IsInt reports whether x is a whole number.
func (x Number) IsInt() bool {
	if x.large != nil {
		return x.large.IsInt()
	}
	return x.denLess == 0
}

// Int64 returns x, if it is a whole number that fits.
func (x Number) Int64() (int64, bool) { return x.num, x.large == nil && x.denLess == 0 }

// Denominator returns the least positive whole number whose product with x is whole.
func (x Number) Denominator() Number {
	if x.large != nil {
		return FromRat(new(big.Rat).SetInt(x.large.Denom()))
	}
	return Int(x.den())
}

// Floor returns the greatest whole number that is at most x.
func (x Number) Floor() Number {
	if x.large != nil {
		return FromRat(new(big.Rat).SetInt(new(big.Int).Div(x.large.Num(), x.large.Denom())))
	}
	quotient := x.num / x.den()
	if x.num%x.den() < 0 {
		quotient--
	}
	return Int(quotient)
}

// Ceil returns the least whole number that is at least x.
func (x Number) Ceil() Number { return x.Neg().Floor().Neg() }

// GCD returns the greatest number of which both x and y are whole multiples.
// That of 1/2 and 1/3 is 1/6, and that of 0 and y is the magnitude of y.
func GCD(x, y Number) Number {
	if x.large == nil && y.large == nil {
		den, fits := decimal.Multiply(x.den(), y.den()/wide.GCD(x.den(), y.den()))
		if fits {
			return Fraction(wide.GCD(x.Abs().num, y.Abs().num), den)
		}
	}
	a, b := x.Rat(), y.Rat()
	num := new(big.Int).GCD(nil, nil, new(big.Int).Mul(a.Num(), b.Denom()), new(big.Int).Mul(b.Num(), a.Denom()))
	return FromRat(new(big.Rat).SetFrac(num, new(big.Int).Mul(a.Denom(), b.Denom())))
}

// Min returns the lesser of x and y.
func Min(x, y Number) Number {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

// Max returns the greater of x and y.
func Max(x, y Number) Number {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}

// Float64 returns a float within a few units in the last place of x.
func (x Number) Float64() float64 {
	if x.large != nil {
		f, _ := x.large.Float64()
		return f
	}
	return float64(x.num) / float64(x.den())
}

// Decimal returns x, if it is a decimal number that fits.
func (x Number) Decimal() (decimal.Number, bool) {
	for places := range decimal.Places(decimal.MaxPlaces + 1) {
		if x.large == nil && places.Unit()%x.den() == 0 {
			units, fits := decimal.Multiply(x.num, places.Unit()/x.den())
			return decimal.New(units, places), fits
		}
	}
	return decimal.Number{}, false
}

// String returns x as a decimal number if it is one that fits, and else as "a/b".
func (x Number) String() string {
	if n, fits := x.Decimal(); fits {
		return n.String()
	}
	return x.Rat().RatString()
}
