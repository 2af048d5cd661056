package local

import (
	"math/bits"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds the assignment that a worker changes, with the sum of each row. Sums are
// exact integers, so a state that violates no row is a solution, however it was reached.

// move changes a column by an amount.
type move struct {
	column column
	delta  int64
}

var noMove = move{column: noColumn}

// rowState is a row in a state.
type rowState struct {
	sum int64
	limits
	weight float32 // the penalty for each unit of excess
	place  int32   // in state.violated, or -1
}

// state is an assignment, which need not be feasible.
type state struct {
	*matrix
	values   []int64
	bits     logic.Assignment // the same values
	rows     []rowState       // the limits of objectives may be narrower than the matrix has them
	violated []rowID
	// holders has, by group, the exclusive or of the columns that are on. While the
	// group is satisfied, that is the one column which is.
	holders []column
	ticks   work.Ticks // not yet charged
}

// newState returns the state in which all columns are 0.
func newState(m *matrix) *state {
	s := &state{
		matrix: m, values: make([]int64, len(m.columns)), bits: logic.NewAssignment(len(m.columns)),
		rows: make([]rowState, len(m.limits)), holders: make([]column, len(m.limits)),
	}
	for r := range rowID(len(s.rows)) {
		s.rows[r] = rowState{limits: m.limits[r], weight: m.units[r], place: -1}
		s.review(r)
	}
	for j, info := range m.columns {
		if info.on == 0 {
			s.holders[info.group] ^= column(j)
		}
	}
	return s
}

// apply makes a move, which must change its column and keep it within its span.
func (s *state) apply(mv move) {
	j := mv.column
	changed := uint64(s.values[j] ^ (s.values[j] + mv.delta))
	s.values[j] += mv.delta
	s.bits[j>>6] ^= changed << (j & 63)
	if carried := changed >> (64 - j&63); carried != 0 {
		s.bits[j>>6+1] ^= carried
	}
	if g := s.columns[j].group; g != noRow {
		s.holders[g] ^= j
	}
	cells := s.column(j)
	for _, c := range cells {
		row := &s.rows[c.row]
		row.sum += c.coef * mv.delta
		if (row.sum < row.lower || row.sum > row.upper) != (row.place >= 0) {
			s.review(c.row)
		}
	}
	s.ticks += applyCost(len(cells))
}

// shift changes the sums alone, to try a move. The opposite shift must follow.
func (s *state) shift(j column, delta int64) {
	cells := s.column(j)
	for _, c := range cells {
		s.rows[c.row].sum += c.coef * delta
	}
	s.ticks += shiftCost(len(cells))
}

// review enters a row in the list of violated ones, or takes it out.
func (s *state) review(r rowID) {
	row := &s.rows[r]
	switch violated := row.excess(row.sum) > 0; {
	case violated && row.place < 0:
		row.place = int32(len(s.violated))
		s.violated = append(s.violated, r)
	case !violated && row.place >= 0:
		last := s.violated[len(s.violated)-1]
		s.violated[row.place], s.rows[last].place = last, row.place
		s.violated, row.place = s.violated[:len(s.violated)-1], -1
	}
}

// load moves to an assignment, at the cost of the columns that differ.
func (s *state) load(x logic.Assignment) {
	for i, word := range x[:len(s.bits)] {
		for word != s.bits[i] {
			j := s.owner(logic.Var(64*i + bits.TrailingZeros64(word^s.bits[i])))
			s.apply(move{j, s.spans.Value(x, j) - s.values[j]})
		}
	}
	s.ticks += work.Ticks(len(x))
}

// confine asks for a point below a corner, as far as an objective can go. Nil asks for nothing.
func (s *state) confine(corner pareto.Point) {
	for k := range s.objectives {
		l := s.limits[k]
		if corner != nil && corner[k] <= s.offsets[k]+l.upper {
			l.upper = max(corner[k]-1, s.offsets[k]+l.lower) - s.offsets[k]
		}
		s.rows[k].limits = l
		s.review(k)
	}
}

// feasible reports whether all constraints hold, whatever the objectives are confined to.
func (s *state) feasible() bool {
	return len(s.violated) <= int(s.objectives) && !slices.ContainsFunc(s.violated, func(r rowID) bool { return r >= s.objectives })
}

// appendPoint appends the values of the objectives.
func (s *state) appendPoint(into pareto.Point) pareto.Point {
	for k, offset := range s.offsets {
		into = append(into, offset+s.rows[k].sum)
	}
	return into
}

// flip returns the move that gives a Boolean its other value.
func (s *state) flip(j column) move { return move{j, 1 - 2*s.values[j]} }

func (s *state) isOn(j column) bool { return s.values[j] == int64(s.columns[j].on) }

// holder returns the column that is on in the group of j, or noColumn if j has no group or that is violated.
func (s *state) holder(j column) column {
	g := s.columns[j].group
	if g == noRow || s.rows[g].place >= 0 {
		return noColumn
	}
	return s.holders[g]
}

// mend returns the least change of a column that adds the given amount to the sum of a row in which it
// has the given coefficient, or as much of that as its span allows. The change is 0 if it allows nothing.
func (s *state) mend(j column, coef, amount int64) int64 {
	room, direction := s.values[j], int64(-1)
	if (coef > 0) == (amount > 0) {
		room, direction = s.columns[j].span-room, 1
	}
	if room > 1 {
		room = min(room, (max(amount, -amount)-1)/max(coef, -coef)+1)
	}
	return direction * room
}

// need returns what the sum of a violated row lacks, which is negative if it is too great.
func (s *state) need(r rowID) int64 {
	row := &s.rows[r]
	return max(row.lower, min(row.sum, row.upper)) - row.sum
}

// harm returns by how much a move would raise the weighted excess of all rows.
func (s *state) harm(j column, delta int64) float32 {
	var harm float32
	cells := s.column(j)
	for _, c := range cells {
		row := &s.rows[c.row]
		harm += float32(row.weight * float32(row.excess(row.sum+c.coef*delta)-row.excess(row.sum)))
	}
	s.ticks += harmCost(len(cells))
	return harm
}

// fits reports whether the rows of a column would all hold after a move.
func (s *state) fits(j column, delta int64) bool {
	cells := s.column(j)
	for i, c := range cells {
		row := &s.rows[c.row]
		if row.excess(row.sum+c.coef*delta) > 0 {
			s.ticks += harmCost(i)
			return false
		}
	}
	s.ticks += harmCost(len(cells))
	return true
}

// reach returns how far a column can go in a direction, 1 or -1, before it violates a row that holds.
func (s *state) reach(j column, direction int64) int64 {
	room := s.values[j]
	if direction > 0 {
		room = s.columns[j].span - room
	}
	for _, c := range s.column(j) {
		row := &s.rows[c.row]
		slack, coef := row.upper-row.sum, c.coef*direction
		if coef < 0 {
			slack, coef = row.sum-row.lower, -coef
		}
		s.ticks += cellCost
		if slack < coef {
			return 0
		}
		if room > 1 {
			room = min(room, slack/coef)
		}
	}
	return room
}
