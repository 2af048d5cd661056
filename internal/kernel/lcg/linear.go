package lcg

import (
	"cmp"
	"slices"
)

// A row limits a sum of views with positive coefficients. Its slack is the limit less the
// sum of the lower bounds, and no term may rise by more than that.
//
// A move is explained by the bounds of the other terms, each as weak as will still do. For
// example, take x + y + z <= 10 with x >= 4 and y >= 3. That gives z <= 3. If only z <= 5 is
// needed, the explanation is x >= 4 and y >= 1. Weaker bounds make a learned clause apply more often.

// Term is a view times a positive coefficient.
type Term struct {
	Coef int64
	View View
}

type rowID int32

type row struct {
	slack   int64 // as of the events that are propagated
	largest int64 // nothing follows while the slack is at least this
	queued  bool
	limit   int64
	terms   []reachingTerm // by falling reach
}

// reachingTerm is a term with the most by which it could rise when its row was added.
type reachingTerm struct {
	Term
	reach int64
}

type occurrence struct {
	coef int64
	row  rowID
}

// support is a bound in the explanation of a row, while that is being weakened.
type support struct {
	coef, bound int64
	event       eventID // that made the bound true
	view        View
}

type rowStore struct {
	all         []row
	occurrences [][]occurrence // by view
	queue       []rowID
	taken       int // from the front of the queue
	supports    []support
}

func (rs *rowStore) enqueue(id rowID) {
	rs.all[id].queued = true
	rs.queue = append(rs.queue, id)
}

// next takes a row from the queue, if it has one.
func (rs *rowStore) next() (rowID, bool) {
	if rs.taken == len(rs.queue) {
		rs.queue, rs.taken = rs.queue[:0], 0
		return 0, false
	}
	id := rs.queue[rs.taken]
	rs.taken++
	rs.all[id].queued = false
	return id, true
}

func (rs *rowStore) clearQueue() {
	for _, id := range rs.queue[rs.taken:] {
		rs.all[id].queued = false
	}
	rs.queue, rs.taken = rs.queue[:0], 0
}

// AddRow adds the constraint terms <= limit. The variables must be distinct, and the
// limit less the sum must fit in an int64 for all of their values.
func (s *Solver) AddRow(terms []Term, limit int64) {
	if !s.Propagate() {
		return
	}
	rs := &s.rows
	id, r := rowID(len(rs.all)), row{slack: limit, limit: limit, terms: make([]reachingTerm, len(terms))}
	for i, t := range terms {
		r.terms[i] = reachingTerm{t, t.Coef * (s.upper(t.View) - s.lower[t.View])}
		r.slack -= t.Coef * s.lower[t.View]
		r.largest = max(r.largest, r.terms[i].reach)
		rs.occurrences[t.View] = append(rs.occurrences[t.View], occurrence{t.Coef, id})
	}
	slices.SortStableFunc(r.terms, func(a, b reachingTerm) int { return cmp.Compare(b.reach, a.reach) })
	rs.all = append(rs.all, r)
	rs.enqueue(id)
	s.ticks += addRowCost(len(terms))
}

// countInRows tells the rows of a view that it has risen.
func (s *Solver) countInRows(x View, rise int64) {
	rs := &s.rows
	occurrences := rs.occurrences[x]
	for _, o := range occurrences {
		r := &rs.all[o.row]
		r.slack -= o.coef * rise
		if r.slack < r.largest && !r.queued {
			rs.enqueue(o.row)
		}
	}
	s.ticks += eventCost(len(occurrences))
}

func (s *Solver) uncountInRows(x View, rise int64) {
	for _, o := range s.rows.occurrences[x] {
		s.rows.all[o.row].slack += o.coef * rise
	}
}

// enforce lowers the upper bounds that no longer fit in a row. All events must have been
// propagated. It returns false on a conflict.
func (s *Solver) enforce(id rowID) bool {
	r := &s.rows.all[id]
	slack := r.slack
	if slack < 0 {
		s.conflict = s.explainRow(s.conflict[:0], r, Lit{View: noView}, eventID(len(s.events)))
		return false
	}
	visited := 0
	for ; visited < len(r.terms) && r.terms[visited].reach > slack; visited++ {
		t := &r.terms[visited]
		lower, upper := s.lower[t.View], s.upper(t.View)
		if t.Coef*(upper-lower) <= slack {
			continue
		}
		most := lower
		if t.Coef == 1 {
			most += slack
		} else if t.Coef <= slack {
			most += slack / t.Coef
		}
		if s.creeps(t.View^1, upper-most, upper-lower) {
			continue
		}
		consistent := s.push(t.View.AtMost(most), causeOf(byRow, int32(id)))
		if !consistent {
			return false
		}
	}
	s.ticks += enforceCost(visited)
	return true
}

// explainRow appends bounds from before an event with which a row forces l. If l is on
// noView, the bounds violate the row.
func (s *Solver) explainRow(into []Lit, r *row, l Lit, at eventID) []Lit {
	supports := s.rows.supports[:0]
	surplus := -r.limit - 1 // by how much the bounds do more than is needed
	for _, t := range r.terms {
		if t.View^1 == l.View {
			surplus += t.Coef * l.Not().Bound
			continue
		}
		e := s.latestBefore(t.View, at)
		if e == none {
			surplus += t.Coef * s.root[t.View]
			continue
		}
		supports = append(supports, support{t.Coef, s.events[e].bound, e, t.View})
		surplus += t.Coef * s.events[e].bound
	}
	s.rows.supports = supports
	if surplus > 0 {
		s.weaken(supports, surplus)
	}
	for _, b := range supports {
		if b.event != none {
			into = append(into, b.view.AtLeast(b.bound))
		}
	}
	s.ticks += explainRowCost(len(r.terms), len(supports))
	return into
}

// weaken spends a surplus on lowering bounds. It first takes them back to earlier events,
// the latest first, which may drop them altogether. What is left lowers them within their events.
func (s *Solver) weaken(supports []support, surplus int64) {
	slices.SortFunc(supports, func(a, b support) int { return int(b.event - a.event) })
	for i := range supports {
		b := &supports[i]
		for b.event != none {
			e := &s.events[b.event]
			cost := b.coef * (b.bound - e.old)
			if cost > surplus || e.mark&seen != 0 && e.needed >= b.bound { // the analysis has that bound anyway
				break
			}
			surplus -= cost
			b.bound, b.event = e.old, e.previous
		}
	}
	for i := range supports {
		if b := &supports[i]; b.event != none && b.coef <= surplus {
			e := &s.events[b.event]
			floor := e.old + 1
			if e.mark&seen != 0 {
				floor = e.needed
			}
			steps := min(surplus/b.coef, b.bound-floor)
			surplus -= steps * b.coef
			b.bound -= steps
		}
	}
}
