package scaling

import (
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

// Range returns the least and the greatest value of objective k in the box from low to high.
func (s Scaling) Range(low, high pareto.Point, k int) (least, greatest decimal.Number) {
	if s.Objectives[k].Maximize {
		low, high = high, low
	}
	return s.Value(low, k), s.Value(high, k)
}
