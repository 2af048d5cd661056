package refine

import (
	"math"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file says what the refiner's steps cost in ticks.

// queryCost is for one query on a set of so many points.
func queryCost(points, dims int) work.Ticks {
	return work.Ticks(150 + 12*float64(dims)*math.Pow(float64(points), 1-1.6/float64(max(dims, 2))))
}

func excessCost(points, dims int) work.Ticks { return work.Ticks(15 * points * dims) }
func faceCost(dims int) work.Ticks           { return work.Ticks(4 * dims) }
func copyCost(points int) work.Ticks         { return work.Ticks(200 + 40*points) }

const beginProbeCost = 10 * work.Microsecond
