package model

import (
	"iter"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Start gives values to variables by name, for a search to start from. It need not
// be of the model at hand, or feasible. mobo.Start is defined as Start.
//
// A variable to which a start gives no value is called open.
type Start struct {
	values Solution
	// partial says that the variables which values does not know are open. Otherwise they are 0.
	partial bool
	// blank, if not nil, marks the variables of the legend of values that are open too.
	blank logic.Assignment
}

// WholeStart returns the start with the values of s, in which all other variables are 0.
func WholeStart(s Solution) Start { return Start{values: s} }

// PartialStart returns the start with the values in r. The variables that the legend
// lacks are open, and so are those that blank marks, which must be 0 in r. blank may be nil.
func (l *Legend) PartialStart(r Row, blank logic.Assignment) Start {
	return Start{l.FromRow(r), true, blank}
}

// StartFrom returns the start with the values of s. If it is partial, the variables that s does not know are open.
func StartFrom(s Solution, partial bool) Start { return Start{values: s, partial: partial} }

// Partial reports whether the variables that Given leaves out are open. Otherwise they are 0.
func (s Start) Partial() bool { return s.partial }

// Given yields the variables to which s gives a value.
func (s Start) Given() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for name, value := range s.values.All() {
			v, _ := s.values.find(name)
			if (s.blank == nil || !s.blank.Holds(v.Pos())) && !yield(name, value) {
				return
			}
		}
	}
}

// Guess is the assignment of a model that is nearest to a start. It may violate constraints.
type Guess struct {
	Assignment logic.Assignment
	// Open lists the first bits of the named variables that are open. Each has its value nearest to 0.
	Open []logic.Var
	// Moved says that some variable cannot take the value that the start gave it.
	Moved bool
	// Foreign says that the start has values, but none for a variable of the model.
	Foreign bool
}

// floatNoise is how far from a whole number of steps a value may be, and still stand for it. It
// is the integrality tolerance of MIP solvers, which write 0.9999999 for 1.
var floatNoise = rational.Fraction(1, 100_000)

// Nearest returns the guess for a start.
func (e Encoder) Nearest(s Start) Guess {
	m := e.model
	g := Guess{Assignment: logic.NewAssignment(m.NumVars())}
	given := logic.NewAssignment(m.NumVars())
	names, position, row := s.values.names(), e.positionsOf(s.values), s.values.row()
	known, unknown := false, false
	for v, to := range position {
		if names[v] == "" || s.blank != nil && s.blank.Holds(logic.Var(v).Pos()) {
			continue
		}
		known, unknown = known || to != nowhere, unknown || to == nowhere
		if to == nowhere || to == ignored {
			continue
		}
		given.Set(to.Pos())
		if value := row.Value(logic.Var(v)); value.IsBinary() && !e.isInteger.Holds(to.Pos()) {
			g.Assignment.Set(to.Is(value == One))
		} else {
			exact := e.setNearest(g.Assignment, to, value)
			g.Moved = g.Moved || !exact
		}
	}
	for i, name := range m.names {
		v := logic.Var(i)
		if given.Holds(v.Pos()) {
			continue
		}
		if e.isInteger.Holds(v.Pos()) {
			exact := e.setNearest(g.Assignment, v, Value{})
			g.Moved = g.Moved || !exact && !s.partial && name != ""
		}
		if s.partial && name != "" {
			g.Open = append(g.Open, v)
		}
	}
	g.Foreign = unknown && !known
	m.complete(g.Assignment)
	return g
}

// setNearest gives the variable whose first bit is v its value nearest to the given one,
// and reports whether that is the same but for float noise.
func (e Encoder) setNearest(a logic.Assignment, v logic.Var, value Value) (exact bool) {
	n := e.model.IntegerAt(v)
	count, exact := nearestCount(n, e.model.StepAt(v), value)
	for i := range n.Bits() {
		a.Set(n.Bit(i).Var().Is((count-n.Lower)>>i&1 != 0))
	}
	return exact
}

// nearestCount returns the value of n whose multiple of step is nearest to the given value.
func nearestCount(n Integer, step rational.Number, value Value) (count int64, exact bool) {
	if whole, fits := value.Int64(); fits && step.Equal(rational.One) {
		count = max(n.Lower, min(whole, n.Upper))
		return count, count == whole
	}
	steps := value.Rational().Quo(step)
	nearest := rational.Max(rational.Int(n.Lower), rational.Min(nearestWhole(steps), rational.Int(n.Upper)))
	count, _ = nearest.Int64() // it lies between two that fit
	return count, nearest.Sub(steps).Abs().Cmp(floatNoise) <= 0
}

// Knows reports whether the model's solutions report a variable of that name.
func (e Encoder) Knows(name string) bool {
	_, known := e.variables[name]
	return known
}

// Allows reports whether the named variable can take the value, by its bounds and
// its step. A derived variable can take any.
func (e Encoder) Allows(name string, value Value) bool {
	v, known := e.variables[name]
	if !known || v == ignored {
		return known
	}
	_, exact := nearestCount(e.model.IntegerAt(v), e.model.StepAt(v), value)
	return exact
}

// UnknownNames returns the names in the starts that the model lacks, each once, in their order.
func (e Encoder) UnknownNames(starts []Start) []string {
	var unknown []string
	legends, listed := map[*Legend]bool{}, map[string]bool{"": true}
	for _, s := range starts {
		if legends[s.values.legend] {
			continue
		}
		legends[s.values.legend] = true
		for _, name := range s.values.names() {
			if !e.Knows(name) && !listed[name] {
				listed[name] = true
				unknown = append(unknown, name)
			}
		}
	}
	return slices.Clip(unknown)
}
