package simplex

import "slices"

// stack holds what Push and Pop of a Sparse need. A copy of the state spares Pop a
// factorisation and many pivots. Once the copies pass a memory budget, some levels
// give theirs up (levels.go). Pop then keeps the basis that it finds, and only frees columns.
type stack struct {
	saved   []*state // by level: as it was at its Push, or nil
	spare   []*state // memory for further copies
	copies  int      // how many states there are in saved and spare
	marks   []int    // by level: the length of changes at its Push
	changes []bounds // in the order of Fix and Narrow
	shed    bool     // Shed was called, so the budget is 0
	// freed says that Pop has freed columns, and the factors and values do not know
	// it yet. They wait for their next use, as a search often goes up many levels at once.
	freed bool
}

// bounds are those that a column had before a change.
type bounds struct {
	col          Col
	lower, upper float64
}

// Shed drops the copies that Pop can do without, and makes no more of them.
func (s *Sparse) Shed() {
	h := &s.stack
	for level := s.tuning.savedLevels; level < len(h.saved); level++ {
		s.giveUp(level)
	}
	h.copies -= len(h.spare)
	h.spare, h.shed = nil, true
	s.refactoring.spare = nil
}

// giveUp makes the copy of a level a spare one, if it has any.
func (s *Sparse) giveUp(level int) {
	h := &s.stack
	if t := h.saved[level]; t != nil {
		s.release(&t.factors)
		h.saved[level], h.spare = nil, append(h.spare, t)
	}
}

func (s *Sparse) clearStack() {
	h := &s.stack
	for level := range h.saved {
		s.giveUp(level)
	}
	h.saved, h.marks, h.changes = h.saved[:0], h.marks[:0], h.changes[:0]
	h.freed = false
}

// vacant returns a state for the copy of the next level, or nil if that is to have none.
func (s *Sparse) vacant() *state {
	h := &s.stack
	owed := len(h.saved) < s.tuning.savedLevels
	most := s.tuning.savedLevels + (s.tuning.savedBytes+s.bytes()-1)/s.bytes()
	for h.copies > most && len(h.spare) > 0 { // they were made for a smaller problem, and would grow
		takeLast(&h.spare)
		h.copies--
	}
	switch {
	case h.shed && !owed:
		return nil
	case len(h.spare) > 0:
		return takeLast(&h.spare)
	case owed || h.copies < most:
		h.copies++
		return new(state)
	}
	level := leastMissed(h.saved, s.tuning.savedLevels)
	if level == noLevel {
		level = lastCopy(h.saved)
	}
	if level < s.tuning.savedLevels {
		return nil
	}
	s.giveUp(level)
	return takeLast(&h.spare)
}

// catchUp brings the factors and the values up to date with the columns that Pop has freed.
func (s *Sparse) catchUp() {
	if s.stack.freed {
		s.stack.freed = false
		s.refactoring.mayDrop = true
		s.refactor()
	}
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
	s.catchUp()
	s.applyMoves()
	if s.updateTicks > s.factorTicks/2 {
		s.refactoring.mayDrop = true
		s.refactor() // once here, rather than in each of the children
	}
	t := s.vacant()
	h.saved, h.marks = append(h.saved, t), append(h.marks, len(h.changes))
	if t != nil {
		t.copyFrom(&s.state)
		s.ticks += saveStateCost(s.bytes())
	}
}

// Pop returns to the bounds of the matching Push. Bounds from SetUpper may stay.
func (s *Sparse) Pop() {
	h := &s.stack
	depth := len(h.marks) - 1
	freed := h.changes[h.marks[depth]:]
	h.marks, h.changes = h.marks[:depth], h.changes[:h.marks[depth]]
	t := takeLast(&h.saved)
	h.freed = t == nil
	if t == nil {
		for _, b := range slices.Backward(freed) {
			s.lower[b.col], s.upper[b.col] = b.lower, b.upper
		}
		return
	}
	for _, i := range s.rows {
		s.positions[i] = inactive
	}
	s.release(&s.factors)
	s.state, *t = *t, s.state
	h.spare = append(h.spare, t)
	for at, i := range s.rows {
		s.positions[i] = int32(at)
	}
	s.resize()
}
