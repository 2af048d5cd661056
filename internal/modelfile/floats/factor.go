package floats

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Numbers that are no fractions may still be small multiples of one another: prices
// times a discount factor, or the distances √2, √8 and √18. Rounded one by one, √2 + √8
// would no longer tie with √18. So their common factor is found, and that alone is rounded.
//
// A false find does little harm, since it moves no number by more than its tolerance.

// factor is a real number of which several numbers are whole multiples.
type factor struct {
	members []*number // by rising size
}

// maxCount bounds the multiples. A greater one would leave its factor too few digits.
const maxCount = 1e9

// unit returns the factor, as its largest member gives it.
func (f *factor) unit() rational.Number {
	largest := f.members[len(f.members)-1]
	return largest.written.Rational().Quo(rational.Int(largest.count))
}

// findFactors looks for one factor of all coefficients, and failing that for several.
func (f *family) findFactors() {
	if len(f.ofKind(unknown)) == 0 || f.findCommonFactor() || f.role == integerRow {
		return // a row on integers has no ties to keep
	}
	f.findSquareRoots()
	// Each try takes a pass over the numbers. So there are few, and among many numbers none follows a failure.
	const tries, many = 8, 1000
	rest := slices.DeleteFunc(f.ofKind(unknown), func(n *number) bool { return n.factor != nil })
	limit := likely / float64(tries*len(rest))
	for try := 0; try < tries && len(rest) > 1; try++ {
		m := newMultiples(rest[0])
		var others []*number
		for _, n := range rest[1:] {
			if !m.admit(n, limit) {
				others = append(others, n)
			}
		}
		m.establish()
		if len(m.members) == 1 && len(rest) > many {
			return
		}
		rest = others
	}
}

// findCommonFactor reports whether it has found one factor of all approximate coefficients.
func (f *family) findCommonFactor() bool {
	var m *multiples
	var constants []*number
	for _, n := range f.numbers {
		switch {
		case n.kind == exact || n.twin != nil:
		case !n.coefficient:
			constants = append(constants, n)
		case m == nil:
			m = newMultiples(n)
		case !m.admit(n, possible):
			return false
		}
	}
	if m == nil || m.chance > likely {
		return false
	}
	for _, n := range constants {
		m.admit(n, likely)
	}
	m.establish()
	return true
}

// multiples are numbers whose ratios to the first are known.
type multiples struct {
	members []*number
	ratios  []rational.Number
	parts   int64   // the first is so many times their common factor
	chance  float64 // that all of them have matched in error
}

func newMultiples(first *number) *multiples {
	return &multiples{members: []*number{first}, ratios: []rational.Number{rational.One}, parts: 1, chance: 1}
}

// admit adds n if it is a multiple of the factor, or of a part of that, by a chance of at most limit.
func (m *multiples) admit(n *number, limit float64) bool {
	first := m.members[0]
	count := n.size / first.size * float64(m.parts)
	tolerance := count * (n.tolerance()/n.size + first.tolerance()/first.size)
	found := matchFraction(count, tolerance, tolerance)
	if found.chance > limit {
		return false
	}
	greatest := max(n.size, m.members[len(m.members)-1].size) / first.size
	if greatest*float64(m.parts)*float64(found.den) > maxCount {
		return false
	}
	m.parts *= found.den
	m.members, m.ratios = append(m.members, n), append(m.ratios, rational.Fraction(found.num, m.parts))
	m.chance *= found.chance
	return true
}

// establish gives the members their factor. If that proves to be a fraction, so do they.
func (m *multiples) establish() {
	if len(m.members) < 2 {
		return
	}
	f := join(m.members, m.ratios)
	if f == nil {
		return
	}
	largest := f.members[len(f.members)-1]
	tolerance := largest.tolerance() / float64(largest.count)
	found := bestMatch(largest.size/float64(largest.count), tolerance, tolerance)
	unit, chance := rational.Number{}, found.chance
	if chance <= likely {
		unit = found.value()
	}
	for _, n := range f.members {
		if n.kind == fraction && n.chance < chance {
			unit, chance = n.meant.Quo(rational.Int(n.count)), n.chance
		}
	}
	for _, n := range f.members {
		n.kind = unknown
		if chance <= likely {
			// The chance of a false ratio is not known here, so the number keeps its uncertainty.
			n.kind, n.meant, n.chance, n.factor = fraction, unit.Mul(rational.Int(n.count)), likely, nil
		}
	}
}

// join makes numbers that are in the given proportions the members of a new
// factor. It returns nil if they would be too many times that.
func join(members []*number, proportions []rational.Number) *factor {
	var unit rational.Number
	for _, x := range proportions {
		unit = rational.GCD(unit, x)
		if x.Float64() > maxCount*unit.Float64() {
			return nil
		}
	}
	if slices.MaxFunc(proportions, rational.Number.Cmp).Float64() > maxCount*unit.Float64() {
		return nil
	}
	f := &factor{slices.Clone(members)}
	for i, n := range members {
		n.factor = f
		n.count, _ = proportions[i].Quo(unit).Int64()
	}
	slices.SortStableFunc(f.members, func(a, b *number) int { return cmp.Compare(a.count, b.count) })
	return f
}

// findSquareRoots joins the square roots of fractions that are multiples of one root, as the
// distances between points with short coordinates are. The roots of different square-free numbers
// are linearly independent over the rationals (Besicovitch, 1940), so that keeps all their ties.
func (f *family) findSquareRoots() {
	const maxPart = 1e10 // of a square, which bounds the work of splitSquare
	type group struct {
		members     []*number
		proportions []rational.Number
	}
	groups := map[int64]*group{} // by the square-free number under the root
	for _, n := range f.ofKind(unknown) {
		tolerance := 2 * n.size * n.tolerance()
		found := bestMatch(n.size*n.size, tolerance, max(tolerance, 2*arithmeticError*n.size*n.size))
		if found.chance > possible {
			continue
		}
		square := found.value().Rat()
		num, den := square.Num().Int64(), square.Denom().Int64()
		if num > maxPart || den > maxPart {
			continue
		}
		outerNum, innerNum := splitSquare(num)
		outerDen, innerDen := splitSquare(den)
		key, fits := decimal.Multiply(innerNum, innerDen) // √(a/b) is √(ab)/b
		if !fits {
			continue
		}
		if groups[key] == nil {
			groups[key] = new(group)
		}
		g := groups[key]
		g.members, g.proportions = append(g.members, n), append(g.proportions, rational.Fraction(outerNum, outerDen*innerDen))
	}
	for _, g := range groups { // in any order, since they share no number
		if len(g.members) > 1 {
			join(g.members, g.proportions)
		}
	}
}

// splitSquare returns the outer and the square-free inner for which n is outer² times inner.
func splitSquare(n int64) (outer, inner int64) {
	outer, inner = 1, 1
	for d := int64(2); d*d*d <= n; d++ {
		for n%(d*d) == 0 {
			n /= d * d
			outer *= d
		}
		if n%d == 0 {
			n /= d
			inner *= d
		}
	}
	// What is left has at most two prime factors.
	if root := int64(math.Round(math.Sqrt(float64(n)))); root*root == n {
		return outer * root, inner
	}
	return outer, inner * n
}
