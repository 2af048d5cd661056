package continuous

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Inequalities can leave a continuous variable no choice. With z <= a, z <= b and
// z >= a + b - 1 for binaries a and b, z is their product (McCormick 1976). Such a
// variable is forced: whatever the integers are, one of its lower limits reaches
// one of its upper limits. It then equals that limit, and so lies on a grid,
// however the objectives weigh it. The proof splits into cases on the binaries.

// limit is a sum of integers that bounds a continuous column from one side.
type limit struct {
	mip.Sum
	when *mip.Condition // nil if it always holds
}

// forcing is the proof that one column is forced.
type forcing struct {
	*discretizer
	lower, upper []limit
	values       map[mip.ColumnID]bool // of the binaries, in the case at hand
	step         rational.Number       // of which the column is a multiple in the cases so far
	budget       int                   // of terms to look at
}

// resolveForced puts those of the columns on a grid that are forced, and any that are forced in turn.
func (d *discretizer) resolveForced(columns []mip.ColumnID) {
	const triesPerColumn = 4 // keeps the work linear
	tries := map[mip.ColumnID]int{}
	for queue := slices.Clone(columns); len(queue) > 0 && d.err == nil; queue = queue[1:] {
		id := queue[0]
		tries[id]++
		if !d.isPending(id) || d.Columns[id].Product != nil || tries[id] > triesPerColumn {
			continue
		}
		f := d.newForcing(id)
		if !f.holds() {
			continue
		}
		uses := d.usesOf(id)
		d.putOnGrid(id, positive(f.step))
		for _, use := range uses {
			if s := d.sums[use]; s.row != nil && s.pending == 1 {
				queue = append(queue, d.pendingTerms(s)[0].Column)
			}
		}
	}
}

// newForcing takes the column's limits from its range, and from the rows in which it alone is pending.
func (d *discretizer) newForcing(id mip.ColumnID) *forcing {
	const looksPerTerm = 256
	f := &forcing{discretizer: d, values: map[mip.ColumnID]bool{}}
	add := func(within mip.Interval, terms []mip.Term, when *mip.Condition) {
		if within.Lower.Finite {
			f.lower = append(f.lower, limit{mip.Sum{Terms: terms, Constant: within.Lower.Value}, when})
		}
		if within.Upper.Finite {
			f.upper = append(f.upper, limit{mip.Sum{Terms: terms, Constant: within.Upper.Value}, when})
		}
		f.budget += looksPerTerm * (1 + len(terms))
	}
	add(d.Columns[id].Range, nil, nil)
	for _, use := range d.usesOf(id) {
		if s := d.sums[use]; s.row != nil && s.pending == 1 {
			add(s.row.Range.Over(s.terms[id].Coef), othersOver(s, s.terms[id]), s.row.When)
		}
	}
	return f
}

// holds reports whether the column is forced in the case at hand.
func (f *forcing) holds() bool {
	f.poll()
	for _, below := range f.lower {
		for _, above := range f.upper {
			f.budget -= 1 + len(below.Terms) + len(above.Terms)
			if f.budget < 0 {
				return false
			}
			if f.applies(below) && f.applies(above) && f.reaches(below, above) {
				f.step = rational.GCD(f.step, below.Constant)
				for _, t := range below.Terms {
					f.step = rational.GCD(f.step, f.spacing(t))
				}
				return true
			}
		}
	}
	binary, found := f.nextBinary()
	if !found || len(f.lower) == 0 || len(f.upper) == 0 {
		return false
	}
	defer delete(f.values, binary)
	f.values[binary] = true
	if !f.holds() {
		return false
	}
	f.values[binary] = false
	return f.holds()
}

func (f *forcing) applies(l limit) bool {
	if l.when == nil {
		return true
	}
	value, known := f.values[l.when.Column]
	return known && value == l.when.Value
}

// reaches reports whether the lower limit is at least the upper one, throughout the case at hand.
func (f *forcing) reaches(below, above limit) bool {
	difference := slices.Clone(below.Terms)
	for _, t := range above.Terms {
		difference = append(difference, mip.Term{Column: t.Column, Coef: t.Coef.Neg()})
	}
	least := mip.At(below.Constant.Sub(above.Constant))
	for _, t := range mip.Combine(difference) {
		if value, known := f.values[t.Column]; !known {
			least = least.Plus(f.Columns[t.Column].Range.Times(t.Coef).Lower)
		} else if value {
			least = least.Plus(mip.At(t.Coef))
		}
	}
	return least.Finite && least.Value.Sign() >= 0
}

// nextBinary picks an open condition, or else an open binary of the shortest limit that has one.
func (f *forcing) nextBinary() (binary mip.ColumnID, found bool) {
	isOpen := func(id mip.ColumnID) bool {
		_, known := f.values[id]
		return !known && isBinary(&f.Columns[id])
	}
	shortest := 0
	for _, l := range slices.Concat(f.lower, f.upper) {
		if l.when != nil && isOpen(l.when.Column) {
			return l.when.Column, true
		}
		i := slices.IndexFunc(l.Terms, func(t mip.Term) bool { return isOpen(t.Column) })
		if i >= 0 && (!found || len(l.Terms) < shortest) {
			binary, found, shortest = l.Terms[i].Column, true, len(l.Terms)
		}
	}
	return binary, found
}

func isBinary(c *mip.Column) bool {
	return c.Integer && c.Range.Bounded() && c.Range.Lower.Value.Sign() >= 0 && c.Range.Upper.Value.Cmp(rational.One) <= 0
}
