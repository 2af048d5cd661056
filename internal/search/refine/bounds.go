package refine

import (
	"container/heap"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file keeps the refiner's bound set, and raises it by what the region has proven.

// boundSet is a bound set with its bounds queued by each measure.
type boundSet struct {
	bounds pareto.Set[struct{}]
	upper  pareto.Point
	goals  [2]goal
	ticks  work.Ticks // not handed out yet
}

// goal is one measure, with the bounds by their excess in it. A queue may still hold
// bounds that are gone, and excesses that are too high as better points have come.
type goal struct {
	measure measure
	queue   queue
	effort
}

func (s *boundSet) add(bound pareto.Point, covers [2]pareto.Point) {
	s.ticks += queryCost(s.bounds.Len(), len(bound))
	fresh := s.bounds.Add(bound, struct{}{})
	if !fresh {
		return
	}
	for i := range s.goals {
		g := &s.goals[i]
		heap.Push(&g.queue, rated{bound, covers[i], excess(g.measure, bound, covers[i])})
	}
}

// raise replaces the bounds below an empty corner by the least points that are not
// below it. The given point is the first guess at their cover.
func (s *boundSet) raise(corner, cover pareto.Point) {
	s.ticks += queryCost(s.bounds.Len(), len(corner))
	for _, bound := range s.bounds.TakeDominators(corner.Shifted(-1)) {
		for k, value := range corner {
			if value <= s.upper[k] {
				s.add(bound.With(k, value), [2]pareto.Point{cover, cover})
			}
		}
	}
}

// weakest returns the bound with the greatest excess over the points, if there is a bound.
func (s *boundSet) weakest(g *goal, points *region.Archive) (rated, bool) {
	for len(g.queue) > 0 {
		top := &g.queue[0]
		s.ticks += queryCost(s.bounds.Len(), len(top.bound))
		if !s.bounds.Has(top.bound) {
			heap.Pop(&g.queue)
			continue
		}
		before := top.excess
		s.improve(top, g.measure, points)
		if top.excess == before {
			return *top, true
		}
		heap.Fix(&g.queue, 0)
	}
	return rated{}, false
}

// improve gives a bound a better cover, if there is one. It reads only some of those that are
// better, since the caller asks again until there is none.
func (s *boundSet) improve(r *rated, m measure, points *region.Archive) {
	// The margin keeps rounding from letting in the points that only tie, which can be many.
	const most, margin = 16, 1e-9
	within := cornerAt(m, r.bound, s.upper, r.excess*(1-margin))
	for k, u := range within {
		if u != pareto.Infinity {
			within[k]--
		}
	}
	read := 0
	for y := range points.Dominators(within) {
		if e := excess(m, r.bound, y.Point); e < r.excess {
			r.cover, r.excess = y.Point, e
		}
		read++
		if read == most {
			break
		}
	}
	s.ticks += queryCost(points.Len(), len(within)) + excessCost(read, len(within))
}

// remeasure changes the measure of a goal.
func (s *boundSet) remeasure(g *goal, m measure) {
	g.measure = m
	g.queue = slices.DeleteFunc(g.queue, func(r rated) bool { return !s.bounds.Has(r.bound) })
	for i := range g.queue {
		g.queue[i].excess = excess(m, g.queue[i].bound, g.queue[i].cover)
	}
	heap.Init(&g.queue)
	s.ticks += work.Ticks(len(g.queue)) * queryCost(s.bounds.Len(), len(s.upper))
}

// evidence is what the refiner has read of the region's proofs.
type evidence struct {
	region.Proofs
	corners   pareto.Set[struct{}]  // mirrored
	indexed   int                   // how many of the region's corners have been read
	lastRound *pareto.Set[struct{}] // the bound set of the latest finished round, or nil
}

// read catches up with the region. It leaves out the older of very many new corners, which
// come from an exact round and are small.
func (e *evidence) read(g *region.Region) (ticks work.Ticks) {
	const mostCorners = 512
	rounds := len(e.BoundSets)
	e.Proofs = g.Proofs()
	for _, corner := range e.Corners[max(e.indexed, len(e.Corners)-mostCorners):] {
		e.corners.Add(region.Mirrored(corner), struct{}{})
		ticks += 2 * queryCost(e.corners.Len(), len(corner))
	}
	e.indexed = len(e.Corners)
	if len(e.BoundSets) > rounds {
		e.lastRound = pareto.Indexed(e.BoundSets[len(e.BoundSets)-1])
		ticks += copyCost(e.lastRound.Len())
	}
	return ticks
}

// knows reports whether a corner lies within one that the region has, or below the bounds of the last round.
func (e *evidence) knows(corner pareto.Point) bool {
	return e.corners.WeaklyDominates(region.Mirrored(corner)) || e.lastRound != nil && !e.lastRound.WeaklyDominates(corner.Shifted(-1))
}

// excludes reports whether a corner is proven empty.
func (e *evidence) excludes(corner pareto.Point) (bool, work.Ticks) {
	ticks := queryCost(e.corners.Len(), len(corner))
	for _, f := range slices.Backward(e.Faces) {
		ticks += faceCost(len(corner))
		if f.Excludes(corner) {
			return true, ticks
		}
	}
	return e.knows(corner), ticks
}

// highestCorner returns a large corner above a bound that is proven empty, or nil if there is none that takes a
// fair part off its excess. Small corners would multiply the bounds for little gain.
func (e *evidence) highestCorner(r rated, m measure, upper pareto.Point, leastPart float64) (corner pareto.Point, ticks work.Ticks) {
	const bisections = 5
	try := func(candidate pareto.Point) bool {
		empty, cost := e.excludes(candidate)
		ticks += cost
		if empty {
			corner = candidate
		}
		return empty
	}
	low, high := leastPart*stride(r.excess), r.excess
	try(cornerAt(m, r.bound, upper, low))
	if corner == nil {
		return nil, ticks
	}
	for range bisections {
		middle := math.Sqrt(low * high)
		empty := try(cornerAt(m, r.bound, upper, middle))
		if empty {
			low = middle
		} else {
			high = middle
		}
	}
	for k := range corner {
		if corner[k] != pareto.Infinity {
			try(corner.With(k, pareto.Infinity))
		}
	}
	return corner, ticks
}

// stride returns the distance that a step takes a part of. That is the excess, but capped, since a huge
// ratio is no guide to what can be proven.
func stride(excess float64) float64 { return min(excess, 2) }
