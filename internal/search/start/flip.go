package start

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// After a small change to a model, one flip often mends a start: an item leaves a
// knapsack that has shrunk. Such a variable occurs in every violated row, so the
// variables of one of them are all that need be tried.

// flips returns the nondominated solutions that differ from the guess in one Boolean.
// sums are those of the rows, and violated lists the rows that do not hold.
func (a *attempt) flips(sums []int64, violated []int) []logic.Assignment {
	var best pareto.Set[logic.Var] // by the change in the objectives
	for _, t := range a.rows[violated[0]].Terms {
		v := a.columnOf[t.Lit.Var()]
		if n := a.model.IntegerAt(v); n.Upper-n.Lower != 1 {
			continue
		}
		sign := int64(1)
		if a.Assignment.Holds(v.Pos()) {
			sign = -1
		}
		if a.mends(v, sign, sums, len(violated)) {
			best.Add(a.objectiveChange(v, sign), v)
		}
	}
	var repaired []logic.Assignment
	for _, e := range best.Entries() {
		x := slices.Clone(a.Assignment)
		x.Set(e.Item.Is(!x.Holds(e.Item.Pos())))
		repaired = append(repaired, x)
	}
	return repaired
}

// mends reports whether all rows hold once v has changed by sign.
func (a *attempt) mends(v logic.Var, sign int64, sums []int64, violated int) bool {
	a.spent += work.Ticks(len(a.entries[v])) * entryCost
	for _, e := range a.entries[v] {
		row, sum := a.rows[e.row], sums[e.row]
		if !row.HoldsAt(sum + sign*e.gain) {
			return false
		}
		if !row.HoldsAt(sum) {
			violated--
		}
	}
	return violated == 0
}

func (a *attempt) objectiveChange(v logic.Var, sign int64) pareto.Point {
	change := make(pareto.Point, len(a.gains))
	for k, gains := range a.gains {
		change[k] = sign * gains[v]
	}
	return change
}
