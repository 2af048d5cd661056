package model

import "github.com/mobo-solver/mobo/internal/problem/rational"

// The constraints of a statement may rest on more than the statement: a fixed variable is a constant in them,
// a substituted one is its definition, and a side that the ranges make needless is gone. An explanation of
// infeasibility drops rows and bounds, so it needs such a statement as the program gave it.

// Meaning is a statement in the author's variables.
type Meaning struct {
	// All must hold if each variable in When has the value given there.
	All  []Demand
	When []NamedLiteral
	// Any, unless it is empty, has demands of which at least one must hold.
	Any []Demand
	// Defines names a variable whose bounds only follow from this statement, or is empty.
	Defines string
}

// NamedLiteral says that a variable is 1, or that it is 0.
type NamedLiteral struct {
	Name  string
	Value bool
}

// Demand compares a sum with 0.
type Demand struct {
	Sum      []NamedTerm
	Relation Relation // not NotEqual
}

// NamedTerm is a multiple of a variable or of an objective, or a constant.
type NamedTerm struct {
	Coef        rational.Number
	Approximate bool   // Coef is the decimal of a float
	Name        string // empty for a constant
	Objective   bool
}

// Mean gives its meaning to the statement that was recorded last.
func (m *Model) Mean(meaning Meaning) { m.statements[len(m.statements)-1].Meaning = &meaning }

// MeanObjective records the objective that was added last as its author gave it.
func (m *Model) MeanObjective(sum []NamedTerm) {
	if m.objectiveSums == nil {
		m.objectiveSums = map[int][]NamedTerm{}
	}
	m.objectiveSums[len(m.objectives)-1] = sum
}

// ObjectiveSum returns what MeanObjective has recorded for objective k.
func (m *Model) ObjectiveSum(k int) (sum []NamedTerm, recorded bool) {
	sum, recorded = m.objectiveSums[k]
	return sum, recorded
}
