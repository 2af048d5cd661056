package explain

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// Equations may have no solution in integers whatever the bounds are, as x + y = 2u + 1 and x - y = 2v
// have none. A search needs the longer for that, the wider its box. Euclid's algorithm on the
// columns decides it at once (Schrijver, Theory of Linear and Integer Programming, chapter 4).

// mostLatticeEntries limits the dense matrix, whose numbers can also grow long.
const mostLatticeEntries = 2500

// clashingEquations returns the members of some equations that no integers satisfy, or nil.
func (p *part) clashingEquations() stated.Set {
	var members []stated.MemberID
	var matrix [][]rational.Number // the coefficients of each equation, and then its right side
	for _, r := range p.rows {
		isWhole := !slices.ContainsFunc(r.Terms, func(t stated.Term) bool { return !p.columns[t.Column].whole })
		if !isWhole || r.Loose || len(r.Unless) > 0 || !r.Range.IsPoint() {
			continue
		}
		if (len(matrix)+1)*len(p.columns) > mostLatticeEntries {
			break
		}
		row := make([]rational.Number, len(p.columns), len(p.columns)+1)
		for _, t := range r.Terms {
			row[t.Column] = t.Coef
		}
		members, matrix = append(members, r.Member), append(matrix, append(row, r.Range[stated.Lower].Value))
	}
	for i := range matrix {
		solvable := eliminateFirst(matrix[i:])
		if !solvable {
			return setOf(members[:i+1])
		}
	}
	return nil
}

// eliminateFirst changes the variables until the first equation has just one, and puts the
// value of that into the others. It reports false if that value is not whole.
func eliminateFirst(matrix [][]rational.Number) bool {
	first := matrix[0]
	right := len(first) - 1
	subtract := func(from int, factor rational.Number, column int) {
		for _, row := range matrix {
			row[from] = row[from].Sub(factor.Mul(row[column]))
		}
	}
	pivot := slices.IndexFunc(first[:right], func(x rational.Number) bool { return !x.IsZero() })
	if pivot < 0 {
		return first[right].IsZero()
	}
	for j := pivot + 1; j < right; j++ {
		other := j
		for !first[other].IsZero() {
			subtract(pivot, first[pivot].Quo(first[other]).Floor(), other)
			pivot, other = other, pivot
		}
	}
	value := first[right].Quo(first[pivot])
	subtract(right, value, pivot)
	for _, row := range matrix {
		row[pivot] = rational.Number{}
	}
	return value.IsInt()
}

// missesMultiples reports whether a row cannot be met because some terms move it in steps, whatever their
// bounds are, and the others cannot bridge those. An example is x + 4y - 4z = 2 with a binary x.
// The core is the row and the bounds of those others.
func (p *part) missesMultiples(r *stated.Row) (core stated.Set, misses bool) {
	if r.Loose || len(r.Unless) > 0 || !r.Range.Bounded() {
		return nil, false
	}
	var step rational.Number
	var others []stated.Term
	left := r.Range // what the others leave for the terms that move in steps
	for _, t := range r.Terms {
		switch c := &p.columns[t.Column]; {
		case c.within.Bounded():
			others, left = append(others, t), p.widened(left, t, rational.One)
		case c.whole:
			step = rational.GCD(step, t.Coef)
		default:
			return nil, false
		}
	}
	// The largest coefficients join the steps first.
	slices.SortFunc(others, func(s, t stated.Term) int { return t.Coef.Abs().Cmp(s.Coef.Abs()) })
	for step.IsZero() || !left.InSteps(step).Empty() {
		if len(others) == 0 || !p.columns[others[0].Column].whole || step.Equal(rational.One) {
			return nil, false
		}
		step, left = rational.GCD(step, others[0].Coef), p.widened(left, others[0], rational.One.Neg())
		others = others[1:]
	}
	members := []stated.MemberID{r.Member}
	for _, t := range others {
		members = append(members, p.columns[t.Column].members[:]...)
	}
	return setOf(members), true
}

// widened returns the range of a sum once a bounded term is taken out of it. With the sign -1 it undoes that.
func (p *part) widened(sum stated.Range, t stated.Term, sign rational.Number) stated.Range {
	for _, side := range stated.Sides {
		far := p.columns[t.Column].within[side.Other().Times(t.Coef)]
		sum[side].Value = sum[side].Value.Sub(sign.Mul(t.Coef).Mul(far.Value))
	}
	return sum
}
