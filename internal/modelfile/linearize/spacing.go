package linearize

import (
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Logic can make a continuous variable discrete. The maximum of two integers is
// whole, and so is a member of an SOS1 whose members add up to 1. A spacing of a
// column is a number of which it is a whole multiple in every solution. Unlike a
// step that is proven for efficient solutions, it holds whatever the objectives are.
//
// Integers have the spacing 1. From there, spacings spread through equations,
// products and general constraints, and weights.go has the rules for ordered sets.

// spacings holds those that are known so far.
type spacings struct {
	*linearizer
	of    []rational.Number // by column; 0 for one that is always 0
	known []bool
	// found lists the continuous columns in the order in which their spacings became known.
	found []mip.ColumnID

	equations []*mip.Row // those that are exact, always hold, and have a continuous column
	waiting   map[mip.ColumnID][]*rule
}

// rule gives a column a spacing, once enough of the columns that it waits for have one.
type rule struct {
	missing int
	apply   func()
}

// findSpacings records the spacings of the continuous columns that logic makes discrete.
func (l *linearizer) findSpacings() error {
	var wanted []mip.ColumnID
	for _, id := range l.logicColumns() {
		_, fixed := l.fixedValue(id)
		if !fixed && !l.Columns[id].Integer {
			wanted = append(wanted, id)
		}
	}
	if len(wanted) == 0 {
		return nil
	}
	s := newSpacings(l)
	s.addRules()
	done := s.spread(0)
	sets := s.newSetIndex()
	// Each round passes through one more ordered set in a chain of them, and reads all equations.
	const mostRounds = 8
	for range mostRounds {
		sets.applyEquations()
		if done == len(s.found) || l.err != nil {
			break
		}
		done = s.spread(done)
	}
	for _, id := range wanted {
		switch {
		case !s.known[id]:
		case s.of[id].IsZero(): // any will do
			l.Columns[id].Spacing = one
		default:
			l.Columns[id].Spacing = s.of[id]
		}
	}
	return nil
}

func newSpacings(l *linearizer) *spacings {
	s := &spacings{linearizer: l, of: make([]rational.Number, len(l.Columns)), known: make([]bool, len(l.Columns)), waiting: map[mip.ColumnID][]*rule{}}
	for id, c := range l.Columns {
		if value, fixed := l.fixedValue(mip.ColumnID(id)); fixed {
			s.of[id], s.known[id] = value.Abs(), true
		} else if c.Integer {
			s.of[id], s.known[id] = one, true
		}
	}
	for i := range l.Rows {
		r := &l.Rows[i]
		if r.When == nil && !r.Strict && r.Range.IsPoint() && isExact(r) && s.firstUnknown(r) >= 0 {
			s.equations = append(s.equations, r)
		}
	}
	return s
}

// firstUnknown returns the position of the first term whose column has no spacing, or -1.
func (s *spacings) firstUnknown(r *mip.Row) int {
	for i, t := range r.Terms {
		if !s.known[t.Column] {
			return i
		}
	}
	return -1
}

// restOf returns a spacing of the right side of an equation, less its terms that are not left out.
func (s *spacings) restOf(r *mip.Row, leftOut func(mip.ColumnID) bool) (spacing rational.Number, known bool) {
	spacing = r.Range.Lower.Value.Abs()
	for _, t := range r.Terms {
		if leftOut(t.Column) {
			continue
		}
		if !s.known[t.Column] {
			return zero, false
		}
		spacing = rational.GCD(spacing, t.Coef.Mul(s.of[t.Column]))
	}
	return spacing, true
}

// set records a spacing, unless it is too long a fraction for any model to hold.
func (s *spacings) set(id mip.ColumnID, spacing rational.Number) {
	if s.known[id] {
		spacing = leastCommonMultiple(spacing, s.of[id])
	}
	_, fitsDenominator := spacing.Denominator().Int64()
	_, fitsNumerator := spacing.Mul(spacing.Denominator()).Int64()
	if !fitsDenominator || !fitsNumerator {
		return
	}
	if !s.known[id] {
		s.known[id], s.found = true, append(s.found, id)
	}
	s.of[id] = spacing.Abs()
}

// leastCommonMultiple is the spacing of a column that has two.
func leastCommonMultiple(a, b rational.Number) rational.Number {
	if a.IsZero() {
		return a
	}
	return a.Mul(b).Quo(rational.GCD(a, b))
}

func (s *spacings) addRules() {
	for _, r := range s.equations {
		columns := make([]mip.ColumnID, len(r.Terms))
		for i, t := range r.Terms {
			columns[i] = t.Column
		}
		s.await(columns, 1, func() { s.solve(r) })
	}
	for id, c := range s.Columns {
		if c.Product != nil {
			s.inherit(mip.ColumnID(id), []mip.ColumnID{c.Product.Other}, nil)
		}
	}
	for _, g := range s.file.Generals {
		result, operands := mip.ColumnID(g.Result), operandsOf(g)
		s.inherit(result, operands, s.constantsOf(g))
		if g.Function == program.Abs && len(operands) == 1 {
			s.inherit(operands[0], []mip.ColumnID{result}, nil)
		}
	}
}

// solve gives a spacing to the last column of an equation that has none.
func (s *spacings) solve(r *mip.Row) {
	if i := s.firstUnknown(r); i >= 0 {
		last := r.Terms[i]
		rest, _ := s.restOf(r, func(id mip.ColumnID) bool { return id == last.Column })
		s.set(last.Column, rest.Quo(last.Coef))
	}
}

// inherit adds the rule for a column that is always 0 or, up to its sign, equal to one of the sources or constants.
func (s *spacings) inherit(id mip.ColumnID, sources []mip.ColumnID, constants []rational.Number) {
	s.await(sources, 0, func() {
		var spacing rational.Number
		for _, source := range sources {
			spacing = rational.GCD(spacing, s.of[source])
		}
		for _, constant := range constants {
			spacing = rational.GCD(spacing, constant)
		}
		s.set(id, spacing)
	})
}

// await calls apply once all the columns have a spacing, but for so many spare ones.
func (s *spacings) await(columns []mip.ColumnID, spare int, apply func()) {
	r := &rule{missing: -spare, apply: apply}
	for _, id := range columns {
		if !s.known[id] {
			r.missing++
			s.waiting[id] = append(s.waiting[id], r)
		}
	}
	s.count(0)
	if r.missing <= 0 {
		apply()
	}
}

// spread applies the rules that wait for the columns found from a position on, and returns the position after the last.
func (s *spacings) spread(from int) int {
	for ; from < len(s.found); from++ {
		for _, r := range s.waiting[s.found[from]] {
			r.missing--
			if r.missing == 0 {
				r.apply()
			}
		}
		s.count(0)
	}
	return from
}
