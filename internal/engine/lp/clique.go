package lp

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file merges cliques (Achterberg et al., INFORMS Journal on Computing 2020).
//
// Binary clauses and at-most-one rows say which literals exclude each other. Those
// pairs are the edges of the conflict graph. Each such row is grown greedily into
// a maximal clique of that graph, and replaces the rows that it contains.
//
// The rows a + b <= 1, b + c <= 1 and a + c <= 1 let the relaxation set all three
// to one half. Their clique a + b + c <= 1 does not.

// conflictGraph holds the graph as sets of literals that all exclude each other.
type conflictGraph struct {
	sets    linear.Clauses // in each, at most one literal is true
	covered []bool         // by set: whether another row implies it
	setsOf  [][]int32      // by literal: the sets that have it; nil while there is no set
	stamps  []int32        // by literal: it is marked if this equals stamp
	stamp   int32
	ticks   work.Ticks
}

// strengthenedRows returns rows with the same solutions as the constraints of the problem
// and a tighter relaxation, and the work that took. The problem must have no empty clause.
func (e *Engine) strengthenedRows() ([]linear.Row, work.Ticks) {
	p := e.problem
	c := &conflictGraph{stamps: make([]int32, 2*p.NumVars)}
	rows := make([]linear.Row, 0, len(p.Rows)+p.Clauses.Len())
	var lits []logic.Lit
	for _, r := range p.Rows {
		lits = r.AppendExclusive(lits[:0])
		if len(lits) > 0 {
			c.add(lits, r.Equal)
		}
		if len(lits) == 0 || r.Equal {
			rows = append(rows, r)
		}
	}
	for clause := range p.Clauses.All() {
		if len(clause) == 2 {
			c.add(append(lits[:0], clause[0].Not(), clause[1].Not()), false)
		} else {
			rows = append(rows, unitRow(clause, 1))
		}
	}
	if e.tuning.flowRows && c.sets.Len() > 0 {
		merged := flowRowsOf(p, c, &e.tuning)
		if len(merged) > 0 {
			rows = append(rows, merged...)
			e.note(flowRows)
		}
	}
	deadline := c.ticks + e.tuning.cliqueWork
	for i := range c.sets.Len() {
		if c.covered[i] {
			continue
		}
		lits = append(lits[:0], c.sets.At(i)...)
		if c.ticks < deadline && e.tuning.cliques {
			lits = c.grow(lits)
			if len(lits) > len(c.sets.At(i)) {
				e.note(cliques)
			}
			c.cover(lits)
		}
		r := unitRow(lits, int64(len(lits)-1))
		r.Terms = linear.Negated(r.Terms)
		rows = append(rows, r)
	}
	return rows, c.ticks + writeRowsCost(p.Clauses.NumLits()+c.sets.NumLits())
}

// unitRow returns the row that makes at least degree of the literals true.
func unitRow(lits []logic.Lit, degree int64) linear.Row {
	terms := make([]logic.Term, len(lits))
	for i, l := range lits {
		terms[i] = logic.Term{Coef: 1, Lit: l}
	}
	return linear.Row{Terms: terms, Degree: degree}
}

func (c *conflictGraph) add(lits []logic.Lit, covered bool) {
	if c.setsOf == nil {
		c.setsOf = make([][]int32, len(c.stamps))
	}
	for _, l := range lits {
		c.setsOf[l] = append(c.setsOf[l], int32(c.sets.Len()))
	}
	c.sets.Add(lits...)
	c.covered = append(c.covered, covered)
}

// mark marks just the literals of other variables that l excludes. It appends them to found, unless that is nil.
func (c *conflictGraph) mark(l logic.Lit, found *[]logic.Lit) {
	c.stamp++
	for _, i := range c.setsOf[l] {
		set := c.sets.At(int(i))
		for _, m := range set {
			if c.stamps[m] != c.stamp && m.Var() != l.Var() {
				c.stamps[m] = c.stamp
				if found != nil {
					*found = append(*found, m)
				}
			}
		}
		c.ticks += markSetCost(len(set), c.sets.Len())
	}
}

// grow extends a clique until no literal excludes all of its members.
func (c *conflictGraph) grow(clique []logic.Lit) []logic.Lit {
	var candidates []logic.Lit
	c.mark(clique[0], &candidates)
	for i := 1; len(candidates) > 0; i++ {
		if i == len(clique) {
			clique = append(clique, candidates[0])
		}
		c.mark(clique[i], nil)
		candidates = slices.DeleteFunc(candidates, func(l logic.Lit) bool { return c.stamps[l] != c.stamp })
	}
	return clique
}

// cover notes the sets that lie within a clique as covered.
func (c *conflictGraph) cover(clique []logic.Lit) {
	c.stamp++
	for _, l := range clique {
		c.stamps[l] = c.stamp
	}
	for _, l := range clique {
		for _, i := range c.setsOf[l] {
			if !c.covered[i] {
				c.covered[i] = !slices.ContainsFunc(c.sets.At(int(i)), func(m logic.Lit) bool { return c.stamps[m] != c.stamp })
			}
		}
		c.ticks += coverCost(len(c.setsOf[l]))
	}
}
