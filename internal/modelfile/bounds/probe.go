package bounds

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
)

// Probing (Savelsbergh, "Preprocessing and probing techniques for mixed integer programming
// problems", 1994). A choice is a set of literals of which one must be true: the two values of a binary,
// or the selectors of a maximum. Each is assumed in turn and propagated. A view that
// they all bound keeps to the weakest of those bounds. So x <= 5 + M y and x <= 7 + M (1-y) give x <= 7.

func (s *system) probe() {
	s.allow()
	choices := s.choices()
	for before := -1; before < s.gains && s.working(); {
		before = s.gains
		for i := 0; i < len(choices) && s.working(); i++ {
			s.probeChoice(choices[i])
			s.drain()
		}
		slices.Reverse(choices) // one choice may wait for another, on either side of it
	}
}

// choices returns those in which each literal bears on a view with a wide bound.
func (s *system) choices() (choices [][]view) {
	bears := make([]bool, len(s.upper))
	for _, q := range s.inequalities {
		s.spend(len(q.terms))
		if !slices.ContainsFunc(q.terms, func(t term) bool { return s.reaches(t.view, wide) }) {
			continue
		}
		for _, t := range q.terms {
			bears[t.view] = true
		}
		if q.when != noView {
			bears[q.when] = true
		}
	}
	add := func(literals ...view) {
		if len(literals) > 0 && !slices.ContainsFunc(literals, func(v view) bool { return !bears[v] || !s.isBinary(v.column()) }) {
			choices = append(choices, literals)
		}
	}
	for id := range s.Columns {
		add(plus(mip.ColumnID(id)), plus(mip.ColumnID(id)).negated())
	}
	for i := range s.inequalities {
		q := &s.inequalities[i]
		if !s.enforced(q) || atMost(s.excess(q).over(one), zero) {
			continue
		}
		var literals []view // not all terms can be at their upper bounds
		for _, t := range q.terms {
			if !s.rangeOf(t.view).IsPoint() {
				literals = append(literals, t.view.negated())
			}
		}
		add(literals...)
	}
	return choices
}

func (s *system) probeChoice(literals []view) {
	var common []viewBound // what all possible literals so far imply
	first := true
	for _, literal := range literals {
		if !s.working() || !first && len(common) == 0 {
			return
		}
		possible := s.suppose(boundOf(literal), func() {
			if first {
				common = slices.Clone(s.trail)
			}
			for i, b := range common {
				if first {
					b.upper = s.upper[b.view]
				}
				common[i].upper = greater(b.upper, s.upper[b.view])
			}
		})
		if !possible {
			s.assume(literal.negated())
			s.drain()
		}
		first = first && !possible
		common = slices.DeleteFunc(common, func(b viewBound) bool { return !s.improves(b.view, b.upper) })
		s.spend(len(common))
	}
	for _, b := range common {
		s.tighten(b.view, b.upper)
	}
}
