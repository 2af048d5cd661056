package cdcl

import (
	"math"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds the main loop: propagate, and then learn from a conflict or
// make a decision, until every variable has a value or no decision is to blame.

// Status is the answer of Solve.
type Status uint8

// The answers. Unknown means that a limit fired, and says nothing of the formula.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

// NoBudget lets a call run until its meter stops it. It leaves room to add the work so far.
const NoBudget work.Ticks = math.MaxInt64 / 2

// Solve looks for a model in which all assumptions hold. It gives up after
// the budget, or when the meter says so.
func (s *Solver) Solve(meter *work.Meter, budget work.Ticks, assumptions ...logic.Lit) Status {
	return s.solve(meter, budget, nil, assumptions)
}

// SolveUntil is like Solve, but has no budget. It calls giveUp now and then, and
// gives up if that returns true.
func (s *Solver) SolveUntil(meter *work.Meter, giveUp func() bool, assumptions ...logic.Lit) Status {
	return s.solve(meter, NoBudget, giveUp, assumptions)
}

func (s *Solver) solve(meter *work.Meter, budget work.Ticks, giveUp func() bool, assumptions []logic.Lit) Status {
	s.assumptions = assumptions
	s.core = s.core[:0]
	s.Propagate()
	status := Unsatisfiable
	if !s.unsatisfiable {
		status = s.search(meter, s.ticks+budget, giveUp)
	}
	s.Report(meter)
	return status
}

// Report tells a meter of the work and the conflicts since the last report, and
// returns whether to go on. The meter may pause the caller.
func (s *Solver) Report(meter *work.Meter) bool {
	meter.Counts.Conflicts += s.conflicts - s.reportedConflicts
	s.reportedConflicts = s.conflicts
	due := s.ticks - s.reportedTicks
	s.reportedTicks = s.ticks
	return meter.Spend(due)
}

func (s *Solver) search(meter *work.Meter, deadline work.Ticks, giveUp func() bool) Status {
	for {
		if s.ticks > deadline {
			return Unknown
		}
		if s.ticks-s.reportedTicks > s.settings.reportInterval {
			running := s.Report(meter)
			if !running || giveUp != nil && giveUp() {
				return Unknown
			}
		}
		if s.unsatisfiable {
			return Unsatisfiable
		}
		consistent := s.propagate() && s.propagateCover()
		switch {
		case !consistent:
			resolved := s.resolveConflict()
			if !resolved {
				return Unsatisfiable
			}
		case s.level() == 0 && s.maintenanceDue():
			s.maintain(meter)
		case s.level() == 0:
			assumed := s.assume()
			if !assumed {
				return Unsatisfiable
			}
		case len(s.trail) == len(s.vars):
			s.targetModel()
			return Satisfiable
		case s.maintenanceDue():
			s.backtrack(0)
		case s.coverAdvises():
			s.decide(s.cover.advice)
		case s.restartDue():
			s.restart()
		default:
			v := s.order.best(s.values)
			s.decide(s.phase(v))
			s.ticks += decisionCost
		}
	}
}

// resolveConflict learns a clause from a conflict, and jumps back to the level on
// which that clause forces a literal. It returns false if no decision is to
// blame, so that the formula or the assumptions are unsatisfiable.
func (s *Solver) resolveConflict() bool {
	s.conflicts++
	switch s.level() {
	case 0:
		s.unsatisfiable = true
		return false
	case assumptionLevel:
		s.extractCore(s.antecedents(s.conflict, logic.NoLit))
		s.backtrack(0)
		return false
	}
	if s.order.stable {
		s.updateTarget(int(s.levels[s.level()].start))
	}
	glue := s.analyze()
	s.noteGlue(glue)
	clause := s.analysis.clause
	s.export(clause, glue)
	if len(clause) == 1 {
		s.backtrack(0)
		s.assign(clause[0], noReason)
		return true
	}
	s.backtrack(s.vars[clause[1].Var()].level)
	why := s.attach(clause, s.markedUsed(learned.withGlue(glue)))
	s.assign(clause[0], why)
	return true
}
