package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
)

// People often define a quantity by an inequality, such as cost >= 3x + 4y, and leave it to
// the objective to make that tight. If the integer is in no other row, no objective wants it
// otherwise, and its own bound never stops it, then the row may as well be an equation. Substitution
// then removes the integer (Achterberg et al., INFORMS Journal on Computing 2020).

func makeRowsTight(pre *presolver) *reduction {
	p := pre.Problem
	if p.Spans == nil {
		return nil
	}
	occurrences := make([]int32, p.NumVars)
	for _, r := range p.Mixed {
		for _, e := range r.Entries {
			occurrences[e.Var]++
		}
	}
	var red *reduction
	for i, r := range p.Mixed {
		_, most := p.Spans.Range(r.Entries)
		defines := func(e linear.Entry) bool {
			span := p.Spans.Of(e.Var)
			return span > 1 && occurrences[e.Var] == 1 && (e.Coef == 1 || e.Coef == -1) &&
				!pre.costly[e.Var.Is(e.Coef < 0)] && most-r.Bound <= span
		}
		if r.Equal || len(r.Conditions) > 0 || !slices.ContainsFunc(r.Entries, defines) {
			continue
		}
		if red == nil {
			red = newReduction(p)
			red.mixed = slices.Clone(p.Mixed)
		}
		red.mixed[i].Equal = true
	}
	pre.meter.Spend(visitRowCost(p.NumTerms()))
	return red
}
