package bounds

import (
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Members whose demands depend on each other form a group, and are capped together.

// capCycle caps a group. Its links are the inequalities that both need a member and have one among their terms.
func (d *dual) capCycle(group []view, links []int32) {
	for _, v := range group {
		d.inGroup[v] = true
	}
	onlyPrecedences := d.capByLongestPath(group, links)
	if !onlyPrecedences {
		d.capByFixedPoint(group)
	}
	for _, v := range group {
		d.inGroup[v] = false
	}
}

// precedence is an inequality that holds whenever after >= before + lag.
type precedence struct {
	before, after view
	lag           rational.Number
}

// capByLongestPath caps start times and order variables, which precedences link: those
// of a job shop by the sum of all durations, whichever of them the binaries switch on.
//
// Let base be enough for each member under all other inequalities. The members that no path of
// tight precedences reaches from one at or below base can decrease by 1 together. So in the end each is
// reached by such a path, which enters and leaves a member at most once. That bounds the sum of its lags.
func (d *dual) capByLongestPath(group []view, links []int32) (onlyPrecedences bool) {
	precedences := map[int32]bool{}
	entering, leaving := map[view]rational.Number{}, map[view]rational.Number{}
	for _, i := range links {
		if p := d.asPrecedence(i); p != nil {
			precedences[i] = true
			entering[p.after] = rational.Max(entering[p.after], p.lag)
			leaving[p.before] = rational.Max(leaving[p.before], p.lag)
		}
	}
	isPrecedence := func(i int32) bool { return precedences[i] }
	base := d.floor(group[0])
	for _, v := range group {
		base = greater(base, d.enough(v, isPrecedence))
	}
	var allEntering, allLeaving rational.Number
	for _, v := range group {
		allEntering, allLeaving = allEntering.Add(entering[v]), allLeaving.Add(leaving[v])
	}
	for _, v := range group {
		d.cap(v, base.Plus(mip.At(rational.Min(allEntering, allLeaving.Sub(leaving[v])))))
	}
	return len(precedences) == len(links)
}

// asPrecedence returns nil unless the inequality needs one member of the group,
// and has one other among its terms, with the same coefficient.
func (d *dual) asPrecedence(i int32) *precedence {
	q := &d.inequalities[i]
	var before, after []term
	for _, t := range q.terms {
		if d.inGroup[t.view] {
			before = append(before, t)
		} else if d.inGroup[t.view.negated()] {
			after = append(after, t)
		}
	}
	d.spend(len(q.terms))
	if len(before) != 1 || len(after) != 1 || !before[0].coef.Equal(after[0].coef) {
		return nil
	}
	coef := after[0].coef
	lag := roundUp(d.excesses[i].without(coef, d.reckoned[before[0].view]).without(coef, d.reckoned[after[0].view]).over(coef))
	if !lag.Finite {
		return nil
	}
	return &precedence{before[0].view, after[0].view.negated(), lag.Value}
}

// capByFixedPoint caps members whose demands on each other die down, as under 2 x >= y + 3 and 2 y >= x + 4.
//
// It looks for caps that are each enough if all members keep to theirs, by raising them from the floors.
// Cut a solution down to such caps. An inequality that needs a member which was cut holds by
// that member's cap. Any other holds since none of its terms has grown.
func (d *dual) capByFixedPoint(group []view) {
	const maxSweeps = 64 // enough for demands that shrink by a third on each way round
	for _, v := range group {
		d.reckonWith(v, d.floor(v))
	}
	settled, hopeless := false, false
	for sweep := 0; sweep < maxSweeps && !settled && !hopeless && d.working(); sweep++ {
		settled = true
		for _, v := range group {
			enough := d.enough(v, nil)
			hopeless = hopeless || !below(enough, largest)
			if !hopeless && below(d.reckoned[v], enough.Value) {
				d.reckonWith(v, enough)
				settled = false
			}
		}
	}
	for _, v := range group {
		if settled && !hopeless {
			d.setCap(v, d.reckoned[v])
		}
		d.reckonWith(v, d.upper[v])
	}
}
