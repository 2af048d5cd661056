package refine

import (
	"math"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

// A measure says how far a bound is from being covered: its excess is the least, over the
// points, of the most by which a point is worse in some objective. The two measures are the ratio,
// as its logarithm, and the gap. They only choose where to work, so floats will do.

type measure interface {
	// distance returns by how much a value of objective k is worse than a bound, or 0.
	distance(k int, bound, value int64) float64
	// advance returns about the value that lies a distance above a bound.
	advance(k int, bound int64, distance float64) float64
}

// byRatio measures the logarithm of the ratio.
type byRatio struct{}

// undefined stands for the logarithm of a ratio that has no value, as where a bound is 0. No other is as large.
const undefined = 44

func (byRatio) distance(_ int, bound, value int64) float64 {
	switch {
	case value <= bound:
		return 0
	case bound <= 0 && value >= 0:
		return undefined
	}
	return math.Abs(math.Log(float64(value) / float64(bound)))
}

func (byRatio) advance(_ int, bound int64, distance float64) float64 {
	if bound < 0 {
		return float64(bound) * math.Exp(-distance)
	}
	return float64(bound) * math.Exp(distance)
}

// byGap measures shares of the range of each objective.
type byGap []float64

func (ranges byGap) distance(k int, bound, value int64) float64 {
	return max(0, float64(value)-float64(bound)) / ranges[k]
}

func (ranges byGap) advance(k int, bound int64, distance float64) float64 {
	return float64(bound) + distance*ranges[k]
}

// excess returns the most by which a point is worse than a bound in some objective.
func excess(m measure, bound, y pareto.Point) float64 {
	var most float64
	for k := range bound {
		most = max(most, m.distance(k, bound[k], y[k]))
	}
	return most
}

// cornerAt returns the corner that lies a distance above a bound, and at least 1 above it, in
// each objective. It is infinite where that passes the upper bound.
func cornerAt(m measure, bound, upper pareto.Point, distance float64) pareto.Point {
	corner := pareto.Top(len(bound))
	for k, least := range bound {
		if value := math.Ceil(m.advance(k, least, distance)); value <= float64(upper[k]) && value < math.MaxInt64 && least < upper[k] {
			corner[k] = max(least+1, int64(value))
		}
	}
	return corner
}

// rated is a bound with a point that covers it, and the excess that this point leaves.
type rated struct {
	bound, cover pareto.Point
	excess       float64
}

// queue is a heap with the greatest excess first.
type queue []rated

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].excess > q[j].excess }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)        { *q = append(*q, x.(rated)) }

func (q *queue) Pop() any {
	last := len(*q) - 1
	r := (*q)[last]
	*q = (*q)[:last]
	return r
}
