package lp

import (
	"github.com/mobo-solver/mobo/internal/scratch"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file propagates the rows of a system by their slack. The slack of a bound is
// how far the row's sum is from violating it, if all free columns take their best value
// for that bound. A column whose coefficient exceeds the slack must take that value.
//
// For example, 5a + 3b + 2c >= 6 has the slack 10 - 6 = 4, so a is 1. If c then
// becomes 0, the slack is 2, and b is 1 too.

// domain tracks which columns of a system are fixed, and propagates its rows.
type domain struct {
	*system
	values []int8 // by column: 0, 1 or unfixed; a fixed integer has 0
	// lower and upper are the bounds of each integer column. A Boolean keeps 0 and 1.
	lower, upper []int64
	narrowings   []narrowing
	// order lists the columns: the free ones, and then the fixed ones, latest first.
	order     []column
	places    []int32    // by column: its index in order
	free      int        // the number of free columns
	states    []rowState // by row
	queue     []rowID    // rows that may force a column
	queued    []bool     // by row: whether wake has put it in the queue
	completed []rowID    // equalities that have lost their last free column
	ticks     work.Ticks // not charged to the meter yet
}

const unfixed = -1

// The sides of a row.
const (
	aboveLower = iota
	belowUpper
)

type rowState struct {
	// slack is by side. On a side with no bound it starts at noUpper, so what it has
	// lost since still tells how far the fixed columns have moved the sum.
	slack   [2]int64
	fixed   int64 // the sum over the fixed columns, and the lower bounds of the others
	largest int64 // that of the row, kept here for the cache
}

// reset starts on a system, with all columns free.
func (d *domain) reset(s *system) {
	n := len(s.vars)
	d.system = s
	d.free = n
	d.queue, d.completed = d.queue[:0], d.completed[:0]
	d.values, d.order, d.places = scratch.Sized(d.values, n), scratch.Sized(d.order, n), scratch.Sized(d.places, n)
	d.lower, d.upper, d.narrowings = scratch.Sized(d.lower, n), append(d.upper[:0], s.spans...), d.narrowings[:0]
	d.queued = scratch.Sized(d.queued, len(s.rows))
	clear(d.lower)
	clear(d.queued)
	for j := range n {
		d.values[j] = unfixed
		d.order[j], d.places[j] = column(j), int32(j)
	}
	d.states = scratch.Sized(d.states, len(s.rows))
	for i, r := range s.rows {
		state := rowState{slack: [2]int64{noUpper, noUpper}, largest: r.largest}
		if r.lower > r.least || r.lower == r.upper && i >= len(s.offsets) {
			state.slack[aboveLower] = r.most - r.lower
		}
		if r.upper < r.most || r.lower == r.upper && i >= len(s.offsets) {
			state.slack[belowUpper] = r.upper - r.least
		}
		d.states[i] = state
		if min(state.slack[0], state.slack[1]) < r.largest {
			d.queue = append(d.queue, rowID(i))
		}
	}
}

// lowest returns the least value that objective k can still take.
func (d *domain) lowest(k int) int64 {
	return d.offsets[k] + d.leastSum(rowID(k))
}

// leastSum returns the least sum that a row with no upper bound can still have.
func (d *domain) leastSum(i rowID) int64 {
	return d.rows[i].least + (noUpper - d.states[i].slack[belowUpper])
}

// implied reports whether a row has only its lower bound, or else only its upper
// one, and that holds whatever values the free columns take.
func (d *domain) implied(i rowID, lower bool) bool {
	r, state := &d.rows[i], &d.states[i]
	if lower {
		return r.upper == r.most && r.lower < r.upper && d.leastSum(i) >= r.lower
	}
	return r.lower == r.least && r.lower < r.upper && r.most-(noUpper-state.slack[aboveLower]) <= r.upper
}

// loss returns the side of a row that loses slack when a column with the given
// coefficient takes the value, and how much it loses. It is written without branches.
func loss(coef int64, value int8) (side int, amount int64) {
	sign := coef >> 63
	return int(int64(value)^sign) & 1, (coef ^ sign) - sign
}

// retire moves a column from the free ones to the fixed ones.
func (d *domain) retire(j column, value int8) {
	d.free--
	other, at := d.order[d.free], d.places[j]
	d.order[at], d.places[other] = other, at
	d.order[d.free], d.places[j] = j, int32(d.free)
	d.values[j] = value
}

// wake has a row propagated, unless it waits for that already.
func (d *domain) wake(i rowID) {
	switch state := &d.states[i]; {
	case state.slack[0]|state.slack[1] == 0:
		d.completed = append(d.completed, i)
	case !d.queued[i]:
		d.queued[i] = true
		d.queue = append(d.queue, i)
	}
}

// fix gives a value to a free Boolean.
func (d *domain) fix(j column, value int8) {
	d.retire(j, value)
	entries := d.column(j)
	for _, e := range entries {
		state := &d.states[e.index]
		side, amount := loss(e.coef, value)
		state.fixed += e.coef * int64(value)
		state.slack[side] -= amount
		if state.slack[side] < state.largest {
			if state.slack[0]|state.slack[1] == 0 {
				d.completed = append(d.completed, rowID(e.index))
			} else {
				d.queue = append(d.queue, rowID(e.index))
			}
		}
	}
	d.ticks += fixCost(len(entries))
}

// mark is a state that a domain can go back to.
type mark struct{ free, narrowings int }

func (d *domain) position() mark { return mark{d.free, len(d.narrowings)} }

// release undoes all that was done since the mark.
func (d *domain) release(to mark) {
	for _, j := range d.order[d.free:to.free] {
		value := d.values[j]
		d.values[j] = unfixed
		if d.spans[j] > 1 {
			continue
		}
		for _, e := range d.column(j) {
			state := &d.states[e.index]
			side, amount := loss(e.coef, value)
			state.fixed -= e.coef * int64(value)
			state.slack[side] += amount
		}
	}
	d.free = to.free
	if d.mixed {
		d.widen(to.narrowings)
		for _, i := range d.queue {
			d.queued[i] = false
		}
	}
	d.queue, d.completed = d.queue[:0], d.completed[:0]
}

// propagate fixes what the rows force. It returns false if one cannot hold.
func (d *domain) propagate() bool {
	if d.mixed {
		return d.propagateMixed()
	}
	for len(d.queue) > 0 {
		i := d.queue[len(d.queue)-1]
		d.queue = d.queue[:len(d.queue)-1]
		state := &d.states[i]
		if state.slack[0]|state.slack[1] < 0 {
			return false
		}
		entries := d.entries(i)
		for k, e := range entries {
			if d.values[e.index] != unfixed {
				continue
			}
			side, amount := loss(e.coef, 1)
			if amount > state.slack[side] {
				d.fix(column(e.index), 0)
			} else if amount > state.slack[1-side] {
				d.fix(column(e.index), 1)
			} else {
				entries = entries[:k]
				break // the rest are no larger
			}
		}
		d.ticks += propagateRowCost(len(entries))
	}
	return true
}
