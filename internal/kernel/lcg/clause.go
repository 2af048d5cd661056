package lcg

import "math/bits"

// This file stores and propagates clauses.
//
// A clause watches its first two literals, and is visited only when one of them becomes
// false (Moskewicz et al., DAC 2001). That happens when the opposite view rises to a certain
// value, the trigger of the watch. A view may have thousands of watches, of which a
// small rise passes few. So they are spread over buckets by their triggers.

// clauseRef is the offset of a clause in the arena.
type clauseRef int32

// header precedes the literals of a clause in the arena, packed into a Lit.
type header struct {
	size int32
	glue int32 // the decision levels that it spans, less one; notLearned for a constraint
	life int32 // the reductions that it will survive
}

const notLearned = -1

func (h header) packed() Lit { return Lit{View(h.size), int64(h.glue)<<32 | int64(h.life)} }

// watch names a clause. While its blocker is true, the clause is satisfied and need not be read.
type watch struct {
	trigger      int64
	blockerBound int64
	blockerView  View
	clause       clauseRef // its complement if the clause is binary, and the blocker the other literal
}

// buckets says where the watches of a view are. Each list covers 2^shift triggers.
type buckets struct {
	base        int64 // the least trigger of the first list, which also takes any lower one
	first       int32 // in lists
	shift, last uint8
}

func (b *buckets) of(trigger int64) int32 {
	if trigger <= b.base {
		return b.first
	}
	return b.first + int32(min(uint64(trigger-b.base)>>b.shift, uint64(b.last)))
}

type clauseStore struct {
	arena   []Lit
	buckets []buckets // by view
	lists   [][]watch
	scratch []Lit
}

func (cs *clauseStore) grow() {
	for range 2 {
		cs.buckets = append(cs.buckets, buckets{first: int32(len(cs.lists))})
		cs.lists = append(cs.lists, nil)
	}
}

func (cs *clauseStore) header(c clauseRef) header {
	l := cs.arena[c]
	return header{int32(l.View), int32(l.Bound >> 32), int32(l.Bound)}
}

func (cs *clauseStore) lits(c clauseRef) []Lit { return cs.arena[c+1:][:cs.arena[c].View] }

func (cs *clauseStore) next(c clauseRef) clauseRef { return c + 1 + clauseRef(cs.arena[c].View) }

func (cs *clauseStore) end() clauseRef { return clauseRef(len(cs.arena)) }

// store puts a clause of two literals or more in the arena. No two may be on the same view.
func (cs *clauseStore) store(lits []Lit, h header) clauseRef {
	c := cs.end()
	if c >= 1<<(32-causeBits) {
		panic("the clauses of one solver take more than 8 GiB")
	}
	h.size = int32(len(lits))
	cs.arena = append(append(cs.arena, h.packed()), lits...)
	return c
}

// attach has a stored clause watch its first two literals.
func (cs *clauseStore) attach(c clauseRef) {
	lits := cs.lits(c)
	if len(lits) == 2 {
		c = ^c
	}
	cs.watch(lits[0], lits[1], c)
	cs.watch(lits[1], lits[0], c)
}

func (cs *clauseStore) watch(l, blocker Lit, c clauseRef) {
	opposite := l.Not()
	list := &cs.lists[cs.buckets[opposite.View].of(opposite.Bound)]
	*list = append(*list, watch{opposite.Bound, blocker.Bound, blocker.View, c})
}

// rewatch fits the buckets of each view to the triggers that the clauses have, and attaches all clauses anew.
func (cs *clauseStore) rewatch() {
	const maxBuckets, litsPerBucket = 64, 16
	type spread struct {
		least, most int64
		count       int
	}
	spreads := make([]spread, len(cs.buckets))
	for c := clauseRef(0); c < cs.end(); c = cs.next(c) {
		for _, l := range cs.lits(c) {
			opposite := l.Not()
			d := &spreads[opposite.View]
			if d.count == 0 {
				d.least, d.most = opposite.Bound, opposite.Bound
			}
			d.least, d.most, d.count = min(d.least, opposite.Bound), max(d.most, opposite.Bound), d.count+1
		}
	}
	var lists int32
	for x, d := range spreads {
		width := uint64(d.most - d.least)
		shift := bits.Len64(width / uint64(min(1+d.count/litsPerBucket, maxBuckets)))
		cs.buckets[x] = buckets{d.least, lists, uint8(shift), uint8(width >> shift)}
		lists += 1 + int32(width>>shift)
	}
	for len(cs.lists) < int(lists) {
		cs.lists = append(cs.lists, nil)
	}
	cs.lists = cs.lists[:lists]
	for i := range cs.lists {
		cs.lists[i] = cs.lists[i][:0]
	}
	for c := clauseRef(0); c < cs.end(); c = cs.next(c) {
		cs.attach(c)
	}
}

// AddClause adds the constraint that one of the literals is true. No two may be on the same view.
func (s *Solver) AddClause(lits ...Lit) {
	s.backtrack(0)
	s.ticks += addClauseCost(len(lits))
	switch open, satisfied := s.openLits(lits); {
	case satisfied:
	case len(open) == 0:
		s.unsatisfiable = true
	case len(open) == 1:
		s.assign(open[0], decided)
	default:
		s.clauses.attach(s.clauses.store(open, header{glue: notLearned}))
	}
}

// openLits copies the literals that are not false to the scratch space, unless one is true.
func (s *Solver) openLits(lits []Lit) (open []Lit, satisfied bool) {
	open = s.clauses.scratch[:0]
	for _, l := range lits {
		if s.holds(l) {
			return nil, true
		}
		if !s.refuted(l) {
			open = append(open, l)
		}
	}
	s.clauses.scratch = open
	return open, false
}

// visitClauses propagates the clauses whose watches a rise of x from old to bound
// has triggered. It returns false on a conflict.
func (s *Solver) visitClauses(x View, old, bound int64) bool {
	b := &s.clauses.buckets[x]
	for i, last := b.of(old+1), b.of(bound); i <= last; i++ {
		if len(s.clauses.lists[i]) == 0 {
			continue
		}
		consistent := s.visitBucket(&s.clauses.lists[i], x, old, bound)
		if !consistent {
			return false
		}
	}
	return true
}

// visitBucket is visitClauses for one list. A clause has one literal on a view, so no watch moves into that list.
func (s *Solver) visitBucket(bucket *[]watch, x View, old, bound int64) bool {
	list, lower := *bucket, s.lower
	visits, read := 0, 0
	defer func() { s.ticks += visitWatchesCost(len(list), visits, read) }()
	for i := 0; i < len(list); i++ {
		w := &list[i]
		if w.trigger <= old || w.trigger > bound || lower[w.blockerView] >= w.blockerBound {
			continue
		}
		c, other := w.clause, Lit{w.blockerView, w.blockerBound}
		if c < 0 {
			c = ^c
		} else {
			visits++
			lits := s.clauses.lits(c)
			if lits[0].View == x^1 {
				lits[0], lits[1] = lits[1], lits[0]
			}
			other = lits[0]
			w.blockerView, w.blockerBound = other.View, other.Bound
			if s.holds(other) {
				continue
			}
			k := 2
			for k < len(lits) && -lower[lits[k].View^1] < lits[k].Bound {
				k++
			}
			read += k
			if k < len(lits) {
				lits[1], lits[k] = lits[k], lits[1]
				s.clauses.watch(lits[1], other, c)
				list[i] = list[len(list)-1]
				list = list[:len(list)-1]
				*bucket = list
				i--
				continue
			}
		}
		if s.refuted(other) {
			s.noteUse(c)
			s.conflict = s.explainClause(s.conflict[:0], c, noView)
			return false
		}
		s.assign(other, causeOf(byClause, int32(c)))
	}
	return true
}

// noView stands for a conflict where the view of a forced literal is expected.
const noView View = -1

// explainClause appends the opposites of the literals of a clause, but for the one on the view that it forced.
func (s *Solver) explainClause(into []Lit, c clauseRef, forced View) []Lit {
	for _, l := range s.clauses.lits(c) {
		if l.View != forced {
			into = append(into, l.Not())
		}
	}
	return into
}
