package model

// Statement is one constraint as a program stated it. It may have taken several
// constraints of the model, as a minimum does. Statements serve only to speak to the
// user, and have no bearing on the search or on the fingerprint.
//
// An explanation of infeasibility keeps or drops a statement as a whole. So a constraint
// that only defines a hidden variable must lie in the one statement that uses the variable,
// or come from AddComparison. Any other constraint outside all statements counts as one by itself.
type Statement struct {
	Name string // may be empty
	// Text, unless it is nil, words the statement for a reader, as in "x + 0.5 y <= 3 if open".
	// Without it the statement is shown as its constraints, which are scaled to integers.
	Text func() string
	// The statement is the constraints from First up to, but not including, End.
	First, End int
	// Meaning is nil if those constraints say no more and no less than the statement, whatever the bounds are.
	Meaning *Meaning
}

// State records that the constraints which were added since NumConstraints returned first
// are one statement. It takes the place of the statements that began among them.
func (m *Model) State(first int, name string, text func() string) {
	kept := len(m.statements)
	for kept > 0 && m.statements[kept-1].First >= first && m.statements[kept-1].End > first {
		kept--
	}
	m.statements = append(m.statements[:kept], Statement{Name: name, Text: text, First: first, End: len(m.rows)})
}

// Statements returns the statements in the order of their constraints. They are
// shared, so that one can be named after it was made.
func (m *Model) Statements() []Statement { return m.statements }
