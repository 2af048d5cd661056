package model

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file writes conditional constraints as linear ones, by the big-M method.
// "sum >= bound, unless escape is true" becomes "sum + M*escape >= bound", where
// M is the most by which the sum can fall short. For example, "x + y + z >= 2
// unless e" is x + y + z + 2e >= 2.

// Unless returns an inequality that holds exactly when the inequality c holds or
// escape is true. The added term can double the sum of the magnitudes, so Unless
// returns ErrOverflow if twice that sum does not fit.
func (c Constraint) Unless(escape logic.Lit) (Constraint, error) {
	if !hasRoomForEscape(c.Terms) {
		return c, ErrOverflow
	}
	return c.unless(escape), nil
}

func (c Constraint) unless(escape logic.Lit) Constraint {
	stated := condition{terms: len(c.Terms), bound: c.Bound}
	c.condition = cmp.Or(c.condition, &stated)
	least, most := extremes(c.Terms)
	// A bound beyond the range of the sum means the same as one just outside it, which keeps M small.
	c.Bound = min(max(c.Bound, least-1), most+1)
	bigM := max(c.Bound-least, 0)
	if c.Relation == AtMost {
		bigM = min(c.Bound-most, 0)
	}
	c.Terms = append(slices.Clip(c.Terms), logic.Term{Coef: bigM, Lit: escape})
	return c
}

// condition is what a constraint was before Unless: its first terms, and its bound.
type condition struct {
	terms int
	bound int64
}

// conditional is the condition of a constraint of the model.
type conditional struct {
	constraint int
	condition
}

// Conditional returns constraint i as it was before any calls of Unless, and the escapes
// of those calls. That form also holds for values beyond the ranges that set its big M.
func (m *Model) Conditional(i int) (c Constraint, escapes []logic.Lit) {
	c = m.Constraint(i)
	at, found := slices.BinarySearchFunc(m.conditions, i, func(c conditional, i int) int { return cmp.Compare(c.constraint, i) })
	if !found {
		return c, nil
	}
	before := m.conditions[at]
	for _, t := range c.Terms[before.terms:] {
		escapes = append(escapes, t.Lit)
	}
	return Constraint{Terms: c.Terms[:before.terms:before.terms], Relation: c.Relation, Bound: before.bound}, escapes
}

// Sides turns the NotEqual constraint c of a model into two inequalities: the sum
// exceeds the bound if the new literal above is true, and stays below it otherwise.
func (c Constraint) Sides(above logic.Lit) [2]Constraint {
	bound := min(max(c.Bound, -MaxMagnitude), MaxMagnitude)
	return [2]Constraint{
		Constraint{Terms: c.Terms, Relation: AtLeast, Bound: bound + 1}.unless(above.Not()),
		Constraint{Terms: c.Terms, Relation: AtMost, Bound: bound - 1}.unless(above),
	}
}

func hasRoomForEscape(terms []logic.Term) bool { return fits(terms, MaxMagnitude/2+2) }

// extremes returns bounds on the sum, taking each term by itself.
func extremes(terms []logic.Term) (least, most int64) {
	for _, t := range terms {
		least += min(t.Coef, 0)
		most += max(t.Coef, 0)
	}
	return least, most
}
