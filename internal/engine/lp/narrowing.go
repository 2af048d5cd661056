package lp

// This file moves the bounds of integer columns. A Boolean is fixed at once
// (propagation.go), but an integer is narrowed step by step, and counts as fixed
// once its bounds meet.
//
// Rows in a cycle, such as x > y and y > x, can narrow each other one value at a time
// across a huge domain. So after some steps, propagation takes only those that cut off
// a good part of a domain. The relaxation refutes the cycle in one solve.

// narrowing records the bounds that a column had before a change.
type narrowing struct {
	column       column
	lower, upper int64
}

// width returns how far a free column can move.
func (d *domain) width(j column) int64 { return d.upper[j] - d.lower[j] }

// valueOf returns the value of a fixed column.
func (d *domain) valueOf(j column) int64 { return d.lower[j] + int64(d.values[j]) }

// restrict confines a free column to a smaller range, which must not be empty.
func (d *domain) restrict(j column, lower, upper int64) {
	if d.spans[j] == 1 {
		d.fix(j, int8(lower))
		return
	}
	d.narrowings = append(d.narrowings, narrowing{j, d.lower[j], d.upper[j]})
	rose, fell := lower > d.lower[j], upper < d.upper[j]
	d.moveBounds(j, lower, upper)
	entries := d.column(j)
	for _, e := range entries {
		state := &d.states[e.index]
		side, _ := loss(e.coef, 1)
		if rose && state.slack[side] < state.largest || fell && state.slack[1-side] < state.largest {
			d.wake(rowID(e.index))
		}
	}
	if lower == upper {
		d.retire(j, 0)
	}
	d.ticks += narrowCost(len(entries))
}

// moveBounds sets the bounds of an integer column, and brings its rows up to date.
func (d *domain) moveBounds(j column, lower, upper int64) {
	rise, fall := lower-d.lower[j], d.upper[j]-upper
	d.lower[j], d.upper[j] = lower, upper
	for _, e := range d.column(j) {
		state := &d.states[e.index]
		side, amount := loss(e.coef, 1)
		state.fixed += e.coef * rise
		state.slack[side] -= amount * rise
		state.slack[1-side] -= amount * fall
	}
}

// widen undoes the latest narrowings, until so many are left.
func (d *domain) widen(count int) {
	for i := len(d.narrowings) - 1; i >= count; i-- {
		n := d.narrowings[i]
		d.moveBounds(n.column, n.lower, n.upper)
	}
	d.narrowings = d.narrowings[:count]
}

// limit lets a free column rise at most so far above its lower bound, and fall at most
// so far below its upper one. It returns false if no value is left. If thrifty, it passes
// over a change that cuts off little.
func (d *domain) limit(j column, rise, fall int64, thrifty bool) bool {
	const part = 8
	width := d.width(j)
	rise, fall = min(rise, width), min(fall, width)
	switch left := rise - (width - fall); {
	case left < 0:
		return false
	case left < width && (!thrifty || width-left >= width/part):
		d.restrict(j, d.upper[j]-fall, d.lower[j]+rise)
	}
	return true
}

// propagateMixed is propagate for a system with integers.
func (d *domain) propagateMixed() bool {
	const stepsPerInteger = 4
	generousUntil := len(d.narrowings) + stepsPerInteger*d.integers
	for head := 0; head < len(d.queue); head++ {
		i := d.queue[head]
		state := &d.states[i]
		if state.slack[0]|state.slack[1] < 0 {
			return false
		}
		d.queued[i] = false
		satisfiable := d.enforce(i, &state.slack, len(d.narrowings) > generousUntil)
		if !satisfiable {
			return false
		}
	}
	d.queue = d.queue[:0]
	return true
}

// enforce cuts off the values with which a column would use up more than the slack of
// a side of row i. It returns false if a column has no value left.
func (d *domain) enforce(i rowID, slack *[2]int64, thrifty bool) bool {
	entries := d.entries(i)
	for k, e := range entries {
		j := column(e.index)
		side, amount := loss(e.coef, 1)
		tightest := min(slack[0], slack[1])
		if amount*d.spans[j] <= tightest {
			entries = entries[:k]
			break // the rest are no larger
		}
		if d.values[j] != unfixed || amount*d.width(j) <= tightest {
			continue
		}
		possible := d.limit(j, slack[side]/amount, slack[1-side]/amount, thrifty)
		if !possible {
			return false
		}
	}
	d.ticks += propagateRowCost(3 * len(entries))
	return true
}
