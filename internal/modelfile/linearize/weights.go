package linearize

import (
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file finds spacings for the continuous members of special ordered sets. It
// uses equations in which all other columns have one, so that the members' terms
// add up to a multiple of some k.
//
// In an SOS1, the active member is alone in the equation. With the coefficient a,
// it is a multiple of k/a.
//
// An SOS2 needs two equations, which is how a piecewise-linear function of an
// integer x is written:
//
//	w1 + w2 + w3 = 1        0 w1 + 4 w2 + 10 w3 = x
//
// Say that the first makes the members add up to a multiple of t. If the active ones
// have the coefficients a and b in the second, that with a is a multiple of
// gcd(k, b t) / (b - a). Here w2 is a multiple of 1/4 or of 1/6, and so of 1/12.

// orderedSet is a special ordered set with what is known of it.
type orderedSet struct {
	width    int
	members  []mip.ColumnID
	place    map[mip.ColumnID]int
	total    rational.Number // a spacing of the sum of the members
	hasTotal bool
}

func (set *orderedSet) has(id mip.ColumnID) bool {
	_, found := set.place[id]
	return found
}

// setIndex leads from a column to its sets.
type setIndex struct {
	*spacings
	setsOf map[mip.ColumnID][]*orderedSet
	// proposed has the spacings that the current pass over the equations has found.
	proposed []proposal
}

type proposal struct {
	column  mip.ColumnID
	spacing rational.Number
}

func (s *spacings) newSetIndex() *setIndex {
	// Only so many sets of a column are tried, which keeps the time linear.
	const mostSets = 4
	index := &setIndex{s, map[mip.ColumnID][]*orderedSet{}, nil}
	for i, members := range s.ordered {
		set := &orderedSet{width: s.file.Sets[i].Width, members: members, place: map[mip.ColumnID]int{}}
		for place, id := range members {
			set.place[id] = place
			if len(index.setsOf[id]) < mostSets {
				index.setsOf[id] = append(index.setsOf[id], set)
			}
		}
	}
	return index
}

// applyEquations looks for totals first, since the other equation of an SOS2 may come before its total.
func (x *setIndex) applyEquations() {
	for _, use := range []func(*orderedSet, []mip.Term, rational.Number){findTotal, x.spaceMembers} {
		for _, r := range x.equations {
			first := x.firstUnknown(r)
			if first < 0 {
				continue
			}
			for _, set := range x.setsOf[r.Terms[first].Column] {
				if rest, known := x.restOf(r, set.has); known {
					use(set, set.termsIn(r), rest)
				}
			}
			x.count(0)
		}
	}
	for _, p := range x.proposed {
		x.set(p.column, p.spacing)
	}
	x.proposed = nil
}

// propose holds a spacing back, so that the rest of the pass can still find a coarser one.
func (x *setIndex) propose(id mip.ColumnID, spacing rational.Number) {
	x.proposed = append(x.proposed, proposal{id, spacing})
}

func (set *orderedSet) termsIn(r *mip.Row) (terms []mip.Term) {
	for _, t := range r.Terms {
		if set.has(t.Column) {
			terms = append(terms, t)
		}
	}
	return terms
}

// findTotal uses terms of members that add up to a multiple of rest, if all members are there with one coefficient.
func findTotal(set *orderedSet, terms []mip.Term, rest rational.Number) {
	if set.hasTotal || len(terms) < len(set.members) {
		return
	}
	for _, t := range terms {
		if !t.Coef.Equal(terms[0].Coef) {
			return
		}
	}
	set.total, set.hasTotal = rest.Quo(terms[0].Coef), true
}

// spaceMembers uses terms of members that add up to a multiple of rest.
func (x *setIndex) spaceMembers(set *orderedSet, terms []mip.Term, rest rational.Number) {
	if set.width == 1 || len(set.members) == 1 {
		for _, t := range terms {
			x.propose(t.Column, rest.Quo(t.Coef))
		}
		return
	}
	// With fewer terms, two neighbours would both have the coefficient 0.
	if !set.hasTotal || len(terms) < len(set.members)/2 {
		return
	}
	coefs := make([]rational.Number, len(set.members))
	for _, t := range terms {
		coefs[set.place[t.Column]] = t.Coef
	}
	found := make([]rational.Number, len(coefs))
	for i := 1; i < len(coefs); i++ {
		a, b := coefs[i-1], coefs[i]
		if a.Equal(b) {
			return
		}
		found[i-1] = rational.GCD(found[i-1], rational.GCD(rest, b.Mul(set.total)).Quo(b.Sub(a)))
		found[i] = rational.GCD(rest, a.Mul(set.total)).Quo(b.Sub(a))
	}
	for i, id := range set.members {
		x.propose(id, found[i])
	}
}
