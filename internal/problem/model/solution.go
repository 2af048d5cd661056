package model

import (
	"iter"
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Legend holds the names of variables by position. All solutions of one result
// share a legend, so that a solution itself holds only values.
type Legend struct {
	names    []string
	ofModel  bool // or else it knows only the names
	integers []Integer
	layout   *layout // if set, it takes the place of integers
	index    func() map[string]logic.Var
}

// NewLegend returns the legend for names, by variable. A variable named ""
// is hidden. The names must not change afterwards.
func NewLegend(names []string) *Legend {
	return &Legend{names: names, index: sync.OnceValue(func() map[string]logic.Var {
		index := make(map[string]logic.Var, len(names))
		for v, name := range names {
			if name != "" {
				index[name] = logic.Var(v)
			}
		}
		return index
	})}
}

// Legend returns the legend for the solutions of m, which must be complete.
func (m *Model) Legend() *Legend {
	l := NewLegend(m.names)
	if len(m.multiples)+len(m.derived) > 0 {
		file := newLayout(m)
		l = NewLegend(file.names)
		l.layout = file
	}
	l.ofModel, l.integers = true, m.integers
	return l
}

// Solution is an assignment with names. mobo.Solution is defined as Solution.
//
// It has one of two forms. From Legend.Solution, bits is an assignment of the
// model, with integers in their binary encoding. From Legend.FromRow, bits and
// stated are the two parts of a Row.
type Solution struct {
	legend *Legend
	bits   logic.Assignment
	stated []Entry
}

// Solution returns the solution for an assignment of all the legend's variables.
func (l *Legend) Solution(bits logic.Assignment) Solution { return Solution{legend: l, bits: bits} }

// FromRow returns the solution with the values in r. It is for solutions whose
// model is not at hand, as in a result file, so l must come from NewLegend.
func (l *Legend) FromRow(r Row) Solution { return Solution{l, r.NonZero, r.Others} }

// names returns the names of the legend, or nil for the zero Solution.
func (s Solution) names() []string {
	if s.legend == nil {
		return nil
	}
	return s.legend.names
}

// row returns the values of s by the variables of its legend. Its bits mean
// nothing for hidden variables, nor for those beyond the legend.
func (s Solution) row() Row {
	if s.legend != nil && s.legend.layout != nil {
		return s.legend.layout.row(s.bits)
	}
	if s.legend == nil || len(s.legend.integers) == 0 {
		return Row{s.bits, s.stated}
	}
	r := Row{NonZero: slices.Clone(s.bits)}
	for _, n := range s.legend.integers {
		r.Append(n.First, Whole(n.Value(s.bits)))
	}
	return r
}

// find returns the position of the named variable in the legend.
func (s Solution) find(name string) (v logic.Var, known bool) {
	if s.legend != nil {
		v, known = s.legend.index()[name]
	}
	return v, known
}

// Knows reports whether s has a variable of that name.
func (s Solution) Knows(name string) bool {
	_, known := s.find(name)
	return known
}

// Value returns the value of the named variable, 0 if there is none.
func (s Solution) Value(name string) Value {
	switch v, known := s.find(name); {
	case !known:
		return Value{}
	case s.legend.layout != nil:
		return rounded(s.Exact(name), s.legend.layout.formulas[v].step)
	case len(s.legend.integers) > 0:
		return Whole(integerAt(s.legend.integers, v).Value(s.bits))
	default:
		return s.row().Value(v)
	}
}

// Exact is like Value, but does not round where s has its model to go by.
func (s Solution) Exact(name string) rational.Number {
	if v, known := s.find(name); known && s.legend.layout != nil {
		return s.legend.layout.exact(v, s.bits, map[int]rational.Number{})
	}
	return s.Value(name).Rational()
}

// Fixed reports whether the model allows the named variable one value only.
// If s has no model to go by, known is false.
func (s Solution) Fixed(name string) (fixed, known bool) {
	switch v, found := s.find(name); {
	case !found || !s.legend.ofModel:
		return false, false
	case s.legend.layout != nil:
		return s.legend.layout.fixed(v), true
	default:
		n := integerAt(s.legend.integers, v)
		return n.Lower == n.Upper, true
	}
}

// Whole reports whether every value is a whole number that fits in 64 bits.
func (s Solution) Whole() bool {
	others := s.stated
	if s.legend != nil && s.legend.layout != nil {
		others = s.row().Others
	}
	return !slices.ContainsFunc(others, func(e Entry) bool { return e.Value.exponent != 0 })
}

// NonBinary yields the variables that are neither 0 nor 1, in the legend's order.
func (s Solution) NonBinary() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		names := s.names()
		for _, e := range s.row().Others {
			if names[e.Var] != "" && !yield(names[e.Var], e.Value) {
				return
			}
		}
	}
}

// NonZero yields the variables that are not 0, in the legend's order.
func (s Solution) NonZero() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		names := s.names()
		for v, value := range s.row().nonZero() {
			if int(v) < len(names) && names[v] != "" && !yield(names[v], value) {
				return
			}
		}
	}
}

// All yields every variable of the legend with its value, in order.
func (s Solution) All() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		r := s.row()
		for v, name := range s.names() {
			if name != "" && !yield(name, r.Value(logic.Var(v))) {
				return
			}
		}
	}
}
