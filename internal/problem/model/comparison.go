package model

import (
	"errors"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Comparison is a hidden variable that is true exactly when an inequality over
// earlier variables holds. Two constraints of the model say so. The record is
// for those who have only the named variables of a solution, and need the rest.
type Comparison struct {
	Var logic.Var
	Constraint
	First int // the earlier of the two constraints
}

// AddComparison returns a new literal that is true exactly when the inequality
// c holds. It fails with ErrOverflow where Unless would.
func (m *Model) AddComparison(c Constraint) (logic.Lit, error) {
	c.Terms, c.Bound = slices.Clone(c.Terms), min(max(c.Bound, -MaxMagnitude), MaxMagnitude)
	opposite := Constraint{Terms: c.Terms, Relation: AtMost, Bound: c.Bound - 1}
	if c.Relation == AtMost {
		opposite = Constraint{Terms: c.Terms, Relation: AtLeast, Bound: c.Bound + 1}
	}
	if !hasRoomForEscape(c.Terms) {
		return logic.NoLit, ErrOverflow
	}
	holds := m.AddVar("").Pos()
	m.comparisons = append(m.comparisons, Comparison{holds.Var(), c, len(m.rows)})
	return holds, errors.Join(m.AddConstraint(c.unless(holds.Not())), m.AddConstraint(opposite.unless(holds)))
}

// Comparisons returns the comparisons in the order of their variables.
func (m *Model) Comparisons() []Comparison { return m.comparisons }

// complete gives each product and comparison the value that the earlier variables decide.
func (m *Model) complete(a logic.Assignment) {
	products, comparisons := m.products, m.comparisons
	for len(products)+len(comparisons) > 0 {
		if len(comparisons) == 0 || len(products) > 0 && products[0].Var < comparisons[0].Var {
			p := products[0]
			a.Set(p.Var.Is(!slices.ContainsFunc(p.Factors, func(l logic.Lit) bool { return !a.Holds(l) })))
			products = products[1:]
			continue
		}
		c := comparisons[0]
		a.Set(c.Var.Is(c.holdsAt(a.Sum(c.Terms))))
		comparisons = comparisons[1:]
	}
}
