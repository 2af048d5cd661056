package presolve

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/symmetry"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// This file finds the symmetry that a symmetry breaker (breaker.go) was written for.
//
// The breaker's pairs say how the symmetry maps some variables. Colour refinement
// extends that to all. A colour is a hash: each variable starts with that of its
// costs, and repeatedly mixes in those of its clauses. This is done twice, once
// with each paired variable in a colour of its own, and once in that of its
// partner. A variable is then mapped to the one that has its colour in the second
// run. That is a guess, which is checked exactly.

// findSwap returns, by variable, a symmetry of the objectives and the given clauses
// that swaps each pair and moves no variable of a row. It returns nil if it finds none.
func (b *breaker) findSwap(p *linear.Problem, clauses *linear.Clauses) []logic.Var {
	costs := literalCostsOf(p)
	pinned := make([]bool, p.NumVars)
	for _, row := range p.Rows {
		for _, t := range row.Terms {
			pinned[t.Lit.Var()] = true
		}
	}
	plain, swapped := make([]uint64, p.NumVars), make([]uint64, p.NumVars)
	for v := range logic.Var(p.NumVars) {
		for _, coef := range slices.Concat(costs.of(v.Pos()), costs.of(v.Neg())) {
			plain[v] = symmetry.Mix(plain[v] + uint64(coef))
		}
		swapped[v] = plain[v]
		if b.paired(v) {
			plain[v], swapped[v] = uint64(v), uint64(b.partner[v])
		} else if pinned[v] {
			plain[v], swapped[v] = uint64(v), uint64(v)
		}
	}
	refinements := b.params.Int(params.PresolveRefinements)
	from, to := byColour(clauses, plain, refinements), byColour(clauses, swapped, refinements)
	swap := make([]logic.Var, p.NumVars)
	for i, v := range from {
		w := to[i]
		sameCosts := slices.Equal(costs.of(v.Pos()), costs.of(w.Pos())) && slices.Equal(costs.of(v.Neg()), costs.of(w.Neg()))
		if !sameCosts || pinned[v] && w != v || b.paired(v) && w != b.partner[v] {
			return nil
		}
		swap[v] = w
	}
	if !isSymmetry(swap, clauses) {
		return nil
	}
	return swap
}

// byColour refines the colours of the variables so many times, and returns the variables sorted by colour.
func byColour(clauses *linear.Clauses, colours []uint64, refinements int) []logic.Var {
	for range refinements {
		next := slices.Clone(colours)
		for clause := range clauses.All() {
			var whole uint64
			for _, l := range clause {
				whole += symmetry.Mix(symmetry.Mix(colours[l.Var()]) + uint64(l&1))
			}
			for _, l := range clause {
				next[l.Var()] += symmetry.Mix(whole + uint64(l&1))
			}
		}
		colours = next
	}
	vars := make([]logic.Var, len(colours))
	for v := range vars {
		vars[v] = logic.Var(v)
	}
	slices.SortFunc(vars, func(v, w logic.Var) int { return cmp.Or(cmp.Compare(colours[v], colours[w]), cmp.Compare(v, w)) })
	return vars
}

// isSymmetry reports whether a permutation of the variables maps each clause to one of the clauses.
func isSymmetry(swap []logic.Var, clauses *linear.Clauses) bool {
	set := newClauseSet(clauses)
	var image []logic.Lit
	for clause := range clauses.All() {
		image = image[:0]
		for _, l := range clause {
			image = append(image, swap[l.Var()].Is(!l.Negated()))
		}
		if !set.has(image) {
			return false
		}
	}
	return true
}
