// Package stated holds the constraints and bounds of a problem as its author stated them,
// each marked with the member of an explanation that it belongs to.
//
// A model will not do for that. Its integers have finite ranges, which may have been derived
// from other rows, and its big-M values rest on those ranges. Neither holds once a row or a
// bound is dropped. Nothing in a [System] rests on anything else, so any subset has its plain meaning.
package stated

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// System is a mixed-integer program.
type System struct {
	Members []Member
	Columns []Column
	Rows    []Row
	// Objectives has those of the file, for use in further rows.
	Objectives []Sum
}

// Sum is a linear expression.
type Sum struct {
	Terms     []Term
	Constant  rational.Number
	Loose     bool // some number is approximate
	Nonlinear bool // it stands for an expression with products, and its terms mean nothing
}

// MemberID is a position in System.Members.
type MemberID int32

// Always stands for the member of a row or a bound that cannot be dropped.
const Always MemberID = -1

// Set is some members, in ascending order.
type Set []MemberID

// Has reports whether what belongs to the member holds under s.
func (s Set) Has(id MemberID) bool {
	_, found := slices.BinarySearch(s, id)
	return found || id == Always
}

// Kind says what a member is.
type Kind string

// The kinds, as the output spells them.
const (
	Constraint     Kind = "constraint"
	LowerBound     Kind = "lower_bound"
	UpperBound     Kind = "upper_bound"
	ObjectiveBound Kind = "objective_bound"
)

// Member is something that the author stated, and could take back.
type Member struct {
	Kind     Kind
	Name     string
	Line     int // 0 if it is not known
	Position int // of a constraint among the others, counted from 1
	Text     func() string
	Column   ColumnID // of a bound on a variable
}

// OfVariable reports whether m is a bound on a variable.
func (m Member) OfVariable() bool { return m.Kind == LowerBound || m.Kind == UpperBound }

// Side is an end of a range.
type Side uint8

// The sides.
const (
	Lower Side = iota
	Upper
)

// Sides lists both.
var Sides = [2]Side{Lower, Upper}

// Times returns the side that s becomes in a product with a number other than 0.
func (s Side) Times(factor rational.Number) Side {
	if factor.Sign() < 0 {
		return s.Other()
	}
	return s
}

// Other returns the opposite side.
func (s Side) Other() Side { return 1 - s }

// End is an end of a range. The zero End is missing.
type End struct {
	Value  rational.Number
	Finite bool
}

// At returns the finite end x.
func At(x rational.Number) End { return End{x, true} }

// Range holds the numbers between its ends, by side.
type Range [2]End

// Binary is the range from 0 to 1.
var Binary = Range{At(rational.Number{}), At(rational.One)}

// Bounded reports whether both ends are finite.
func (r Range) Bounded() bool { return r[Lower].Finite && r[Upper].Finite }

// Empty reports whether r holds no number.
func (r Range) Empty() bool { return r.Bounded() && r[Upper].Value.Cmp(r[Lower].Value) < 0 }

// IsPoint reports whether r holds one number.
func (r Range) IsPoint() bool { return r.Bounded() && r[Lower].Value.Equal(r[Upper].Value) }

// Holds reports whether x lies in r.
func (r Range) Holds(x rational.Number) bool {
	return (!r[Lower].Finite || r[Lower].Value.Cmp(x) <= 0) && (!r[Upper].Finite || x.Cmp(r[Upper].Value) <= 0)
}

// Plus returns r moved by x.
func (r Range) Plus(x rational.Number) Range {
	for side, end := range r {
		if end.Finite {
			r[side].Value = end.Value.Add(x)
		}
	}
	return r
}

// InSteps returns the range of the whole numbers n for which n times a positive step lies in r.
func (r Range) InSteps(step rational.Number) Range {
	r[Lower].Value = r[Lower].Value.Quo(step).Ceil()
	r[Upper].Value = r[Upper].Value.Quo(step).Floor()
	return r
}

// ColumnID is a position in System.Columns.
type ColumnID int32

// Column is a variable.
type Column struct {
	Name string // "" for one that the author does not see
	// Step is what its values are whole multiples of, or 0 if it is continuous.
	Step rational.Number
	// Binary says that it lies between 0 and 1 whatever is dropped.
	Binary  bool
	Range   Range
	Members [2]MemberID // of the ends of the range
	// Loose says that the range only hints at the bounds, which the Source knows better.
	Loose bool
	// Definition has the rows that say what a hidden variable is worth. They rule out no values of other columns.
	Definition []RowID
}

// Under returns the range of c when only the kept members hold.
func (c *Column) Under(kept Set) (r Range) {
	if c.Binary {
		r = Binary
	}
	for side, id := range c.Members {
		if kept.Has(id) {
			r[side] = c.Range[side]
		}
	}
	return r
}

// RowID is a position in System.Rows.
type RowID int32

// Row keeps a sum within a range.
type Row struct {
	Member MemberID
	Terms  []Term // on distinct columns, and none is 0
	Range  Range
	Unless []Literal // the row need not hold if one of these does
	// Alternative says that, of the member's rows that are so marked, one holds in each solution.
	Alternative bool
	// Loose says that the row only hints at its member, which the Source knows better.
	// Its terms still name all variables that take part.
	Loose bool
}

// Term is a multiple of a column.
type Term struct {
	Column ColumnID
	Coef   rational.Number
}

// Literal says that a binary column has a value.
type Literal struct {
	Column ColumnID
	Value  bool
}

// Combine sorts terms by column, adds up those of the same one, and drops those that come to 0. It works in place.
func Combine(terms []Term) []Term {
	slices.SortFunc(terms, func(a, b Term) int { return int(a.Column - b.Column) })
	sum := terms[:0]
	for _, t := range terms {
		if len(sum) == 0 || sum[len(sum)-1].Column != t.Column {
			sum = append(sum, Term{Column: t.Column})
		}
		last := &sum[len(sum)-1]
		last.Coef = last.Coef.Add(t.Coef)
	}
	return slices.DeleteFunc(sum, func(t Term) bool { return t.Coef.IsZero() })
}

// Whole returns the terms divided by a positive number that leaves their coefficients whole and coprime, and that number.
func Whole(terms []Term) (whole []Term, divisor rational.Number) {
	for _, t := range terms {
		divisor = rational.GCD(divisor, t.Coef)
	}
	if divisor.IsZero() || divisor.Equal(rational.One) {
		return terms, rational.One
	}
	for _, t := range terms {
		whole = append(whole, Term{t.Column, t.Coef.Quo(divisor)})
	}
	return whole, divisor
}

// AddMember adds m.
func (s *System) AddMember(m Member) MemberID {
	s.Members = append(s.Members, m)
	return MemberID(len(s.Members) - 1)
}

// AddRow adds r.
func (s *System) AddRow(r Row) RowID {
	s.Rows = append(s.Rows, r)
	return RowID(len(s.Rows) - 1)
}

// AddColumn adds c. Each end that says more than its type becomes a member, which text
// words. Without text, and for all other ends, the bound cannot be dropped.
func (s *System) AddColumn(c Column, text func(Side) string) ColumnID {
	id := ColumnID(len(s.Columns))
	for side, kind := range [2]Kind{LowerBound, UpperBound} {
		end := c.Range[side]
		c.Members[side] = Always
		if text != nil && end.Finite && !(c.Binary && end.Value.Equal(Binary[side].Value)) {
			c.Members[side] = s.AddMember(Member{Kind: kind, Name: c.Name, Column: id, Text: func() string { return text(Side(side)) }})
		}
	}
	s.Columns = append(s.Columns, c)
	return id
}
