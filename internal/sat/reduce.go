package sat

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/logic"
	"github.com/mobo-solver/mobo/internal/work"
)

// Learned clauses fall into tiers by glue, the number of other levels that
// they span (Audemard and Simon, IJCAI 2009; Oh, SAT 2015). The core tier
// stays for good, the middle tier outlasts two reductions without use, and
// the rest one.
const (
	coreGlue   = 2
	middleGlue = 6
)

func (i info) used() info {
	if i.glue() <= middleGlue {
		return i | usedOnce | usedTwice
	}
	return i | usedOnce
}

// reduce marks the worse three quarters of the unused learned clauses as garbage.
func (s *Solver) reduce() {
	cs := &s.clauses
	var keys []uint64
	for c := firstClause; c < cs.end(); c = cs.next(c) {
		switch i := cs.info(c); {
		case i&learned == 0 || i.glue() <= coreGlue:
		case i&usedTwice != 0:
			cs.setInfo(c, i&^usedTwice)
		case i&usedOnce != 0:
			cs.setInfo(c, i&^usedOnce)
		default:
			glue, size := min(i.glue(), 1<<16-1), min(len(cs.lits(c)), 1<<16-1)
			keys = append(keys, uint64(glue)<<48|uint64(size)<<32|uint64(^c))
		}
	}
	slices.Sort(keys)
	for _, key := range keys[len(keys)/4:] {
		c := ^clauseRef(key)
		cs.setInfo(c, cs.info(c)|garbage)
	}
}

// collect drops garbage, satisfied clauses and false literals, packs the
// arena, and watches anew with binary clauses first. It runs on level 0,
// where no reason is ever read.
func (s *Solver) collect() {
	if !s.Propagate() {
		return
	}
	before := s.ticks
	for l, list := range s.watches {
		if len(list) == 0 {
			continue
		}
		if s.values[l] != unset {
			s.watches[l] = nil
			continue
		}
		kept := 0
		for _, w := range list {
			if w.clause == binary && s.values[w.blocker] == unset {
				list[kept] = w
				kept++
			}
		}
		s.watches[l] = list[:kept]
		s.ticks += work.Ticks(10 + 2*len(list))
	}
	old := s.clauses
	s.clauses.arena = old.arena[:firstClause]
	for next := firstClause; next < old.end(); {
		c := next
		next = old.next(c)
		if i := old.info(c); i&garbage == 0 {
			if lits, satisfied := s.unassigned(old.lits(c)); !satisfied {
				s.attach(lits, i)
			}
		}
	}
	s.ticks += work.Ticks(2*len(s.watches) + 5*len(old.arena))
	s.schedule.facts, s.schedule.collectAt = len(s.trail), s.ticks+20*(s.ticks-before)
}

// unassigned copies the literals without a value, unless one is true.
func (s *Solver) unassigned(lits []logic.Lit) (rest []logic.Lit, satisfied bool) {
	s.scratch = s.scratch[:0]
	for _, l := range lits {
		switch s.values[l] {
		case yes:
			return nil, true
		case unset:
			s.scratch = append(s.scratch, l)
		case no:
		}
	}
	return s.scratch, false
}
