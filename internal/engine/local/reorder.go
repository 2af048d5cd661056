package local

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file anneals the order of a schedule (precedence.go). A move toggles a switch on a critical path, which
// is a chain of tight arcs that ends at an integer with a cost (van Laarhoven, Aarts and Lenstra, 1992).
// No other switch can lower that integer. A move costs far less here than as an ejection chain.

// reorderMethod returns the method whose runs take one in so many parts of the work so far.
// A better order lies many small moves away, so one long run does more than many short ones.
func reorderMethod(parts work.Ticks) method {
	const shortest = 10 // steps
	return func(w *worker, p *ray, _ work.Ticks) { w.reorder(p, max(shortest*w.stepBudget(), w.now()/parts)) }
}

// reorder anneals the weighted sum of a ray, for so much work.
func (w *worker) reorder(p *ray, budget work.Ticks) {
	g := w.graph
	a := w.front.aimAt(p, w.random)
	w.front.startFromBest(&a)
	w.startAt(&a)
	settled := g.read()
	var ends []node // the integers in objectives
	var odds []float64
	var total float64
	for v, j := range g.integers {
		if g.isCosted(j) {
			total += max(w.costs[j], 0)
			ends, odds = append(ends, node(v)), append(odds, total)
		}
	}
	if total == 0 || !settled {
		return
	}
	cooling := w.newCooling(w.tuning.orderHeat, budget)
	before := slices.Clone(g.start)
	for w.before(cooling.deadline) {
		end, _ := slices.BinarySearch(odds, total*w.random.Float64())
		j := w.criticalSwitch(ends[min(end, len(ends)-1)])
		if j == noColumn {
			j = g.switches[w.random.IntN(len(g.switches))]
		}
		accepted := g.settle(g.toggle(j))
		if accepted {
			var cost float64
			for _, v := range ends {
				cost += float64(w.costs[g.integers[v]] * float64(g.start[v]-before[v]))
			}
			accepted = w.accepts(&cooling, cost)
		}
		g.ticks += stepCost + work.Ticks(2*len(ends)+len(before)/2)
		if !accepted {
			copy(g.start, before)
			g.toggle(j)
			continue
		}
		copy(before, g.start)
		g.keepSequence()
		w.recordOrder(ends)
	}
	g.write()
	w.keepIfEqual(a.seed)
}

// criticalSwitch returns a random switch on a critical path to a node, or noColumn.
func (w *worker) criticalSwitch(v node) column {
	g := w.graph
	chosen, seen := noColumn, 0
	for range g.sequence {
		// Of several tight arcs, it takes the first or the last.
		tight, first := arc{tail: g.origin(), row: noRow}, w.random.Uint32()&1 == 0
		for _, a := range g.into[v][:g.live[v]] {
			if g.start[a.tail]+a.lag == g.start[v] && (tight.row == noRow || !first) {
				tight = a
			}
		}
		g.ticks += work.Ticks(20 + g.live[v])
		if tight.row != noRow && g.arcs[tight.row].toggle != noColumn {
			seen++
			if w.random.IntN(seen) == 0 {
				chosen = g.arcs[tight.row].toggle
			}
		}
		v = tight.tail
		if v == g.origin() {
			break
		}
	}
	return chosen
}

// recordOrder records the schedule if the front wants its point. Only then does it go into the state, which checks all rows.
func (w *worker) recordOrder(ends []node) {
	g := w.graph
	w.point = g.appendPoint(w.point[:0])
	for _, v := range ends {
		j := g.integers[v]
		for _, c := range g.column(j) {
			if c.row >= g.objectives {
				break
			}
			w.point[c.row] += c.coef * (g.start[v] - g.values[j])
		}
	}
	g.ticks += 2 * cellCost * work.Ticks(len(ends))
	if w.front.wants(w.point) {
		g.write()
		w.record()
	}
}
