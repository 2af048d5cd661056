// Package oracle has the differential tester's own models, and finds their
// true fronts. It imports nothing of mobo, so that the two share no fault.
//
// All numbers are integers. A row or objective with Places p is shown to mobo
// divided by 10^p, which is how the tester gets decimals.
package oracle

import "slices"

// Model is a problem over bounded integer variables. The magnitudes in each
// row and objective must sum to an int64.
type Model struct {
	Vars       []Var
	Rows       []Row
	Objectives []Objective
	// Ranked says that the objectives have priorities and weights.
	Ranked bool
	// Bounds restrict the model like rows, but reach mobo as options.
	Bounds []Bound
}

// Var is a variable with the values from Lo to Hi.
type Var struct {
	Lo, Hi int64
	// Position is its place in the order that mobo sees. The oracle keeps the
	// order of Model.Vars, in which rows are short.
	Position int
}

// Boolean reports whether the values are 0 and 1.
func (v Var) Boolean() bool { return v.Lo == 0 && v.Hi == 1 }

// Lit is the index of a variable, or the negation of a Boolean one.
type Lit int

// Not returns the negation, which is worth 1-l.
func (l Lit) Not() Lit { return ^l }

// Negated reports whether l is a negation.
func (l Lit) Negated() bool { return l < 0 }

// Var returns the index of the variable.
func (l Lit) Var() int { return int(max(l, ^l)) }

// Given returns what l is worth if its variable has the value.
func (l Lit) Given(value int64) int64 {
	if l.Negated() {
		return 1 - value
	}
	return value
}

// Assignment holds the value of each variable.
type Assignment []int64

// Term is the product of Coef, Lit and any further factors.
type Term struct {
	Coef  int64
	Lit   Lit
	Times []Lit
}

// Sum is a sum of terms.
type Sum []Term

// At returns the value of the sum.
func (s Sum) At(x Assignment) int64 {
	var total int64
	for _, t := range s {
		product := t.Coef * t.Lit.Given(x[t.Lit.Var()])
		for _, l := range t.Times {
			product *= l.Given(x[l.Var()])
		}
		total += product
	}
	return total
}

// Largest returns the greatest magnitude of a coefficient.
func (s Sum) Largest() int64 {
	var largest int64
	for _, t := range s {
		largest = max(largest, t.Coef, -t.Coef)
	}
	return largest
}

// Objective is a sum to minimise or maximise.
type Objective struct {
	Sum      Sum
	Constant int64
	Places   int
	Maximize bool
	// Priority and Weight count in a ranked model only. Weight is in tenths,
	// never negative, and not 0 if the objective is maximised.
	Priority int
	Weight   int64
}

// Sign is the factor that turns the objective into one to minimise.
func (o Objective) Sign() int64 {
	if o.Maximize {
		return -1
	}
	return 1
}

// AddVar adds a variable with the values from lo to hi.
func (m *Model) AddVar(lo, hi int64) Lit {
	m.Vars = append(m.Vars, Var{lo, hi, len(m.Vars)})
	return Lit(len(m.Vars) - 1)
}

// PseudoBoolean reports whether the model can be written as OPB. Only such a
// model may have products, negations in sums, or rows with "<", ">" or "!=".
func (m *Model) PseudoBoolean() bool {
	return !m.Ranked &&
		!slices.ContainsFunc(m.Vars, func(v Var) bool { return !v.Boolean() }) &&
		!slices.ContainsFunc(m.Rows, func(r Row) bool { return r.If != nil })
}

// Linear reports whether the model has no product and only plain rows.
func (m *Model) Linear() bool {
	return !m.hasProducts() && !slices.ContainsFunc(m.Rows, func(r Row) bool { return !r.Plain() })
}

func (m *Model) hasProducts() bool {
	return slices.ContainsFunc(m.Sums(), func(s *Sum) bool {
		return slices.ContainsFunc(*s, func(t Term) bool { return len(t.Times) > 0 })
	})
}

// Size returns the number of assignments.
func (m *Model) Size() float64 {
	size := 1.0
	for _, v := range m.Vars {
		size *= float64(v.Hi - v.Lo + 1)
	}
	return size
}

// Feasible reports whether x keeps every range, row and bound.
func (m *Model) Feasible(x Assignment) bool {
	for i, v := range m.Vars {
		if x[i] < v.Lo || x[i] > v.Hi {
			return false
		}
	}
	broken := func(r Row) bool { return !r.Holds(x) }
	return !slices.ContainsFunc(m.Rows, broken) && !slices.ContainsFunc(m.boundRows(), broken)
}

// Image returns the point of x.
func (m *Model) Image(x Assignment) Point {
	y := make(Point, len(m.Objectives))
	for k, o := range m.Objectives {
		y[k] = o.Sign() * (o.Constant + o.Sum.At(x))
	}
	return y
}

// Sums returns the sums of all rows and objectives, to be read or changed.
func (m *Model) Sums() []*Sum {
	var sums []*Sum
	for i := range m.Rows {
		sums = append(sums, &m.Rows[i].Sum)
	}
	for k := range m.Objectives {
		sums = append(sums, &m.Objectives[k].Sum)
	}
	return sums
}
