// Package bounds gives every integer of a program a finite range that keeps its
// front, and fits the coefficients of the rows to those ranges.
//
// Some techniques find bounds that every solution keeps to. Others find caps: a
// cap leaves out solutions, each of which is matched by one that is no worse in
// any objective. Every cap is proven for the problem as it stands, with all earlier
// caps as part of it, so no two proofs rely on solutions that the other dropped.
//
// All arithmetic is exact, and all work is linear in the size of the problem.
// Each technique has a file, which opens with its argument.
package bounds

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
)

// Complete makes the range of each live column of p finite and within ±10^18,
// except those of products and selectors. All live columns must be integer, and
// the rows whole. If it finds that p has no solution, it leaves a problem that plainly has none.
func Complete(p *mip.Problem) error {
	s := newSystem(p)
	s.derive()
	switch {
	case s.err != nil:
		return s.err
	case s.infeasible:
		makeInfeasible(p)
		return nil
	}
	s.writeRanges()
	if err := s.refuseUnbounded(); err != nil {
		return err
	}
	s.reportCaps()
	if err := s.tightenRows(); err != nil {
		return err
	}
	s.trimProductRanges()
	return p.MakeWhole()
}

// derive runs the techniques in rounds. A costly one runs only when the cheaper ones are stuck.
func (s *system) derive() {
	s.propagate()
	s.markCappable()
	techniques := []func(){s.probe, s.substituteTotals, s.capByRetreats, s.boundByRelaxation, s.capByDeterminants}
	for range maxRounds {
		before := s.gains
		s.capByTiers()
		for _, technique := range techniques {
			if s.gains == before && !s.stopped() && s.hasWideColumn() {
				technique()
			}
		}
		if s.gains == before {
			return
		}
		s.propagate()
	}
}

// writeRanges gives the columns the ranges that have been derived.
func (s *system) writeRanges() {
	for id := range s.Columns {
		if c := &s.Columns[id]; c.Live() {
			c.Range = s.rangeOf(plus(mip.ColumnID(id)))
		}
	}
}

// trimProductRanges removes the ends that a product keeps to by itself, since each other end costs a constraint.
func (s *system) trimProductRanges() {
	for id := range s.Columns {
		if c := &s.Columns[id]; c.Product != nil {
			factor := plus(c.Product.Other)
			c.Range = c.Range.Without(between(productLimit(s.upper[factor.negated()]), productLimit(s.upper[factor])))
		}
	}
}

// makeInfeasible leaves no row, fixed columns, and one named column whose range is empty.
func makeInfeasible(p *mip.Problem) {
	for i := range p.Rows {
		if r := &p.Rows[i]; !r.DefinesProduct {
			r.Range = mip.All
		}
	}
	for id := range p.Columns {
		switch c := &p.Columns[id]; {
		case !c.Live():
		case c.Product != nil || c.Selector:
			c.Range = mip.All
		default:
			c.Range = mip.Point(zero)
		}
	}
	empty := mip.Interval{Lower: mip.At(zero), Upper: mip.At(one.Neg())}
	named := slices.IndexFunc(p.Columns, func(c mip.Column) bool { return c.Live() && c.Name != "" })
	if named >= 0 {
		p.Columns[named].Range = empty
	} else {
		p.Rows = append(p.Rows, mip.Row{Range: empty})
	}
}
