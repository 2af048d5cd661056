package oracle

import "slices"

// This file takes values out of a box that no solution has.

// inequality says that the sum of its terms is at most right, where its condition is true or nil.
type inequality struct {
	terms     []linearTerm
	right     int64
	condition *Lit
}

// linearTerm is a multiple of a variable. Its coefficient is not 0.
type linearTerm struct {
	v    int
	coef int64
}

func (t linearTerm) size() int64 { return max(t.coef, -t.coef) }

// inequalities leaves out the rows with "!=", which only whole assignments are held against.
func (m *Model) inequalities() (list []inequality) {
	for _, r := range slices.Concat(m.Rows, m.boundRows()) {
		for _, side := range []struct {
			sign         int64
			weak, strict Relation
		}{{1, AtMost, Below}, {-1, AtLeast, Above}} {
			if r.Relation != side.weak && r.Relation != side.strict && r.Relation != Equal {
				continue
			}
			q := m.inequality(r, side.sign)
			if r.Relation == side.strict {
				q.right = difference(q.right, 1)
			}
			list = append(list, q)
		}
	}
	return list
}

// inequality returns sign*r.Sum <= sign*r.Right.
func (m *Model) inequality(r Row, sign int64) inequality {
	q := inequality{right: r.Right, condition: r.If}
	if sign < 0 {
		q.right = difference(0, r.Right)
	}
	effects := make([][]effect, len(m.Vars))
	addEffects(effects, 0, r.Sum, sign)
	var constant int64
	for v := range effects {
		for _, e := range effects[v] {
			constant += e.offset
			if e.slope != 0 {
				q.terms = append(q.terms, linearTerm{v, e.slope})
			}
		}
	}
	q.right = difference(q.right, constant)
	return q
}

// binds reports whether every assignment of the box must keep q.
func (q *inequality) binds(b box) bool {
	if q.condition == nil {
		return true
	}
	r := b[q.condition.Var()]
	return r.lo == r.hi && q.condition.Given(r.lo) == 1
}

// slack returns by how much the least sum in the box is below the right side, or false if it is above.
func (q *inequality) slack(b box) (uint64, bool) {
	var least int64
	for _, t := range q.terms {
		least += min(t.coef*b[t.v].lo, t.coef*b[t.v].hi)
	}
	return uint64(q.right) - uint64(least), least <= q.right
}

// tighten returns false if it finds that the box has no solution.
func (s *boxSearch) tighten(b box) bool {
	for range len(b) + 1 {
		changed := false
		for i := range s.inequalities {
			q := &s.inequalities[i]
			if !q.binds(b) {
				continue
			}
			s.steps += len(q.terms)
			slack, possible := q.slack(b)
			if !possible {
				return false
			}
			changed = q.cut(b, slack) || changed
		}
		if !changed {
			return true
		}
	}
	return !s.hasNegativeCycle(b)
}

// cut takes out the values with which one term would use more than the slack. It reports whether there were any.
func (q *inequality) cut(b box, slack uint64) (changed bool) {
	for _, t := range q.terms {
		r := &b[t.v]
		if uint64(t.size())*uint64(r.width()) <= slack {
			continue
		}
		changed = true
		width := int64(slack / uint64(t.size()))
		if t.coef > 0 {
			r.hi = r.lo + width
		} else {
			r.lo = r.hi - width
		}
	}
	return changed
}

// A node stands for a variable v as 2v, and for its negative as 2v+1.
type node int

func (t linearTerm) node() node {
	if t.coef < 0 {
		return node(2*t.v + 1)
	}
	return node(2 * t.v)
}

func (n node) negative() node { return n ^ 1 }

func (n node) least(b box) int64 {
	if n%2 == 1 {
		return -b[n/2].hi
	}
	return b[n/2].lo
}

// An arc says that to <= from + length.
type arc struct {
	from, to node
	length   int64
}

// arcs returns what the inequalities say of each two terms of equal size, if all others are least.
func (s *boxSearch) arcs(b box) (arcs []arc) {
	for i := range s.inequalities {
		q := &s.inequalities[i]
		slack, possible := q.slack(b)
		if !possible || !q.binds(b) {
			continue
		}
		terms := slices.DeleteFunc(slices.Clone(q.terms), func(t linearTerm) bool { return b[t.v].width() < 2 })
		for _, t := range terms {
			room := slack / uint64(t.size())
			for _, u := range terms {
				if u != t && u.size() == t.size() && room < uint64(b[t.v].width()+b[u.v].width()) {
					arcs = append(arcs, arc{u.node().negative(), t.node(), t.node().least(b) + u.node().least(b) + int64(room)})
				}
			}
		}
	}
	return arcs
}

// hasNegativeCycle runs the algorithm of Bellman and Ford on the arcs. Round such a cycle,
// cut would go on until a range is empty. An empty range also ends this search.
func (s *boxSearch) hasNegativeCycle(b box) bool {
	arcs, most := s.arcs(b), make([]int64, 2*len(b))
	for n := range most {
		most[n] = -node(n).negative().least(b)
	}
	for range len(most) + 1 {
		changed := false
		s.steps += len(arcs)
		for _, a := range arcs {
			reached := most[a.from] + a.length
			if reached < a.to.least(b) {
				return true
			}
			if reached < most[a.to] {
				most[a.to], changed = reached, true
			}
		}
		if !changed {
			return false
		}
	}
	return true
}
