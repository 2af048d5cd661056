// Package sparse holds all constraints of a problem in one form, by row and by literal, and propagates
// bounds on it. It serves the steps of presolve that treat clauses, rows and mixed rows alike.
//
// A column is a Boolean or an integer, and has two literals: x, and its mirror span - x. Each row says
// that a sum of literals with positive coefficients is at least a degree. An equation makes two
// rows, and a condition is a term with a big M.
package sparse

import (
	"math"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// RowID numbers the rows of a matrix.
type RowID int32

// Constraint numbers the constraints of a problem: first its clauses, then its rows, then its mixed rows.
type Constraint int32

// Entry is a term of a row.
type Entry struct {
	Coef int64
	Lit  logic.Lit
	Row  RowID
}

// Matrix is the constraints of a problem.
type Matrix struct {
	Problem *linear.Problem
	Entries []Entry      // row after row
	Degrees []int64      // by row
	Sources []Constraint // by row

	rowStarts []int32
	litStarts []int32 // nil until Index is called
	byLit     []int32 // into Entries
}

// MaxTotal is the most that the terms of a row may add up to. It leaves room to add two such sums.
const MaxTotal = 1 << 61

// New returns the matrix of p, or nil if a row exceeds MaxTotal.
func New(p *linear.Problem) *Matrix {
	rows, entries := sizeOf(p)
	if entries > math.MaxInt32 {
		return nil
	}
	m := &Matrix{
		Problem: p, Entries: make([]Entry, 0, entries), Degrees: make([]int64, 0, rows),
		Sources: make([]Constraint, 0, rows), rowStarts: make([]int32, 1, rows+1),
	}
	var source Constraint
	for clause := range p.Clauses.All() {
		for _, l := range clause {
			m.add(1, l)
		}
		m.endRow(1, source)
		source++
	}
	for _, r := range p.Rows {
		if linear.Total(r.Terms) > MaxTotal {
			return nil
		}
		m.addRow(r, source)
		source++
	}
	for _, r := range p.Mixed {
		if p.Spans.Magnitude(r.Entries)*float64(1+len(r.Conditions)) > MaxTotal {
			return nil
		}
		for _, side := range r.Sides() {
			m.addMixed(side, source)
		}
		source++
	}
	return m
}

func sizeOf(p *linear.Problem) (rows, entries int) {
	rows, entries = p.Clauses.Len(), p.Clauses.NumLits()
	count := func(length int, equal bool) {
		rows, entries = rows+1, entries+length
		if equal {
			rows, entries = rows+1, entries+length
		}
	}
	for _, r := range p.Rows {
		count(len(r.Terms), r.Equal)
	}
	for _, r := range p.Mixed {
		count(len(r.Entries)+len(r.Conditions), r.Equal)
	}
	return rows, entries
}

func (m *Matrix) add(coef int64, l logic.Lit) {
	m.Entries = append(m.Entries, Entry{coef, l, RowID(len(m.Degrees))})
}

func (m *Matrix) endRow(degree int64, source Constraint) {
	m.Degrees = append(m.Degrees, degree)
	m.Sources = append(m.Sources, source)
	m.rowStarts = append(m.rowStarts, int32(len(m.Entries)))
}

func (m *Matrix) addRow(r linear.Row, source Constraint) {
	for _, t := range r.Terms {
		m.add(t.Coef, t.Lit)
	}
	m.endRow(r.Degree, source)
	if !r.Equal {
		return
	}
	for _, t := range r.Terms {
		m.add(t.Coef, t.Lit.Not())
	}
	m.endRow(linear.Total(r.Terms)-r.Degree, source)
}

func (m *Matrix) addMixed(r linear.MixedRow, source Constraint) {
	least, _ := m.Problem.Spans.Range(r.Entries)
	degree := r.Bound - least
	for _, e := range r.Entries {
		m.add(max(e.Coef, -e.Coef), e.Var.Is(e.Coef > 0))
	}
	for _, l := range r.Conditions {
		m.add(degree, l.Not())
	}
	m.endRow(degree, source)
}

// NumRows counts the rows.
func (m *Matrix) NumRows() RowID { return RowID(len(m.Degrees)) }

// NumLits is above every literal. Those of the higher bits of an integer are in no row.
func (m *Matrix) NumLits() logic.Lit { return logic.Lit(2 * m.Problem.NumVars) }

// Row returns the entries of a row, which are shared.
func (m *Matrix) Row(r RowID) []Entry { return m.Entries[m.rowStarts[r]:m.rowStarts[r+1]] }

// Span returns the greatest value of a literal, which is 0 for a higher bit of an integer.
func (m *Matrix) Span(l logic.Lit) int64 { return m.Problem.Spans.Of(l.Var()) }

// Total returns the greatest sum of a row.
func (m *Matrix) Total(r RowID) (total int64) {
	for _, e := range m.Row(r) {
		total += e.Coef * m.Span(e.Lit)
	}
	return total
}

// Index lists the entries of each literal, unless that has been done.
func (m *Matrix) Index() {
	if m.litStarts != nil {
		return
	}
	m.litStarts, m.byLit = make([]int32, m.NumLits()+2), make([]int32, len(m.Entries))
	for _, e := range m.Entries {
		m.litStarts[e.Lit+2]++
	}
	for l := range m.NumLits() {
		m.litStarts[l+2] += m.litStarts[l+1]
	}
	for i, e := range m.Entries {
		m.byLit[m.litStarts[e.Lit+1]] = int32(i)
		m.litStarts[e.Lit+1]++
	}
}

// Column returns the places in Entries of those on l. It needs Index.
func (m *Matrix) Column(l logic.Lit) []int32 { return m.byLit[m.litStarts[l]:m.litStarts[l+1]] }

// AsMixed returns the inequality that a sum of literals is at least a degree, over variables.
func (m *Matrix) AsMixed(entries []Entry, degree int64) linear.MixedRow {
	r := linear.MixedRow{Bound: degree}
	for _, e := range entries {
		if e.Lit.Negated() {
			r.Bound -= e.Coef * m.Span(e.Lit)
			e.Coef = -e.Coef
		}
		r.Entries = append(r.Entries, linear.Entry{Coef: e.Coef, Var: e.Lit.Var()})
	}
	return r
}

// Without returns the problem without the constraints that are marked. It shares what they hold.
func Without(p *linear.Problem, dropped []bool) *linear.Problem {
	rest := &linear.Problem{NumVars: p.NumVars, Objectives: p.Objectives, Spans: p.Spans}
	rest.Clauses.Reserve(p.Clauses.Len(), p.Clauses.NumLits())
	for i := range p.Clauses.Len() {
		if !dropped[i] {
			rest.Clauses.Add(p.Clauses.At(i)...)
		}
	}
	dropped = dropped[p.Clauses.Len():]
	for i, r := range p.Rows {
		if !dropped[i] {
			rest.Rows = append(rest.Rows, r)
		}
	}
	dropped = dropped[len(p.Rows):]
	for i, r := range p.Mixed {
		if !dropped[i] {
			rest.Mixed = append(rest.Mixed, r)
		}
	}
	return rest
}

// NumConstraints counts the clauses, rows and mixed rows of p.
func NumConstraints(p *linear.Problem) int { return p.Clauses.Len() + len(p.Rows) + len(p.Mixed) }
