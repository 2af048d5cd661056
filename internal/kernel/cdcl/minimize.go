package cdcl

import "github.com/mobo-solver/mobo/internal/problem/logic"

// Recursive minimisation shortens a learned clause (Sörensson and Biere, SAT
// 2009). A literal can go if the falsity of the others forces it false anyway.
// For example, if a implied b, then the learned clause (¬a ∨ ¬b ∨ c) becomes (¬a ∨ c).

// minimize drops the redundant literals of analysis.clause, but never the first.
func (s *Solver) minimize() {
	a := &s.analysis
	kept := 1
	for _, l := range a.clause[1:] {
		// A propagated literal rests on another of its own level, so one that is alone there stays.
		if s.levels[s.vars[l.Var()].level].seen >= 2 {
			redundant := s.followsFromClause(l, 0)
			if redundant {
				continue
			}
		}
		a.clause[kept] = l
		kept++
	}
	a.clause = a.clause[:kept]
}

// followsFromClause reports whether the falsity of l follows from that of the
// learned clause's other literals. It remembers its answers in the marks.
func (s *Solver) followsFromClause(l logic.Lit, depth int) bool {
	a := &s.analysis
	assigned := &s.vars[l.Var()]
	why := assigned.reason
	on := &s.levels[assigned.level]
	if why == noReason || on.seen == 0 || assigned.position <= on.earliest {
		return false // it rests on the decision of its level, with no literal of the clause in between
	}
	if depth > s.settings.minimizeDepth || s.isLongSum(why) {
		return false // too costly to find out
	}
	height := len(a.reasons)
	result := removable
	for _, m := range s.antecedents(why, l.Not()) {
		v := m.Var()
		if v == l.Var() || a.marks[v]&(seen|removable) != 0 || s.vars[v].level == 0 {
			continue
		}
		follows := a.marks[v]&needed == 0 && s.followsFromClause(m, depth+1)
		if !follows {
			result = needed
			break
		}
	}
	a.reasons = a.reasons[:height]
	a.marks[l.Var()] |= result
	a.examined = append(a.examined, l.Var())
	return result == removable
}

// isLongSum reports whether a reason is a native sum with many true terms.
func (s *Solver) isLongSum(why reason) bool {
	return why.kind() == bySum && why != byCover && s.sums.all[why.sum()].counted > s.settings.minimizeSumTerms
}
