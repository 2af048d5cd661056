package model

import "testing"

func TestStatementsNestAndLeaveTheFingerprint(t *testing.T) {
	var m Model
	add := func() {
		if err := m.AddConstraint(Constraint{}); err != nil {
			t.Fatal(err)
		}
	}
	add()
	m.State(0, "first", nil)
	m.State(1, "always true", nil)
	add()
	m.State(1, "inner", nil)
	add()
	before := m.Fingerprint()
	m.State(1, "outer", nil)
	if m.Fingerprint() != before {
		t.Error("a statement changed the fingerprint")
	}
	s := m.Statements()
	if len(s) != 3 || s[0].End != 1 || s[1].Name != "always true" || s[2].Name != "outer" || s[2].First != 1 || s[2].End != 3 {
		t.Errorf("the statements are %+v", s)
	}
}
