package presolve

import (
	"cmp"
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// A literal x is dominated by y if any solution with x true stays a solution,
// and gets no worse, when x is made false and y true. Then x is fixed to false.
// This is the dominated column of set covering, extended to clauses in which
// columns also occur negated. It is enough that
//
//   - y is in every clause that x is in,
//   - each clause with "not y" is also there with "not x" in its place,
//   - y costs no more than x in any objective, and "not x" costs nothing, and
//   - no row can be violated by making x false or y true.
//
// For example, with the clauses (x or y) and (y or z), y dominates x unless it
// costs more. Fixing one literal keeps every dominance between two other
// variables, so one pass can fix many.

type dominanceFinder struct {
	*reduction
	costs      literalCosts
	in         index[int32]
	signatures []uint64          // by literal: a bit for each of its clauses, modulo 64
	inRows     []bool            // by literal: whether making it false may violate a row
	clauseSet  func() *clauseSet // made when first needed, which in plain set covering is never
	scratch    []logic.Lit
	ticks      work.Ticks
}

func fixDominated(pre *presolver) *reduction {
	p := pre.Problem
	if p.Clauses.Len() == 0 {
		return nil
	}
	d := newDominanceFinder(p)
	budget := pre.budget(params.PresolveDominanceBudget, params.PresolveBaseBudget)
	changed := false
	for x := logic.Lit(0); int(x) < 2*p.NumVars && d.ticks < budget; x++ {
		if d.free(x) && !d.inRows[x] && !pre.costly[x.Not()] && d.dominated(x) {
			d.set(x, never)
			changed = true
		}
	}
	pre.meter.Spend(d.ticks + dominanceSetupCost(p.Clauses.NumLits()))
	if !changed {
		return nil
	}
	return d.reduction
}

func newDominanceFinder(p *linear.Problem) *dominanceFinder {
	d := &dominanceFinder{
		reduction: newReduction(p), costs: literalCostsOf(p), in: occurrences(p),
		signatures: make([]uint64, 2*p.NumVars), inRows: neededByRows(p),
		clauseSet: sync.OnceValue(func() *clauseSet { return newClauseSet(&p.Clauses) }),
	}
	for l := range d.signatures {
		for _, i := range d.in.of(logic.Lit(l)) {
			d.signatures[l] |= 1 << (i & 63)
		}
	}
	return d
}

// neededByRows says by literal whether making it false may violate a row or a mixed row, or change an integer.
func neededByRows(p *linear.Problem) []bool {
	needed := heldByIntegers(p)
	for _, row := range p.Rows {
		for _, t := range row.Terms {
			needed[t.Lit] = true
			if row.Equal {
				needed[t.Lit.Not()] = true
			}
		}
	}
	return needed
}

// dominated reports whether a literal that is still free dominates x. Such a
// literal is in every clause of x, so only those of the shortest are tried.
func (d *dominanceFinder) dominated(x logic.Lit) bool {
	own := d.in.of(x)
	if len(own) == 0 {
		return false
	}
	shortest := slices.MinFunc(own, func(a, b int32) int {
		return cmp.Compare(len(d.clauses.At(int(a))), len(d.clauses.At(int(b))))
	})
	rivals := d.clauses.At(int(shortest))
	d.ticks += rivalsCost(len(own), len(rivals))
	return slices.ContainsFunc(rivals, func(y logic.Lit) bool {
		return y != x && d.signatures[x]&^d.signatures[y] == 0 && d.free(y) && !d.inRows[y.Not()] &&
			pareto.Point(d.costs.of(y)).AtMost(d.costs.of(x)) && d.isSubset(own, d.in.of(y)) && d.impliesNoMore(y, x)
	})
}

// isSubset reports whether one ascending list is part of another.
func (d *dominanceFinder) isSubset(part, whole []int32) bool {
	for _, i := range whole {
		d.ticks += subsetStepCost
		if len(part) == 0 || part[0] < i {
			break
		}
		if part[0] == i {
			part = part[1:]
		}
	}
	return len(part) == 0
}

// impliesNoMore reports whether each clause with "not y" is also there with "not x" in its place.
func (d *dominanceFinder) impliesNoMore(y, x logic.Lit) bool {
	implications := d.in.of(y.Not())
	if len(implications) > len(d.in.of(x.Not())) {
		return false
	}
	for _, i := range implications {
		d.scratch = append(d.scratch[:0], d.clauses.At(int(i))...)
		d.scratch[slices.Index(d.scratch, y.Not())] = x.Not()
		d.ticks += clauseLookupCost(len(d.scratch))
		if !d.clauseSet().has(d.scratch) {
			return false
		}
	}
	return true
}
