package bounds

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// block is a set of wide columns that inequalities link to each other, and to no other wide column.
// The techniques that solve linear programs take one block at a time.
type block struct {
	columns []mip.ColumnID
	rows    []blockRow
	costs   map[int][]mip.Term // by objective, as if that were minimised
}

// blockRow is an inequality as a block sees it. In its terms, and in the block's costs, a column is its position in the block.
type blockRow struct {
	*inequality
	own []mip.Term
	// room is the range of what the other columns leave of the bound. It is finite.
	room mip.Interval
}

func (s *system) isWide(id mip.ColumnID) bool {
	return s.reaches(plus(id), wide) || s.reaches(plus(id).negated(), wide)
}

func (s *system) hasWideColumn() bool {
	for id := range mip.ColumnID(len(s.Columns)) {
		if s.isWide(id) {
			return true
		}
	}
	return false
}

// blocks returns all blocks, the small ones first, so that a large one does not use up their effort.
func (s *system) blocks() (blocks []*block) {
	owners, places := make([]*block, len(s.Columns)), make([]mip.ColumnID, len(s.Columns))
	seen := make([]bool, len(s.inequalities))
	join := func(b *block, id mip.ColumnID) {
		if owners[id] == nil {
			owners[id], places[id], b.columns = b, mip.ColumnID(len(b.columns)), append(b.columns, id)
		}
	}
	addRow := func(b *block, q *inequality) {
		row := blockRow{inequality: q, room: mip.Point(q.bound)}
		for _, t := range q.terms {
			if id := t.view.column(); s.isWide(id) {
				join(b, id)
				row.own = append(row.own, mip.Term{Column: places[id], Coef: t.signed().Coef})
			} else {
				row.room = row.room.Plus(s.rangeOf(t.view).Times(t.coef.Neg()))
			}
		}
		row.own = mip.Combine(row.own)
		b.rows = append(b.rows, row)
		s.spend(len(q.terms))
	}
	for id := range mip.ColumnID(len(s.Columns)) {
		if owners[id] != nil || !s.isWide(id) {
			continue
		}
		b := &block{costs: map[int][]mip.Term{}}
		blocks = append(blocks, b)
		join(b, id)
		for i := 0; i < len(b.columns) && s.err == nil; i++ {
			v := plus(b.columns[i])
			for _, o := range slices.Concat(s.occurrences[v], s.occurrences[v.negated()]) {
				if q := &s.inequalities[o.inequality]; !seen[o.inequality] && !s.waived(q) {
					seen[o.inequality] = true
					addRow(b, q)
				}
			}
		}
	}
	for k := range s.Objectives {
		for _, t := range s.Objectives[k].Terms {
			if b := owners[t.Column]; b != nil {
				b.costs[k] = append(b.costs[k], mip.Term{Column: places[t.Column], Coef: s.Objectives[k].Cost(t)})
			}
		}
	}
	slices.SortStableFunc(blocks, func(a, b *block) int { return cmp.Compare(len(a.columns)+len(a.rows), len(b.columns)+len(b.rows)) })
	return blocks
}

// enforcedRows returns the rows of a block that have to hold in every solution.
func (s *system) enforcedRows(b *block) []blockRow {
	return slices.DeleteFunc(slices.Clone(b.rows), func(r blockRow) bool { return !s.enforced(r.inequality) })
}

// appendMultiple appends the terms times a factor.
func appendMultiple(to []mip.Term, factor rational.Number, terms []mip.Term) []mip.Term {
	for _, t := range terms {
		to = append(to, mip.Term{Column: t.Column, Coef: t.Coef.Mul(factor)})
	}
	return to
}
