package explain

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// part is what a subset of the members says, on columns of its own. A column
// that has a step counts steps here, and a row on such columns alone is whole.
type part struct {
	// The subset leaves out the bounds that have no bearing on the part. Its columns and rows match those below.
	model.Subset
	columns    []column
	rows       []stated.Row
	loose      bool // some row or column only hints at its member
	continuous bool // some column is
}

// column is a column of a part.
type column struct {
	unit    rational.Number // what 1 is worth in the system's column
	whole   bool
	within  stated.Range
	members [2]stated.MemberID // of the ends; Always for one that is missing
}

// index finds the rows of a member.
type index struct {
	system *stated.System
	rowsOf [][]stated.RowID  // by member
	places []stated.ColumnID // by column: its position in the part that is being made, plus 1
}

func newIndex(s *stated.System) *index {
	x := &index{s, make([][]stated.RowID, len(s.Members)), make([]stated.ColumnID, len(s.Columns))}
	for id, r := range s.Rows {
		if r.Member != stated.Always {
			x.rowsOf[r.Member] = append(x.rowsOf[r.Member], stated.RowID(id))
		}
	}
	return x
}

// part returns the part of the kept members.
func (x *index) part(kept stated.Set) *part {
	p := new(part)
	for _, id := range kept {
		m := &x.system.Members[id]
		if !m.OfVariable() {
			p.Members = append(p.Members, id)
			p.Rows = append(p.Rows, x.rowsOf[id]...)
		} else if c := &x.system.Columns[m.Column]; rangeInSteps(c, kept).Empty() {
			x.place(p, m.Column, kept)
		}
	}
	for i := 0; i < len(p.Rows); i++ { // which grow by the definitions of hidden columns
		p.rows = append(p.rows, x.row(p, x.system.Rows[p.Rows[i]], kept))
	}
	for _, id := range p.Columns {
		x.places[id] = 0
	}
	slices.Sort(p.Members)
	return p
}

func rangeInSteps(c *stated.Column, kept stated.Set) stated.Range {
	if c.Step.IsZero() || c.Binary && c.Members == [2]stated.MemberID{stated.Always, stated.Always} {
		return c.Under(kept)
	}
	return c.Under(kept).InSteps(c.Step)
}

// place returns the position of a column in p, and adds it there on first use.
func (x *index) place(p *part, id stated.ColumnID, kept stated.Set) stated.ColumnID {
	if x.places[id] > 0 {
		return x.places[id] - 1
	}
	from := &x.system.Columns[id]
	c := column{unit: from.Step, whole: !from.Step.IsZero(), within: rangeInSteps(from, kept)}
	if !c.whole {
		c.unit, p.continuous = rational.One, true
	}
	for side, member := range from.Members {
		c.members[side] = stated.Always
		if member != stated.Always && kept.Has(member) {
			c.members[side] = member
			p.Members = append(p.Members, member)
		}
	}
	p.loose = p.loose || from.Loose
	p.Rows = append(p.Rows, from.Definition...)
	p.Columns, p.columns = append(p.Columns, id), append(p.columns, c)
	x.places[id] = stated.ColumnID(len(p.columns))
	return x.places[id] - 1
}

// row returns r on the columns of p.
func (x *index) row(p *part, r stated.Row, kept stated.Set) stated.Row {
	p.loose = p.loose || r.Loose
	r.Terms, r.Unless = slices.Clone(r.Terms), slices.Clone(r.Unless)
	whole := true
	for i, t := range r.Terms {
		id := x.place(p, t.Column, kept)
		r.Terms[i] = stated.Term{Column: id, Coef: t.Coef.Mul(p.columns[id].unit)}
		whole = whole && p.columns[id].whole
	}
	for i, l := range r.Unless {
		r.Unless[i].Column = x.place(p, l.Column, kept)
	}
	if whole && !r.Loose {
		return madeWhole(r)
	}
	return r
}

// madeWhole scales a row on whole columns to coprime whole coefficients, and rounds its ends inward.
func madeWhole(r stated.Row) stated.Row {
	var divisor rational.Number
	r.Terms, divisor = stated.Whole(r.Terms)
	r.Range = r.Range.InSteps(divisor)
	return r
}

// setOf returns the given members in order, each once, and without Always.
func setOf(members []stated.MemberID) stated.Set {
	slices.Sort(members)
	return slices.DeleteFunc(slices.Compact(members), func(id stated.MemberID) bool { return id == stated.Always })
}

// plainConflict returns two bounds that cross, a row that no number meets, or equations that no integers meet, if it sees any.
func (p *part) plainConflict() (core stated.Set, found bool) {
	for _, c := range p.columns {
		if c.within.Empty() {
			return setOf(c.members[:]), true
		}
	}
	for _, r := range p.rows {
		if len(r.Unless) == 0 && (r.Range.Empty() || len(r.Terms) == 0 && !r.Range.Holds(rational.Number{})) {
			return setOf([]stated.MemberID{r.Member}), true
		}
		if core, found = p.missesMultiples(&r); found {
			return core, true
		}
	}
	core = p.clashingEquations()
	return core, core != nil
}

// bounded reports whether p is exact, and in integers that have both bounds.
func (p *part) bounded() bool {
	return !p.loose && !p.continuous && !slices.ContainsFunc(p.columns, func(c column) bool { return !c.within.Bounded() })
}

// size counts the rows, columns and terms.
func (p *part) size() int {
	size := len(p.rows) + len(p.columns)
	for _, r := range p.rows {
		size += len(r.Terms)
	}
	return size
}

// breaks reports whether the values of the columns break a row.
func breaks(r *stated.Row, value func(stated.ColumnID) rational.Number) bool {
	if slices.ContainsFunc(r.Unless, func(l stated.Literal) bool { return value(l.Column).IsZero() != l.Value }) {
		return false
	}
	return !r.Range.Holds(sumAt(r.Terms, value))
}

func sumAt(terms []stated.Term, value func(stated.ColumnID) rational.Number) (sum rational.Number) {
	for _, t := range terms {
		sum = sum.Add(t.Coef.Mul(value(t.Column)))
	}
	return sum
}
