package cdcl

import "github.com/mobo-solver/mobo/internal/problem/logic"

// This file decides when the covering bound (cover.go) runs. While it does, it also makes the
// decisions: the literal with the best score becomes true. The search is then a branch and bound
// that learns clauses, and a restart would only repeat its decisions.
//
// That pays only if the bound is what closes the nodes. So it runs in trials of some conflicts,
// and counts those whose analysis has used it. After a trial with too few, it rests. Each
// further failure doubles the rest, until there is a success.

// coverSchedule is the state of the trials.
type coverSchedule struct {
	resumeAt  int64 // the number of conflicts at which the rest ends
	rest      int64 // the length of the last rest, in conflicts
	conflicts int   // of this trial
	useful    int   // those of them that have used the bound
	used      bool  // whether the conflict that is being analysed has
}

func (s *Solver) coverDue() bool {
	c := &s.cover
	return len(c.rows) > 0 && s.level() >= assumptionLevel && s.conflicts >= c.schedule.resumeAt
}

// coverAdvises reports whether the bound has a decision for this node.
func (s *Solver) coverAdvises() bool {
	l := s.cover.advice
	return l != logic.NoLit && s.values[l] == unset
}

// judgeCover is called after the analysis of each conflict.
func (s *Solver) judgeCover() {
	sc := &s.cover.schedule
	if !s.cover.ran {
		return
	}
	s.cover.ran = false
	sc.conflicts++
	if sc.used {
		sc.useful++
	}
	sc.used = false
	if sc.conflicts < s.settings.coverTrial {
		return
	}
	if 100*sc.useful >= s.settings.coverUsePercent*sc.conflicts {
		sc.rest = 0
	} else {
		sc.rest = max(2*sc.rest, int64(s.settings.coverTrial))
		sc.resumeAt = s.conflicts + sc.rest
	}
	sc.conflicts, sc.useful = 0, 0
}

// adviseByScores picks the unassigned literal with the best score, if one has any.
func (s *Solver) adviseByScores() {
	c := &s.cover
	var best int64
	for j, score := range c.scores {
		if score > best && s.values[c.lits[j]] == unset {
			best, c.advice = score, c.lits[j]
		}
	}
	s.ticks += readCountCost(len(c.lits)) / 2
}
