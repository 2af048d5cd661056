package lcg

import "slices"

// Minimisation shortens a learned clause (Sörensson and Biere, SAT 2009). Of several bounds
// on one view, only the strongest is kept. A bound can also go if earlier ones of the clause
// imply it. For example, if x + 2 <= y always holds, then x >= 5 makes y >= 6 needless.

// minimize drops the needless events from analysis.earlier. The given one is the first UIP.
func (s *Solver) minimize(uip eventID) {
	a := &s.analysis
	s.newStamp()
	a.held[s.events[uip].view] = uip
	for _, id := range a.earlier {
		e := &s.events[id]
		a.held[e.view] = max(a.held[e.view], id)
		a.stamps[e.level] = a.stamp
	}
	// The UIP implies a weaker bound on its view too, but only later, so nothing else may rest on that.
	a.earlier = slices.DeleteFunc(a.earlier, func(id eventID) bool { return a.held[s.events[id].view] != id })
	kept := 0
	for i, id := range a.earlier {
		if !s.settings.minimization || !s.followsFromClause(id, s.neededOf(id), 0) {
			a.earlier[kept], a.earlier[i] = id, a.earlier[kept]
			kept++
		}
	}
	a.held[s.events[uip].view] = none
	for _, id := range a.earlier {
		a.held[s.events[id].view] = none
	}
	s.fired.minimization = s.fired.minimization || kept < len(a.earlier)
	a.earlier = a.earlier[:kept]
}

// followsFromClause reports whether l, which an event made true, follows from the
// bounds of the learned clause that were true before that event.
func (s *Solver) followsFromClause(id eventID, l Lit, depth int) bool {
	a, e := &s.analysis, &s.events[id]
	tooLong := e.cause.kind() == byRow && len(s.rows.all[e.cause.index()].terms) > s.settings.minimizeRowTerms
	if e.cause == decided || a.stamps[e.level] != a.stamp || depth > s.settings.minimizeDepth || tooLong {
		return false
	}
	height := len(a.reasons)
	follows := true
	for _, reason := range s.explain(id, l) {
		follows = follows && s.isImplied(reason, id, depth)
	}
	a.reasons = a.reasons[:height]
	return follows
}

// isImplied reports whether a literal follows from the bounds of the learned clause that
// were true before an event. It remembers its answers in the marks.
func (s *Solver) isImplied(l Lit, before eventID, depth int) bool {
	a := &s.analysis
	if held := a.held[l.View]; held != none && held < before && s.events[held].needed >= l.Bound {
		return true
	}
	id := s.eventOf(l)
	if id == none {
		return true
	}
	e := &s.events[id]
	switch {
	case e.mark&removable != 0 && e.needed >= l.Bound:
		return true
	case e.mark&(poisoned|seen) != 0:
		return false
	case e.mark == 0:
		a.marked = append(a.marked, id)
	}
	e.mark = poisoned
	if s.followsFromClause(id, l, depth+1) {
		e.mark, e.needed = removable, l.Bound
	}
	return e.mark == removable
}
