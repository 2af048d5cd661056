package lcg

// Conflict analysis learns the first-UIP clause (Zhang, Madigan, Moskewicz and Malik,
// ICCAD 2001). It starts from bounds that cannot all hold, and replaces the latest by its
// explanation, again and again, until only one of the current decision level is left.
//
// It keeps track of how much of each event is needed. If an event raised x to 9 and the
// conflict rests on x >= 6, only that is explained, or goes into the clause (Feydy, Schutt
// and Stuckey, 2013).

// mark holds what the analysis of one conflict knows of an event.
type mark uint8

const (
	seen      mark = 1 << iota // met on the way from the conflict
	removable                  // minimisation found that its needed bound follows from the learned clause
	poisoned                   // minimisation found that it does not
)

// analysis is the scratch space of conflict analysis.
type analysis struct {
	marked  []eventID
	earlier []eventID // the seen events of earlier levels
	open    int       // the seen events of the current level that are not replaced yet
	held    []eventID // by view: the event of its literal in the learned clause, or none
	reasons []Lit     // a stack of the explanations being read
	clause  []Lit
	stamps  []int64 // by level: it is counted if this equals stamp
	stamp   int64
}

// explain pushes literals on analysis.reasons that were true before an event and
// imply l, which is on its view. It returns them, and the caller must pop them.
func (s *Solver) explain(id eventID, l Lit) []Lit {
	a, why := &s.analysis, s.events[id].cause
	start := len(a.reasons)
	switch why.kind() {
	case byClause:
		a.reasons = s.explainClause(a.reasons, clauseRef(why.index()), l.View)
	case byPrecedence:
		a.reasons = s.explainPrecedence(a.reasons, &s.precedences.all[why.index()], l, id)
	case byRow:
		a.reasons = s.explainRow(a.reasons, &s.rows.all[why.index()], l, id)
	case byStored:
		a.reasons = append(a.reasons, s.stored.at(why.index())...)
	}
	s.ticks += resolutionCost(len(a.reasons) - start)
	return a.reasons[start:]
}

// neededOf returns the part of a marked event that the analysis relies on.
func (s *Solver) neededOf(id eventID) Lit { return Lit{s.events[id].view, s.events[id].needed} }

// meet adds true literals to those that the conflict rests on.
func (s *Solver) meet(lits []Lit) {
	a := &s.analysis
	for _, l := range lits {
		id := s.eventOf(l)
		if id == none {
			continue
		}
		e := &s.events[id]
		if e.mark != 0 {
			e.needed = max(e.needed, l.Bound)
			continue
		}
		e.mark, e.needed = seen, l.Bound
		a.marked = append(a.marked, id)
		if e.level == s.level() {
			a.open++
		} else {
			a.earlier = append(a.earlier, id)
		}
	}
	a.reasons = a.reasons[:0]
}

// conflictLevel returns the highest level that the conflict has a literal of.
func (s *Solver) conflictLevel() level {
	var highest level
	for _, l := range s.conflict {
		if id := s.eventOf(l); id != none {
			highest = max(highest, s.events[id].level)
		}
	}
	return highest
}

// analyze leaves the learned clause in analysis.clause. The conflict must have a literal of the
// current level. The first literal of the clause is the one that it forces after the backjump,
// and the second is of the level to jump back to.
func (s *Solver) analyze() (glue int32, back level) {
	a := &s.analysis
	s.meet(s.conflict)
	uip := eventID(len(s.events))
	for {
		uip--
		for s.events[uip].mark == 0 {
			uip--
		}
		a.open--
		if a.open == 0 {
			break
		}
		if why := s.events[uip].cause; why.kind() == byClause {
			s.noteUse(clauseRef(why.index()))
		}
		s.meet(s.explain(uip, s.neededOf(uip)))
	}
	s.bumpMarked()
	a.clause = append(a.clause[:0], s.neededOf(uip).Not())
	s.minimize(uip)
	s.newStamp()
	for _, id := range a.earlier {
		e := &s.events[id]
		a.clause = append(a.clause, s.neededOf(id).Not())
		if a.stamps[e.level] != a.stamp {
			a.stamps[e.level] = a.stamp
			glue++
		}
		if last := len(a.clause) - 1; e.level > back {
			back = e.level
			a.clause[1], a.clause[last] = a.clause[last], a.clause[1]
		}
	}
	s.clearMarks()
	return glue, back
}

// newStamp has no level counted.
func (s *Solver) newStamp() {
	a := &s.analysis
	a.stamp++
	for len(a.stamps) <= len(s.starts) {
		a.stamps = append(a.stamps, 0)
	}
}

func (s *Solver) clearMarks() {
	a := &s.analysis
	for _, id := range a.marked {
		s.events[id].mark = 0
	}
	s.ticks += learnCost(len(a.marked))
	a.marked, a.earlier, a.open = a.marked[:0], a.earlier[:0], 0
}

// extractCore sets the core to the needed parts of the assumptions that made the
// given literals true. The current level must be that of the assumptions.
func (s *Solver) extractCore(lits []Lit) {
	s.meet(lits)
	for id := eventID(len(s.events)) - 1; id >= 0; id-- {
		switch e := &s.events[id]; {
		case e.mark == 0:
		case e.cause == decided:
			s.core = append(s.core, s.neededOf(id))
		default:
			s.meet(s.explain(id, s.neededOf(id)))
		}
	}
	s.clearMarks()
}
