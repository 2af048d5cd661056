package cdcl

import "github.com/mobo-solver/mobo/internal/problem/logic"

// Conflict analysis learns the first-UIP clause (Zhang, Madigan, Moskewicz and
// Malik, ICCAD 2001). It starts from the false constraint and replaces the
// latest literal by its reason, again and again, until only one literal of the
// current decision level is left: the first unique implication point.
//
// For example, let a be true from an earlier level. Deciding b implies c and d
// by the clauses (¬b ∨ c) and (¬b ∨ d), which makes (¬a ∨ ¬c ∨ ¬d) false. Replacing
// d and then c leaves the learned clause (¬b ∨ ¬a).
//
// The glue of a clause is the number of decision levels that it spans, less one.
// It is the literal block distance (LBD) of Audemard and Simon (IJCAI 2009) but
// for that one. Clauses of low glue tend to be of use again.

// mark holds what the analysis of one conflict knows of a variable.
type mark uint8

const (
	seen      mark = 1 << iota // met on the way from the conflict
	removable                  // minimisation found that it follows from the learned clause
	needed                     // minimisation found that it does not
)

// analysis is the scratch space of conflict analysis.
type analysis struct {
	marks    []mark      // by variable; all 0 between conflicts
	met      []logic.Var // the variables marked as seen, which are to be bumped
	examined []logic.Var // the other variables with a mark
	levels   []level     // the levels of the learned clause, but for the current one
	clause   []logic.Lit // the learned clause
	reasons  []logic.Lit // a stack of the reasons being read, for those that are not in the arena
	stamp    int64       // changes for each glue that is counted
}

// antecedents returns the false literals that forced l, or those of the conflict
// if l is NoLit. They may repeat, or include l itself. A reason that is not in
// the arena is pushed on analysis.reasons, and the caller must pop it.
func (s *Solver) antecedents(why reason, l logic.Lit) []logic.Lit {
	a := &s.analysis
	start := len(a.reasons)
	switch why.kind() {
	case byClause:
		return s.clauses.lits(why.clause())
	case byShort:
		if l == logic.NoLit {
			a.reasons = append(a.reasons, why.lit(), s.conflictRest.first, s.conflictRest.second)
		} else {
			a.reasons = append(a.reasons, why.lit(), logic.Lit(s.vars[l.Var()].extra))
		}
	default:
		if why == byCover {
			a.reasons = s.explainCover(a.reasons, l)
			break
		}
		a.reasons = s.explainSum(a.reasons, why.sum(), l)
	}
	return a.reasons[start:]
}

// analyze leaves the learned clause in analysis.clause, and returns its glue. The
// first literal is the one that the clause forces after the backjump. The second
// has the highest level among the others, which is the level to jump back to.
func (s *Solver) analyze() int {
	a := &s.analysis
	s.resolveToFirstUIP()
	s.minimize()
	glue := len(a.levels)
	s.ticks += learnCost(len(a.met), len(a.examined))
	s.meetReasonSide()
	s.order.bump(a.met)
	s.clearMarks()
	for i := 2; i < len(a.clause); i++ {
		if s.vars[a.clause[i].Var()].level > s.vars[a.clause[1].Var()].level {
			a.clause[1], a.clause[i] = a.clause[i], a.clause[1]
		}
	}
	return glue
}

// resolveToFirstUIP puts the first-UIP clause in analysis.clause, and marks the variables on the way.
func (s *Solver) resolveToFirstUIP() {
	a := &s.analysis
	a.clause = append(a.clause[:0], logic.NoLit)
	marks, vars := a.marks, s.vars
	current := s.level()
	why := s.conflict
	pivot := logic.NoLit     // the true literal whose reason is why
	position := len(s.trail) // of the pivot
	open := 0                // the literals of the current level that are met and not yet replaced
	for {
		if why.kind() == byClause {
			s.noteUse(why.clause())
		}
		s.noteCoverUse(why)
		a.reasons = a.reasons[:0]
		lits := s.antecedents(why, pivot)
		s.ticks += resolutionCost(len(lits))
		for _, l := range lits {
			v := l.Var()
			if marks[v] != 0 || vars[v].level == 0 {
				continue
			}
			marks[v] = seen
			a.met = append(a.met, v)
			assigned := &vars[v]
			if assigned.level == current {
				open++
				continue
			}
			a.clause = append(a.clause, l)
			on := &s.levels[assigned.level]
			if on.seen == 0 {
				a.levels = append(a.levels, assigned.level)
				on.earliest = assigned.position
			}
			on.seen++
			on.earliest = min(on.earliest, assigned.position)
		}
		position--
		for marks[s.trail[position].Var()] == 0 {
			position--
		}
		pivot = s.trail[position]
		open--
		if open == 0 {
			break
		}
		why = vars[pivot.Var()].reason
	}
	a.clause[0] = pivot.Not()
}

// meetReasonSide adds the reasons of the learned clause's literals to the
// variables that are to be bumped. This is reason-side bumping (Liang et al.,
// SAT 2016). It applies in stable mode, and only if those variables are few.
func (s *Solver) meetReasonSide() {
	a := &s.analysis
	if !s.order.stable {
		return
	}
	before := len(a.met)
	for _, l := range a.clause[1:] {
		why := s.vars[l.Var()].reason
		if why == noReason || why.kind() == bySum {
			continue
		}
		a.reasons = a.reasons[:0]
		for _, m := range s.antecedents(why, l.Not()) {
			if v := m.Var(); a.marks[v]&seen == 0 && s.vars[v].level > 0 {
				a.marks[v] |= seen
				a.met = append(a.met, v)
			}
		}
		if len(a.met) > s.settings.reasonBumpLimit*before {
			a.examined = append(a.examined, a.met[before:]...) // so that their marks are still cleared
			a.met = a.met[:before]
			return
		}
	}
}

func (s *Solver) clearMarks() {
	a := &s.analysis
	for _, v := range a.met {
		a.marks[v] = 0
	}
	for _, v := range a.examined {
		a.marks[v] = 0
	}
	for _, l := range a.levels {
		s.levels[l].seen = 0
	}
	a.met = a.met[:0]
	a.examined = a.examined[:0]
	a.levels = a.levels[:0]
	a.reasons = a.reasons[:0]
}
