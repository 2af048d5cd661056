package model

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// layout leads from an assignment of a model to the values of its file's variables.
// It is for a model with multiples or derived variables, where the two differ.
// The file's variables are numbered in its order, and none of them is hidden.
type layout struct {
	names    []string    // by variable of the file
	formulas []formula   // by variable of the file
	position []logic.Var // by variable of the model: its number in the file, or nowhere
	computed []logic.Var // the file's variables that are not just a Boolean of the model, in order
	derived  []Derived
}

// formula says what a variable of the file is worth: the derived variable
// with that index, or else step times the integer.
type formula struct {
	derived int // or notDerived
	integer Integer
	step    rational.Number
}

const notDerived = -1

func newLayout(m *Model) *layout {
	l := &layout{position: slices.Repeat([]logic.Var{nowhere}, len(m.names)), derived: m.derived}
	var waiting []int // the named derived variables, in the file's order
	for i, d := range m.derived {
		if d.Name != "" {
			waiting = append(waiting, i)
		}
	}
	slices.SortStableFunc(waiting, func(i, j int) int { return cmp.Compare(m.derived[i].Position, m.derived[j].Position) })
	for v, name := range m.names {
		if name == "" {
			continue
		}
		for len(waiting) > 0 && m.derived[waiting[0]].Position <= len(l.names) {
			l.addDerived(waiting[0])
			waiting = waiting[1:]
		}
		l.position[v] = logic.Var(len(l.names))
		l.add(name, formula{notDerived, m.IntegerAt(logic.Var(v)), m.StepAt(logic.Var(v))})
	}
	for _, i := range waiting {
		l.addDerived(i)
	}
	return l
}

func (l *layout) addDerived(i int) { l.add(l.derived[i].Name, formula{derived: i, step: rational.One}) }

func (l *layout) add(name string, f formula) {
	isBoolean := f.derived == notDerived && f.integer.Lower == 0 && f.integer.Upper == 1 && f.step.Equal(rational.One)
	if !isBoolean {
		l.computed = append(l.computed, logic.Var(len(l.names)))
	}
	l.names = append(l.names, name)
	l.formulas = append(l.formulas, f)
}

// row returns the values of all variables of the file under a.
func (l *layout) row(a logic.Assignment) Row {
	r := Row{NonZero: logic.NewAssignment(len(l.names))}
	for v := range a.True() {
		if int(v) < len(l.position) && l.position[v] != nowhere {
			r.NonZero.Set(l.position[v].Pos())
		}
	}
	known := make(map[int]rational.Number, len(l.derived))
	for _, v := range l.computed {
		r.Append(v, rounded(l.exact(v, a, known), l.formulas[v].step))
	}
	return r
}

// exact returns the value of the file's variable v under a. known holds the
// derived variables that have been worked out under a, and gains further ones.
func (l *layout) exact(v logic.Var, a logic.Assignment, known map[int]rational.Number) rational.Number {
	f := l.formulas[v]
	if f.derived != notDerived {
		return l.derive(f.derived, a, known)
	}
	return f.step.Mul(rational.Int(f.integer.Value(a)))
}

func (l *layout) derive(index int, a logic.Assignment, known map[int]rational.Number) rational.Number {
	if sum, done := known[index]; done {
		return sum
	}
	d := &l.derived[index]
	sum := d.Constant
	for _, t := range d.Terms {
		if a.Holds(t.Lit) {
			sum = sum.Add(t.Coef)
		}
	}
	for _, use := range d.Uses {
		sum = sum.Add(use.Coef.Mul(l.derive(use.Index, a, known)))
	}
	known[index] = sum
	return sum
}

// fixed reports whether the file's variable v has the same value under every assignment.
func (l *layout) fixed(v logic.Var) bool {
	f := l.formulas[v]
	if f.derived != notDerived {
		return l.derived[f.derived].Fixed()
	}
	return f.integer.Lower == f.integer.Upper
}
