package bounds

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// A cap is an upper bound that some solutions break, but that keeps the front. Its
// proof takes any solution and decreases a set of views, the members, until all are
// within their caps. No objective may get worse by that. This file has what the proofs share.

// markCappable picks the views whose bounds are bad enough to leave out solutions for.
// A continuous column on a proven grid has lost solutions anyway, so any cap is welcome there.
func (s *system) markCappable() {
	for i := range s.upper {
		v := view(i)
		onGrid := s.Restricted && !s.Columns[v.column()].Step.IsZero()
		s.cappable[v] = s.reaches(v, loose) || onGrid && s.reaches(v, rational.Int(2))
	}
}

// capByTiers tries the proofs on ever more members. A proof needs its members to have some
// structure, which a column that has a fair bound can spoil. So those with the worst bounds come first.
func (s *system) capByTiers() {
	var last []bool
	for _, far := range []rational.Number{largest, absurd, loose, zero} {
		members := s.members(far)
		if slices.Contains(members, true) && !slices.Equal(members, last) && !s.stopped() {
			s.capByFlows(members)
			s.propagate()
			s.capByDualBounds(s.members(far))
			s.propagate()
		}
		last = members
	}
}

// members marks the views that may be decreased, and whose upper bounds reach so far.
func (s *system) members(far rational.Number) []bool {
	members := make([]bool, len(s.upper))
	for v := range members {
		members[v] = s.cappable[v] && s.harmless[v] && s.reaches(view(v), far)
	}
	return members
}

// setCap gives v a cap. The first has to be worth the loss of solutions.
func (s *system) setCap(v view, l mip.Limit) {
	if s.improves(v, l) && (s.Restricted || s.isGain(v, l.Value)) {
		s.Restricted, s.capped[v] = true, true
		s.tighten(v, l)
	}
}

// floor returns the value below which a member is not decreased, whatever the rows allow.
// That is its lower bound if its decrease is a gain, and otherwise its value nearest to 0.
func (s *system) floor(v view) mip.Limit {
	if lower := s.lower(v); lower.Finite && !s.harmless[v.negated()] {
		return lower
	}
	return mip.At(s.rangeOf(v).Nearest(zero))
}

// demands says what the inequalities can ask of views. An inequality needs a view if it holds the view's
// negative, so that a decrease can break it. Its demand is the value from which it holds whatever the other terms are.
type demands struct {
	*system
	reckoned []mip.Limit // by view: the upper bound from which the excesses are computed
	excesses []total     // by inequality
	binding  []bool      // by inequality: it was neither waived nor implied by the bounds at the start
}

func (s *system) newDemands() *demands {
	d := &demands{s, slices.Clone(s.upper), make([]total, len(s.inequalities)), make([]bool, len(s.inequalities))}
	for i := 0; i < len(s.inequalities) && s.err == nil; i++ {
		q := &s.inequalities[i]
		d.excesses[i] = s.excess(q)
		d.binding[i] = !s.waived(q) && !atMost(d.excesses[i].over(one), zero)
	}
	return d
}

// reckonWith computes the excesses from another upper bound of v.
func (d *demands) reckonWith(v view, l mip.Limit) {
	if d.reckoned[v] == l {
		return
	}
	for _, o := range d.occurrences[v] {
		coef := d.inequalities[o.inequality].terms[o.term].coef
		d.excesses[o.inequality] = d.excesses[o.inequality].without(coef, d.reckoned[v]).with(coef, l)
	}
	d.spend(len(d.occurrences[v]))
	d.reckoned[v] = l
}

// enough returns the greatest of the floor of v and the demands on it, but no more than its upper bound.
// It leaves out the inequalities that skip picks, if that is not nil.
func (d *demands) enough(v view, skip func(inequality int32) bool) mip.Limit {
	enough := d.floor(v)
	for _, o := range d.occurrences[v.negated()] {
		if d.binding[o.inequality] && (skip == nil || !skip(o.inequality)) {
			coef := d.inequalities[o.inequality].terms[o.term].coef
			enough = greater(enough, roundUp(d.excesses[o.inequality].without(coef, d.reckoned[v.negated()]).over(coef)))
		}
	}
	d.spend(len(d.occurrences[v.negated()]))
	return lesser(enough, d.upper[v])
}

// reportCaps tells the user that solutions have been left out.
func (s *system) reportCaps() {
	var named []mip.ColumnID
	anyCap := slices.Contains(s.capped, true)
	for id, c := range s.Columns {
		s.Columns[id].MayHaveMoved = anyCap && (s.cappable[plus(mip.ColumnID(id))] || s.cappable[plus(mip.ColumnID(id)).negated()])
		if v := plus(mip.ColumnID(id)); c.Name != "" && c.Live() && (s.capped[v] || s.capped[v.negated()]) {
			named = append(named, mip.ColumnID(id))
		}
	}
	const sentence = "variables get bounds that the front does not need them to pass, which leaves out other solutions: %s"
	switch {
	case len(named) > 0:
		first := &s.Columns[named[0]]
		within := inFileUnits(first, first.Range)
		s.Adjustf(sentence, s.DescribeWith(named, fmt.Sprintf("from %v to %v", within.Lower.Value, within.Upper.Value)))
	case anyCap:
		s.Adjustf(sentence, "those that stand for products, logic or totals")
	}
}

// inFileUnits turns a range of a column that counts steps into that of the file's variable.
func inFileUnits(c *mip.Column, within mip.Interval) mip.Interval {
	if c.Step.IsZero() {
		return within
	}
	return within.Times(c.Step)
}
