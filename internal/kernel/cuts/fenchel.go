package cuts

import (
	"math"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file separates a knapsack exactly, where few of its items are fractional (Boyd, Operations
// Research 1994; Avella, Boccia and Vasilyev, Computational Optimization and Applications 2010).
//
// A packing is a set of those items that fits. A small linear program asks for the least amount
// of packings that holds each item as much as the point does. If that is above 1, its dual values
// are profits with which no packing is worth more than 1, and the point is. They are scaled to
// integers and lifted. Such a Fenchel cut can be any facet of the knapsack, and covers give only some.
//
// The packings are too many to list, so a primal simplex generates them as columns.

// maxItems is the most items that a packing can hold.
const maxItems = 32

// packing is a set of items, by their bits.
type packing uint32

// fenchel holds that linear program. It has a row for each item.
type fenchel struct {
	items   []item
	inverse [maxItems][maxItems]float64 // of the basis
	amounts [maxItems]float64           // of the basic columns
	profits [maxItems]float64           // the dual values

	// The search for the best packing.
	order []int // the items that have a profit, by falling profit for their weight
	best  packing
	worth float64 // of the best
	steps int
}

func (s *Separator) separateFenchel(k *knapsack) {
	room := k.capacity
	for _, it := range k.items[:k.ones] {
		room -= it.weight
	}
	// An item that does not fit beside those at 1 could get any profit. So the lightest of those are not held.
	held := k.ones
	for ; held > 0 && k.positive-held < s.tuning.fenchelItems && k.exceeds(held, room); held-- {
		room += k.items[held-1].weight
	}
	if k.exceeds(held, room) {
		s.separateCover(k)
		return
	}
	f := &s.fenchel
	violated, ticks := f.solve(k.items[held:k.positive], room, 1+s.tuning.minEfficacy)
	s.ticks += ticks
	if !violated {
		return
	}
	profits := f.profits[:len(f.items)]
	scale := denominator(profits)
	for j := range f.items {
		f.items[j].profit = int64(math.Round(scale * max(0, min(profits[j], 1))))
	}
	s.lift(k, held, Fenchel)
}

// exceeds reports whether an item above 0 that is not held is heavier than the room.
func (k *knapsack) exceeds(held int, room int64) bool {
	for _, it := range k.items[held:k.positive] {
		if it.weight > room {
			return true
		}
	}
	return false
}

// solve finds the profits, and reports whether the point is worth more than enough with them.
// It starts from the packings of one item each.
func (f *fenchel) solve(items []item, room int64, enough float64) (violated bool, ticks work.Ticks) {
	const pivotsPerItem = 8
	n := len(items)
	f.items = items
	for i, it := range items {
		clear(f.inverse[i][:n])
		f.inverse[i][i], f.amounts[i], f.profits[i] = 1, it.value, 1
	}
	for range pivotsPerItem * n {
		total := 0.0
		for j, it := range items {
			total += f.profits[j] * it.value
		}
		if !(total > enough) {
			return false, ticks
		}
		column, gain := f.entering(room)
		ticks += packingPivotCost(n, f.steps)
		if gain <= tolerance || !f.pivot(&column, gain) {
			break
		}
	}
	return true, ticks
}

// entering returns a column in terms of the basis, and by how much each unit of it lowers the amount.
// It is the surplus of an item with a negative profit, or else the best packing.
func (f *fenchel) entering(room int64) (column [maxItems]float64, gain float64) {
	n := len(f.items)
	f.steps = 0
	for j, profit := range f.profits[:n] {
		if profit < -tolerance {
			for i := range n {
				column[i] = -f.inverse[i][j]
			}
			return column, -profit
		}
	}
	f.findBest(room)
	for j := range n {
		for i := 0; i < n && f.best>>j&1 != 0; i++ {
			column[i] += f.inverse[i][j]
		}
	}
	return column, f.worth - 1
}

// pivot brings a column into the basis. It returns false if none can leave.
func (f *fenchel) pivot(column *[maxItems]float64, gain float64) bool {
	n, r := len(f.items), -1
	for i := range n {
		if column[i] > tolerance && (r < 0 || f.amounts[i]*column[r] < f.amounts[r]*column[i]) {
			r = i
		}
	}
	if r < 0 {
		return false
	}
	source := f.inverse[r][:n]
	f.amounts[r] /= column[r]
	for j := range source {
		source[j] /= column[r]
		f.profits[j] -= gain * source[j]
	}
	for i, factor := range column[:n] {
		if i != r && factor != 0 {
			f.amounts[i] = max(0, f.amounts[i]-factor*f.amounts[r])
			for j, v := range source {
				f.inverse[i][j] -= factor * v
			}
		}
	}
	return true
}

// findBest looks for the packing with the most profit, if that is above 1, by branch and bound.
func (f *fenchel) findBest(room int64) {
	f.order, f.best, f.worth = f.order[:0], 0, 1
	for j, it := range f.items {
		if f.profits[j] <= tolerance {
			continue
		}
		at := len(f.order)
		f.order = append(f.order, j)
		for ; at > 0 && f.profits[f.order[at-1]]*float64(it.weight) < f.profits[j]*float64(f.items[f.order[at-1]].weight); at-- {
			f.order[at], f.order[at-1] = f.order[at-1], j
		}
	}
	f.extend(0, f.order, room, 0)
}

// extend tries the ways to add some of the rest to a packing.
func (f *fenchel) extend(p packing, rest []int, room int64, worth float64) {
	const maxSteps = 5000
	if worth > f.worth+tolerance {
		f.best, f.worth = p, worth
	}
	for at, j := range rest {
		f.steps++
		weight := f.items[j].weight
		if f.steps > maxSteps || f.profits[j]*float64(room) <= (f.worth+tolerance-worth)*float64(weight) {
			return
		}
		if weight <= room {
			f.extend(p|1<<j, rest[at+1:], room-weight, worth+f.profits[j])
		}
	}
}

// denominator returns the least factor that makes all values whole, or else a large one.
func denominator(values []float64) float64 {
	const most, slack = 120, 1e-4
	for scale := 1.0; scale < most; scale++ {
		whole := true
		for j := 0; j < len(values) && whole; j++ {
			whole = math.Abs(values[j]*scale-math.Round(values[j]*scale)) < slack
		}
		if whole {
			return scale
		}
	}
	return most
}
