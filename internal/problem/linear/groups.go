package linear

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// A group is a set of literals of which a row allows at most one, or wants exactly one.
// The part of a sum that lies in one group is a choice: it is worth what its one
// true member is worth. That bounds it by its best member, and not by the sum of all.
//
// For example, let exactly one of a, b and c be true. Then 3a + 5b + 9c runs from 3 to 9,
// where term by term it seems to run from 0 to 17. Models write start times and
// distances in this way.

// GroupID numbers the groups of a problem.
type GroupID int32

// Groups holds the groups of a problem. It is not safe for concurrent use.
type Groups struct {
	members Clauses
	exact   []bool
	of      [][]membership // by variable; nil if there is no group
	counts  []int32        // by group: scratch, and 0 between calls
}

type membership struct {
	group GroupID
	lit   logic.Lit
}

// Choice is the part of a sum that lies in one group. It is worth Base, plus the
// coefficient of the term that is true, if there is one.
type Choice struct {
	Group GroupID
	Base  int64
	Terms []logic.Term // on members, with coefficients of either sign
	// Complete says that one of the terms is always true.
	Complete bool
}

// Range returns the least and the greatest value of the choice.
func (c Choice) Range() (least, most int64) {
	if c.Complete {
		least, most = c.Terms[0].Coef, c.Terms[0].Coef
	}
	for _, t := range c.Terms {
		least, most = min(least, t.Coef), max(most, t.Coef)
	}
	return c.Base + least, c.Base + most
}

// AppendExclusive appends the literals of which r allows one at most, if it is such a row.
func (r Row) AppendExclusive(into []logic.Lit) []logic.Lit {
	exactlyOne := r.Equal && r.Degree == 1
	if r.Terms[0].Coef != 1 || !exactlyOne && r.Degree != int64(len(r.Terms)-1) {
		return into
	}
	for _, t := range r.Terms {
		if !exactlyOne {
			t.Lit = t.Lit.Not()
		}
		into = append(into, t.Lit)
	}
	return into
}

// GroupsOf returns the groups that the rows of p state.
func GroupsOf(p *Problem) *Groups {
	g := new(Groups)
	var lits []logic.Lit
	for _, r := range p.Rows {
		lits = r.AppendExclusive(lits[:0])
		if len(lits) == 0 {
			continue
		}
		if g.of == nil {
			g.of = make([][]membership, p.NumVars)
		}
		for _, l := range lits {
			g.of[l.Var()] = append(g.of[l.Var()], membership{GroupID(len(g.exact)), l})
		}
		g.members.Add(lits...)
		g.exact = append(g.exact, r.Equal)
	}
	g.counts = make([]int32, len(g.exact))
	return g
}

// Len counts the groups.
func (g *Groups) Len() int { return len(g.exact) }

// Members returns the literals of a group, which are shared.
func (g *Groups) Members(id GroupID) []logic.Lit { return g.members.At(int(id)) }

// Exact reports whether one member of the group is always true.
func (g *Groups) Exact(id GroupID) bool { return g.exact[id] }

// Split divides entries on distinct variables into choices of two terms or more, and the rest.
// A variable goes to the group that holds most of the entries, and to an exact one among equals.
func (g *Groups) Split(entries []Entry) (choices []Choice, rest []Entry) {
	if g.Len() == 0 {
		return nil, entries
	}
	for _, e := range entries {
		for _, m := range g.of[e.Var] {
			g.counts[m.group]++
		}
	}
	var places map[GroupID]int // into choices
	for _, e := range entries {
		m, found := g.fullest(e.Var)
		if !found {
			rest = append(rest, e)
			continue
		}
		if places == nil {
			places = map[GroupID]int{}
		}
		if _, known := places[m.group]; !known {
			places[m.group] = len(choices)
			choices = append(choices, Choice{Group: m.group})
		}
		c := &choices[places[m.group]]
		if m.lit.Negated() {
			c.Base += e.Coef
			e.Coef = -e.Coef
		}
		c.Terms = append(c.Terms, logic.Term{Coef: e.Coef, Lit: m.lit})
		c.Complete = g.exact[m.group] && len(c.Terms) == len(g.Members(m.group))
	}
	for _, e := range entries {
		for _, m := range g.of[e.Var] {
			g.counts[m.group] = 0
		}
	}
	isSingle := func(c Choice) bool { return len(c.Terms) == 1 }
	for _, c := range choices {
		if isSingle(c) {
			rest, _ = Spans(nil).AppendEntries(rest, c.Terms)
		}
	}
	return slices.DeleteFunc(choices, isSingle), rest
}

// fullest returns the group of v with the highest count, if that is 2 or more.
func (g *Groups) fullest(v logic.Var) (best membership, found bool) {
	most := int32(2)
	for _, m := range g.of[v] {
		count := g.counts[m.group]
		if count > most || count == most && (!found || g.exact[m.group] && !g.exact[best.group]) {
			best, most, found = m, count, true
		}
	}
	return best, found
}
