package local

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file holds the problem as a sparse matrix, by row and by column. The first rows are
// the objectives. Clauses are rows like any other, and a condition is a big-M entry.

// A column is a Boolean or an integer, and is named by its variable. The higher bits
// of an integer are columns too, but have no entries and a span of 0.
type column = logic.Var

// rowID numbers the objectives, and after them the constraints.
type rowID int32

const (
	noColumn column = -1
	noRow    rowID  = -1
)

// cell is an entry of a column.
type cell struct {
	coef int64
	row  rowID
}

// limits say where the sum of a row must lie. Both are within the range of the sum.
type limits struct{ lower, upper int64 }

// excess returns by how much a sum misses the limits.
func (l limits) excess(sum int64) int64 { return max(l.lower-sum, sum-l.upper, 0) }

// columnInfo is what is known of a column besides its entries.
type columnInfo struct {
	span int64
	// group is a row that wants exactly one of its columns to be on, or noRow. Groups are disjoint.
	group rowID
	on    int8 // the value at which the column is on: 1, unless its group has it negated
}

// matrix is the problem. It never changes, so threads share it.
type matrix struct {
	spans      linear.Spans
	objectives rowID   // their number
	offsets    []int64 // by objective: its value less the sum of its row
	limits     []limits
	units      []float32 // by row: the inverse of a typical coefficient
	columns    []columnInfo

	entries               []linear.Entry
	cells                 []cell
	rowStart, columnStart []int32
	booleans, integers    []column
	groups                int
	hasEmptyClause        bool
}

func (m *matrix) row(r rowID) []linear.Entry { return m.entries[m.rowStart[r]:m.rowStart[r+1]] }

func (m *matrix) column(j column) []cell { return m.cells[m.columnStart[j]:m.columnStart[j+1]] }

func (m *matrix) degree(j column) int { return int(m.columnStart[j+1] - m.columnStart[j]) }

// constraints returns the entries of a column that are not in objectives.
func (m *matrix) constraints(j column) []cell {
	cells := m.column(j)
	for len(cells) > 0 && cells[0].row < m.objectives {
		cells = cells[1:]
	}
	return cells
}

// isCosted reports whether a column is in an objective.
func (m *matrix) isCosted(j column) bool { return len(m.constraints(j)) < m.degree(j) }

// owner returns the column that a variable is a bit of.
func (m *matrix) owner(v logic.Var) column {
	for m.columns[v].span == 0 {
		v--
	}
	return v
}

func newMatrix(p *linear.Problem) *matrix {
	rows := len(p.Objectives) + p.Clauses.Len() + len(p.Rows) + len(p.Mixed)
	m := &matrix{
		spans: p.Spans, objectives: rowID(len(p.Objectives)), columns: make([]columnInfo, p.NumVars),
		entries: make([]linear.Entry, 0, p.NumTerms()), rowStart: make([]int32, 1, rows+1),
		limits: make([]limits, 0, rows), units: make([]float32, 0, rows),
	}
	for j := range column(p.NumVars) {
		m.columns[j] = columnInfo{span: p.Spans.Of(j), group: noRow, on: 1}
		if span := p.Spans.Of(j); span == 1 {
			m.booleans = append(m.booleans, j)
		} else if span > 1 {
			m.integers = append(m.integers, j)
		}
	}
	for _, o := range p.Objectives {
		m.offsets = append(m.offsets, o.Constant+m.addTerms(o.Terms))
		m.endRow()
	}
	var terms []logic.Term
	for clause := range p.Clauses.All() {
		terms = terms[:0]
		for _, l := range clause {
			terms = append(terms, logic.Term{Coef: 1, Lit: l})
		}
		m.endConstraint(1-m.addTerms(terms), false)
		m.hasEmptyClause = m.hasEmptyClause || len(clause) == 0
	}
	for _, r := range p.Rows {
		m.endConstraint(r.Degree-m.addTerms(r.Terms), r.Equal)
		if r.Equal && r.Degree == 1 && r.Terms[0].Coef == 1 {
			m.addGroup(r.Terms)
		}
	}
	for _, r := range p.Mixed {
		plain := p.Spans.BigM(r)
		m.entries = append(m.entries, plain.Entries...)
		m.endConstraint(plain.Bound, plain.Equal)
	}
	m.transpose()
	return m
}

// addTerms adds terms to the row being built, and returns the constant that their negations leave.
func (m *matrix) addTerms(terms []logic.Term) (constant int64) {
	m.entries, constant = m.spans.AppendEntries(m.entries, terms)
	return constant
}

// endRow ends a row that any sum satisfies. Its typical coefficient is the mean of
// those of its integers, if it has some, since a big M says nothing of its scale.
func (m *matrix) endRow() {
	m.rowStart = append(m.rowStart, int32(len(m.entries)))
	entries := m.row(rowID(len(m.limits)))
	least, most := m.spans.Range(entries)
	m.limits = append(m.limits, limits{least, most})
	var totals, counts [2]float32 // of Booleans, and of integers
	for _, e := range entries {
		kind := min(m.columns[e.Var].span, 2) - 1
		totals[kind] += float32(max(e.Coef, -e.Coef))
		counts[kind]++
	}
	kind := min(int(counts[1]), 1)
	m.units = append(m.units, max(counts[kind], 1)/max(totals[kind], 1))
}

// endConstraint ends a row whose sum must be at least the bound, or exactly that.
func (m *matrix) endConstraint(bound int64, equal bool) {
	m.endRow()
	l := &m.limits[len(m.limits)-1]
	l.lower = bound
	if equal {
		l.upper = bound
	}
}

// addGroup makes the last row a group, unless it overlaps another.
func (m *matrix) addGroup(members []logic.Term) {
	if slices.ContainsFunc(members, func(t logic.Term) bool { return m.columns[t.Lit.Var()].group != noRow }) {
		return
	}
	m.groups++
	for _, t := range members {
		info := &m.columns[t.Lit.Var()]
		info.group = rowID(len(m.limits) - 1)
		if t.Lit.Negated() {
			info.on = 0
		}
	}
}

// shortRow is the length up to which a row has its shortest column first.
const shortRow = 8

// transpose builds the columns, and orders the short rows.
func (m *matrix) transpose() {
	m.columnStart = make([]int32, len(m.columns)+1)
	for _, e := range m.entries {
		m.columnStart[e.Var+1]++
	}
	for j := range m.columns {
		m.columnStart[j+1] += m.columnStart[j]
	}
	m.cells = make([]cell, len(m.entries))
	next := slices.Clone(m.columnStart)
	for r := range rowID(len(m.limits)) {
		entries := m.row(r)
		for _, e := range entries {
			m.cells[next[e.Var]] = cell{e.Coef, r}
			next[e.Var]++
		}
		if len(entries) <= shortRow {
			slices.SortStableFunc(entries, func(a, b linear.Entry) int { return cmp.Compare(m.degree(a.Var), m.degree(b.Var)) })
		}
	}
}
