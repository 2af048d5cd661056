package linear

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// SortTerms orders terms by falling coefficient, and then by literal.
func SortTerms(terms []logic.Term) {
	const many = 4096 // from here on a radix sort is clearly faster
	if len(terms) >= many && !slices.IsSortedFunc(terms, compareTerms) {
		radixSort(terms)
		return
	}
	slices.SortFunc(terms, compareTerms)
}

func compareTerms(s, t logic.Term) int {
	if s.Coef != t.Coef {
		return cmp.Compare(t.Coef, s.Coef)
	}
	return cmp.Compare(s.Lit, t.Lit)
}

// radixSort is SortTerms by a least-significant-digit radix sort: first by the literals,
// unless they are in order already, and then by the distance below the greatest coefficient.
func radixSort(terms []logic.Term) {
	least, most, lastLit := terms[0].Coef, terms[0].Coef, terms[0].Lit
	litsRise := true
	for _, t := range terms {
		litsRise = litsRise && t.Lit >= lastLit
		least, most, lastLit = min(least, t.Coef), max(most, t.Coef), max(lastLit, t.Lit)
	}
	from, to := terms, make([]logic.Term, len(terms))
	for shift := 0; !litsRise && shift < bits.Len(uint(lastLit)); shift += digitBits {
		distribute(to, from, func(t logic.Term) uint64 { return uint64(t.Lit) >> shift })
		from, to = to, from
	}
	for shift := 0; shift < bits.Len64(uint64(most-least)); shift += digitBits {
		distribute(to, from, func(t logic.Term) uint64 { return uint64(most-t.Coef) >> shift })
		from, to = to, from
	}
	copy(terms, from)
}

const (
	digitBits = 11
	digits    = 1 << digitBits
)

// distribute copies terms in the order of the lowest digit of their keys, and keeps the order of ties.
func distribute(to, from []logic.Term, key func(logic.Term) uint64) {
	var next [digits + 1]int // by digit: where its next term goes
	for _, t := range from {
		next[key(t)%digits+1]++
	}
	for d := range digits {
		next[d+1] += next[d]
	}
	for _, t := range from {
		d := key(t) % digits
		to[next[d]] = t
		next[d]++
	}
}
