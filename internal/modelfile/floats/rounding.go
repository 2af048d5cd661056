package floats

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file gives the numbers of a family their values. If all are known and their common
// denominator fits, they are exact. Otherwise the approximate ones are rounded to one grid, which
// is the multiples of a power of ten. One grid for all keeps d + 5 exactly 5 more than d.

const (
	// leastDigits is the fewest that the largest approximate number of a sum keeps.
	leastDigits = 9
	// mostDigits is what it keeps where there is room. Later ones are mostly noise.
	mostDigits = 13
	// smallDigits is what each smaller number keeps where there is room.
	smallDigits = 11
	// unitDigits is what the common unit of an objective needs, if that has no short decimal form.
	unitDigits = 10
)

// sizes are what the choice of a grid depends on.
type sizes struct {
	// mass is the most that the terms of one sum can add up to in magnitude. It counts exact
	// ones only in an objective, since a big M in a row may yet be tightened.
	mass float64
	// fullMass always counts them.
	fullMass float64
	// largest is the largest approximate number of the sum in which that is least,
	// and largestOfAll the largest number of that sum.
	largest, largestOfAll float64
}

func (f *family) sizes() sizes {
	s := sizes{largest: math.Inf(1)}
	for _, sum := range f.sums {
		var own sizes
		for _, t := range sum {
			own.fullMass += t.size * t.reach
			own.largestOfAll = max(own.largestOfAll, t.size)
			if t.kind != exact {
				own.mass += t.size * t.reach
				own.largest = max(own.largest, t.size)
			}
		}
		s.mass, s.fullMass = max(s.mass, own.mass), max(s.fullMass, own.fullMass)
		if own.largest > 0 && own.largest < s.largest {
			s.largest, s.largestOfAll = own.largest, own.largestOfAll
		}
	}
	if f.role == objective {
		s.mass = s.fullMass
	}
	return s
}

// room returns the least unit in which a sum of that mass keeps to the precision.
func room(mass float64, precision Precision) float64 {
	const leadingDigit = 4 // 4·10^18 is about half of what 64 bits hold
	return mass / (leadingDigit * math.Pow10(int(min(precision, highest))))
}

// digitAt returns the exponent of the last of so many digits of x.
func digitAt(x float64, digits int) int { return decade(x) + 1 - digits }

func (f *family) assignValues(precision Precision) {
	unknowns := f.ofKind(unknown)
	s := f.sizes()
	switch {
	case precision == unrounded || math.IsInf(s.largest, 1) || len(unknowns) == 0 && f.fitsExactly(s, precision):
		for _, n := range f.numbers {
			n.value = n.best()
		}
	default:
		coarsest := f.coarsestGrid(s, precision)
		exponent := min(max(f.finestUseful(), decade(room(s.mass, precision))+1), coarsest)
		if f.role != integerRow {
			exponent = min(max(exponent, -decimal.MaxPlaces), coarsest)
		}
		f.round(exponent, coarsest)
	}
	for _, n := range f.numbers {
		if n.twin != nil {
			n.value = n.twin.value
		}
		n.error = n.errorOfValue()
		if n.error > 0 && precision != unrounded {
			// Widening may move a coefficient by its error, and a smaller one would take more digits than there are.
			n.error = max(n.error, min(room(s.mass, precision), math.Pow10(digitAt(s.largest, leastDigits))))
		}
	}
}

// best returns what n is taken to stand for, before any rounding.
func (n *number) best() rational.Number {
	switch {
	case n.kind != unknown:
		return n.meant
	case n.factor != nil:
		return n.factor.unit().Mul(rational.Int(n.count))
	}
	return n.written.Rational()
}

func (n *number) errorOfValue() float64 {
	if n.kind == exact || n.kind == fraction && n.chance <= certain {
		return distance(n.value, n.meant)
	}
	return math.Abs(n.value.Float64()-n.size) + n.uncertainty()
}

// fitsExactly reports whether the fractions can stay as they are. The values of objectives
// are decimals, so the encoding has to round a unit such as 1/3, which takes digits too.
func (f *family) fitsExactly(s sizes, precision Precision) bool {
	least := room(s.mass, precision)
	if f.role == integerRow {
		least = min(least, math.Pow10(digitAt(s.largest, leastDigits)))
	}
	var given rational.Number
	for _, n := range f.ofKind(exact) {
		given = rational.GCD(given, n.meant)
	}
	unit := given
	for _, n := range f.ofKind(fraction) {
		unit = rational.GCD(unit, n.meant)
		if unit.Float64() < least && !unit.Equal(given) {
			return false
		}
	}
	_, isDecimal := unit.Decimal()
	return f.role == integerRow || precision == hopeful || isDecimal || unit.Float64() >= least*math.Pow10(unitDigits)
}

// finestUseful returns the exponent of the grid that is used where there is room for it.
func (f *family) finestUseful() int {
	exponent := math.MaxInt
	for _, n := range slices.Backward(f.numbers) {
		size := n.size
		switch {
		case n.kind == exact:
			continue
		case n.kind == fraction && f.role == objective:
			return -decimal.MaxPlaces // to leave room for the most denominators
		case n.factor != nil:
			size /= float64(n.count)
		}
		if exponent == math.MaxInt { // it is the largest
			exponent = digitAt(size, mostDigits)
		}
		exponent = min(exponent, digitAt(size, smallDigits))
	}
	return exponent
}

// coarsestGrid returns the exponent of the coarsest grid that is allowed. It counts
// digits from an exact number only where the sum would not fit otherwise.
func (f *family) coarsestGrid(s sizes, precision Precision) int {
	// A row is refused rather than left with fewer digits, since its large number is likely a big M.
	const rowDigits = 6
	exponent := digitAt(s.largest, leastDigits)
	fitting := min(decade(room(s.fullMass, highest))+1, digitAt(s.largestOfAll, leastDigits))
	switch {
	case f.role == objective && precision == lowest && fitting > exponent:
		return digitAt(s.largestOfAll, leastDigits)
	case f.role == objective:
		return max(exponent, fitting)
	case precision == lowest:
		return max(exponent, min(fitting, digitAt(s.largest, rowDigits)))
	}
	return exponent
}

// round puts the approximate numbers on the grid 10^exponent. None moves by more than half of 10^coarsest.
func (f *family) round(exponent, coarsest int) {
	grid, scale := powerOfTen(exponent), rational.One
	if f.role == objective {
		scale = f.scaleForFractions(grid, math.Pow10(coarsest))
	}
	unscaled := scale.Equal(rational.One)
	units := map[*factor]rational.Number{}
	for _, n := range f.numbers {
		switch {
		case n.kind == exact && unscaled:
			n.value = n.meant
		case n.factor != nil && float64(n.factor.members[len(n.factor.members)-1].count) <= math.Pow10(coarsest-exponent):
			if _, known := units[n.factor]; !known {
				units[n.factor] = nearest(n.factor.unit().Mul(scale), grid)
			}
			n.value = units[n.factor].Mul(rational.Int(n.count))
		case n.kind == unknown && n.factor == nil && unscaled:
			n.value = roundWritten(n.written, exponent)
		default:
			n.value = nearest(n.best().Mul(scale), grid)
		}
	}
}

// scaleForFractions returns a factor next to 1 that puts the exact numbers of an objective on
// the grid, and as many fractions as it can, by rising denominator. Multiplying all numbers by it
// keeps the ties among those. With thirds it is 0.999999999999, and 1/3 + 2/3 still ties with 1.
func (f *family) scaleForFractions(grid rational.Number, allowed float64) rational.Number {
	// Rounding the unit moves the largest number by up to largest/unit halves of the grid.
	least := f.numbers[len(f.numbers)-1].size * grid.Float64() / allowed
	var unit rational.Number
	for _, n := range f.ofKind(exact) {
		unit = rational.GCD(unit, n.meant)
	}
	fractions := f.ofKind(fraction)
	slices.SortStableFunc(fractions, func(a, b *number) int { return a.meant.Denominator().Cmp(b.meant.Denominator()) })
	for _, n := range fractions {
		if finer := rational.GCD(unit, n.meant); finer.Float64() >= least {
			unit = finer
		}
	}
	if _, isDecimal := unit.Decimal(); isDecimal {
		return rational.One
	}
	return nearest(unit, grid).Quo(unit)
}

// roundWritten rounds a positive number to a multiple of 10^exponent, without big arithmetic.
func roundWritten(n program.Number, exponent int) rational.Number {
	units, own := n.Parts()
	dropped := exponent - own
	switch {
	case dropped <= 0:
		return n.Rational()
	case dropped > decimal.MaxPlaces:
		return nearest(n.Rational(), powerOfTen(exponent))
	}
	unit := decimal.Places(dropped).Unit()
	return program.Scientific(units/unit+units%unit/(unit/2), exponent).Rational()
}
