package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds a worker's copy of the archive, and measures what a new point adds.
//
// Objectives are scaled so that the archive spans the unit cube. A ray is a line in the
// direction (1, ..., 1), and its depth is where it enters the space that the archive dominates.
// The rays are spread evenly, so the fall of their mean depth estimates the volume
// that a point adds, in any number of objectives. That is the point's gain.

// seed is a solution of the archive.
type seed struct {
	point pareto.Point
	x     logic.Assignment
}

type ray struct {
	anchor  []float64 // where the depth is 0
	depth   float64
	nearest *seed        // the one that sets the depth
	empty   pareto.Point // see headroom.go
	exit    float64      // the depth at which the ray leaves it
}

// front is the archive as a worker knows it.
type front struct {
	set   pareto.Set[struct{}]
	seeds []*seed // those of the set, and some that have left it
	rays  []ray
	best  pareto.Point // the least value of each objective
	// A value v of objective k is scaled to (v - low[k]) / span[k].
	low, span []float64
	scaled    []float64    // scratch
	raised    pareto.Point // scratch
	margins   []int64      // see wants
	ticks     work.Ticks   // not yet charged
}

// overhang is how far the rays reach beyond the ends of the front, as a part of its span.
const overhang = 0.25

// newFront anchors the rays on the lower faces of the cube.
func newFront(objectives, rays int, random *rand.Rand) *front {
	f := &front{
		best: pareto.Top(objectives), rays: make([]ray, rays), low: make([]float64, objectives), span: slices.Repeat([]float64{1}, objectives),
		scaled: make([]float64, objectives), raised: make(pareto.Point, objectives), margins: make([]int64, objectives),
	}
	for i := range f.rays {
		anchor := make([]float64, objectives)
		for k := range anchor {
			anchor[k] = random.Float64() * (1 + overhang)
		}
		anchor[(i+1)%objectives] = (float64(i) + random.Float64()) / float64(rays) * (1 + overhang)
		anchor[i%objectives] = 0
		f.rays[i] = ray{anchor: anchor, depth: math.Inf(1)}
	}
	return f
}

// wants reports whether a point is worth keeping. In a large archive, it must not even
// be dominated after it is made worse by a margin. Else a fast search floods the region.
func (f *front) wants(y pareto.Point) bool {
	for k, v := range y {
		f.raised[k] = v + min(f.margins[k], math.MaxInt64-max(v, 0))
	}
	f.ticks += queryCost(len(y))
	return !f.set.WeaklyDominates(f.raised)
}

// add adds a solution unless the archive weakly dominates it, and returns its gain.
func (f *front) add(s *seed) (gain float64) {
	f.ticks += queryCost(len(s.point))
	added := f.set.Add(s.point, struct{}{})
	if !added {
		return 0
	}
	f.ticks += 8 * queryCost(len(s.point))
	f.seeds = append(f.seeds, s)
	return f.lowerRays(s) + f.extendEnds(s.point)
}

// extendEnds returns the gain of a point for being the best in an objective. It may lie
// far beyond all rays, so it counts as if those that overhang had met it.
func (f *front) extendEnds(y pareto.Point) (gain float64) {
	for k, v := range y {
		if v < f.best[k] {
			gain += min((float64(f.best[k])-float64(v))/f.span[k], 1) * overhang / float64(len(y))
			f.best[k] = v
		}
	}
	return gain
}

// lowerRays takes a seed into the depths, and returns the fall of their mean.
func (f *front) lowerRays(s *seed) (fall float64) {
	for k, v := range s.point {
		f.scaled[k] = (float64(v) - f.low[k]) / f.span[k]
	}
	for i := range f.rays {
		p := &f.rays[i]
		depth := math.Inf(-1)
		for k, v := range f.scaled {
			if d := v - p.anchor[k]; d > depth {
				depth = d
			}
		}
		if depth < p.depth || depth == p.depth && s.point.AtMost(p.nearest.point) {
			fall += min(p.depth-depth, 1)
			p.depth, p.nearest = depth, s
		}
	}
	f.ticks += scanCost(len(f.rays), len(s.point))
	return fall / float64(len(f.rays))
}

// rescale drops the seeds that are dominated, and fits the scale to the others. An objective's span is
// at least a part of its distance from the ideal point, so that a front of one point has a size too.
// The margins are 0 up to a small part of crowd points, and then grow with the square of their number.
func (f *front) rescale(ideal pareto.Point, crowd float64) {
	const leastPart, tolerance, roomy = 0.1, 0.1, 0.005
	f.ticks += work.Ticks(len(f.seeds)) * queryCost(len(ideal))
	live := slices.DeleteFunc(f.seeds, func(s *seed) bool { return !f.set.Has(s.point) })
	f.seeds = live
	if len(live) == 0 {
		return
	}
	points := make([]pareto.Point, len(live))
	for i, s := range live {
		points[i] = s.point
	}
	low, high := pareto.Extent(points)
	spans, moved := make([]float64, len(low)), false
	for k := range spans {
		spans[k] = max(float64(high[k])-float64(low[k]), leastPart*(float64(low[k])-float64(ideal[k])), 1)
		moved = moved || math.Abs(spans[k]-f.span[k])+math.Abs(float64(low[k])-f.low[k]) > tolerance*spans[k]
		fullness := max(0, min(float64(len(live))/crowd-roomy, 0.5))
		f.margins[k] = int64(spans[k] * fullness * fullness)
	}
	if !moved {
		return
	}
	for k := range spans {
		f.low[k], f.span[k] = float64(low[k]), spans[k]
	}
	for i := range f.rays {
		f.rays[i].depth = math.Inf(1)
	}
	for _, s := range live {
		f.lowerRays(s)
	}
	f.renoteEmpty()
}
