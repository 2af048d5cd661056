package simplex

import (
	"math"
	"slices"
)

// This file has Push and Pop of a Dense. Push copies the tableau. Once the copies pass
// a memory budget, some levels give theirs up (levels.go). Pop rebuilds such a level from
// the nearest copy above it, by making the changes since then again. That gives
// the right bounds with an older basis, so the next Solve needs more pivots.

// denseStack holds the tableaus of a path.
type denseStack struct {
	saved   []*tableau // by level: as it was at its Push, or nil; the first is never nil
	spare   []*tableau // memory for further copies
	marks   []int      // by level: the length of changes at its Push
	changes []change   // since the first Push
	shed    bool       // Shed was called, so the budget is 0
}

// change is a call of Fix, Narrow or DropEquality.
type change struct {
	variable     variable // the column, or the slack of the equality
	lower, upper float64  // equal for Fix
}

func (h *denseStack) record(c change) {
	if len(h.marks) > 0 {
		h.changes = append(h.changes, c)
	}
}

func (h *denseStack) clear() {
	for len(h.saved) > 0 {
		if t := takeLast(&h.saved); t != nil {
			h.spare = append(h.spare, t)
		}
	}
	h.marks, h.changes = h.marks[:0], h.changes[:0]
}

// bytes returns the memory that a tableau holds.
func (t *tableau) bytes() int { return 8*cap(t.table) + 32*cap(t.basics) + 28*cap(t.side) }

// Shed drops the tableaus that Pop can do without, and keeps as few as it can from now on.
func (d *Dense) Shed() {
	h := &d.stack
	h.spare, h.shed = nil, true
	for level := max(d.tuning.savedLevels, 1); level < len(h.saved)-1; level++ {
		h.saved[level] = nil
	}
}

// vacant returns a tableau for a copy of so many cells: a spare one, a new one, or that of a level which gives it up.
func (d *Dense) vacant(cells int) *tableau {
	h := &d.stack
	if last := len(h.spare) - 1; last >= 0 && cap(h.spare[last].table) >= cells {
		return takeLast(&h.spare)
	}
	// More memory is needed, even if there are spare tableaus: those are from a smaller problem.
	held := bytesOf(h.saved) + bytesOf(h.spare)
	for len(h.spare) > 0 && held > d.tuning.savedBytes {
		held -= takeLast(&h.spare).bytes()
	}
	if len(h.spare) > 0 {
		return takeLast(&h.spare)
	}
	if h.shed || held > d.tuning.savedBytes {
		if level := leastMissed(h.saved, d.tuning.savedLevels); level != noLevel {
			t := h.saved[level]
			h.saved[level] = nil
			return t
		}
	}
	return new(tableau)
}

func bytesOf(tableaus []*tableau) int {
	total := 0
	for _, t := range tableaus {
		if t != nil {
			total += t.bytes()
		}
	}
	return total
}

// Push goes on with a copy of the tableau, less the rows that it can do without.
func (d *Dense) Push() {
	h, from := &d.stack, d.tableau
	h.saved, h.marks = append(h.saved, from), append(h.marks, len(h.changes))
	d.tableau = d.vacant(len(from.basics) * from.width())
	d.copyFrom(from)
}

// copyFrom fills the tableau from another, whose columns must have their places.
func (d *Dense) copyFrom(from *tableau) {
	d.copyColumns(from)
	d.table = slices.Grow(d.table, len(from.basics)*d.stride)
	for i, b := range from.basics {
		if i > 0 && d.droppable(from, i) {
			if d.rowOf(b.variable) < 0 {
				d.values[b.variable] = b.lower
			}
			continue
		}
		copy(d.appendRow(b), from.row(i))
		if i > 0 {
			d.places[b.variable] = ^int32(len(d.basics) - 1)
		}
	}
	d.ticks += copyTableauCost(len(d.basics), d.stride)
}

// droppable reports whether a copy of t can do without row i. That is so for a lazy
// row that holds, and for a fixed variable that has its value and cannot lose it.
func (d *Dense) droppable(t *tableau, i int) bool {
	b := &t.basics[i]
	if row := d.rowOf(b.variable); row >= 0 && d.problem.rows[row].lazy {
		return b.value > b.lower-primalTol && b.value < b.upper+primalTol
	}
	return b.lower == b.upper && math.Abs(b.value-b.lower) < primalTol && t.immovable(i)
}

// Pop returns to the bounds of the matching Push. Bounds from SetUpper may be older ones.
func (d *Dense) Pop() {
	h := &d.stack
	level := len(h.marks) - 1
	h.marks, h.changes = h.marks[:level], h.changes[:h.marks[level]]
	t := takeLast(&h.saved)
	if t == nil {
		d.rebuild()
		return
	}
	h.spare = append(h.spare, d.tableau)
	d.tableau = t
	d.placeColumns(t)
	for i, b := range d.basics[1:] {
		d.places[b.variable] = ^int32(i + 1)
	}
}

func (d *Dense) placeColumns(t *tableau) {
	for j, v := range t.variables {
		d.places[v] = int32(j)
	}
}

// rebuild makes the tableau of the current level from the last saved one.
func (d *Dense) rebuild() {
	h := &d.stack
	level := lastCopy(h.saved)
	d.placeColumns(h.saved[level])
	d.copyFrom(h.saved[level])
	for _, c := range h.changes[h.marks[level]:] {
		d.apply(c)
	}
}
