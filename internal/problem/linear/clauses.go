package linear

import (
	"iter"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Clauses is a list of clauses in one block of memory.
type Clauses struct {
	lits []logic.Lit
	ends []int // by clause: where it ends in lits, and the next one starts
}

// Add appends a copy of the clause.
func (c *Clauses) Add(clause ...logic.Lit) {
	if len(c.lits)+len(clause) > cap(c.lits) || len(c.ends) == cap(c.ends) {
		c.Reserve(len(c.ends), len(c.lits)+len(clause)) // append grows too slowly for millions
	}
	c.lits = append(c.lits, clause...)
	c.ends = append(c.ends, len(c.lits))
}

// AddAll appends copies of the clauses of another list.
func (c *Clauses) AddAll(from *Clauses) {
	c.Reserve(from.Len(), from.NumLits())
	for clause := range from.All() {
		c.Add(clause...)
	}
}

// Reset drops all clauses, and keeps the memory.
func (c *Clauses) Reset() { c.lits, c.ends = c.lits[:0], c.ends[:0] }

// Reserve makes room for more clauses with the given number of literals in all.
func (c *Clauses) Reserve(clauses, lits int) {
	c.lits, c.ends = slices.Grow(c.lits, lits), slices.Grow(c.ends, clauses)
}

// Len counts the clauses.
func (c *Clauses) Len() int { return len(c.ends) }

// NumLits counts the literals of all clauses.
func (c *Clauses) NumLits() int { return len(c.lits) }

// At returns clause i, which is shared.
func (c *Clauses) At(i int) []logic.Lit {
	start := 0
	if i > 0 {
		start = c.ends[i-1]
	}
	return c.lits[start:c.ends[i]:c.ends[i]]
}

// All yields the clauses, which are shared.
func (c *Clauses) All() iter.Seq[[]logic.Lit] {
	return func(yield func([]logic.Lit) bool) {
		start := 0
		for _, end := range c.ends {
			if !yield(c.lits[start:end:end]) {
				return
			}
			start = end
		}
	}
}

// ClausesOf returns clauses that are equivalent to terms <= limit. There is one
// for each minimal cover: a set of terms that exceeds the limit, while no subset
// does. For example, 3x + 2y + 2z <= 4 gives (¬x ∨ ¬y) and (¬x ∨ ¬z).
//
// It reports false if that takes more than most clauses, or more than 4*most
// literals. The terms must be sorted by falling coefficient, and limit must not
// be negative.
func ClausesOf(terms []logic.Term, limit int64, most int) (Clauses, bool) {
	var clauses Clauses
	var chosen []logic.Lit
	// extend completes the chosen terms to covers in all ways, with terms[from:].
	// slack is what the chosen terms leave of the limit, and rest is the total of terms[from:].
	var extend func(from int, slack, rest int64) bool
	extend = func(from int, slack, rest int64) bool {
		for i := from; rest > slack; i++ {
			t := terms[i]
			rest -= t.Coef
			chosen = append(chosen, t.Lit.Not())
			if t.Coef > slack {
				clauses.Add(chosen...)
				if clauses.Len() > most || clauses.NumLits() > 4*most {
					return false
				}
			} else if !extend(i+1, slack-t.Coef, rest) {
				return false
			}
			chosen = chosen[:len(chosen)-1]
		}
		return true
	}
	ok := extend(0, limit, Total(terms))
	return clauses, ok
}
