package cuts

import "slices"

// This file has sequential lifting (Padberg, 1975), by dynamic programming over profits (Zemel, 1989).
//
// Some items of a knapsack have profits, some are held at 1, and the rest at 0. The bound of the cut
// is the most profit that fits then. One by one the other items are freed, and each gets the profit that
// keeps the cut valid and is best for its strength. So any first profits give a valid cut.

// lifter knows the most profit that the items so far can make within any capacity.
type lifter struct {
	// weights is by profit: the least weight with which the items reach it. It never falls.
	weights []int64
}

// best returns the most profit within a capacity, which must not be negative.
func (l *lifter) best(capacity int64) int64 {
	above, _ := slices.BinarySearch(l.weights, capacity+1)
	return int64(above - 1)
}

// add brings in an item. Profits that need more than the capacity are forgotten.
func (l *lifter) add(it item, capacity int64) {
	before, profit := len(l.weights), int(it.profit)
	for range profit {
		l.weights = append(l.weights, capacity+1)
	}
	for p := len(l.weights) - 1; p > 0 && profit > 0; p-- {
		if from := max(p-profit, 0); from < before {
			l.weights[p] = min(l.weights[p], l.weights[from]+it.weight)
		}
	}
	l.weights = l.weights[:l.best(capacity)+1]
}

// lift completes the profits of a knapsack to a cut, and records it. The first so many items are held at 1.
// It frees the fractional items first, then those held at 1, and those at 0 only if the cut is then violated.
func (s *Separator) lift(k *knapsack, held int, kind Kind) {
	l, room := &s.lifter, k.capacity
	l.weights = append(l.weights[:0], 0)
	for _, it := range k.items[:held] {
		room -= it.weight
	}
	if room < 0 {
		return
	}
	add := func(it item) {
		l.add(it, k.capacity)
		s.ticks += liftCost(len(l.weights))
	}
	var waiting []int // the items at 0, and those that do not fit yet
	for at := held; at < k.positive; at++ {
		add(k.items[at])
	}
	bound := l.best(room)
	for at := held; at < len(k.items); at++ {
		if it := &k.items[at]; it.profit == 0 && (at >= k.positive || it.weight > room) {
			waiting = append(waiting, at)
		} else if it.profit == 0 {
			it.profit = bound - l.best(room-it.weight)
			add(*it)
		}
	}
	for at := held - 1; at >= 0; at-- {
		it := &k.items[at]
		room += it.weight
		it.profit = l.best(room) - bound
		bound += it.profit
		if bound > s.tuning.maxProfit {
			return
		}
		add(*it)
	}
	for _, at := range waiting {
		if at == k.positive && k.worth() <= float64(bound)+tolerance {
			return
		}
		it := &k.items[at]
		it.profit = bound
		if it.weight <= room {
			it.profit -= l.best(room - it.weight)
		}
		add(*it)
	}
	s.recordProfits(k, bound, kind)
}

// worth returns the profit of the point.
func (k *knapsack) worth() (sum float64) {
	for _, it := range k.items[:k.positive] {
		sum += float64(it.profit) * it.value
	}
	return sum
}

// recordProfits records the cut that the profits sum to at most the bound.
func (s *Separator) recordProfits(k *knapsack, bound int64, kind Kind) {
	out := &s.out
	out.clear()
	out.total = bound
	for _, it := range k.items {
		if it.negated {
			out.addColumn(it.col, -it.profit)
			out.total -= it.profit
		} else {
			out.addColumn(it.col, it.profit)
		}
	}
	s.record(out, kind)
}
