package bounds

import (
	"maps"
	"slices"
	"sort"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// A view may be unable to decrease alone, or lose by it, and yet gain when others come along. The conditional
// value at risk is eta + c (u1 + ... + un), with each ui >= 0 and ui >= loss - eta. Once eta
// is below every loss, each ui is positive. Then eta can rise by 1 while all ui fall by 1, and that is no worse if c n >= 1.
//
// Such a joint move is a retreat. Propagation suggests it: it moves the views that are driven up when one view is
// supposed ever larger, at the rates at which they are. If all solutions in which that view is at
// least some threshold stay solutions under the retreat, and get no worse, the view is capped below the threshold.

// retreat says by how much each of some views decreases.
type retreat map[view]rational.Number

// objectiveCost is the coefficient of a column in an objective, as if that were minimised.
type objectiveCost struct {
	objective int
	cost      rational.Number
}

func (s *system) capByRetreats() {
	costs := make([][]objectiveCost, len(s.Columns))
	for k := range s.Objectives {
		for _, t := range s.Objectives[k].Terms {
			costs[t.Column] = append(costs[t.Column], objectiveCost{k, s.Objectives[k].Cost(t)})
		}
	}
	s.allow()
	for v := view(0); int(v) < len(s.upper) && s.working(); v++ {
		if s.cappable[v] && s.reaches(v, wide) {
			s.capByRetreat(v, costs)
			s.drain()
		}
	}
}

// capByRetreat tries the thresholds that are powers of 2, far enough below the view's bound to leave room for the others.
func (s *system) capByRetreat(v view, costs [][]objectiveCost) {
	const mostDigits, roomToSpare = 40, 8
	threshold := func(digits int) rational.Number { return rational.Int(1 << digits) }
	digits := sort.Search(mostDigits, func(d int) bool { return atMost(s.upper[v], threshold(d).Mul(rational.Int(roomToSpare))) })
	move := s.suggestRetreat(v, threshold(digits))
	if move[v].IsZero() || !s.isNoWorse(move, costs) || !s.keepsSolutions(move, v, threshold(digits)) {
		return
	}
	// The search returns only a threshold for which it has seen the test pass, or the one above.
	digits = sort.Search(digits, func(d int) bool { return s.keepsSolutions(move, v, threshold(d)) })
	s.setCap(v, mip.At(threshold(digits).Sub(one)))
}

// supposeAtLeast is suppose for a lower bound.
func (s *system) supposeAtLeast(v view, least rational.Number, look func()) bool {
	return s.suppose(viewBound{v.negated(), mip.At(least.Neg())}, look)
}

// suggestRetreat compares the lower bounds that follow from two large values of v.
func (s *system) suggestRetreat(v view, from rational.Number) retreat {
	const apart = 16 * 9 * 125 * 7 // a multiple of the usual denominators of rates
	first, move := map[view]rational.Number{}, retreat{}
	s.supposeAtLeast(v, from, func() {
		for _, b := range s.trail {
			first[b.view] = s.upper[b.view].Value
		}
	})
	var divisor rational.Number
	s.supposeAtLeast(v, from.Add(rational.Int(apart)), func() {
		for w, bound := range first {
			if below(s.upper[w], bound) {
				move[w.negated()] = bound.Sub(s.upper[w].Value)
			}
		}
	})
	maps.DeleteFunc(move, func(w view, _ rational.Number) bool { return !s.isWide(w.column()) })
	for _, distance := range move {
		divisor = rational.GCD(divisor, distance)
	}
	for w, distance := range move {
		if _, both := move[w.negated()]; both {
			return nil
		}
		move[w] = distance.Quo(divisor)
	}
	return move
}

func (s *system) isNoWorse(move retreat, costs [][]objectiveCost) bool {
	gains := map[int]rational.Number{}
	for w, distance := range move {
		for _, c := range costs[w.column()] {
			gains[c.objective] = gains[c.objective].Add(c.cost.Mul(term{w, distance}.signed().Coef))
		}
		s.spend(len(costs[w.column()]))
	}
	return !slices.ContainsFunc(slices.Collect(maps.Values(gains)), func(gain rational.Number) bool { return gain.Sign() < 0 })
}

// keepsSolutions reports whether each solution in which v is at least a threshold is proven to stay one.
func (s *system) keepsSolutions(move retreat, v view, threshold rational.Number) bool {
	growth := map[int32]rational.Number{} // of the sum of each inequality
	lowest := map[view]mip.Limit{}        // the value that a view needs before the retreat to be within its range afterwards
	for w, distance := range move {
		lowest[w] = s.lower(w).Plus(mip.At(distance))
		for _, o := range slices.Concat(s.occurrences[w], s.occurrences[w.negated()]) {
			growth[o.inequality] = growth[o.inequality].Sub(s.inequalities[o.inequality].terms[o.term].of(w).Mul(distance))
			s.spend(0)
		}
	}
	keeps := true
	s.supposeAtLeast(v, threshold, func() {
		for w, least := range lowest {
			keeps = keeps && (!least.Finite || atMost(s.upper[w.negated()], least.Value.Neg()))
		}
		for i, rise := range growth { // all are looked at, so that the effort does not depend on their order
			if q := &s.inequalities[i]; rise.Sign() > 0 && !s.waived(q) && !atMost(s.excess(q).over(one), rise.Neg()) {
				keeps = false
			}
		}
	})
	return keeps
}
