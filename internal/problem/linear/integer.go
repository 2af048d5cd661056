package linear

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/wide"
)

// An integer of the normal form runs from 0 to its span. An assignment stores it in
// binary, in consecutive variables, the lowest bit first, and that first variable names
// it. So a solution has one layout, whether an engine reasons on integers or on bits.
//
// A sum can be written in two ways: as entries, with one for each Boolean or integer,
// or as terms, with one for each bit. For x from 0 to 5, the entry 3x is the terms
// 3b0 + 6b1 + 12b2. Terms of that shape hold the integer whole.

// Entry is a Boolean or an integer, times a coefficient of either sign.
type Entry struct {
	Coef int64
	Var  logic.Var
}

// Spans gives each variable its greatest value: 1 for a Boolean, more for an integer,
// and 0 for a higher bit of an integer. Variables beyond its end are Booleans, so it
// is nil for a 0-1 problem.
type Spans []int64

// Bits returns the number of variables that hold the values from 0 to span.
func Bits(span int64) int { return bits.Len64(uint64(span)) }

// Of returns the span of v.
func (s Spans) Of(v logic.Var) int64 {
	if int(v) < len(s) {
		return s[v]
	}
	return 1
}

// IsBoolean reports whether v is neither an integer nor a bit of one.
func (s Spans) IsBoolean(v logic.Var) bool { return s.Of(v) == 1 }

// With makes the variables from v on an integer with a span above 1. Like append, it may change s.
func (s Spans) With(v logic.Var, span int64) Spans {
	for len(s) < int(v)+Bits(span) {
		s = append(s, 1)
	}
	clear(s[v : int(v)+Bits(span)])
	s[v] = span
	return s
}

// Integers yields each integer with its span.
func (s Spans) Integers() iter.Seq2[logic.Var, int64] {
	return func(yield func(logic.Var, int64) bool) {
		for v, span := range s {
			if span > 1 && !yield(logic.Var(v), span) {
				return
			}
		}
	}
}

// Value returns the value of a Boolean or an integer in x.
func (s Spans) Value(x logic.Assignment, v logic.Var) int64 {
	var value int64
	for i := range Bits(s.Of(v)) {
		if x.Holds((v + logic.Var(i)).Pos()) {
			value |= 1 << i
		}
	}
	return value
}

// Assign gives a Boolean or an integer a value within its span.
func (s Spans) Assign(x logic.Assignment, v logic.Var, value int64) {
	for i := range Bits(s.Of(v)) {
		x.Set((v + logic.Var(i)).Is(value>>i&1 != 0))
	}
}

// Sum returns the value of the entries in x.
func (s Spans) Sum(x logic.Assignment, entries []Entry) int64 {
	var sum int64
	for _, e := range entries {
		sum += e.Coef * s.Value(x, e.Var)
	}
	return sum
}

// Range returns the least and the greatest value that the entries can take.
func (s Spans) Range(entries []Entry) (least, most int64) {
	for _, e := range entries {
		reach := e.Coef * s.Of(e.Var)
		least, most = least+min(reach, 0), most+max(reach, 0)
	}
	return least, most
}

// AppendTerms appends the entries as terms, which keep the signs of their coefficients.
func (s Spans) AppendTerms(into []logic.Term, entries []Entry) []logic.Term {
	count := 0
	for _, e := range entries {
		count += Bits(s.Of(e.Var))
	}
	into = slices.Grow(into, count)
	for _, e := range entries {
		for i := range Bits(s.Of(e.Var)) {
			into = append(into, logic.Term{Coef: e.Coef << i, Lit: (e.Var + logic.Var(i)).Pos()})
		}
	}
	return into
}

// AppendEntries appends the entries that, with the constant, add up to the terms.
// The terms must hold each of their integers whole.
func (s Spans) AppendEntries(into []Entry, terms []logic.Term) (_ []Entry, constant int64) {
	count := 0
	for _, t := range terms {
		if s.Of(t.Lit.Var()) > 0 {
			count++
		}
	}
	into = slices.Grow(into, count)
	for _, t := range terms {
		coef := t.Coef
		if t.Lit.Negated() {
			constant += coef
			coef = -coef
		}
		if s.Of(t.Lit.Var()) > 0 {
			into = append(into, Entry{coef, t.Lit.Var()})
		}
	}
	return into, constant
}

// InTerms reports whether a term is on a bit of an integer.
func (s Spans) InTerms(terms []logic.Term) bool {
	if len(s) == 0 {
		return false
	}
	for _, t := range terms {
		if !s.IsBoolean(t.Lit.Var()) {
			return true
		}
	}
	return false
}

// Function is an objective as entries.
type Function struct {
	Entries  []Entry
	Constant int64
}

// Function returns an objective that holds its integers whole as entries.
func (s Spans) Function(o Objective) Function {
	entries, constant := s.AppendEntries(nil, o.Terms)
	return Function{entries, o.Constant + constant}
}

// Magnitude returns about the sum of the magnitudes of the entries as terms. A
// float cannot overflow, so this tells whether a sum would fit.
func (s Spans) Magnitude(entries []Entry) float64 {
	var total float64
	for _, e := range entries {
		total += float64(max(e.Coef, -e.Coef)) * float64(uint64(1)<<Bits(s.Of(e.Var))-1)
	}
	return total
}

// EntryDivisor returns the greatest common divisor of the coefficients, 1 if there are none.
func EntryDivisor(entries []Entry) int64 {
	var g int64
	for _, e := range entries {
		g = wide.GCD(g, e.Coef)
	}
	return max(g, 1)
}

// FloorDiv returns a/b rounded down, for a positive b.
func FloorDiv(a, b int64) int64 {
	q := a / b
	if a%b < 0 {
		q--
	}
	return q
}

// CeilDiv returns a/b rounded up, for a positive b.
func CeilDiv(a, b int64) int64 {
	q := a / b
	if a%b > 0 {
		q++
	}
	return q
}
