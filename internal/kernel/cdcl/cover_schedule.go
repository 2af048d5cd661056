package cdcl

import "github.com/mobo-solver/mobo/internal/problem/logic"

// This file decides when the covering bound (cover.go) runs. While it does, it also makes the
// decisions: the literal with the best score becomes true. The search is then a branch and bound
// that learns clauses, and a restart would only repeat its decisions.
//
// That pays only if the bound is what closes the nodes. So it runs in trials of some nodes,
// and counts the conflicts whose analysis has used it. After a trial with too few, it rests. Each
// further failure doubles the rest, until there is a success.

// coverSchedule is the state of the trials.
type coverSchedule struct {
	resumeAt  int64 // the number of conflicts at which the rest ends
	rest      int64 // the length of the last rest, in conflicts
	successes int   // counts the trials that went well
	nodes     int   // of this trial
	useful    int   // its conflicts that have used the bound
	lastUse   int64 // the number of the latest of those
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

// noteCoverUse is told of each reason that the analysis of a conflict reads.
func (s *Solver) noteCoverUse(why reason) {
	if sc := &s.cover.schedule; why == byCover && sc.lastUse != s.conflicts {
		sc.lastUse = s.conflicts
		sc.useful++
	}
}

// judgeCover is told of each node at which the bound runs.
func (s *Solver) judgeCover() {
	sc := &s.cover.schedule
	sc.nodes++
	if sc.nodes < s.settings.coverTrial {
		return
	}
	if 100*sc.useful >= s.settings.coverUsePercent*sc.nodes {
		sc.rest = 0
		sc.successes++
	} else {
		sc.rest = max(2*sc.rest, int64(s.settings.coverTrial)/2)
		sc.resumeAt = s.conflicts + sc.rest
	}
	sc.nodes, sc.useful = 0, 0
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
