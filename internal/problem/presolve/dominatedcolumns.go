package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// A dominated column (Gamrath et al., Mathematical Programming Computation 2015) is a choice that another
// one beats. Let x and y be members of a group, so that y is false where x is true. If making x false and y true
// lowers the sum of no row and raises no objective, x is fixed to false. Examples are a heavier and dearer
// option in a multiple-choice knapsack, and a dearer copy of a column in set partitioning.
//
// The test holds whatever else is fixed, so one pass can fix many.

type columnComparer struct {
	*reduction
	matrix     *sparse.Matrix
	costs      literalCosts
	signatures []uint64 // by literal: one of 64 bits for each of its rows
	changes    []int64  // by row: scratch, and 0 between calls
	ticks      work.Ticks
}

func fixDominatedColumns(pre *presolver) *reduction {
	p := pre.Problem
	most := pre.params.Int(params.PresolveMaxGroup)
	isGroup := func(r linear.Row) bool { return len(r.Terms) <= most && len(r.AppendExclusive(nil)) > 1 }
	grouped := 0
	for _, r := range p.Rows {
		if isGroup(r) {
			grouped += len(r.Terms)
		}
	}
	if grouped == 0 || 2*grouped < p.NumColumns() { // too few to pay for the matrix
		return nil
	}
	m := pre.matrix()
	if m == nil {
		return nil
	}
	c := &columnComparer{
		reduction: newReduction(p), matrix: m, costs: literalCostsOf(p),
		signatures: make([]uint64, m.NumLits()), changes: make([]int64, m.NumRows()),
	}
	for _, e := range m.Entries {
		c.signatures[e.Lit] |= 1 << (uint64(e.Row) * 0x9e3779b97f4a7c15 >> 58)
	}
	budget, finds := pre.allowance(m, params.PresolveDominatedColumnsBudget), 0
	var members []logic.Lit
	for _, r := range p.Rows {
		members = r.AppendExclusive(members[:0])
		for _, x := range members {
			if len(members) <= most && c.ticks < budget.after(finds) && c.free(x) && c.isDominated(x, members) {
				c.set(x, never)
				finds++
			}
		}
	}
	pre.meter.Spend(c.ticks + visitRowCost(len(m.Entries)))
	if finds == 0 {
		return nil
	}
	return c.reduction
}

// isDominated reports whether a member that is still free dominates x.
func (c *columnComparer) isDominated(x logic.Lit, members []logic.Lit) bool {
	c.ticks += rivalsCost(0, len(members))
	return slices.ContainsFunc(members, func(y logic.Lit) bool {
		// The rows that x helps must have y, and those that y hurts must be hurt by x.
		fits := c.signatures[x]&^c.signatures[y] == 0 && c.signatures[y.Not()]&^c.signatures[x.Not()] == 0
		return fits && y != x && c.free(y) && c.costsNoMore(y, x) && c.keepsRows(y, x)
	})
}

func (c *columnComparer) costsNoMore(y, x logic.Lit) bool {
	c.ticks += visitRowCost(c.costs.objectives)
	return pareto.Point(c.costs.of(y)).AtMost(c.costs.of(x)) && pareto.Point(c.costs.of(x.Not())).AtMost(c.costs.of(y.Not()))
}

// keepsRows reports whether no row's sum falls if y takes the place of x.
func (c *columnComparer) keepsRows(y, x logic.Lit) bool {
	m := c.matrix
	lits := [...]logic.Lit{y, x.Not(), y.Not(), x} // the first two become true, and the others false
	for k, l := range lits {
		for _, i := range m.Column(l) {
			c.changes[m.Entries[i].Row] += m.Entries[i].Coef * int64(1-k/2*2)
		}
		c.ticks += visitRowCost(len(m.Column(l)))
	}
	keeps := true
	for _, l := range lits {
		for _, i := range m.Column(l) {
			keeps = keeps && c.changes[m.Entries[i].Row] >= 0
			c.changes[m.Entries[i].Row] = 0
		}
	}
	return keeps
}
