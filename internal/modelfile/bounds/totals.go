package bounds

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
)

// A total is an integer that only names a sum, as in cost = 3 x + 5 y with cost to be
// minimised. Its equation keeps x and y from decreasing alone, and hides their costs. So
// the sum takes its place in the objectives, and its value is computed from the solution.

func (s *system) substituteTotals() {
	s.writeRanges()
	s.allow()
	costs := map[mip.ColumnID]int{} // how many objectives have each column
	for _, o := range s.Objectives {
		for _, t := range o.Terms {
			costs[t.Column]++
		}
	}
	before := s.gains
	for i := 0; i < len(s.Rows) && s.working(); i++ {
		r := &s.Rows[i]
		if r.When != nil || !r.Range.IsPoint() {
			continue
		}
		j := s.findTotal(r)
		if j >= 0 && len(r.Terms)*costs[r.Terms[j].Column] < s.effort {
			s.spend(len(r.Terms) * costs[r.Terms[j].Column])
			s.define(r, j)
			s.gains++
		}
	}
	if s.gains == before {
		return
	}
	for k := range s.Objectives {
		s.expandDefinitions(&s.Objectives[k].Sum)
	}
	s.readRows()
	s.readObjectives()
}

// findTotal returns the position of a total in an equation that has a further wide column, or -1.
// A total is in no other row, and the rest of the equation implies those of its bounds that are not wide.
func (s *system) findTotal(r *mip.Row) int {
	sides := appendSides(nil, r)
	slacks := [2]total{s.slack(&sides[0]), s.slack(&sides[1])}
	isImplied := func(side, j int) bool {
		v := sides[side].terms[j].view
		return s.reaches(v, wide) || atMost(slacks[side].without(one, s.upper[v.negated()]).over(one), s.upper[v].Value)
	}
	found, wideColumns := -1, 0
	for j, t := range r.Terms {
		c, v := &s.Columns[t.Column], plus(t.Column)
		if !s.isWide(t.Column) {
			continue
		}
		wideColumns++
		isPlain := needsRange(c) && s.products[t.Column] == nil && (c.Step.IsZero() || c.Step.Equal(one))
		isAlone := len(s.occurrences[v]) == 1 && len(s.occurrences[v.negated()]) == 1
		if isPlain && isAlone && t.Coef.Abs().Equal(one) && isImplied(0, j) && isImplied(1, j) {
			found = j
		}
	}
	if wideColumns < 2 {
		return -1
	}
	return found
}

// define solves an equation for its jth column. The row then keeps the sum within that column's range.
func (s *system) define(r *mip.Row, j int) {
	t := r.Terms[j]
	c := &s.Columns[t.Column]
	c.Definition = &mip.Sum{Terms: slices.Delete(slices.Clone(r.Terms), j, j+1), Constant: r.Range.Lower.Value.Quo(t.Coef)}
	for k, other := range c.Definition.Terms {
		c.Definition.Terms[k].Coef = other.Coef.Quo(t.Coef).Neg()
	}
	r.Terms = slices.Clone(c.Definition.Terms)
	r.Range = c.Range.Plus(mip.Point(c.Definition.Constant.Neg())).Without(s.Activity(r.Terms))
	s.upper[plus(t.Column)], s.upper[plus(t.Column).negated()] = mip.At(zero), mip.At(zero)
}

func (s *system) expandDefinitions(sum *mip.Sum) {
	var terms []mip.Term
	for _, t := range sum.Terms {
		definition := s.Columns[t.Column].Definition
		if definition == nil {
			terms = append(terms, t)
			continue
		}
		terms = appendMultiple(terms, t.Coef, definition.Terms)
		sum.Constant = sum.Constant.Add(t.Coef.Mul(definition.Constant))
	}
	sum.Terms = mip.Combine(terms)
}
