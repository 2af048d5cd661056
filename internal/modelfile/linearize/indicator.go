package linearize

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
)

// addIndicators checks the conditions of the file's rows, adds the other half of
// each equivalence, and settles the conditions whose variable is fixed.
func (l *linearizer) addIndicators() error {
	for i, stated := range l.file.Rows {
		if stated.Indicator == nil {
			continue
		}
		r := l.Rows[i]
		id := mip.ColumnID(stated.Indicator.Column)
		value, fixed := l.fixedValue(id)
		if !l.isBinary(id) && !(fixed && (value.IsZero() || value.Equal(one))) {
			return r.Wrap(fmt.Errorf("its indicator %q is not binary", l.file.Columns[id].Name))
		}
		otherwise := &mip.Condition{Column: id, Value: !stated.Indicator.Value}
		if fixed {
			l.Rows[i].When, otherwise = nil, nil
			if value.Equal(one) == stated.Indicator.Value {
				continue
			}
			l.Rows[i].Range = mip.All
		}
		if stated.Indicator.Equivalent {
			l.addChoice(origin{r.Name, r.Line}, otherwise, violations(r))
		}
	}
	return nil
}

// violations returns the ways in which a row can be false: its sum lies below its range, or above.
func violations(r mip.Row) (ways []mip.Row) {
	for _, outside := range []mip.Interval{{Upper: r.Range.Lower}, {Lower: r.Range.Upper}} {
		if outside != mip.All {
			ways = append(ways, mip.Row{Terms: slices.Clone(r.Terms), Range: outside, Error: r.Error, Strict: true})
		}
	}
	return ways
}
