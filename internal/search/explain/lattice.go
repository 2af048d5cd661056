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
