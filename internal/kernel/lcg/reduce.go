package lcg

import (
	"cmp"
	"math"
	"slices"
)

// Reduction forgets learned clauses, since each one slows propagation. The glue of a clause
// is the number of decision levels that it spans, less one (Audemard and Simon, IJCAI 2009).
// A clause that has taken part in a conflict lately stays, for longer if its glue is low. Of the
// others, those with the lowest glue stay. A bound is less likely to come back than a Boolean
// is, so no clause stays for good.

// lifeOf returns how many reductions a clause survives after it has been of use.
func (s *Solver) lifeOf(glue int32) int32 {
	if glue <= s.settings.lowGlue {
		return s.settings.lowGlueLife
	}
	return 0
}

// noteUse is told of each clause that takes part in a conflict.
func (s *Solver) noteUse(c clauseRef) {
	if h := s.clauses.header(c); h.glue != notLearned {
		h.life = max(1, s.lifeOf(h.glue))
		s.clauses.arena[c] = h.packed()
	}
}

// garbage is the life of a clause that the next collection removes.
const garbage = math.MaxInt32

// reduce forgets the worse part of the learned clauses, or all of them if it is to shed
// memory. The solver must be on level 0, with its facts settled.
func (s *Solver) reduce(shed bool) {
	cs := &s.clauses
	var idle []clauseRef
	for c := clauseRef(0); c < cs.end(); c = cs.next(c) {
		switch h := cs.header(c); {
		case h.glue == notLearned:
		case h.life > 0 && !shed:
			h.life--
			cs.arena[c] = h.packed()
		default:
			idle = append(idle, c)
		}
	}
	slices.SortFunc(idle, func(a, b clauseRef) int { return cmp.Or(cmp.Compare(cs.header(a).glue, cs.header(b).glue), int(b-a)) })
	if !shed {
		idle = idle[len(idle)*s.settings.reduceKeepPercent/100:]
	}
	for _, c := range idle {
		h := cs.header(c)
		h.life = garbage
		cs.arena[c] = h.packed()
	}
	s.collectGarbage()
	if shed {
		cs.arena, cs.lists = slices.Clone(cs.arena), nil
	}
	cs.rewatch()
}

// collectGarbage packs the arena, without the clauses that are garbage or that a fact
// satisfies, and without the literals that a fact makes false.
func (s *Solver) collectGarbage() {
	cs := &s.clauses
	old := *cs
	s.ticks += collectCost(len(cs.lists), len(cs.arena))
	cs.arena = cs.arena[:0]
	for next := clauseRef(0); next < old.end(); {
		c, h := next, old.header(next)
		next = old.next(c) // now, since store may overwrite the clause
		if open, satisfied := s.openLits(old.lits(c)); !satisfied && h.life != garbage {
			cs.store(open, h)
		}
	}
}

// Shed has the solver forget its learned clauses and free their memory. That happens
// later within a search, so Shed may be called while the meter pauses one.
func (s *Solver) Shed() { s.schedule.shedAsked = true }
