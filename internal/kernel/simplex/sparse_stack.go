package simplex

import "slices"

// stack holds what Push and Pop of a Sparse need. A copy of the state spares Pop a
// factorisation and many pivots. Once the copies pass a memory budget, deeper
// levels make none. Pop then keeps the basis that it finds, and only frees columns.
type stack struct {
	saved   []*state // by level, for the first levels
	marks   []int    // by level: the length of changes at its Push
	changes []bounds // in the order of Fix and Narrow
	shed    bool     // Shed was called, so the budget is 0
}

// bounds are those that a column had before a change.
type bounds struct {
	col          Col
	lower, upper float64
}

// Shed drops the copies that Pop can do without, and makes no more of them.
func (s *Sparse) Shed() {
	h := &s.stack
	kept := min(len(h.saved), s.tuning.savedLevels)
	for _, t := range h.saved[kept:] {
		s.release(&t.factors)
	}
	h.saved = slices.Delete(h.saved, kept, len(h.saved))
	h.shed = true
	s.refactoring.spare = nil
}

func (s *Sparse) clearStack() {
	h := &s.stack
	for _, t := range h.saved {
		s.release(&t.factors)
	}
	h.marks, h.changes = h.marks[:0], h.changes[:0]
}

func (t *state) copyFrom(o *state) {
	t.rows, t.head, t.weights = refill(t.rows, o.rows), refill(t.head, o.head), refill(t.weights, o.weights)
	t.side, t.lower, t.upper = refill(t.side, o.side), refill(t.lower, o.lower), refill(t.upper, o.upper)
	t.values, t.costs = refill(t.values, o.values), refill(t.costs, o.costs)
	t.updateTicks, t.factorTicks = o.updateTicks, o.factorTicks
	f, from := &t.factors, &o.factors
	f.inverses, f.updates = refill(f.inverses, from.inverses), refill(f.updates, from.updates)
	f.fresh = from.fresh
	f.fresh.users++
	f.spikes.copyFrom(&from.spikes)
	f.etas.copyFrom(&from.etas)
}

// bytes estimates the memory of a copy, which shares L and U.
func (t *state) bytes() int { return 40*len(t.values) + 24*len(t.rows) + 12*t.factors.updateSize() }

// Push saves the state that the matching Pop returns to.
func (s *Sparse) Push() {
	h := &s.stack
	s.applyMoves()
	if s.updateTicks > s.factorTicks/2 {
		s.refactoring.mayDrop = true
		s.refactor() // once here, rather than in each of the children
	}
	depth := len(h.marks)
	h.marks = append(h.marks, len(h.changes))
	if depth == len(h.saved) && (depth < s.tuning.savedLevels || !h.shed && depth*s.bytes() < s.tuning.savedBytes) {
		h.saved = append(h.saved, new(state))
	}
	if depth < len(h.saved) {
		h.saved[depth].copyFrom(&s.state)
		s.ticks += saveStateCost(s.bytes())
	}
}

// Pop returns to the bounds of the matching Push. Bounds from SetUpper may stay.
func (s *Sparse) Pop() {
	h := &s.stack
	depth := len(h.marks) - 1
	freed := h.changes[h.marks[depth]:]
	h.marks, h.changes = h.marks[:depth], h.changes[:h.marks[depth]]
	if depth >= len(h.saved) {
		for _, b := range slices.Backward(freed) {
			s.lower[b.col], s.upper[b.col] = b.lower, b.upper
		}
		s.refactoring.mayDrop = true
		s.refactor()
		return
	}
	for _, i := range s.rows {
		s.positions[i] = inactive
	}
	s.release(&s.factors)
	s.state, *h.saved[depth] = *h.saved[depth], s.state
	for at, i := range s.rows {
		s.positions[i] = int32(at)
	}
	s.resize()
}
