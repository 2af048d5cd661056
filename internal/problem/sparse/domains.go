package sparse

import (
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file propagates bounds, and takes that back. Each literal has an upper bound, and its lower
// bound follows from that of its mirror. The slack of a row is its greatest sum less its degree.
// No literal can lie further below its upper bound than the slack allows.

// Change says that the upper bound of a literal fell by Drop.
type Change struct {
	Lit  logic.Lit
	Drop int64
}

// Domains holds the bounds of all columns under some assumptions.
type Domains struct {
	// Ticks is the work so far.
	Ticks work.Ticks

	m      *Matrix
	upper  []int64 // by literal
	rows   []rowState
	trail  []Change
	queue  []RowID
	effort work.Ticks
}

type rowState struct {
	slack  int64
	reach  int64 // no term can vary by more, so a greater slack implies nothing
	queued bool
}

const (
	changeCost, occurrenceCost work.Ticks = 12, 4
	visitCost, entryCost       work.Ticks = 8, 3
)

// NewDomains returns the widest bounds. One propagation ends early after the given effort, as rows
// that push each other in a cycle could go on for as long as the domains are wide.
func NewDomains(m *Matrix, effort work.Ticks) *Domains {
	m.Index()
	d := &Domains{m: m, upper: make([]int64, m.NumLits()), rows: make([]rowState, m.NumRows()), effort: effort}
	for l := range m.NumLits() {
		d.upper[l] = m.Span(l)
	}
	for r := range m.NumRows() {
		d.Refresh(r)
	}
	return d
}

// Refresh takes note that the coefficients or the degree of a row have changed.
func (d *Domains) Refresh(r RowID) {
	state := rowState{slack: -d.m.Degrees[r]}
	for _, e := range d.m.Row(r) {
		state.slack += e.Coef * d.upper[e.Lit]
		state.reach = max(state.reach, e.Coef*d.m.Span(e.Lit))
	}
	d.rows[r] = state
	d.Ticks += visitCost + entryCost*work.Ticks(len(d.m.Row(r)))
}

// Upper returns the upper bound of a literal.
func (d *Domains) Upper(l logic.Lit) int64 { return d.upper[l] }

// Width returns the upper bound of a literal less its lower bound.
func (d *Domains) Width(l logic.Lit) int64 { return d.upper[l] + d.upper[l.Not()] - d.m.Span(l) }

// Trail returns the changes so far, which are shared. Its length is a mark for Undo.
func (d *Domains) Trail() []Change { return d.trail }

// Assume makes a Boolean literal true, and propagates. It returns false on a conflict.
func (d *Domains) Assume(l logic.Lit) bool { return d.Limit(l.Not(), 0) }

// Limit gives a literal an upper bound, and propagates. It returns false on a conflict.
func (d *Domains) Limit(l logic.Lit, upper int64) bool {
	drop := d.upper[l] - upper
	if drop > d.Width(l) {
		return false
	}
	if drop > 0 {
		d.lower(l, drop)
	}
	consistent, deadline := true, d.Ticks+d.effort
	for head := 0; head < len(d.queue); head++ {
		r := d.queue[head]
		d.rows[r].queued = false
		consistent = consistent && d.rows[r].slack >= 0
		if consistent && d.Ticks < deadline {
			d.visit(r)
		}
	}
	d.queue = d.queue[:0]
	return consistent
}

func (d *Domains) lower(l logic.Lit, drop int64) {
	d.upper[l] -= drop
	d.trail = append(d.trail, Change{l, drop})
	column := d.m.Column(l)
	for _, i := range column {
		e := d.m.Entries[i]
		state := &d.rows[e.Row]
		state.slack -= e.Coef * drop
		if state.slack < state.reach && !state.queued {
			state.queued = true
			d.queue = append(d.queue, e.Row)
		}
	}
	d.Ticks += changeCost + 2*occurrenceCost*work.Ticks(len(column)) // with that of undoing it
}

func (d *Domains) visit(r RowID) {
	slack, row := d.rows[r].slack, d.m.Row(r)
	for _, e := range row {
		if width := d.Width(e.Lit); e.Coef*width > slack {
			d.lower(e.Lit.Not(), width-slack/e.Coef)
		}
	}
	d.Ticks += visitCost + entryCost*work.Ticks(len(row))
}

// Undo takes back the changes from a mark on.
func (d *Domains) Undo(mark int) {
	for _, c := range d.trail[mark:] {
		d.upper[c.Lit] += c.Drop
		for _, i := range d.m.Column(c.Lit) {
			e := d.m.Entries[i]
			d.rows[e.Row].slack += e.Coef * c.Drop
		}
	}
	d.trail = d.trail[:mark]
}

// Clash reports whether one row forbids two Boolean literals to be both true. That is cheaper to tell than Excludes.
func (d *Domains) Clash(a, b logic.Lit) bool {
	if a.Var() == b.Var() {
		return a != b
	}
	ofA, ofB := d.m.Column(a.Not()), d.m.Column(b.Not())
	for len(ofA) > 0 && len(ofB) > 0 {
		x, y := d.m.Entries[ofA[0]], d.m.Entries[ofB[0]]
		d.Ticks += occurrenceCost
		if x.Row == y.Row && x.Coef*d.upper[x.Lit]+y.Coef*d.upper[y.Lit] > d.rows[x.Row].slack {
			return true
		}
		if x.Row < y.Row {
			ofA = ofA[1:]
		} else {
			ofB = ofB[1:]
		}
	}
	return false
}

// Excludes reports whether propagation shows that two Boolean literals are never both true.
func (d *Domains) Excludes(a, b logic.Lit) bool {
	defer d.Undo(len(d.trail))
	consistent := d.Assume(a)
	return !consistent || d.upper[b] == 0
}
