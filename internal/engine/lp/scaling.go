package lp

import (
	"math"

	"github.com/mobo-solver/mobo/internal/problem/linear"
)

// This file scales a system for the simplex, whose tolerances suit numbers of about 1.
//
// A column with a huge span is measured in a unit above 1, so the relaxation sees only
// its leading bits. Once the search has narrowed it, the node is compacted
// (compact.go). That measures the column from its new lower bound in a finer unit, so
// domains of 10^18 are resolved in a few stages.

// relaxedBits is the most bits that the span of a column has in the relaxation. The rounding errors
// of a value grow with the largest that it has had, and with 24 bits they passed the tolerances.
const relaxedBits = 16

// unitFor returns the unit of a column with the given span: a power of 2.
func unitFor(span int64) float64 { return math.Ldexp(1, max(0, linear.Bits(span)-relaxedBits)) }

// scaling says how a system appears in the relaxation.
type scaling struct {
	scales  []float64 // by objective: the factor that brings its coefficients to about 1
	lpRange float64   // no scaled objective spans more
	coarse  bool      // some column of the whole problem has a unit above 1
	units   []float64 // by column, if coarse
}

// scale sets the scaling of a system. The base is that of its objectives where all units are 1.
func (c *scaling) scale(s *system, base scaling) {
	c.scales, c.lpRange, c.units = append(c.scales[:0], base.scales...), base.lpRange, c.units[:0]
	c.coarse = base.coarse
	if !c.coarse {
		return
	}
	for _, span := range s.spans {
		c.units = append(c.units, unitFor(span))
	}
	c.lpRange = 1
	for k := range c.scales {
		largest := 1.0
		for _, e := range s.entries(rowID(k)) {
			largest = max(largest, c.units[e.index])
		}
		c.scales[k] /= largest
		c.lpRange += c.scales[k] * float64(s.rows[k].span())
	}
}

func (c *scaling) unit(j column) float64 {
	if !c.coarse {
		return 1
	}
	return c.units[j]
}

// baseScaling returns the scaling of the whole problem, but with scales that take no units into account.
func baseScaling(s *system) scaling {
	c := scaling{lpRange: 1}
	for k := range s.offsets {
		r, count := &s.rows[k], float64(len(s.entries(rowID(k)))+1)
		c.scales = append(c.scales, count/(float64(r.norm)+1))
		c.lpRange += count * ((float64(r.span()) + 1) / (float64(r.norm) + 1))
	}
	for _, span := range s.spans {
		c.coarse = c.coarse || unitFor(span) > 1
	}
	return c
}

// tooCoarse reports whether some column has been narrowed so much that it could have a far finer unit.
func (sub *subproblem) tooCoarse() bool {
	const gain = 256
	for j, unit := range sub.units {
		if unit >= gain && unitFor(sub.width(column(j)))*gain <= unit {
			return true
		}
	}
	return false
}

// split returns the value of a free column in a solution x of the relaxation, as a whole part
// below its upper bound and the rest, from 0 to 1.
func (sub *subproblem) split(x []float64, j column) (whole int64, rest float64) {
	if sub.spans[j] == 1 {
		return 0, x[j]
	}
	value := x[j] * sub.unit(j)
	switch {
	case value >= float64(sub.upper[j]):
		return sub.upper[j] - 1, 1
	case value > float64(sub.lower[j]):
		return max(sub.lower[j], min(int64(value), sub.upper[j]-1)), value - math.Floor(value)
	}
	return sub.lower[j], 0
}
