package sat

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/logic"
)

// Clauses of three or more literals lie in one arena, each as a header and
// its literals, of which the first two are watched. A binary clause exists
// only in the two watch lists.

// clauseRef is the offset of a clause in the arena.
type clauseRef uint32

// binary stands for the clause in the watches of a binary clause.
const binary clauseRef = 0

// The words of a header.
const (
	sizeWord   = iota
	infoWord   // an info
	resumeWord // where the last search for a new watch ended
	headerWords
)

// info holds a clause's flags, and its glue above them.
type info int32

const (
	original info = 0
	learned  info = 1 << (iota - 1)
	garbage
	vivified
	usedOnce // with usedTwice: the reductions that it survives unused
	usedTwice
	glueShift = iota - 1
)

func (i info) glue() int { return int(i >> glueShift) }

func (i info) withGlue(glue int) info { return i&(1<<glueShift-1) | info(min(glue, 1<<20))<<glueShift }

// watch names a clause, and a literal of it whose truth spares the visit.
type watch struct {
	blocker logic.Lit
	clause  clauseRef
}

// reason says what forced a literal: its kind in the low bits, and above them
// a clause, the other literal of a binary clause, or a sum.
type reason uint32

const (
	byClause reason = iota
	byBinary
	bySum
	noReason
	reasonBits = 2
)

func (r reason) kind() reason      { return r & (1<<reasonBits - 1) }
func (r reason) clause() clauseRef { return clauseRef(r >> reasonBits) }
func (r reason) lit() logic.Lit    { return logic.Lit(r >> reasonBits) }
func (r reason) sum() Sum          { return Sum(r >> reasonBits) }

func clauseReason(c clauseRef) reason { return reason(c) << reasonBits }
func binaryReason(l logic.Lit) reason { return reason(l)<<reasonBits | byBinary }
func sumReason(id Sum) reason         { return reason(id)<<reasonBits | bySum }

type clauseStore struct {
	arena []logic.Lit
	spare []watch // memory for short watch lists, which are many
}

// firstClause leaves the offset that means binary unused.
const firstClause clauseRef = 1

func (cs *clauseStore) init() { cs.arena = make([]logic.Lit, firstClause, 1024) }

func (cs *clauseStore) lits(c clauseRef) []logic.Lit {
	start := int(c) + headerWords
	return cs.arena[start : start+int(cs.arena[c+sizeWord])]
}

func (cs *clauseStore) info(c clauseRef) info       { return info(cs.arena[c+infoWord]) }
func (cs *clauseStore) setInfo(c clauseRef, i info) { cs.arena[c+infoWord] = logic.Lit(i) }
func (cs *clauseStore) end() clauseRef              { return clauseRef(len(cs.arena)) }

func (cs *clauseStore) next(c clauseRef) clauseRef {
	return c + headerWords + clauseRef(cs.arena[c+sizeWord])
}

// attach stores and watches a clause, and returns it as the reason of its first literal.
func (s *Solver) attach(lits []logic.Lit, i info) reason {
	c, why := binary, binaryReason(lits[1])
	if len(lits) > 2 {
		cs := &s.clauses
		c = cs.end()
		why = clauseReason(c)
		if need := headerWords + len(lits); len(cs.arena)+need > cap(cs.arena) {
			cs.arena = slices.Grow(cs.arena, len(cs.arena)+need)
		}
		cs.arena = append(append(cs.arena, logic.Lit(len(lits)), logic.Lit(i), 2), lits...)
	}
	s.watch(lits[0], watch{lits[1], c})
	s.watch(lits[1], watch{lits[0], c})
	return why
}

func (s *Solver) watch(l logic.Lit, w watch) {
	list := &s.watches[l]
	if len(*list) == cap(*list) {
		s.enlarge(list)
	}
	*list = append(*list, w)
}

func (s *Solver) enlarge(list *[]watch) {
	const shortList, block = 32, 4096
	size, cs := max(4, 2*cap(*list)), &s.clauses
	if size > shortList {
		*list = slices.Grow(*list, size/2)
		return
	}
	if len(cs.spare) < size {
		cs.spare = make([]watch, block)
	}
	*list = append(cs.spare[:0:size], *list...)
	cs.spare = cs.spare[size:]
}
