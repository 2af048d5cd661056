package cdcl

import (
	"math"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file decides when the search returns to level 0 for maintenance: to switch
// modes, to reduce and vivify the learned clauses, to collect garbage, or to shed memory.

// schedule says when each kind of work on the clauses is next due.
type schedule struct {
	reduceAt   int64      // the number of conflicts at which to reduce
	reductions int64      // how many there have been
	facts      int        // the length of the trail at the last garbage collection
	collectAt  work.Ticks // before this, new facts are no reason to collect garbage
	vivifiedAt work.Ticks // the end of the last vivification

	shedAsked bool
	shedAt    int64 // the number of conflicts before which no shedding is done
	sheds     int64 // how many there have been
}

func (s *Solver) reductionDue() bool { return s.conflicts >= s.schedule.reduceAt }

// collectionDue reports whether there are new facts, and it is time to remove the clauses that they satisfy.
func (s *Solver) collectionDue() bool {
	return s.level() == 0 && len(s.trail) > s.schedule.facts && s.ticks >= s.schedule.collectAt
}

func (s *Solver) maintenanceDue() bool {
	return s.reductionDue() || s.modeSwitchDue() || s.collectionDue() || s.shedDue()
}

// maintain does the work that is due. The solver must be on level 0, fully propagated.
func (s *Solver) maintain(meter *work.Meter) {
	if s.modeSwitchDue() {
		s.switchMode()
	}
	switch {
	case s.shedDue():
		s.shed()
	case s.reductionDue():
		s.scheduleReduction()
		s.reduce()
		s.vivify(meter)
		s.collectGarbage()
		s.probePairs()
	case s.collectionDue():
		s.collectGarbage()
	}
}

// scheduleReduction sets the time of the next reduction. The gaps grow without
// bound, so the solver keeps ever more clauses and is sure to end.
func (s *Solver) scheduleReduction() {
	sc := &s.schedule
	sc.reductions++
	growth := 2 + 2*math.Sqrt(float64(sc.reductions))
	sc.reduceAt = s.conflicts + int64(float64(s.settings.reduceInterval)*growth)
}
