package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Project turns an assignment of the original problem into one of the reduced problem, in which the variables
// that are left keep their values as far as their spans allow. Presolve drops solutions that others
// can stand in for, so the result need not be feasible. It is a place for a heuristic to start from.
func (r *Reduced) Project(x logic.Assignment) logic.Assignment {
	for _, red := range r.reductions {
		x = red.project(x)
	}
	return x
}

func (red *reduction) project(x logic.Assignment) logic.Assignment {
	old := slices.Clone(x)
	for v, f := range red.definitions {
		own := slices.IndexFunc(f.Entries, func(e linear.Entry) bool { return e.Var == v })
		if own < 0 {
			continue
		}
		coef := f.Entries[own].Coef
		others := f.Constant + red.before.Sum(x, f.Entries) - coef*red.before.Value(x, v)
		red.after.Assign(old, v, max(0, min((red.before.Value(x, v)-others)/coef, red.after.Of(v))))
	}
	projected := logic.NewAssignment(red.numVars)
	for v, l := range red.image {
		if l < 0 {
			continue
		}
		if !old.Holds(logic.Var(v).Pos()) {
			l = l.Not()
		}
		projected.Set(l)
	}
	return projected
}
