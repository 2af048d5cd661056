package local

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file writes what is left of the problem when only some columns are free, and all others
// keep their values in the state. It reads the free columns alone, so it costs what they hold.

// leeway is how far the free columns can move the sum of a row.
type leeway struct {
	down, up int64
	entries  int32 // the free ones; 0 between calls
	next     int32 // where the next one is written
}

// subproblem is the free columns as a problem of their own.
type subproblem struct {
	*linear.Problem
	columns []column    // of the matrix
	vars    []logic.Var // for each of those
	negated []bool      // for each of those: its variable is 1 less the column
}

// reachOf returns how far a column can move the sum of a row, in which it has the given coefficient.
func (s *state) reachOf(j column, coef int64) (down, up int64) {
	below, above := s.values[j], s.columns[j].span-s.values[j]
	if coef < 0 {
		return -coef * above, -coef * below
	}
	return coef * below, coef * above
}

// addLeeway counts a column as free with the sign 1, and takes that back with -1.
func (w *worker) addLeeway(j column, sign int64, touched []rowID) []rowID {
	cells := w.state.column(j)
	for _, c := range cells {
		l := &w.leeways[c.row]
		if l.entries == 0 {
			touched = append(touched, c.row)
		}
		down, up := w.state.reachOf(j, c.coef)
		l.down, l.up, l.entries = l.down+sign*down, l.up+sign*up, l.entries+int32(sign)
	}
	w.state.ticks += 2 * harmCost(len(cells))
	return touched
}

// stuck reports whether a row keeps a column from moving either way, whatever the other free ones do.
func (w *worker) stuck(j column) bool {
	s := w.state
	canFall, canRise := s.values[j] > 0, s.values[j] < s.columns[j].span
	for _, c := range s.column(j) {
		row, l := &s.rows[c.row], &w.leeways[c.row]
		down, up := s.reachOf(j, c.coef)
		step := max(c.coef, -c.coef)
		lowers, raises := row.sum+(l.up-up)-row.lower >= step, row.upper-(row.sum-(l.down-down)) >= step
		if c.coef < 0 {
			lowers, raises = raises, lowers
		}
		canFall, canRise = canFall && lowers, canRise && raises
		s.ticks += 2 * cellCost
		if !canFall && !canRise {
			return true
		}
	}
	return false
}

// dropStuck fixes the free columns that cannot move. It makes a few passes, to and fro, and leaves the rest to presolve.
func (w *worker) dropStuck(free []column) []column {
	const passes, worthwhile = 8, 50
	for range passes {
		before := len(free)
		free = slices.DeleteFunc(free, func(j column) bool {
			stuck := w.stuck(j)
			if stuck {
				w.addLeeway(j, -1, nil)
			}
			return stuck
		})
		slices.Reverse(free)
		if worthwhile*(before-len(free)) <= before || !w.charge() {
			break
		}
	}
	slices.Sort(free)
	return free
}

// binds reports whether a row is an objective, or a constraint that the free columns can violate.
func (w *worker) binds(r rowID) bool {
	row, l := &w.state.rows[r], &w.leeways[r]
	return r < w.state.objectives || row.sum-l.down < row.lower || row.sum+l.up > row.upper
}

// extract returns the subproblem of the free columns, in a state. It
// reports false if that would have more entries than most. With negate, the Booleans that are true are negated.
func (w *worker) extract(free []column, most int, negate bool) (subproblem, bool) {
	s := w.state
	var touched []rowID
	for _, j := range free {
		touched = w.addLeeway(j, 1, touched)
	}
	defer func() {
		for _, r := range touched {
			w.leeways[r] = leeway{}
		}
	}()
	sub := subproblem{columns: w.dropStuck(free)}
	var size int32
	for _, r := range touched {
		if w.binds(r) {
			w.leeways[r].next = size
			size += w.leeways[r].entries
		}
	}
	s.ticks += 3 * cellCost * work.Ticks(len(touched))
	if int(size) > most {
		return sub, false
	}
	var spans linear.Spans
	var next logic.Var
	entries, current := make([]linear.Entry, size), make([]int64, 0, len(sub.columns))
	for _, j := range sub.columns {
		span := s.columns[j].span
		if span > 1 {
			spans = spans.With(next, span)
		}
		sign, value := int64(1), s.values[j]
		if negate && span == 1 && value == 1 {
			sign, value = -1, 0
		}
		for _, c := range s.column(j) {
			if w.binds(c.row) {
				entries[w.leeways[c.row].next] = linear.Entry{Coef: sign * c.coef, Var: next}
				w.leeways[c.row].next++
			}
		}
		s.ticks += harmCost(s.degree(j))
		sub.vars, sub.negated = append(sub.vars, next), append(sub.negated, sign < 0)
		for range linear.Bits(span) {
			current = append(current, value)
			next++
		}
	}
	// part returns the free entries of a row, and the sum of its others.
	part := func(r rowID) ([]linear.Entry, int64) {
		l := w.leeways[r]
		own, fixed := entries[l.next-l.entries:l.next], s.rows[r].sum
		for _, e := range own {
			fixed -= e.Coef * current[e.Var]
		}
		return own, fixed
	}
	b := linear.NewBuilder(int(next))
	b.Problem.Spans = spans
	for k, offset := range s.offsets {
		own, fixed := part(rowID(k))
		b.Minimize(spans.AppendTerms(nil, own), offset+fixed, 1)
	}
	for _, r := range touched {
		if r >= s.objectives && w.binds(r) {
			own, fixed := part(r)
			b.AddMixed(linear.MixedRow{Entries: own, Bound: s.limits[r].lower - fixed, Equal: s.limits[r].lower == s.limits[r].upper})
		}
	}
	s.ticks += buildCost(len(entries))
	sub.Problem = b.Problem
	return sub, true
}

// weigh replaces the objectives of a subproblem by their weighted sum, rounded. It returns the value of
// that sum at which the whole problem is as good as the aim's seed.
func (w *worker) weigh(sub subproblem, a *aim) int64 {
	const finest, widest = 1 << 16, 1 << 50 // the greatest coefficient, and the greatest range
	s := w.state
	var greatest, total float64
	for _, j := range sub.columns {
		greatest = max(greatest, math.Abs(w.costs[j]))
		total += float64(math.Abs(w.costs[j]) * float64(s.columns[j].span))
	}
	scale := min(finest/(greatest+math.SmallestNonzeroFloat32), widest/(total+math.SmallestNonzeroFloat32))
	w.point = s.appendPoint(w.point[:0])
	current := int64(max(-widest, min(-scale*a.value(w.point), widest)))
	var entries []linear.Entry
	for i, j := range sub.columns {
		if w.costs[j] != 0 {
			coef := int64(math.Round(w.costs[j] * scale))
			if sub.negated[i] {
				coef = -coef
			} else {
				current += coef * s.values[j]
			}
			entries = append(entries, linear.Entry{Coef: coef, Var: sub.vars[i]})
		}
	}
	b := linear.NewBuilder(sub.NumVars)
	b.Problem.Spans = sub.Spans
	b.Minimize(sub.Spans.AppendTerms(nil, entries), 0, 1)
	sub.Objectives = b.Problem.Objectives
	s.ticks += buildCost(len(entries))
	return current
}

// adopt gives the free columns their values in a solution of the subproblem.
func (s *state) adopt(sub subproblem, x logic.Assignment) {
	for i, j := range sub.columns {
		value := sub.Spans.Value(x, sub.vars[i])
		if sub.negated[i] {
			value = 1 - value
		}
		if value != s.values[j] {
			s.apply(move{j, value - s.values[j]})
		}
	}
	s.ticks += 2 * cellCost * work.Ticks(len(sub.columns))
}
