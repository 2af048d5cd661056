package lcg

// This file keeps the bounds. Each rise of a lower bound is an event, and the trail lists
// the events in order. Each decision opens a decision level, which also holds the events
// that propagation derives from it. Level 0 holds facts, which are true in every solution.

// eventID is a position on the trail.
type eventID int32

const none eventID = -1

// level is a decision level. During a search, level 1 holds all of the assumptions.
type level int32

const assumptionLevel level = 1

// cause says what forced an event. The low bits hold its kind, and the others a clause, a precedence, a row or a stored explanation.
type cause uint32

const (
	decided cause = iota // or assumed, or a fact
	byClause
	byPrecedence
	byRow
	byStored
	causeBits = 3
)

func (c cause) kind() cause  { return c & (1<<causeBits - 1) }
func (c cause) index() int32 { return int32(c >> causeBits) }

func causeOf(kind cause, index int32) cause { return cause(index)<<causeBits | kind }

// event records that the lower bound of a view rose from old to bound.
type event struct {
	bound, old int64
	needed     int64 // the bound that conflict analysis relies on, if the event is marked
	view       View
	previous   eventID // on the same view
	level      level
	cause      cause
	repeats    int32 // how many earlier events on the view the same propagation has made
	mark       mark
}

type trail struct {
	lower  []int64   // by view
	root   []int64   // by view: its lower bound before the first event
	latest []eventID // by view
	events []event
	starts []eventID // by level from 1 up: its first event
	head   eventID   // the events before it are propagated
	burst  eventID   // the first event since the last decision or conflict
}

func (t *trail) level() level { return level(len(t.starts)) }

func (t *trail) holds(l Lit) bool   { return t.lower[l.View] >= l.Bound }
func (t *trail) refuted(l Lit) bool { return -t.lower[l.View^1] < l.Bound }
func (t *trail) upper(x View) int64 { return -t.lower[x^1] }
func (t *trail) fixed(v Var) bool   { return t.lower[v.Plus()] == -t.lower[v.Minus()] }

func (t *trail) openLevel() {
	t.burst = eventID(len(t.events))
	t.starts = append(t.starts, t.burst)
}

// repeatsOf returns how many events on a view the current propagation has made.
func (t *trail) repeatsOf(x View) int32 {
	if e := t.latest[x]; e >= t.burst {
		return t.events[e].repeats + 1
	}
	return 0
}

// assign makes a literal true that is neither true nor false.
func (t *trail) assign(l Lit, why cause) {
	t.events = append(t.events, event{
		bound: l.Bound, old: t.lower[l.View], view: l.View, previous: t.latest[l.View],
		level: t.level(), cause: why, repeats: t.repeatsOf(l.View),
	})
	t.lower[l.View], t.latest[l.View] = l.Bound, eventID(len(t.events)-1)
}

// latestBefore returns the last event on a view before the given one, or none.
func (t *trail) latestBefore(x View, at eventID) eventID {
	e := t.latest[x]
	for e >= at {
		e = t.events[e].previous
	}
	return e
}

// lowerBefore returns the lower bound that a view had before an event.
func (t *trail) lowerBefore(x View, at eventID) int64 {
	if e := t.latestBefore(x, at); e != none {
		return t.events[e].bound
	}
	return t.root[x]
}

// eventOf returns the event that made a true literal true, or none if it is a fact.
func (t *trail) eventOf(l Lit) eventID {
	if t.root[l.View] >= l.Bound {
		return none
	}
	e := t.latest[l.View]
	for t.events[e].old >= l.Bound {
		e = t.events[e].previous
	}
	return e
}

// settleFacts forgets the events of level 0, which must be the current one and be propagated.
func (s *Solver) settleFacts() {
	for _, e := range s.events {
		s.root[e.view], s.latest[e.view] = e.bound, none
	}
	s.events, s.head, s.burst = s.events[:0], 0, 0
	s.stored.dropFrom(0)
}

// backtrack undoes the levels above the given one.
func (s *Solver) backtrack(to level) {
	if to >= s.level() {
		return
	}
	first := s.starts[to]
	for i := eventID(len(s.events)) - 1; i >= first; i-- {
		e := &s.events[i]
		if s.fixed(e.view.Var()) {
			s.order.release(e.view.Var(), s.Value(e.view.Var()))
		}
		s.lower[e.view], s.latest[e.view] = e.old, e.previous
		if i < s.head {
			s.uncountInRows(e.view, e.bound-e.old)
		}
	}
	s.ticks += backtrackCost(len(s.events) - int(first))
	s.events, s.starts = s.events[:first], s.starts[:to]
	s.head, s.burst = first, first
	s.rows.clearQueue()
	s.machines.clearQueue()
	s.stored.dropFrom(to + 1)
}
