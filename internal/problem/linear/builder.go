package linear

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Builder brings arbitrary sums into normal form. The magnitudes in each sum
// must add up to at most model.MaxMagnitude, with integers counted bit by bit.
//
// Integers are declared in the problem's Spans before their first use. A sum that
// does not hold an integer whole makes the builder go on with bits alone.
type Builder struct {
	Problem *Problem
	weight  []int64      // by variable: its coefficient while merge adds it up; all 0 between calls
	terms   []logic.Term // the result of the last merge
	clause  []logic.Lit  // scratch
}

// NewBuilder starts a problem over n variables.
func NewBuilder(n int) *Builder {
	return &Builder{Problem: &Problem{NumVars: n}, weight: make([]int64, n)}
}

// Extend returns a builder that adds to a copy of p.
func Extend(p *Problem) *Builder {
	b := NewBuilder(p.NumVars)
	b.Problem.Rows, b.Problem.Mixed = slices.Clip(p.Rows), slices.Clip(p.Mixed)
	b.Problem.Spans, b.Problem.Objectives = p.Spans, slices.Clip(p.Objectives)
	b.Problem.Clauses.AddAll(&p.Clauses)
	return b
}

// merge rewrites sign*terms as a constant plus b.terms, in which each variable
// occurs once and each coefficient is positive. It also returns the total of those
// coefficients, so the sum ranges from constant to constant+total.
func (b *Builder) merge(terms []logic.Term, sign int64) (constant, total int64) {
	for _, t := range terms {
		coef := sign * t.Coef
		if t.Lit.Negated() {
			constant += coef
			coef = -coef
		}
		b.weight[t.Lit.Var()] += coef
	}
	if b.Problem.Spans != nil && !b.holdsWhole(terms) {
		clear(b.weight)
		b.dropIntegers()
		return b.merge(terms, sign)
	}
	b.terms = slices.Grow(b.terms[:0], len(terms))
	for _, t := range terms {
		v := t.Lit.Var()
		switch w := b.weight[v]; {
		case w > 0:
			b.terms = append(b.terms, logic.Term{Coef: w, Lit: v.Pos()})
			total += w
		case w < 0:
			b.terms = append(b.terms, logic.Term{Coef: -w, Lit: v.Neg()})
			total -= w
			constant += w
		}
		b.weight[v] = 0
	}
	return constant, total
}

func (b *Builder) sortedTerms() []logic.Term {
	terms := slices.Clone(b.terms)
	SortTerms(terms)
	return terms
}

// Minimize adds the objective sign*(constant+terms), where sign is 1 or -1.
func (b *Builder) Minimize(terms []logic.Term, constant, sign int64) {
	lower, _ := b.merge(terms, sign)
	b.Problem.Objectives = append(b.Problem.Objectives, Objective{b.sortedTerms(), sign*constant + lower})
}

// AtLeast adds the constraint terms >= bound.
func (b *Builder) AtLeast(terms []logic.Term, bound int64) {
	lower, total := b.merge(terms, 1)
	switch {
	case bound > lower+total:
		b.addContradiction()
	case bound > lower:
		b.addInequality(bound - lower)
	}
}

// AtMost adds the constraint terms <= bound.
func (b *Builder) AtMost(terms []logic.Term, bound int64) {
	lower, total := b.merge(terms, -1)
	switch {
	case bound < -(lower + total):
		b.addContradiction()
	case bound < -lower:
		b.addInequality(-bound - lower)
	}
}

// Equal adds the constraint terms = bound.
func (b *Builder) Equal(terms []logic.Term, bound int64) {
	lower, total := b.merge(terms, 1)
	if bound <= lower || bound >= lower+total {
		b.AtLeast(terms, bound)
		b.AtMost(terms, bound)
		return
	}
	if b.Problem.Spans.InTerms(b.terms) {
		b.addMerged(bound-lower, true)
		return
	}
	degree, divisor := bound-lower, Divisor(b.terms)
	if degree%divisor != 0 {
		b.addContradiction()
		return
	}
	// Negating all literals turns the degree into total-degree. The smaller one is
	// kept, so that "all but one" is seen to be an exactly-one row.
	flip := degree > total-degree
	if flip {
		degree = total - degree
	}
	for i := range b.terms {
		b.terms[i].Coef /= divisor
		if flip {
			b.terms[i].Lit = b.terms[i].Lit.Not()
		}
	}
	b.Problem.Rows = append(b.Problem.Rows, Row{b.sortedTerms(), degree / divisor, true})
}

// addContradiction makes the problem infeasible, by adding the empty clause.
func (b *Builder) addContradiction() { b.Problem.Clauses.Add() }

// addInequality adds b.terms >= degree, which some but not all assignments satisfy.
//
// It applies saturation, which lowers each coefficient to the degree, and then
// divides by the common divisor, rounding the degree up. For example,
// 9x + 2y + 2z >= 4 becomes 2x + y + z >= 2. If every term reaches the degree by
// itself, the inequality is a clause.
func (b *Builder) addInequality(degree int64) {
	if b.Problem.Spans.InTerms(b.terms) {
		b.addMerged(degree, false)
		return
	}
	isClause := true
	for i, t := range b.terms {
		b.terms[i].Coef = min(t.Coef, degree)
		isClause = isClause && t.Coef >= degree
	}
	if !isClause {
		divisor := Divisor(b.terms)
		for i := range b.terms {
			b.terms[i].Coef /= divisor
		}
		b.Problem.Rows = append(b.Problem.Rows, Row{b.sortedTerms(), (degree-1)/divisor + 1, false})
		return
	}
	b.clause = b.clause[:0]
	for _, t := range b.terms {
		b.clause = append(b.clause, t.Lit)
	}
	b.Problem.Clauses.Add(b.clause...)
}
