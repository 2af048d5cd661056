package presolve

import (
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// smallRowsToClauses writes an inequality as clauses if few are needed.
// Indicator constraints are of that kind: 2y + a + b >= 2 becomes (y or a) and
// (y or b). Clauses propagate faster, can be resolved, and make a tighter
// relaxation than a big coefficient does.
//
// Rows whose coefficients are all 1 stay. Among them are the at-most-one
// constraints, which the sat and lp engines make use of.
func smallRowsToClauses(pre *presolver) *reduction {
	p := pre.Problem
	extra := pre.params.Int(params.PresolveExtraClauses)
	var added linear.Clauses
	var kept []linear.Row
	for _, row := range p.Rows {
		if !row.Equal && row.Terms[0].Coef > 1 {
			spare := linear.Total(row.Terms) - row.Degree
			if clauses, few := linear.ClausesOf(linear.Negated(row.Terms), spare, len(row.Terms)+extra); few {
				added.AddAll(&clauses)
				continue
			}
		}
		kept = append(kept, row)
	}
	return replacingRows(p, kept, &added)
}
