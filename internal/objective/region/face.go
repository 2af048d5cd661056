package region

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/wide"
)

// Face is a lower bound on a weighted sum of the objectives, as a relaxation proves it. Each
// feasible point y below Within has a sum over k of Weights[k]*(y[k]-Base[k]) of at least Least.
//
// It rules out a whole half of objective space, where a corner rules out a box. The faces of all
// weights enclose the convex bound set. Results store corners only, so a face is used by
// taking corners from it, where they do most for the bound set.
type Face struct {
	Weights []int64 // not negative; they add up to at most 2^62
	Base    pareto.Point
	Least   wide.Int
	Within  pareto.Point
}

// maxFaces is the number of latest faces that a region keeps.
const maxFaces = 256

// Excludes reports whether the face leaves no feasible point below a corner.
func (f *Face) Excludes(corner pareto.Point) bool {
	var sum wide.Int
	for k, u := range corner {
		if u > f.Within[k] || u == pareto.Infinity && f.Weights[k] > 0 {
			return false
		}
		sum = sum.Plus(wide.Product(f.Weights[k], u-1)).Plus(wide.Product(-f.Weights[k], f.Base[k]))
	}
	return sum.Less(f.Least)
}

// AddFace reports a face in the space of the round's objectives. Those are nowhere above the
// true ones, so it holds for these too. It ends a probe that it is good enough for.
func (r *Round) AddFace(f *Face) {
	g := r.Region
	g.mu.Lock()
	defer g.mu.Unlock()
	g.faces = append(g.faces[max(0, len(g.faces)-maxFaces+1):], f)
	if r.probe != nil && f.Excludes(r.probe.enough) {
		r.endProbe(Relaxed)
	}
}

// Proofs is a part of what a region has proven. Its slices are shared.
type Proofs struct {
	Ideal   pareto.Point
	Corners []pareto.Point // all so far, in order
	Faces   []*Face        // the latest
	// BoundSets are those of the finished rounds, in order.
	BoundSets [][]pareto.Point
}

// Proofs returns what the region has proven so far.
func (g *Region) Proofs() Proofs {
	g.mu.Lock()
	defer g.mu.Unlock()
	return Proofs{g.ideal, slices.Clip(g.corners), slices.Clip(g.faces), slices.Clip(g.boundSets)}
}

// Record keeps an empty corner that a face implies, so that the region's knowledge implies it too.
func (g *Region) Record(corner pareto.Point) {
	g.locked(func() { g.addCorner(corner) })
}
