package lcg

// Constraints in a cycle can push each other without end. With x + 1 <= y and y + 1 <= x,
// the lower bounds rise by 2 in each lap, until they have crossed the whole domain.
//
// So when one propagation raises a bound again, the solver traces what pushed it. Each step
// of that trace says "this view is at least that one plus a constant", given the condition of a
// precedence or the bounds of a row's other terms. If the trace comes back to the same view,
// the constants add up to more than 0, and those givens are a conflict, whatever the
// domains are. This is the positive cycle of the Bellman-Ford algorithm.
//
// A row is a step only between terms with equal coefficients, and a machine is none. Other
// cycles are cut short instead: rows and machines stop making small moves of a bound that keeps
// moving. Decisions then halve the domain. No solution is let in by that, since the row is
// still checked, and the precedences imply all that a machine does.

// push makes a literal true that a precedence or a row forces. It returns false if that closes a cycle.
func (s *Solver) push(l Lit, why cause) bool {
	s.assign(l, why)
	last := eventID(len(s.events) - 1)
	if n := s.events[last].repeats; n < s.settings.cycleRepeats || n&(n-1) != 0 || !s.settings.cycleDetection {
		return true // a trace is costly, so there is one only at the powers of 2
	}
	if !s.closesCycle(last) {
		return true
	}
	s.fired.cycleDetection = true
	s.conflict = s.conflict[:0]
	for e := last; e == last || s.events[e].view != l.View; e = s.pusherOf(e) {
		s.conflict = s.appendGivens(s.conflict, e)
	}
	return false
}

// closesCycle reports whether the trace from an event comes to an earlier one on its view.
func (s *Solver) closesCycle(last eventID) bool {
	for e := s.pusherOf(last); e >= s.burst; e = s.pusherOf(e) {
		if s.events[e].view == s.events[last].view {
			return true
		}
	}
	return false
}

// pusherOf returns the event that a step of a trace leads to from the given one, or none.
func (s *Solver) pusherOf(id eventID) eventID {
	e := &s.events[id]
	s.ticks += traceCost(1)
	switch e.cause.kind() {
	case byPrecedence:
		if p := &s.precedences.all[e.cause.index()]; p.head == e.view {
			return s.latestBefore(p.tail, id)
		}
	case byRow:
		terms := s.rows.all[e.cause.index()].terms
		var own int64
		for _, t := range terms {
			if t.View^1 == e.view {
				own = t.Coef
				break
			}
		}
		pusher := none
		for _, t := range terms {
			if t.Coef == own && t.View^1 != e.view && t.reach > t.Coef {
				pusher = max(pusher, s.latestBefore(t.View, id))
			}
		}
		s.ticks += traceCost(len(terms))
		return pusher
	}
	return none
}

// appendGivens appends what the step from an event to its pusher rests on.
func (s *Solver) appendGivens(into []Lit, id eventID) []Lit {
	e := &s.events[id]
	if e.cause.kind() == byPrecedence {
		return append(into, conditionOf(s.precedences.all[e.cause.index()].condition))
	}
	pusher := s.events[s.pusherOf(id)].view
	for _, t := range s.rows.all[e.cause.index()].terms {
		if t.View != pusher && t.View^1 != e.view {
			into = append(into, t.View.AtLeast(s.lowerBefore(t.View, id)))
		}
	}
	return into
}

// creeps reports whether a row or a machine should leave out a rise of x, in a domain of the given width.
func (s *Solver) creeps(x View, rise, width int64) bool {
	const part = 8
	return rise < width/part && s.repeatsOf(x) > s.settings.creepRepeats
}
