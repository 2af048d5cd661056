package lcg

// A precedence says that tail + offset <= head, if its condition is true. It is an arc
// along which the lower bound of the tail pushes that of the head. Its mirror image, from
// minus the head to minus the tail, pushes upper bounds the other way. A precedence that
// the bounds rule out makes its condition false.
//
// Schedules consist of such constraints. "If a goes before b, then b starts at least 5
// after a" is one.

// precedence is one direction of a constraint. Those with the indices 2i and 2i+1 mirror each other.
type precedence struct {
	offset     int64
	tail, head View
	condition  View // of a Boolean; it is true when this view is at its upper bound
	index      int32
}

// conditionOf returns the literal that a view of a Boolean stands for.
func conditionOf(x View) Lit { return Lit{x, int64(^x & 1)} }

type precedenceStore struct {
	all     []precedence
	from    [][]precedence // by view: copies of those that have it as their tail
	enabled [][]int32      // by view: those that have it as their condition
}

func (ps *precedenceStore) grow() {
	ps.from, ps.enabled = append(ps.from, nil, nil), append(ps.enabled, nil, nil)
}

// AddPrecedence adds the constraint tail + offset <= head, if a literal of a Boolean is true.
// The three must be on different variables, and each bound plus the offset must fit in an int64.
func (s *Solver) AddPrecedence(tail View, offset int64, head View, condition Lit) {
	if !s.Propagate() || s.refuted(condition) {
		return
	}
	ps := &s.precedences
	for _, ends := range [][2]View{{tail, head}, {head ^ 1, tail ^ 1}} {
		p := precedence{offset, ends[0], ends[1], condition.View, int32(len(ps.all))}
		ps.all = append(ps.all, p)
		ps.from[p.tail] = append(ps.from[p.tail], p)
		ps.enabled[p.condition] = append(ps.enabled[p.condition], p.index)
	}
	s.ticks += addPrecedenceCost
	last := len(ps.all) - 1
	s.unsatisfiable = !s.follow(&ps.all[last-1]) || !s.follow(&ps.all[last])
}

// visitPrecedences follows the precedences that a rise of x to bound bears on. It returns false on a conflict.
func (s *Solver) visitPrecedences(x View, bound int64) bool {
	ps, lower := &s.precedences, s.lower
	if lower[x] > bound {
		return true // a later event will do it
	}
	from, enabled := ps.from[x], ps.enabled[x]
	s.ticks += visitPrecedencesCost(len(from), len(enabled))
	for i := range from {
		if p := &from[i]; bound+p.offset > lower[p.head] {
			consistent := s.follow(p)
			if !consistent {
				return false
			}
		}
	}
	for _, i := range enabled {
		consistent := s.follow(&ps.all[i])
		if !consistent {
			return false
		}
	}
	return true
}

// follow draws the consequence of one precedence. It returns false on a conflict.
func (s *Solver) follow(p *precedence) bool {
	pushed, condition := p.head.AtLeast(s.lower[p.tail]+p.offset), conditionOf(p.condition)
	why := causeOf(byPrecedence, p.index)
	switch applies := s.holds(condition); {
	case applies && s.refuted(pushed):
		s.conflict = append(s.explainOverrun(s.conflict[:0], p, eventID(len(s.events))), condition)
		return false
	case applies && !s.holds(pushed):
		if !s.settings.cycleDetection && s.creeps(p.head, pushed.Bound-s.lower[p.head], s.upper(p.head)-s.lower[p.head]) {
			return true
		}
		return s.push(pushed, why)
	case !applies && s.refuted(pushed) && !s.refuted(condition):
		s.assign(condition.Not(), why)
	}
	return true
}

// explainPrecedence appends literals from before an event with which a precedence forces l.
func (s *Solver) explainPrecedence(into []Lit, p *precedence, l Lit, at eventID) []Lit {
	if l.View == p.head {
		return append(into, p.tail.AtLeast(l.Bound-p.offset), conditionOf(p.condition))
	}
	return s.explainOverrun(into, p, at)
}

// explainOverrun appends bounds from before an event that leave no room for a precedence.
// If they overlap by more than is needed, it weakens the more recent.
func (s *Solver) explainOverrun(into []Lit, p *precedence, at eventID) []Lit {
	tail, head := s.lowerBefore(p.tail, at), -s.lowerBefore(p.head^1, at)
	if s.latestBefore(p.tail, at) > s.latestBefore(p.head^1, at) {
		tail = max(head-p.offset+1, s.root[p.tail])
	}
	return append(into, p.tail.AtLeast(tail), p.head.AtMost(min(tail+p.offset-1, -s.root[p.head^1])))
}
