package continuous

import (
	"fmt"
	"strings"

	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// The proof by total unimodularity covers flows, stock, transport and assignment.
//
// If all objectives pull a component in the same direction, a vertex of its linear
// program is best in all of them. And if its matrix is totally unimodular and all
// right sides are multiples of g, so are the columns at every vertex (Hoffman and
// Kruskal, 1956). Rows and columns may be scaled first. In
//
//	a + b = 1,   c + d = 1,   3 a + 5 c <= 4 y,   3 b + 5 d <= 6 z
//
// the columns 3a, 3b, 5c and 5d form a transport problem with whole data. So a and
// b are multiples of 1/3, and c and d of 1/5.

// stepsByUnimodularity returns a step for each column, or nil if this proof does not apply.
func (c *component) stepsByUnimodularity() []rational.Number {
	if !c.vertexIsBest() {
		return nil
	}
	units := c.columnUnits()
	if units == nil {
		return nil
	}
	parts := vertexDenominator(c.signs(), len(c.columns))
	if parts == 0 {
		return nil
	}
	var g rational.Number
	for _, r := range c.rows {
		g = rational.GCD(g, r.rightSpacing().Quo(r.entries[0].coef.Mul(units[r.entries[0].column])))
		if isTooLong(g) {
			return nil
		}
	}
	for j := range units {
		units[j] = units[j].Mul(positive(g)).Quo(rational.Int(parts))
	}
	return units
}

// columnUnits returns a unit for each column, in which the entries of any one row
// have the same magnitude. It returns nil if there are no such units.
func (c *component) columnUnits() []rational.Number {
	type occurrence struct {
		row  int
		coef rational.Number
	}
	occurrences := make([][]occurrence, len(c.columns))
	for i, r := range c.rows {
		for _, e := range r.entries {
			occurrences[e.column] = append(occurrences[e.column], occurrence{i, e.coef})
		}
	}
	units, visited := make([]rational.Number, len(c.columns)), make([]bool, len(c.rows))
	units[0] = rational.One
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, o := range occurrences[queue[0]] {
			if visited[o.row] {
				continue
			}
			visited[o.row] = true
			magnitude := o.coef.Mul(units[queue[0]])
			for _, e := range c.rows[o.row].entries {
				switch unit := magnitude.Quo(e.coef).Abs(); {
				case isTooLong(unit):
					return nil
				case units[e.column].IsZero():
					units[e.column], queue = unit, append(queue, e.column)
				case !units[e.column].Equal(unit):
					return nil
				}
			}
		}
	}
	return units
}

// signs returns the scaled rows. It leaves out each row that repeats an earlier one
// up to its sign, since that has no bearing on total unimodularity.
func (c *component) signs() [][]signed {
	var rows [][]signed
	seen := map[string]bool{}
	for _, r := range c.rows {
		if len(r.entries) < 2 {
			continue
		}
		var key strings.Builder
		line := make([]signed, len(r.entries))
		for i, e := range r.entries {
			line[i] = signed{e.column, e.coef.Sign() != r.entries[0].coef.Sign()}
			fmt.Fprint(&key, line[i])
		}
		if !seen[key.String()] {
			seen[key.String()], rows = true, append(rows, line)
		}
	}
	return rows
}
