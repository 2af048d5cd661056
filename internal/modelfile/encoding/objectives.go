package encoding

import (
	"errors"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// The values of an objective are decimal numbers. Its coefficients are whole
// multiples of some unit, and if that has no short decimal form, the unit alone is
// rounded. With thirds, 1/3 becomes 0.333333333333333 and 2 becomes exactly six times
// that. So values that tie still tie, and all keep their order.
// If the unit is too fine for that, remainders.go takes over.

// The significant digits of a rounded unit. It has the most that keep the objective within roomyBits.
const (
	mostDigits  = 15
	leastDigits = 10
	// roomyBits leaves the lp engine room for the multipliers of its proofs. Near 63 bits it can prune almost nothing.
	roomyBits = 53
)

func (e *encoder) addObjectives() error {
	for k := range e.Objectives {
		o := &e.Objectives[k]
		err := e.addObjective(o)
		if errors.Is(err, model.ErrOverflow) && e.mayDivide(o) {
			err = e.addByRemainders(o)
		}
		if err != nil {
			return o.Wrap(err)
		}
	}
	return nil
}

func (e *encoder) addObjective(o *mip.Objective) error {
	unit, counts := mip.Divisor(o.Terms), slices.Clone(o.Terms)
	for i := range counts {
		counts[i].Coef = counts[i].Coef.Quo(unit)
	}
	f, err := e.sum(counts)
	if err != nil {
		return err
	}
	if len(f.terms) == 0 { // its columns are fixed, so there is no unit to round
		o.Constant, unit, f = o.Constant.Add(unit.Mul(rational.Int(f.constant))), rational.Number{}, form{}
	}
	err = e.addScaled(o, f, unit, o.Constant, rational.Number{})
	if errors.Is(err, model.ErrOverflow) {
		return e.addRounded(o, f, unit)
	}
	return err
}

// placesFor returns the decimal places to which a unit is rounded, in an objective whose parts add up to reach.
func placesFor(unit, reach rational.Number) (decimal.Places, bool) {
	leading := math.Floor(math.Log10(unit.Float64()))
	least, most := leastDigits-1-leading, mostDigits-1-leading
	roomy := math.Floor(math.Log10((1 << roomyBits) / reach.Float64()))
	places := max(0, least, min(most, roomy, decimal.MaxPlaces))
	return decimal.Places(min(places, decimal.MaxPlaces)), places <= decimal.MaxPlaces
}

func rounded(x rational.Number, places decimal.Places) rational.Number {
	scale := rational.Int(places.Unit())
	return x.Mul(scale).Add(rational.Fraction(1, 2)).Floor().Quo(scale)
}

// magnitude adds up those of the constant and of all coefficients.
func (f *form) magnitude() rational.Number {
	total := rational.Int(f.constant).Abs()
	for _, t := range f.terms {
		total = total.Add(rational.Int(t.Coef).Abs())
	}
	return total
}

// addRounded adds the objective with its unit and its constant rounded.
func (e *encoder) addRounded(o *mip.Objective, counts form, unit rational.Number) error {
	largest := counts.magnitude()
	// A constant that is a simple fraction of the unit has that fraction rounded instead.
	// All values are then off by the same factor, and 0 stays 0.
	const finestFraction = 1000
	size := rational.GCD(unit, o.Constant)
	if size.Mul(rational.Int(finestFraction)).Cmp(unit) < 0 {
		size = unit
	}
	places, fits := placesFor(size, largest.Mul(unit).Add(o.Constant.Abs()))
	if !fits {
		return model.ErrOverflow
	}
	roundedUnit, constant := unit.Quo(size).Mul(rounded(size, places)), rounded(o.Constant, places)
	if steps := o.Constant.Quo(size); steps.IsInt() {
		constant = steps.Mul(rounded(size, places))
	}
	slack := roundedUnit.Sub(unit).Abs().Mul(largest).Add(constant.Sub(o.Constant).Abs())
	if slack.IsZero() {
		return model.ErrOverflow // nothing was rounded, so it is as large as before
	}
	return e.addApproximate(o, counts, roundedUnit, constant, slack)
}

// addApproximate is like addScaled, and tells the user of the slack.
func (e *encoder) addApproximate(o *mip.Objective, counts form, unit, constant, slack rational.Number) error {
	err := e.addScaled(o, counts, unit, constant, slack)
	if err == nil {
		e.Adjustf("the values of objective %q have no short decimal form, and are off by at most %.1g; those that tie still tie", o.Name, 1.5*slack.Float64())
	}
	return err
}

// addScaled adds the objective that is worth constant plus unit times counts, if all of that fits.
func (e *encoder) addScaled(o *mip.Objective, counts form, unit, constant, slack rational.Number) error {
	step, fitsStep := unit.Decimal()
	offset, fitsOffset := constant.Decimal()
	if !fitsStep || !fitsOffset {
		return model.ErrOverflow
	}
	places := max(step.Places(), offset.Places())
	units, fitsStep := step.Scaled(places)
	var f form
	f.constant, fitsOffset = offset.Scaled(places)
	if !fitsStep || !fitsOffset || !f.add(units, &counts) {
		return model.ErrOverflow
	}
	err := e.model.AddObjective(model.Objective{
		Name: o.Name, Maximize: o.Maximize, Terms: f.terms, Constant: f.constant, Places: places, Rank: o.Rank, Slack: slack.Add(o.Slack),
	})
	return errors.Unwrap(err) // without the objective's name, which the caller adds
}
