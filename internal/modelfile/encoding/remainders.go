package encoding

import (
	"maps"
	"math/big"
	"math/bits"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Steps such as 1/d, for the shares of each demand d, can make the unit of an
// objective too fine to be rounded. Rounding each coefficient instead would part
// values that tie, as it does 3 times 1/3 and 7 times 1/7, and add points to the front.
//
// So the objective is split into partial fractions: a decimal part, and for each other
// prime a whole sum over a power m of that prime. Hidden variables divide each such sum
// by m, and only the remainder counts with a rounded 1/m. Equal values have equal
// remainders, so they still tie, and a value that is a decimal number stays exact.

// largestModulus limits the denominators, once their twos and fives are gone, so that factoring them is quick.
const largestModulus = 1 << 24

// fraction is a whole sum over a power of a prime.
type fraction struct {
	modulus int64
	terms   []int // the positions of those of the objective that have a share in it
}

// mayDivide reports whether continuous variables may have brought in the fractions of an
// objective. Those of the file itself are rounded when it is read again with fewer digits.
func (e *encoder) mayDivide(o *mip.Objective) bool {
	return len(o.Terms) > 0 && !slices.ContainsFunc(o.Terms, func(t mip.Term) bool { return t.Error > 0 }) &&
		slices.ContainsFunc(e.Columns, func(c mip.Column) bool { return !c.Live() || !c.Step.IsZero() })
}

// division is an objective whose fractions are being replaced.
type division struct {
	*encoder
	// The objective is the sum of these products. Its constant is the first, and quotients come last.
	coefs []rational.Number
	forms []*form
}

// addByRemainders adds the objective with its remainders rounded.
func (e *encoder) addByRemainders(o *mip.Objective) error {
	d := &division{e, []rational.Number{o.Constant}, []*form{{constant: 1}}}
	least, reach := o.Terms[0].Coef.Abs(), o.Constant.Abs().Ceil()
	for _, t := range o.Terms {
		f, err := e.formOf(t.Column)
		if err != nil {
			return err
		}
		d.coefs, d.forms = append(d.coefs, t.Coef), append(d.forms, f)
		least, reach = rational.Min(least, t.Coef.Abs()), reach.Add(f.magnitude().Mul(t.Coef.Abs()).Ceil())
	}
	fractions := partialFractions(d.coefs)
	if len(fractions) == 0 {
		return model.ErrOverflow
	}
	var moduli rational.Number
	for _, f := range fractions {
		moduli = moduli.Add(rational.Int(f.modulus))
	}
	places, fits := placesFor(least.Quo(moduli), reach)
	if !fits {
		return model.ErrOverflow
	}
	exact := slices.Clone(d.coefs)
	for _, f := range fractions {
		if err := d.round(f, exact, places); err != nil {
			return err
		}
	}
	total, err := d.total(places)
	if err != nil {
		return err
	}
	unit := rational.Fraction(1, places.Unit())
	return e.addApproximate(o, total, unit, rational.Number{}, moduli.Mul(unit).Quo(rational.Int(2)))
}

// partialFractions returns one for each prime but 2 and 5 in the denominators, or nil if one of those is too large.
func partialFractions(coefs []rational.Number) (fractions []fraction) {
	byPrime := map[int64]fraction{}
	for i, coef := range coefs {
		left, fits := coef.Denominator().Int64()
		left >>= bits.TrailingZeros64(uint64(left))
		for fits && left%5 == 0 {
			left /= 5
		}
		if !fits || left > largestModulus {
			return nil
		}
		for prime := int64(3); left > 1; prime += 2 {
			if prime*prime > left {
				prime = left
			}
			power := int64(1)
			for left%prime == 0 {
				left, power = left/prime, power*prime
			}
			if power > 1 {
				byPrime[prime] = fraction{max(byPrime[prime].modulus, power), append(byPrime[prime].terms, i)}
			}
		}
	}
	for _, prime := range slices.Sorted(maps.Keys(byPrime)) {
		fractions = append(fractions, byPrime[prime])
	}
	return fractions
}

// share returns the a from 0 to below the modulus for which coef - a/modulus lacks its prime in the denominator.
func (f fraction) share(coef rational.Number) int64 {
	scaled, modulus := coef.Mul(rational.Int(f.modulus)).Rat(), big.NewInt(f.modulus)
	a := new(big.Int).ModInverse(scaled.Denom(), modulus)
	return a.Mod(a.Mul(a, scaled.Num()), modulus).Int64()
}

// round adds to the objective the remainder of a fraction, times the error of rounding 1 over its modulus.
func (d *division) round(f fraction, exact []rational.Number, places decimal.Places) error {
	inverse := rational.Fraction(1, f.modulus)
	excess := rounded(inverse, places).Sub(inverse)
	var sum form
	for _, i := range f.terms {
		share := f.share(exact[i])
		if !sum.add(share, d.forms[i]) {
			return model.ErrOverflow
		}
		d.coefs[i] = d.coefs[i].Add(excess.Mul(rational.Int(share)))
	}
	quotient, err := d.quotient(sum, f.modulus)
	d.coefs, d.forms = append(d.coefs, excess.Mul(rational.Int(-f.modulus))), append(d.forms, quotient)
	return err
}

// quotient returns a sum over a modulus, rounded down. As in long division, each bit is a comparison with what the higher ones leave.
func (e *encoder) quotient(sum form, modulus int64) (*form, error) {
	if sum.magnitude().Cmp(rational.Int(1<<roomyBits)) > 0 {
		return nil, model.ErrOverflow
	}
	least, most := sum.constant, sum.constant
	for _, t := range sum.terms {
		least, most = least+min(t.Coef, 0), most+max(t.Coef, 0)
	}
	q := new(form)
	q.constant, _ = rational.Fraction(least, modulus).Floor().Int64()
	base := q.constant * modulus
	for bit := bits.Len64(uint64((most-base)/modulus)) - 1; bit >= 0; bit-- {
		reached, err := e.model.AddComparison(model.Constraint{Terms: sum.terms, Relation: model.AtLeast, Bound: base + modulus<<bit - sum.constant})
		if err == nil {
			err = e.size.Count(2 * len(sum.terms))
		}
		if err != nil {
			return nil, err
		}
		q.terms = append(q.terms, logic.Term{Coef: 1 << bit, Lit: reached})
		sum.terms = append(sum.terms, logic.Term{Coef: -modulus << bit, Lit: reached})
	}
	return q, nil
}

// total returns the objective in units of its last decimal place.
func (d *division) total(places decimal.Places) (total form, err error) {
	for i, coef := range d.coefs {
		units, fits := coef.Mul(rational.Int(places.Unit())).Int64()
		if !fits || !total.add(units, d.forms[i]) {
			return total, model.ErrOverflow
		}
	}
	return total, d.size.Count(len(total.terms))
}
