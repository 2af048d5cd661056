package lcg

import (
	"math"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds the main loop: propagate, and then learn from a conflict or make a
// decision, until every variable has a value or no decision is to blame.
//
// It restarts at gaps in proportion to the Luby sequence 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair
// and Zuckerman, 1993). After some restarts, decisions aim at the last solution, which finds
// better ones near it (Demirović, Chu and Stuckey, CP 2018). After the others they aim at
// the values that they last had, which suits proofs.

// Status is the answer of Solve.
type Status uint8

// The answers. Unknown means that a limit fired, and says nothing of the constraints.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

// schedule says when the search next restarts and reduces, by the number of conflicts.
type schedule struct {
	restartAt, restarts  int64
	lubyIndex, luby      int64 // the pair of Knuth's reluctant doubling; luby is the current term
	reduceAt, reductions int64
	shedAsked            bool
}

// Solve looks for a solution in which all assumptions hold. It gives up when the
// meter says so, or when giveUp does, which it calls now and then.
func (s *Solver) Solve(meter *work.Meter, giveUp func() bool, assumptions ...Lit) Status {
	s.backtrack(0)
	s.assumptions, s.core = assumptions, s.core[:0]
	s.schedule.lubyIndex, s.schedule.luby, s.schedule.restarts = 1, 1, 0
	s.schedule.restartAt = s.conflicts + s.settings.restartUnit
	s.order.guided = true
	status := s.search(meter, giveUp)
	s.Report(meter)
	return status
}

// Core returns literals that cannot all hold, after Solve has said so. An assumption on the
// same view implies each. It is empty if there is no solution at all.
func (s *Solver) Core() []Lit { return s.core }

// Report tells a meter of the work and the conflicts since the last report, and
// returns whether to go on. The meter may pause the caller.
func (s *Solver) Report(meter *work.Meter) bool {
	meter.Counts.Conflicts += s.conflicts - s.reportedConflicts
	due := s.ticks - s.reportedTicks
	s.reportedConflicts, s.reportedTicks = s.conflicts, s.ticks
	return meter.Spend(due)
}

func (s *Solver) search(meter *work.Meter, giveUp func() bool) Status {
	for !s.unsatisfiable {
		if s.ticks-s.reportedTicks > s.settings.reportInterval {
			running := s.Report(meter)
			if !running || giveUp() {
				return Unknown
			}
		}
		consistent := s.propagate()
		switch {
		case !consistent:
			resolved := s.resolveConflict()
			if !resolved {
				return Unsatisfiable
			}
		case s.level() == 0:
			s.maintain()
			assumed := s.assume()
			if !assumed {
				return Unsatisfiable
			}
			s.queueTasks()
		case s.conflicts >= s.schedule.reduceAt:
			s.backtrack(0)
		case s.conflicts >= s.schedule.restartAt:
			s.restart()
		default:
			decision, open := s.nextDecision()
			if !open {
				s.noteSolution()
				return Satisfiable
			}
			s.openLevel()
			s.assign(decision, decided)
			s.ticks += decisionCost
		}
	}
	return Unsatisfiable
}

// maintain settles the facts, and reduces if that is due. The gaps between reductions grow
// without bound, so the solver keeps ever more clauses and is sure to end.
func (s *Solver) maintain() {
	s.settleFacts()
	if sc := &s.schedule; s.conflicts >= sc.reduceAt {
		sc.reductions++
		sc.reduceAt = s.conflicts + int64(float64(s.settings.reduceInterval)*math.Sqrt(float64(sc.reductions)))
		s.reduce(sc.shedAsked)
		sc.shedAsked = false
	}
}

// assume opens the level of the assumptions. If one is false, it sets the core and returns false.
func (s *Solver) assume() bool {
	s.openLevel()
	for _, l := range s.assumptions {
		if s.refuted(l) {
			opposite := l.View.AtMost(s.upper(l.View))
			s.core = append(s.core, opposite.Not())
			s.extractCore([]Lit{opposite})
			return false
		}
		if !s.holds(l) {
			s.assign(l, decided)
		}
	}
	return true
}

func (s *Solver) restart() {
	sc := &s.schedule
	if sc.lubyIndex&-sc.lubyIndex == sc.luby {
		sc.lubyIndex, sc.luby = sc.lubyIndex+1, 1
	} else {
		sc.luby *= 2
	}
	sc.restarts++
	sc.restartAt = s.conflicts + s.settings.restartUnit*sc.luby
	s.order.guided = sc.restarts%s.settings.guidedOneIn == 0
	s.backtrack(assumptionLevel)
}

// resolveConflict learns a clause from a conflict, and jumps back to the level on which
// that clause forces a literal. It returns false if no decision is to blame.
func (s *Solver) resolveConflict() bool {
	s.conflicts++
	s.backtrack(s.conflictLevel())
	switch s.level() {
	case 0:
		s.unsatisfiable = true
		return false
	case assumptionLevel:
		s.extractCore(s.conflict)
		s.backtrack(0)
		return false
	}
	glue, back := s.analyze()
	clause, why := s.analysis.clause, decided
	s.backtrack(back)
	if len(clause) > 1 {
		c := s.clauses.store(clause, header{glue: glue, life: max(1, s.lifeOf(glue))})
		s.clauses.attach(c)
		why = causeOf(byClause, int32(c))
	}
	s.assign(clause[0], why)
	return true
}
