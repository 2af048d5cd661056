package floats

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/disjoint"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// Rows that share a continuous column are linked, and form one family with the bounds of
// those columns. So a job takes the same time in every row of a schedule.

// isContinuous reports whether a column can take a range of fractions, or is the product of one that can.
func (r *reader) isContinuous(id program.ColumnID) bool {
	if id == program.ConstantColumn {
		return false
	}
	c := &r.Columns[id]
	if c.Product != nil {
		return r.isContinuous(c.Product.First) || r.isContinuous(c.Product.Second)
	}
	return c.Kind == program.Continuous && (!c.IsPoint() || c.Semi)
}

// linkOf returns a continuous column of a constraint, if it has one.
func (r *reader) linkOf(row program.RowID) (column int32, found bool) {
	if r.Rows[row].Interval == program.Unbounded {
		return 0, false
	}
	entries := r.EntriesOf(row)
	at := slices.IndexFunc(entries, func(e program.Entry) bool { return r.isContinuous(e.Column) })
	if at < 0 {
		return 0, false
	}
	return int32(entries[at].Column), true
}

func (r *reader) linkColumns() {
	r.links = disjoint.New[int32](len(r.Columns))
	link := func(a int32, b program.ColumnID) {
		if r.isContinuous(b) {
			r.links.Join(int32(b), a)
		}
	}
	for i := range r.Rows {
		if first, found := r.linkOf(program.RowID(i)); found {
			for _, e := range r.EntriesOf(program.RowID(i)) {
				link(first, e.Column)
			}
		}
	}
	for i, c := range r.Columns {
		if c.Product != nil {
			link(int32(i), c.Product.First)
			link(int32(i), c.Product.Second)
		}
	}
	for _, g := range r.Generals {
		for _, operand := range g.Operands {
			link(int32(g.Result), operand)
		}
	}
}

// settleLinked reads the numbers of each set of linked rows that has a long one.
func (r *reader) settleLinked() {
	r.linked = map[int32]*family{}
	need := func(column int32) {
		if set := r.links.Find(column); r.linked[set] == nil {
			r.linked[set] = newFamily(linkedRows, r.byPuLP)
		}
	}
	for i := range r.Rows {
		if column, found := r.linkOf(program.RowID(i)); found && r.hasLong(program.RowID(i)) {
			need(column)
		}
	}
	for i, c := range r.Columns {
		if r.isContinuous(program.ColumnID(i)) && hasLongEnd(c.Interval) {
			need(int32(i))
		}
	}
	for i := range r.Rows {
		if f := r.linkedFamily(program.RowID(i)); f != nil {
			r.addSum(f, r.denoised(program.RowID(i)))
		}
	}
	for i, c := range r.Columns {
		if f := r.linked[r.links.Find(int32(i))]; f != nil && r.isContinuous(program.ColumnID(i)) {
			r.addSum(f, writtenSum{within: denoisedBounds(c.Interval)})
		}
	}
	for i := range r.Columns { // in an order that is the same in every run
		if f := r.linked[int32(i)]; f != nil && r.Ctx.Err() == nil {
			r.settle(f)
		}
	}
}

// noteLoneBounds counts the error of each row that is only a bound on a continuous column as
// that of a bound. The row may become one, and a column has no error of its own.
func (r *reader) noteLoneBounds() {
	for i := range r.Rows {
		id := program.RowID(i)
		if f := r.linkedFamily(id); f != nil && len(r.EntriesOf(id)) == 1 {
			written := r.denoised(id)
			e := written.entries[0]
			if _, err := interval(written.within, f.read); err > 0 && !e.Coef.IsZero() {
				r.boundErrors[e.Column] = max(r.boundErrors[e.Column], err/math.Abs(e.Coef.Float64()))
			}
		}
	}
}

func (r *reader) linkedFamily(row program.RowID) *family {
	column, found := r.linkOf(row)
	if !found {
		return nil
	}
	return r.linked[r.links.Find(column)]
}
