package presolve

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// A row dominates another if it implies it even in the relaxation. Take from the first whatever it has
// beyond the second, at the most that this can be worth. If its degree then still reaches that of the second,
// the second can go. So 3a + 2b + c >= 4 dominates 3a + 2b + d >= 3. The normal form divides rows by their
// common divisor, so parallel rows (Achterberg et al., INFORMS Journal on Computing 2020) are such a case.
//
// A row is compared only with those that have its rarest literal. Subsumption (subsume.go) does the same among clauses.

type rowComparer struct {
	*sparse.Matrix
	coefs   []int64 // by literal: its coefficient in the row at hand
	dropped []bool  // by constraint
	ticks   work.Ticks
}

func isInequality(r linear.Row) bool { return !r.Equal }

func dropDominatedRows(pre *presolver) *reduction {
	p := pre.Problem
	if len(p.Rows)+len(p.Mixed) == 0 || sparse.NumConstraints(p) == len(p.Rows) && !slices.ContainsFunc(p.Rows, isInequality) {
		return nil
	}
	m := pre.matrix()
	if m == nil {
		return nil
	}
	c := &rowComparer{Matrix: m, coefs: make([]int64, m.NumLits()), dropped: make([]bool, sparse.NumConstraints(p))}
	budget := pre.allowance(m, params.PresolveDominatedRowsBudget).first
	for r := m.NumRows() - 1; r >= 0 && c.ticks < budget && int(m.Sources[r]) >= p.Clauses.Len(); r-- {
		if !c.dropped[m.Sources[r]] {
			c.dropDominatedBy(r)
		}
	}
	pre.meter.Spend(c.ticks)
	if !slices.Contains(c.dropped, true) {
		return nil
	}
	return newReduction(sparse.Without(p, c.dropped))
}

func (c *rowComparer) dropDominatedBy(r sparse.RowID) {
	row := c.Row(r)
	for _, e := range row {
		c.coefs[e.Lit] = e.Coef
	}
	spare := c.Total(r) - c.Degrees[r]
	rarest := slices.MinFunc(row, func(a, b sparse.Entry) int { return cmp.Compare(len(c.Column(a.Lit)), len(c.Column(b.Lit))) })
	for _, i := range c.Column(rarest.Lit) {
		other := c.Entries[i].Row
		source := c.Sources[other]
		if source == c.Sources[r] || c.dropped[source] || c.isSideOfEquation(other) {
			continue
		}
		var shared int64 // the greatest sum of what both rows have
		for _, e := range c.Row(other) {
			shared += min(e.Coef, c.coefs[e.Lit]) * c.Span(e.Lit)
		}
		c.dropped[source] = shared-spare >= c.Degrees[other]
		c.ticks += visitRowCost(len(c.Row(other)))
	}
	for _, e := range row {
		c.coefs[e.Lit] = 0
	}
	c.ticks += visitRowCost(2 * len(row))
}

func (c *rowComparer) isSideOfEquation(r sparse.RowID) bool {
	return r > 0 && c.Sources[r-1] == c.Sources[r] || r+1 < c.NumRows() && c.Sources[r+1] == c.Sources[r]
}
