package continuous

import (
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// component is the linear program that some linked continuous columns form once
// all other columns have values. Its columns are counted from 0.
//
// A condition only decides whether a row is there. The proofs hold for any subset
// of the rows, so they take a conditional row like any other.
type component struct {
	columns []mip.ColumnID
	rows    []row // first the bounds of each column, in order
	// costs has, for each objective that the component occurs in, its coefficients as if it were minimised.
	costs  map[int][]entry
	strict bool // some row leaves out its ends
}

// entry is the coefficient of a column of the component.
type entry struct {
	column int
	coef   rational.Number
}

// row says that its entries, plus some whole multiple of spacing, lie within a range.
type row struct {
	sum     sumID   // unless it stands for bounds
	entries []entry // by column
	spacing rational.Number
	within  mip.Interval
}

// componentsWithoutBudgets leaves out each row that only caps an objective, as
// 3 a + 2 b <= 100 does where 3 a + 2 b is minimised. The proofs make no objective
// worse in any component, so they keep such a row true.
func (d *discretizer) componentsWithoutBudgets() []*component {
	all, budgets := d.components(nil), []sumID(nil)
	for _, c := range all {
		for _, r := range c.rows {
			if len(r.entries) > 1 && c.isBudget(r) {
				budgets = append(budgets, r.sum)
			}
		}
	}
	if len(budgets) == 0 {
		return all
	}
	return d.components(budgets)
}

func (c *component) isBudget(r row) bool {
	for _, costs := range c.costs {
		if firstDifference(costs, r.entries, 1) == none && !r.within.Lower.Finite ||
			firstDifference(costs, r.entries, -1) == none && !r.within.Upper.Finite {
			return true
		}
	}
	return false
}

// components returns those of all pending columns without the ignored rows, in the order of their first columns.
func (d *discretizer) components(ignored []sumID) []*component {
	var all []*component
	owner, place := map[mip.ColumnID]*component{}, map[mip.ColumnID]int{}
	visited := make([]bool, len(d.sums))
	for _, id := range ignored {
		visited[id] = true
	}
	for _, start := range d.pendingColumns() {
		if owner[start] != nil || d.err != nil {
			continue
		}
		c := &component{columns: []mip.ColumnID{start}, costs: map[int][]entry{}}
		owner[start] = c
		var rows []sumID
		for i := 0; i < len(c.columns); i++ {
			for use := range d.pending[c.columns[i]] {
				if visited[use] || d.sums[use].row == nil {
					continue
				}
				visited[use], rows = true, append(rows, use)
				for _, t := range d.pendingTerms(d.sums[use]) {
					if owner[t.Column] == nil {
						owner[t.Column], c.columns = c, append(c.columns, t.Column)
					}
				}
			}
		}
		slices.Sort(c.columns)
		slices.Sort(rows)
		d.fillComponent(c, rows, place)
		all = append(all, c)
	}
	return all
}

func (d *discretizer) fillComponent(c *component, rows []sumID, place map[mip.ColumnID]int) {
	for j, id := range c.columns {
		place[id] = j
		c.rows = append(c.rows, row{entries: []entry{{j, rational.One}}, within: d.Columns[id].Range})
		for use := range d.pending[id] {
			if s := d.sums[use]; s.row == nil {
				c.costs[s.objective] = append(c.costs[s.objective], entry{j, d.Objectives[s.objective].Cost(s.terms[id])})
			}
		}
	}
	for _, use := range rows {
		d.poll()
		s := d.sums[use]
		r := row{sum: use, spacing: d.fixedSpacing(s), within: s.row.Range}
		for _, t := range d.pendingTerms(s) {
			r.entries = append(r.entries, entry{place[t.Column], t.Coef})
		}
		c.rows, c.strict = append(c.rows, r), c.strict || s.row.Strict
	}
}

// conflict returns two objectives that pull the component in different directions,
// and a column in which they differ. If all are positive multiples of one, it returns -1, -1 and 0.
func (c *component) conflict() (first, second, column int) {
	objectives := slices.Sorted(maps.Keys(c.costs))
	for _, k := range objectives {
		if column := firstDifference(c.costs[objectives[0]], c.costs[k], 1); column != none {
			return objectives[0], k, column
		}
	}
	return -1, -1, 0
}

// firstDifference returns a column that keeps b from being a multiple of a with this sign, or none.
func firstDifference(a, b []entry, sign int64) int {
	ratio := b[0].coef.Quo(a[0].coef).Abs().Mul(rational.Int(sign))
	for i := range max(len(a), len(b)) {
		switch {
		case i == len(a):
			return b[i].column
		case i == len(b):
			return a[i].column
		case a[i].column != b[i].column || !a[i].coef.Mul(ratio).Equal(b[i].coef):
			return min(a[i].column, b[i].column)
		}
	}
	return none
}

// vertexIsBest reports whether some vertex of the linear program is best in all objectives, if any point is.
func (c *component) vertexIsBest() bool {
	first, _, _ := c.conflict()
	return first < 0 && !c.strict
}

// rightSpacing returns the greatest number of which the ends of a row, less its integer terms, are always multiples.
func (r row) rightSpacing() rational.Number {
	return rational.GCD(r.spacing, rational.GCD(r.within.Lower.Value, r.within.Upper.Value))
}
