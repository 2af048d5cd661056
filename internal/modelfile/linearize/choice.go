package linearize

import (
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

var (
	zero      = rational.Number{}
	one       = rational.One
	zeroToOne = mip.Interval{Lower: mip.At(zero), Upper: mip.At(one)}
)

func atLeast(x rational.Number) mip.Interval { return mip.Interval{Lower: mip.At(x)} }

func atMost(x rational.Number) mip.Interval { return mip.Interval{Upper: mip.At(x)} }

func plus(id mip.ColumnID) mip.Term { return mip.Term{Column: id, Coef: one} }

func minus(id mip.ColumnID) mip.Term { return mip.Term{Column: id, Coef: one.Neg()} }

// withZero returns the least interval that holds 0 and all of in.
func withZero(in mip.Interval) mip.Interval {
	if in.Empty() {
		return mip.Point(zero)
	}
	in.Lower.Value, in.Upper.Value = rational.Min(in.Lower.Value, zero), rational.Max(in.Upper.Value, zero)
	return in
}

// addSelector returns a new column that is 1 where the row holds.
func (l *linearizer) addSelector(from origin, r mip.Row) mip.ColumnID {
	id := mip.ColumnID(len(l.Columns))
	l.Columns = append(input.Grow(l.Columns, 1), mip.Column{Line: from.line, Integer: true, Range: zeroToOne, Selector: true})
	l.count(1)
	r.When = &mip.Condition{Column: id, Value: true}
	l.addRow(from, r)
	return id
}

// addChoice demands that at least one of the alternatives holds. If there is a
// condition, it demands that only under it.
func (l *linearizer) addChoice(from origin, when *mip.Condition, alternatives []mip.Row) {
	if len(alternatives) == 1 {
		alternatives[0].When = when
		l.addRow(from, alternatives[0])
		return
	}
	var selectors []mip.Term
	for _, r := range alternatives {
		selectors = append(selectors, plus(l.addSelector(from, r)))
	}
	l.addRow(from, mip.Row{Terms: selectors, Range: atLeast(one), When: when})
}

// zeroSelector returns the selector that is 1 where a column is 0. Its row leaves
// out a side that the column's range already keeps to.
func (l *linearizer) zeroSelector(from origin, id mip.ColumnID) mip.ColumnID {
	if _, known := l.zeroSelectors[id]; !known {
		within := mip.Point(zero).Without(l.Columns[id].Range)
		l.zeroSelectors[id] = l.addSelector(from, mip.Row{Terms: []mip.Term{plus(id)}, Range: within})
	}
	return l.zeroSelectors[id]
}

// addSemiColumns widens the range of each semi-continuous or semi-integer column to
// take in 0. If that opens a gap, the column must be 0 or beyond the gap.
func (l *linearizer) addSemiColumns() error {
	for i := range l.file.Columns {
		if !l.file.Columns[i].Semi {
			continue
		}
		id := mip.ColumnID(i)
		stated := l.values(id)
		l.Columns[id].Range = withZero(stated)
		beyondGap := stated.Without(l.Columns[id].Range)
		nextToZero := l.Columns[id].Integer && stated.Nearest(zero).Abs().Equal(one)
		if stated.Empty() || beyondGap == mip.All || nextToZero {
			continue
		}
		from := origin{line: l.Columns[id].Line}
		isZero := l.zeroSelector(from, id)
		isBeyond := l.addSelector(from, mip.Row{Terms: []mip.Term{plus(id)}, Range: beyondGap})
		l.addRow(from, mip.Row{Terms: []mip.Term{plus(isZero), plus(isBeyond)}, Range: atLeast(one)})
	}
	return nil
}
