package local

import (
	"math"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

// This file tells where something can still be gained. Other engines prove corners empty, and
// each ray (front.go) remembers the one that it leaves last. The stretch of the ray from
// there to the dominated space is its headroom.

// exitOf returns the depth at which a ray leaves the box below a corner.
func (f *front) exitOf(p *ray, corner pareto.Point) float64 {
	exit := math.Inf(1)
	for k, u := range corner {
		if depth := (float64(u)-f.low[k])/f.span[k] - p.anchor[k]; u != pareto.Infinity && depth < exit {
			exit = depth
		}
	}
	return exit
}

// noteEmpty takes in a corner that has no solution below it.
func (f *front) noteEmpty(corner pareto.Point) {
	for i := range f.rays {
		p := &f.rays[i]
		if exit := f.exitOf(p, corner); p.empty == nil || exit > p.exit {
			p.empty, p.exit = corner, exit
		}
	}
	f.ticks += 2 * scanCost(len(f.rays), len(corner))
}

// renoteEmpty fits the corners to a new scale.
func (f *front) renoteEmpty() {
	var corners []pareto.Point
	for i := range f.rays {
		if p := &f.rays[i]; p.empty != nil {
			corners, p.empty = append(corners, p.empty), nil
		}
	}
	for _, corner := range corners {
		f.noteEmpty(corner)
	}
}

// headroom is in spans of the front, and at most 1.
func (p *ray) headroom() float64 {
	if p.empty == nil {
		return 1
	}
	return max(0, min(p.depth-p.exit, 1))
}

// headroom returns the mean of all rays.
func (f *front) headroom() float64 {
	var total float64
	for i := range f.rays {
		total += f.rays[i].headroom()
	}
	return total / float64(len(f.rays))
}
