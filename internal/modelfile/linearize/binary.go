package linearize

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// values returns the range of a column, with whole ends if it is an integer.
func (l *linearizer) values(id mip.ColumnID) mip.Interval {
	if l.Columns[id].Integer {
		return l.Columns[id].Range.Whole()
	}
	return l.Columns[id].Range
}

// isBinary reports whether a column is an integer that can be nothing but 0 or 1.
func (l *linearizer) isBinary(id mip.ColumnID) bool {
	return l.Columns[id].Integer && zeroToOne.Without(l.values(id)) == mip.All
}

// fixedValue returns the only value of a column. One that has no value at all
// makes the model infeasible whatever is written for it, and counts as 0.
func (l *linearizer) fixedValue(id mip.ColumnID) (value rational.Number, fixed bool) {
	values := l.values(id)
	if values.IsPoint() {
		return values.Lower.Value, true
	}
	return zero, values.Empty()
}

// findImpliedBinaries gives the upper bound 1 to the nonnegative integers that a
// single row holds below 2, as x + y + z = 1 does. They can then be factors and indicators.
func (l *linearizer) findImpliedBinaries() error {
	wanted := map[mip.ColumnID]bool{}
	want := func(id mip.ColumnID) {
		if l.Columns[id].Integer && !l.isBinary(id) && atLeast(zero).Without(l.values(id)) == mip.All {
			wanted[id] = true
		}
	}
	for product := range l.file.Products {
		want(mip.ColumnID(product.First))
		want(mip.ColumnID(product.Second))
	}
	for _, r := range l.file.Rows {
		if r.Indicator != nil {
			want(mip.ColumnID(r.Indicator.Column))
		}
	}
	if len(wanted) == 0 {
		return nil
	}
	for i := range l.Rows {
		r := &l.Rows[i]
		if r.When == nil && isExact(r) && slices.ContainsFunc(r.Terms, func(t mip.Term) bool { return wanted[t.Column] }) {
			l.boundByRow(r, wanted)
		}
		l.count(0)
	}
	return nil
}

// isExact reports whether all numbers of the row are what the author meant.
func isExact(r *mip.Row) bool {
	return r.Error == 0 && !slices.ContainsFunc(r.Terms, func(t mip.Term) bool { return t.Error != 0 })
}

// boundByRow makes binary those wanted columns for which the row leaves no room to rise to 2.
func (l *linearizer) boundByRow(r *mip.Row, wanted map[mip.ColumnID]bool) {
	// The upper end is how far the sum may rise from its least value, and the lower how far it may fall from its greatest.
	room := r.Range.Plus(l.Activity(r.Terms).Times(one.Neg()))
	for _, t := range r.Terms {
		c := &l.Columns[t.Column]
		if !wanted[t.Column] {
			continue
		}
		greatest := room.Over(t.Coef).Upper.Plus(c.Range.Lower)
		if greatest.Finite && greatest.Value.Cmp(rational.Int(2)) < 0 {
			c.Range = c.Range.Intersect(atMost(one))
		}
	}
}
