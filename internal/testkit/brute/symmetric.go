package brute

import (
	"math/rand/v2"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Symmetric returns a problem of interchangeable parts, with at most maxVars variables counted in bits. Each part has a
// column for each role, which may be stored mirrored. Some roles are items that go into one part at most, some
// are equal to each other, and one may be a switch. Some problems have rows that sort the parts, and in some
// a flaw spoils the symmetry or the sorting.
func Symmetric(seed uint64, maxVars int) *linear.Problem {
	r := rand.New(rand.NewPCG(seed, 80))
	g := &partsGenerator{Rand: r, parts: 2 + r.IntN(3)}
	g.addColumns(maxVars)
	g.addItems()
	for range 1 + r.IntN(3) {
		g.addTemplate()
	}
	if r.IntN(2) == 0 {
		g.addSorting()
	}
	if r.IntN(6) == 0 {
		g.atLeast(append(g.sum(r.IntN(g.parts), g.weights(-2, 2)), g.sum(0, g.weights(0, 1))...), r.Int64N(3)-1, false)
	}
	for range 1 + r.IntN(3) {
		g.addObjective()
	}
	return g.builder.Problem
}

type partsGenerator struct {
	*rand.Rand
	builder *linear.Builder
	parts   int
	roles   [][]logic.Lit // by role and part
	shared  logic.Lit     // of no part
	twins   bool          // the first two roles are equal
}

func (g *partsGenerator) addColumns(maxVars int) {
	spans := []int64{1 + 2*g.Int64N(2)} // the shared column, and then the roles part by part
	bits := linear.Bits(spans[0])
	for span := int64(1); bits+g.parts*linear.Bits(span) <= maxVars; {
		for range g.parts {
			spans = append(spans, span)
		}
		bits += g.parts * linear.Bits(span)
		if span = 1; len(spans) > 2*g.parts && g.IntN(4) == 0 {
			span = 2 + g.Int64N(2)
		}
	}
	g.builder = linear.NewBuilder(bits)
	lits, next, mirrors := make([]logic.Lit, len(spans)), logic.Var(0), g.IntN(2) == 0
	for _, i := range g.Perm(len(spans)) {
		if spans[i] > 1 {
			g.builder.Problem.Spans = g.builder.Problem.Spans.With(next, spans[i])
		}
		lits[i] = next.Is(!mirrors || g.IntN(2) == 0)
		next += logic.Var(linear.Bits(spans[i]))
	}
	g.shared = lits[0]
	for i := 1; i < len(lits); i += g.parts {
		g.roles = append(g.roles, lits[i:i+g.parts])
	}
	g.twins = len(g.roles) > 1 && g.IntN(3) == 0
}

// weights returns one for each role.
func (g *partsGenerator) weights(least, most int64) []int64 {
	weights := make([]int64, len(g.roles))
	for i := range weights {
		weights[i] = least + g.Int64N(most-least+1)
	}
	if g.twins {
		weights[1] = weights[0]
	}
	return weights
}

func (g *partsGenerator) sum(part int, weights []int64) (terms []logic.Term) {
	for i, w := range weights {
		terms = append(terms, logic.Term{Coef: w, Lit: g.roles[i][part]})
	}
	return terms
}

// function reads the literal of an integer as the integer or its mirror.
func (g *partsGenerator) function(terms []logic.Term) (f linear.Function) {
	for _, t := range terms {
		if t.Lit.Negated() {
			f.Constant += t.Coef * g.builder.Problem.Spans.Of(t.Lit.Var())
			t.Coef = -t.Coef
		}
		f.Entries = append(f.Entries, linear.Entry{Coef: t.Coef, Var: t.Lit.Var()})
	}
	return f
}

func (g *partsGenerator) atLeast(terms []logic.Term, bound int64, equal bool) {
	f := g.function(terms)
	g.builder.AddMixed(linear.MixedRow{Entries: f.Entries, Bound: bound - f.Constant, Equal: equal})
}

// addItems lets the first roles be true in one part at most, and perhaps only where the last role is.
func (g *partsGenerator) addItems() {
	exactly, switched := g.IntN(3) > 0, g.IntN(2) == 0
	last := len(g.roles) - 1
	for i := range g.IntN(len(g.roles) + 1) {
		var terms []logic.Term
		for part, l := range g.roles[i] {
			terms = append(terms, logic.Term{Coef: -1, Lit: l})
			if switched && (i < 2 || i%2 == 1) {
				g.atLeast([]logic.Term{{Coef: 1, Lit: g.roles[last][part]}, {Coef: -1, Lit: l}}, 0, false)
			}
		}
		g.atLeast(terms, -1, exactly)
	}
}

// addTemplate adds one row for each part, or for each two parts.
func (g *partsGenerator) addTemplate() {
	own, other := g.weights(-3, 2), g.weights(-1, 1)
	shared, bound, paired := logic.Term{Coef: g.Int64N(4), Lit: g.shared}, -g.Int64N(4), g.IntN(4) == 0
	for part := range g.parts {
		if !paired {
			g.atLeast(append(g.sum(part, own), shared), bound, false)
		}
		for second := range g.parts {
			if paired && second != part {
				g.atLeast(append(append(g.sum(part, own), shared), g.sum(second, other)...), bound, false)
			}
		}
	}
}

// addSorting sorts the parts by one role or by a load. A flaw closes the cycle, turns a row round, or changes the key.
func (g *partsGenerator) addSorting() {
	key := g.weights(0, 3)
	if g.IntN(2) == 0 {
		clear(key)
		key[len(key)-1] = 1
	}
	flaw := g.IntN(10)
	for part := range g.parts {
		first, second := part, (part+1)%g.parts
		switch {
		case second == 0 && flaw != 0:
			return
		case part == 1 && flaw == 1:
			first, second = second, first
		case part == 1 && flaw == 2:
			key = g.weights(0, 3)
		}
		terms := g.sum(first, key)
		for _, t := range g.sum(second, key) {
			terms = append(terms, logic.Term{Coef: -t.Coef, Lit: t.Lit})
		}
		g.atLeast(terms, 0, false)
	}
}

func (g *partsGenerator) addObjective() {
	weights := g.weights(-3, 3)
	terms := []logic.Term{{Coef: g.Int64N(4), Lit: g.shared}}
	for part := range g.parts {
		terms = append(terms, g.sum(part, weights)...)
	}
	if g.IntN(12) == 0 {
		terms[g.IntN(len(terms))].Coef++
	}
	f := g.function(terms)
	g.builder.Minimize(g.builder.Problem.Spans.AppendTerms(nil, f.Entries), f.Constant, 1)
}
