// Package linear holds the normal form that the engines work on: objectives
// are minimised, coefficients are positive and sit on literals, and no
// variable occurs twice in a sum. Every sum fits in an int64.
//
// For example, 3x - 2y >= 1 becomes 3x + 2¬y >= 3, and "maximise 5x" becomes
// "minimise -5 + 5¬x". This is the usual normal form of pseudo-Boolean
// constraints, in which the right-hand side is called the degree.
//
// Bounded integers stay integers (integer.go), in rows of their own that may have
// conditions (mixed.go). [Problem.Binary] rewrites them as bits.
package linear

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/wide"
)

// Problem is a model in normal form.
type Problem struct {
	NumVars    int
	Clauses    Clauses // an empty clause makes the problem infeasible
	Rows       []Row   // the other constraints on Booleans alone
	Objectives Objectives

	// Spans says which variables make up integers. Those occur in no clause and no
	// Row, and objectives hold each integer whole.
	Spans Spans
	Mixed []MixedRow
}

// Row says that its terms sum to at least Degree, or to exactly Degree.
// The terms are sorted by falling coefficient.
type Row struct {
	Terms  []logic.Term
	Degree int64
	Equal  bool
}

// Objective is worth Constant plus its terms, so Constant is its trivial
// lower bound. The terms are sorted by falling coefficient.
type Objective struct {
	Terms    []logic.Term
	Constant int64
}

// Upper returns the trivial upper bound.
func (o Objective) Upper() int64 { return o.Constant + Total(o.Terms) }

// Equal reports whether o and other are the same function.
func (o Objective) Equal(other Objective) bool {
	return o.Constant == other.Constant && slices.Equal(o.Terms, other.Terms)
}

// Objectives map assignments to points.
type Objectives []Objective

// Image returns the point of x.
func (f Objectives) Image(x logic.Assignment) pareto.Point {
	p := make(pareto.Point, len(f))
	for k, o := range f {
		p[k] = o.Constant + x.Sum(o.Terms)
	}
	return p
}

// Lower returns the trivial lower bounds.
func (f Objectives) Lower() pareto.Point {
	p := make(pareto.Point, len(f))
	for k, o := range f {
		p[k] = o.Constant
	}
	return p
}

// Equal reports whether f and other are the same functions.
func (f Objectives) Equal(other Objectives) bool { return slices.EqualFunc(f, other, Objective.Equal) }

// NumTerms counts the terms of all objectives.
func (f Objectives) NumTerms() int {
	n := 0
	for _, o := range f {
		n += len(o.Terms)
	}
	return n
}

// Weighted reports whether o is more than a count: whether it has over three
// distinct coefficients. This is what the word means throughout the solver.
func (o Objective) Weighted() bool {
	const fewWeights = 3
	distinct := 0
	for i, t := range o.Terms {
		if i == 0 || t.Coef != o.Terms[i-1].Coef {
			distinct++
		}
	}
	return distinct > fewWeights
}

// AnyWeighted reports whether some objective is weighted.
func (f Objectives) AnyWeighted() bool { return slices.ContainsFunc(f, Objective.Weighted) }

// NumTerms counts the terms of all constraints and objectives.
func (p *Problem) NumTerms() int {
	n := p.Clauses.NumLits() + p.Objectives.NumTerms()
	for _, r := range p.Rows {
		n += len(r.Terms)
	}
	for _, r := range p.Mixed {
		n += len(r.Entries) + len(r.Conditions)
	}
	return n
}

// NumColumns counts the Booleans and the integers.
func (p *Problem) NumColumns() int {
	n := p.NumVars
	for _, span := range p.Spans.Integers() {
		n -= Bits(span) - 1
	}
	return n
}

// Total adds up the coefficients.
func Total(terms []logic.Term) int64 {
	var total int64
	for _, t := range terms {
		total += t.Coef
	}
	return total
}

// Divisor returns the greatest common divisor of the coefficients, 1 if there are none.
func Divisor(terms []logic.Term) int64 {
	var g int64
	for _, t := range terms {
		g = wide.GCD(g, t.Coef)
		if g == 1 {
			break
		}
	}
	return max(g, 1)
}

// Negated returns the terms with each literal negated.
func Negated(terms []logic.Term) []logic.Term {
	negated := slices.Clone(terms)
	for i := range negated {
		negated[i].Lit = negated[i].Lit.Not()
	}
	return negated
}

// Feasible reports whether x satisfies all constraints.
func (p *Problem) Feasible(x logic.Assignment) bool {
	for _, r := range p.Rows {
		if sum := x.Sum(r.Terms); sum < r.Degree || r.Equal && sum > r.Degree {
			return false
		}
	}
	for clause := range p.Clauses.All() {
		if !slices.ContainsFunc(clause, x.Holds) {
			return false
		}
	}
	for v, span := range p.Spans.Integers() {
		if p.Spans.Value(x, v) > span {
			return false
		}
	}
	return !slices.ContainsFunc(p.Mixed, func(r MixedRow) bool { return !p.Spans.Holds(x, r) })
}
