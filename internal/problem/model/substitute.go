package model

import "github.com/mobo-solver/mobo/internal/problem/logic"

// Renaming maps some variables of a model to those of a smaller one. The others are fixed.
type Renaming map[logic.Var]logic.Var

// Sum splits a sum into its renamed terms, and what the fixed variables add to it under x.
func (r Renaming) Sum(terms []logic.Term, x logic.Assignment) (renamed []logic.Term, fixed int64) {
	for _, t := range terms {
		if to, free := r[t.Lit.Var()]; free {
			renamed = append(renamed, logic.Term{Coef: t.Coef, Lit: to.Is(!t.Lit.Negated())})
		} else if x.Holds(t.Lit) {
			fixed += t.Coef
		}
	}
	return renamed, fixed
}

// Constraint returns what c demands of the renamed variables, with the others as in x.
func (r Renaming) Constraint(c Constraint, x logic.Assignment) Constraint {
	terms, fixed := r.Sum(c.Terms, x)
	least, most := extremes(c.Terms)
	// A bound beyond the range of the sum means the same as one just outside it, and that cannot overflow here.
	return Constraint{Terms: terms, Relation: c.Relation, Bound: min(max(c.Bound, least-1), most+1) - fixed}
}

// HoldsAt reports whether c holds if its terms have the given sum.
func (c Constraint) HoldsAt(sum int64) bool { return c.holdsAt(sum) }
