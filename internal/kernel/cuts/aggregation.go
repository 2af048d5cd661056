package cuts

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/problem/wide"
	"github.com/mobo-solver/mobo/internal/scratch"
)

// This file finds combinations for rounding by the heuristic of Marchand and Wolsey (2001).
//
// It starts from a row, and adds others that cancel a quantity, which is a column with a span
// above 1, if that lies far from its bounds. A variable bound is a row such as x <= 50y on one
// quantity and one Boolean. Before rounding, a quantity that is nearer to such a bound than to
// its own is replaced by it.
//
// For example, stock + x >= 20 and x <= 50y give stock + 50y >= 20, which rounds to
// stock + 20y >= 20. On a node of a flow network such cuts are flow covers (Louveaux and Wolsey,
// 4OR 2003), and along a path they are the (l,S) inequalities of lot sizing.

// columnIndex says which rows can stand in for each quantity.
type columnIndex struct {
	tight  [][]occurrence // by column: the rows at a bound that have it, variable bounds aside
	bounds []occurrence   // by column: its nearest variable bound; coef is 0 if there is none
}

// occurrence is a row, with the coefficient that some column has there.
type occurrence struct {
	row  simplex.Row
	coef int64
}

func (s *Separator) indexQuantities() {
	index := &s.byColumn
	index.tight, index.bounds = scratch.Sized(index.tight, len(s.spans)), scratch.Sized(index.bounds, len(s.spans))
	clear(index.bounds)
	for j := range index.tight {
		index.tight[j] = index.tight[j][:0]
	}
	for i := range s.rows {
		r := &s.rows[i]
		distance, _ := r.slack()
		if e, ok := s.boundedBy(r); ok {
			if distance < s.distance(e.Col)-tolerance {
				index.bounds[e.Col] = occurrence{simplex.Row(i), e.Coef}
			}
			continue
		}
		if !r.original || !r.binds() || distance > tolerance {
			continue
		}
		for _, e := range r.entries {
			if s.spans[e.Col] > 1 {
				index.tight[e.Col] = append(index.tight[e.Col], occurrence{simplex.Row(i), e.Coef})
			}
		}
	}
	s.ticks += scanCost(len(s.entries) + 4*len(s.rows) + len(s.spans))
}

// boundedBy returns the entry of the quantity, if a row is a variable bound.
func (s *Separator) boundedBy(r *row) (Entry, bool) {
	if len(r.entries) != 2 || !r.binds() {
		return Entry{}, false
	}
	quantity, other := r.entries[0], r.entries[1]
	if s.spans[quantity.Col] == 1 {
		quantity, other = other, quantity
	}
	return quantity, s.spans[quantity.Col] > 1 && s.spans[other.Col] == 1 && max(quantity.Coef, -quantity.Coef) == 1
}

// distance returns how far a quantity is from its nearest bound, variable or not.
func (s *Separator) distance(j simplex.Col) float64 {
	if bound := s.byColumn.bounds[j]; bound.coef != 0 {
		distance, _ := s.rows[bound.row].slack()
		return distance
	}
	return s.inside(j)
}

func (s *Separator) separateAggregations() {
	s.indexQuantities()
	used := make([]simplex.Row, 0, s.tuning.pathRows)
	for i := range s.rows {
		r := &s.rows[i]
		if _, isBound := s.boundedBy(r); isBound || !r.original || !r.binds() || !s.worthRounding(r) {
			continue
		}
		s.sum.clear()
		used = append(used[:0], simplex.Row(i))
		for more := s.add(&s.sum, simplex.Row(i), 1); more && !s.roundBothWays() && len(used) < cap(used); {
			used, more = s.cancelQuantity(used)
		}
	}
}

// worthRounding reports whether a row is nearly at a bound, and has a quantity off its bounds or a fractional
// column. Rows such as clauses, whose coefficients are all 1 or -1 on Booleans, give no cut on their own.
func (s *Separator) worthRounding(r *row) bool {
	s.ticks += scanCost(len(r.entries))
	distance, _ := r.slack()
	return slices.ContainsFunc(r.entries, func(e Entry) bool {
		size := max(e.Coef, -e.Coef)
		return s.inside(e.Col) > tolerance && float64(size) > distance && (size > 1 || s.spans[e.Col] > 1)
	})
}

// roundBothWays rounds the sum and its negation, each with variable bounds put in. It reports whether that gave a cut.
func (s *Separator) roundBothWays() (found bool) {
	for _, sign := range []int64{1, -1} {
		c, kind := &s.spare, MIR
		c.setMultiple(&s.sum, sign)
		for _, j := range c.cols { // which does not go through those that are added
			if bound := s.byColumn.bounds[j]; bound.coef != 0 && s.add(c, bound.row, -c.coefs[j]*bound.coef) {
				kind = FlowCover
			}
		}
		if s.roundBest(c, kind) {
			found = true
		}
	}
	return found
}

// cancelQuantity adds the shortest row that cancels the quantity farthest from
// its bounds, and appends it to those used. It reports whether there was one.
func (s *Separator) cancelQuantity(used []simplex.Row) ([]simplex.Row, bool) {
	var column simplex.Col
	var best occurrence
	farthest := tolerance
	for _, j := range s.sum.cols {
		if s.sum.coefs[j] == 0 || s.spans[j] == 1 {
			continue
		}
		weight := s.distance(j)
		for _, o := range s.byColumn.tight[j] {
			shorter := j == column && best.coef != 0 && len(s.rows[o.row].entries) < len(s.rows[best.row].entries)
			if (weight > farthest || shorter) && !slices.Contains(used, o.row) {
				column, best, farthest = j, o, weight
			}
		}
		s.ticks += scanCost(4 + len(s.byColumn.tight[j]))
	}
	if best.coef == 0 {
		return used, false
	}
	coef := s.sum.coefs[column]
	common := wide.GCD(coef, best.coef)
	ok := s.spare.setMultiple(&s.sum, best.coef/common) && s.add(&s.spare, best.row, -coef/common)
	s.sum, s.spare = s.spare, s.sum
	return append(used, best.row), ok
}
