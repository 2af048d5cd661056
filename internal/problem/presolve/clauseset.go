package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/symmetry"
)

// clauseSet finds clauses by their literals, in any order. If two have the
// same hash it forgets one, which can only keep a step from applying.
type clauseSet struct {
	clauses *linear.Clauses
	byHash  map[uint64]int
}

// hashOf is a sum, so that the order of the literals does not matter.
func hashOf(clause []logic.Lit) (h uint64) {
	for _, l := range clause {
		h += symmetry.Mix(uint64(l))
	}
	return h
}

func newClauseSet(clauses *linear.Clauses) *clauseSet {
	set := &clauseSet{clauses, make(map[uint64]int, clauses.Len())}
	for i := range clauses.Len() {
		set.byHash[hashOf(clauses.At(i))] = i
	}
	return set
}

// has reports whether the set holds the clause. It reorders the clause.
func (s *clauseSet) has(clause []logic.Lit) bool {
	i, found := s.byHash[hashOf(clause)]
	if !found || len(s.clauses.At(i)) != len(clause) {
		return false
	}
	slices.Sort(clause)
	return !slices.ContainsFunc(s.clauses.At(i), func(l logic.Lit) bool {
		_, in := slices.BinarySearch(clause, l)
		return !in
	})
}
