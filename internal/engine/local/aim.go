package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file chooses where on the front a step works. A random ray hits a gap in
// proportion to its width, and those that overhang hit the ends.

// aim is a place on the front.
type aim struct {
	seed *seed // a solution there
	// zone is the corner of a box beside the seed that holds no point of the archive.
	zone pareto.Point
	// box is the corner of a wider box, which holds the zone and the nearby seeds.
	box    pareto.Point
	nearby []*seed
	// weights are normal to the front there. A weighted sum is in spans of the front.
	weights []float64
}

// aimAt returns the aim of a ray. The front must have a seed.
func (f *front) aimAt(p *ray, random *rand.Rand) aim {
	a := aim{seed: p.nearest, zone: f.zoneAt(p, random)}
	// The box shrinks as the archive grows, so that it holds a few dozen points at most.
	reach := random.Float64() * min(0.1, math.Pow(10/float64(len(f.seeds)), 1/float64(max(len(a.zone)-1, 1)))/float64(len(a.zone)))
	a.box = slices.Clone(a.zone)
	for k, u := range a.zone {
		a.box[k] = saturatedSum(max(u, a.seed.point[k]), 1+reach*f.span[k])
	}
	least := slices.Clone(a.seed.point)
	for _, s := range f.seeds {
		if s.point.Below(a.box) {
			a.nearby = append(a.nearby, s)
			for k, v := range s.point {
				least[k] = min(least[k], v)
			}
		}
	}
	f.ticks += scanCost(len(f.seeds), len(least))
	// The less the nearby seeds extend in an objective, the steeper the front is in it.
	var total float64
	for k, u := range a.box {
		extent := (float64(u) - float64(least[k])) / f.span[k]
		if u == pareto.Infinity {
			extent = math.Pow(100, random.Float64()) / 5
		}
		a.weights = append(a.weights, 1/max(extent, 1e-9))
		total += a.weights[k]
	}
	for k := range a.weights {
		a.weights[k] /= total * f.span[k]
	}
	return a
}

// saturatedSum adds an amount that is not negative to a value, or returns infinity.
func saturatedSum(value int64, amount float64) int64 {
	const limit = 1 << 62
	if amount >= limit || value > pareto.Infinity-int64(amount) {
		return pareto.Infinity
	}
	return value + int64(amount)
}

// zoneAt starts from where a ray meets the dominated space, and raises
// that corner in one objective after the other, until a seed stops it.
func (f *front) zoneAt(p *ray, random *rand.Rand) pareto.Point {
	corner := slices.Clone(p.nearest.point)
	for k, v := range corner {
		if short := f.low[k] + (p.anchor[k]+p.depth)*f.span[k] - float64(v); short > 1e-9*f.span[k] {
			corner[k] = saturatedSum(v, math.Ceil(short))
		}
	}
	for _, k := range random.Perm(len(corner)) {
		corner[k] = pareto.Infinity
		for _, s := range f.seeds {
			if s.point.Below(corner) {
				corner[k] = s.point[k]
			}
		}
	}
	f.ticks += work.Ticks(len(corner)) * scanCost(len(f.seeds), len(corner))
	return corner
}

// value returns the weighted sum of a point, less that of the seed.
func (a *aim) value(y pareto.Point) float64 {
	var sum float64
	for k, w := range a.weights {
		sum += float64(w * float64(y[k]-a.seed.point[k]))
	}
	return sum
}

// startFromBest makes the seed the one with the least weighted sum. Any better solution is then a new point.
func (f *front) startFromBest(a *aim) {
	for _, s := range f.seeds {
		if a.value(s.point) < 0 {
			a.seed = s
		}
	}
	f.ticks += scanCost(len(f.seeds), len(a.weights))
}
