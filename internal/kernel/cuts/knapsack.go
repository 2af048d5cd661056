package cuts

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
)

// This file has lifted cover inequalities (Gu, Nemhauser and Savelsbergh, INFORMS Journal on
// Computing 1998). One side of a row is read as a knapsack: its items are Booleans or their
// negations with positive weights, and its other columns are taken at their most favourable bound.
//
// A cover is a set of items that do not fit together, so one of them must stay out. In
// 5a + 5b + 3c + 8d <= 9 the items a and b are one, which gives a + b <= 1. Lifting (lifting.go) then brings in
// the other items, here to a + b + d <= 1.

// item is a Boolean or its negation in a knapsack.
type item struct {
	weight  int64
	value   float64
	profit  int64 // its coefficient in the cut
	col     simplex.Col
	negated bool
}

// knapsack says that the weights of the true items sum to at most the capacity.
type knapsack struct {
	items    []item // by falling value
	capacity int64
	ones     int // so many items are 1 at the point
	positive int // and so many above 0
}

func (s *Separator) separateKnapsacks() {
	for i := range s.rows {
		r := &s.rows[i]
		if !r.original || r.magnitude > maxMass || !s.worthCovering(r) {
			continue
		}
		if r.upper < r.most {
			s.separateKnapsack(r.entries, 1, r.upper-r.least)
		}
		if r.lower > r.least {
			s.separateKnapsack(r.entries, -1, r.most-r.lower)
		}
	}
}

// worthCovering reports whether a row has a fractional Boolean, and coefficients of different sizes.
func (s *Separator) worthCovering(r *row) bool {
	fractional, unequal := false, false
	for _, e := range r.entries {
		fractional = fractional || s.spans[e.Col] == 1 && s.fractional(e.Col)
		unequal = unequal || e.Coef != r.entries[0].Coef && e.Coef != -r.entries[0].Coef
	}
	s.ticks += scanCost(2 * len(r.entries))
	return fractional && unequal && len(r.entries) > 2
}

// separateKnapsack separates the side of a row on which the entries, times the sign, may rise so far above their least sum.
func (s *Separator) separateKnapsack(entries []Entry, sign, capacity int64) {
	k := knapsack{items: s.items[:0], capacity: capacity}
	var support int64 // the weight of the items above 0
	for _, e := range entries {
		if s.spans[e.Col] > 1 {
			continue
		}
		it := item{weight: sign * e.Coef, value: s.x[e.Col], col: e.Col}
		if it.weight < 0 {
			it.weight, it.value, it.negated = -it.weight, 1-it.value, true
		}
		if it.value > tolerance {
			k.positive++
			support += it.weight
		}
		if it.value > 1-tolerance {
			k.ones++
		}
		k.items = append(k.items, it)
	}
	s.items = k.items
	s.ticks += termsCost(len(entries))
	if support <= capacity || k.ones == k.positive {
		return // the point is below a solution of the knapsack
	}
	// Among the items at 1, and among those at 0, the heavy ones come first.
	level := func(it item) float64 { return min(max(it.value, tolerance), 1-tolerance) }
	slices.SortFunc(k.items, func(a, b item) int {
		return cmp.Or(cmp.Compare(level(b), level(a)), cmp.Compare(b.weight, a.weight), cmp.Compare(a.col, b.col))
	})
	s.ticks += sortCost(len(k.items))
	if s.tuning.fenchel && k.positive-k.ones <= s.tuning.fenchelItems {
		s.separateFenchel(&k)
	} else {
		s.separateCover(&k)
	}
}

// separateCover takes items by falling value until they are a cover, and then drops those that it does not need.
func (s *Separator) separateCover(k *knapsack) {
	end, excess := 0, -k.capacity
	for ; excess <= 0; end++ {
		excess += k.items[end].weight
	}
	for at := end - 1; at >= k.ones; at-- {
		if it := &k.items[at]; it.weight < excess {
			excess -= it.weight
		} else {
			it.profit = 1
		}
	}
	s.lift(k, k.ones, Cover)
}
