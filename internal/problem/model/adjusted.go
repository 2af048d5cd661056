package model

import (
	"cmp"
	"errors"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// A reader may give a model that differs from its file: with rounded numbers, or
// with continuous variables substituted or put on a grid. This file holds what
// leads back to the file's variables, and what the user is to be told.

// Multiple is a variable of the file that is worth Step times an integer of the model, which bears its name.
type Multiple struct {
	First logic.Var // of the integer
	Step  rational.Number
}

// AddMultiple adds a variable that is worth step times an integer from lower to upper.
func (m *Model) AddMultiple(name string, step rational.Number, lower, upper int64) Integer {
	n := m.AddInteger(name, lower, upper)
	if !step.Equal(rational.One) {
		m.multiples = append(m.multiples, Multiple{n.First, step})
	}
	return n
}

// Multiples returns the variables whose step is not 1, in order.
func (m *Model) Multiples() []Multiple { return m.multiples }

// StepAt returns the step of the named variable whose first bit is v.
func (m *Model) StepAt(v logic.Var) rational.Number {
	i, found := slices.BinarySearchFunc(m.multiples, v, func(n Multiple, v logic.Var) int { return cmp.Compare(n.First, v) })
	if !found {
		return rational.One
	}
	return m.multiples[i].Step
}

// Derived is a variable of the file that is no variable of the model. It is
// worth its constant, its terms and its uses together. It has no bearing on the search.
type Derived struct {
	Name string // "" for one that only serves to define others
	// Position counts the variables of the file before it, derived ones too.
	Position int
	Constant rational.Number
	Terms    []DerivedTerm
	Uses     []DerivedUse
}

// Fixed reports whether d is just its constant.
func (d Derived) Fixed() bool { return len(d.Terms)+len(d.Uses) == 0 }

// DerivedTerm is worth Coef if Lit is true.
type DerivedTerm struct {
	Coef rational.Number
	Lit  logic.Lit
}

// DerivedUse is worth Coef times a derived variable that was added earlier.
type DerivedUse struct {
	Coef  rational.Number
	Index int
}

// AddDerived adds a derived variable, and returns its index.
func (m *Model) AddDerived(d Derived) int {
	m.ensureIndex()
	m.derived = append(m.derived, d)
	return len(m.derived) - 1
}

// Derived returns the derived variables, each after those that it uses.
func (m *Model) Derived() []Derived { return m.derived }

// NumReportedVars counts the variables that a solution reports: the named ones, and the derived ones with a name.
func (m *Model) NumReportedVars() int {
	count := m.named
	for _, d := range m.derived {
		if d.Name != "" {
			count++
		}
	}
	return count
}

// Reading holds the options with which a file was read. modelfile.Options explains them.
type Reading struct {
	LiteralNumbers bool
	Step           decimal.Number
	Steps          map[string]decimal.Number
}

// ErrStep marks a step that is given for a name which is no continuous variable.
var ErrStep = errors.New("it is not a continuous variable of the model")

// SetReading records how the model's file was read, so that its results can say so.
func (m *Model) SetReading(r Reading) { m.reading = r }

// Reading returns what SetReading has recorded.
func (m *Model) Reading() Reading { return m.reading }

// Adjust records a sentence on a way in which the model differs from its file.
// The sentence starts in lower case and has no full stop.
func (m *Model) Adjust(sentence string) { m.adjustments = append(m.adjustments, sentence) }

// Adjustments returns the sentences that Adjust has recorded.
func (m *Model) Adjustments() []string { return m.adjustments }

// Note records a remark on how the file was read, for a user who may have meant
// something else. It is worded like an adjustment, and is no part of a result.
func (m *Model) Note(sentence string) { m.notes = append(m.notes, sentence) }

// Notes returns the remarks that Note has recorded.
func (m *Model) Notes() []string { return m.notes }

// Restrict records that the model lacks solutions of its file, each of which
// is matched by one that is at least as good in every objective. The front is the
// same, but not that under a bound which asks an objective to be bad.
func (m *Model) Restrict() { m.restricted = true }

// Restricted reports whether Restrict was called.
func (m *Model) Restricted() bool { return m.restricted }
