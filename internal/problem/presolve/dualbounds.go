package presolve

import (
	"github.com/mobo-solver/mobo/internal/problem/linear"
)

// Dual bound strengthening (Achterberg et al., INFORMS Journal on Computing 2020) cuts
// off values that are feasible but of no use. If no objective gains from raising an
// integer, it need be no higher than satisfies every row that it helps, whatever the other
// variables are. The same holds downward.
//
// For example, let z be minimised and occur only in z - x >= 2, with x at most 10.
// Then z <= 12, however wide its domain was.

func strengthenDualBounds(pre *presolver) *reduction {
	p := pre.Problem
	if p.Spans == nil {
		return nil
	}
	// By variable: the value from which on no row needs it higher, and likewise lower.
	b := newBox(p)
	high, low := make([]int64, p.NumVars), append([]int64(nil), b.upper...)
	for _, row := range p.Mixed {
		for _, r := range row.Sides() {
			least, _ := p.Spans.Range(r.Entries)
			for _, e := range r.Entries {
				steps := linear.CeilDiv(r.Bound-least, max(e.Coef, -e.Coef))
				if e.Coef > 0 {
					high[e.Var] = max(high[e.Var], steps)
				} else {
					low[e.Var] = min(low[e.Var], b.upper[e.Var]-steps)
				}
			}
		}
	}
	for v := range p.Spans.Integers() {
		if !pre.costly[v.Neg()] {
			b.upper[v] = min(b.upper[v], high[v])
		}
		if !pre.costly[v.Pos()] {
			b.lower[v] = max(0, min(b.upper[v], low[v]))
		}
	}
	pre.meter.Spend(visitRowCost(p.NumTerms()))
	return b.reduction(p)
}
