package lp

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/cuts"
	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/scratch"
)

type (
	column = simplex.Col
	rowID  = simplex.Row
)

// system is an integer program in exact integers, stored by row and by column. Its
// first rows are the objectives, and bound nothing. Every proof is about a system.
// A column runs from 0 to its span, and is a Boolean if that is 1.
type system struct {
	vars     []logic.Var // by column: its variable in the problem
	spans    []int64     // by column
	bases    []int64     // by column: the value of its variable where the column is 0
	integers int         // how many columns have a span above 1
	mixed    bool        // the whole problem has integers
	offsets  []int64     // by objective: its value less the sum of its row
	steps    []int64     // by objective: its values differ by multiples of that
	rows     []row
	byRow    []entry // within a row, by falling reach
	byCol    []entry
	starts   []int32 // by column, into byCol
}

type entry struct {
	coef  int64
	index int32 // a column in byRow, and a row in byCol
}

// row says that its entries sum to a value from lower to upper. Both lie
// within the range from least to most that the sum can take at all.
type row struct {
	lower, upper int64
	least, most  int64
	largest      int64 // reach of an entry
	norm         int64 // the sum of the magnitudes of the coefficients
	start, end   int32 // in byRow
	cut          bool  // it is a cutting plane, which the system can do without
}

// span returns the width of the range that the sum can take.
func (r *row) span() int64 { return r.most - r.least }

// onlyLower reports whether the row is an inequality with a lower bound.
func (r *row) onlyLower() bool { return r.least < r.lower && r.lower < r.upper && r.upper == r.most }

func (s *system) entries(i rowID) []entry { return s.byRow[s.rows[i].start:s.rows[i].end] }
func (s *system) column(j column) []entry { return s.byCol[s.starts[j]:s.starts[j+1]] }

// reach returns how far an entry of a row can move the sum.
func (s *system) reach(e entry) int64 { return max(e.coef, -e.coef) * s.spans[e.index] }

// onLattice rounds a value down to one that objective k might take: its offset plus a multiple
// of its step. The value must be within the objective's range. An objective in thirds has a step
// such as 333333333333333, and the relaxation could not tell a value from one that is less by 1.
func (s *system) onLattice(k int, value int64) int64 {
	step := s.steps[k]
	if step == 1 {
		return value
	}
	above := (value - s.offsets[k]) % step
	if above < 0 {
		above += step
	}
	return value - above
}

func (s *system) reset() {
	s.vars, s.offsets, s.rows, s.byRow = s.vars[:0], s.offsets[:0], s.rows[:0], s.byRow[:0]
	s.spans, s.bases = s.spans[:0], s.bases[:0]
	s.integers = 0
}

// extend makes s a copy of another system that can take more rows. The two share their columns.
func (s *system) extend(from *system) {
	own := *s
	*s = *from
	s.rows, s.byRow = append(own.rows[:0], from.rows...), append(own.byRow[:0], from.byRow...)
	s.byCol, s.starts = own.byCol, own.starts
}

func (s *system) addColumn(v logic.Var, base, span int64) {
	s.vars, s.bases, s.spans = append(s.vars, v), append(s.bases, base), append(s.spans, span)
	if span > 1 {
		s.integers++
	}
}

// columnOf returns the column of a variable, which the system must have.
func (s *system) columnOf(v logic.Var) column {
	if int(v) < len(s.vars) && s.vars[v] == v {
		return column(v)
	}
	j, _ := slices.BinarySearch(s.vars, v)
	return column(j)
}

// endRow makes a row of the entries appended since the last one, and reports
// whether it constrains them. The row must be satisfiable on its own.
func (s *system) endRow(lower, upper int64) bool {
	r := row{end: int32(len(s.byRow))}
	if len(s.rows) > 0 {
		r.start = s.rows[len(s.rows)-1].end
	}
	entries := s.byRow[r.start:]
	if s.mixed {
		s.sortByReach(entries)
	}
	for _, e := range entries {
		reach := e.coef * s.spans[e.index]
		r.least, r.most = r.least+min(reach, 0), r.most+max(reach, 0)
		r.largest = max(r.largest, reach, -reach)
		r.norm += max(e.coef, -e.coef)
	}
	r.lower, r.upper = max(lower, r.least), min(upper, r.most)
	s.rows = append(s.rows, r)
	return r.lower > r.least || r.upper < r.most
}

func (s *system) dropLastRow() {
	last := len(s.rows) - 1
	s.byRow, s.rows = s.byRow[:s.rows[last].start], s.rows[:last]
}

// addEntries appends entries on the variables of the problem.
func (s *system) addEntries(entries []linear.Entry) {
	for _, e := range entries {
		s.byRow = append(s.byRow, entry{e.Coef, int32(s.columnOf(e.Var))})
	}
}

// addConstraint adds a row of the problem that has no conditions.
func (s *system) addConstraint(r linear.MixedRow) {
	s.addEntries(r.Entries)
	if r.Equal {
		s.endRow(r.Bound, r.Bound)
	} else {
		s.endRow(r.Bound, noUpper)
	}
}

// addCut adds a cutting plane, which must be satisfiable on its own.
func (s *system) addCut(c *cuts.Cut) {
	start := len(s.byRow)
	for _, e := range c.Entries {
		s.byRow = append(s.byRow, entry{e.Coef, int32(e.Col)})
	}
	if !s.mixed {
		s.sortByReach(s.byRow[start:])
	}
	s.endRow(c.Lower, noUpper)
	s.rows[len(s.rows)-1].cut = true
}

func (s *system) sortByReach(entries []entry) {
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(s.reach(b), s.reach(a)) })
}

// index fills byCol.
func (s *system) index() {
	n := len(s.vars)
	s.starts, s.byCol = scratch.Sized(s.starts, n+2), scratch.Sized(s.byCol, len(s.byRow))
	clear(s.starts)
	for _, e := range s.byRow {
		s.starts[e.index+2]++
	}
	for j := range n {
		s.starts[j+2] += s.starts[j+1]
	}
	for i := range s.rows {
		for _, e := range s.entries(rowID(i)) {
			s.byCol[s.starts[e.index+1]] = entry{e.coef, int32(i)}
			s.starts[e.index+1]++
		}
	}
}

// The bounds of a side that has none.
const (
	noLower = -1<<63 + 1
	noUpper = 1<<63 - 1
)

// newSystem writes a problem as a system, with the given objectives, and with rows in
// place of its constraints on Booleans. A condition gets the least M that the spans allow.
func newSystem(p *linear.Problem, objectives linear.Objectives, rows []linear.Row) *system {
	s := &system{mixed: p.Spans != nil}
	columns := p.NumColumns()
	s.vars, s.bases, s.spans = make([]logic.Var, 0, columns), make([]int64, 0, columns), make([]int64, 0, columns)
	for v := range logic.Var(p.NumVars) {
		if span := p.Spans.Of(v); span > 0 {
			s.addColumn(v, 0, span)
		}
	}
	functions, size := make([]linear.Function, len(objectives)), 0
	for k, o := range objectives {
		functions[k] = p.Spans.Function(o)
		size += len(functions[k].Entries)
	}
	for _, r := range p.Mixed {
		size += len(r.Entries) + len(r.Conditions)
	}
	for _, r := range rows {
		size += len(r.Terms)
	}
	s.byRow, s.rows = make([]entry, 0, size), make([]row, 0, len(objectives)+len(rows)+len(p.Mixed))
	for _, f := range functions {
		s.offsets, s.steps = append(s.offsets, f.Constant), append(s.steps, linear.EntryDivisor(f.Entries))
		s.addEntries(f.Entries)
		s.endRow(noLower, noUpper)
	}
	var entries []linear.Entry
	for _, r := range rows {
		var constant int64
		entries, constant = p.Spans.AppendEntries(entries[:0], r.Terms)
		s.addConstraint(linear.MixedRow{Entries: entries, Bound: r.Degree - constant, Equal: r.Equal})
	}
	for _, r := range p.Mixed {
		s.addConstraint(p.Spans.BigM(r))
	}
	s.index()
	return s
}
