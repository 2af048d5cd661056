package region

import (
	"math/rand/v2"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

// This file takes what a region knows out of its run, so that a result can store it,
// and a later run or a merge can go on from it.

// Knowledge is what a region knows, in a form that outlives its run.
type Knowledge struct {
	// Solutions are mutually nondominated, and sorted by point.
	Solutions []Solution
	// BoundSets each hold on their own. An empty one says that nothing is feasible.
	BoundSets [][]pareto.Point
	Corners   []pareto.Point
}

// Knowledge returns all that the region knows now. It shares the points with the
// region, as those never change.
func (g *Region) Knowledge() Knowledge {
	var k Knowledge
	var corners []pareto.Point
	var ideal pareto.Point
	g.locked(func() {
		k = Knowledge{Solutions: g.archive.Entries(), BoundSets: slices.Clip(g.boundSets)}
		corners, ideal = slices.Clip(g.corners), g.ideal
	})
	top := pareto.Top(len(g.objectives))
	k.Corners = make([]pareto.Point, 0, len(corners)+len(top))
	upper := g.Upper()
	for _, e := range corners {
		for i, v := range e { // beyond the upper bound means infinite, which a reader without the model cannot tell
			if v > upper[i] && v != pareto.Infinity {
				e = e.With(i, pareto.Infinity)
			}
		}
		k.Corners = append(k.Corners, e)
	}
	for i, lower := range ideal {
		k.Corners = append(k.Corners, top.With(i, lower))
	}
	return k
}

// Union returns what the parts know together. Of equal points it keeps the first.
func Union(parts ...Knowledge) Knowledge {
	var all Knowledge
	var archive Archive
	for _, k := range parts {
		for _, s := range shuffled(k.Solutions) {
			archive.Add(s.Point, s.Item)
		}
		all.BoundSets, all.Corners = append(all.BoundSets, k.BoundSets...), append(all.Corners, k.Corners...)
	}
	all.Solutions = archive.Entries()
	return all
}

// Compact leaves out each bound set and corner that one other implies. With
// many objectives that takes time quadratic in their number, so it has a budget,
// and keeps those that it has no time to compare.
func (k Knowledge) Compact() Knowledge {
	const baseEffort, effortPerCorner = 1 << 27, 4000
	sets := strongestSets(k.BoundSets, 4*baseEffort)
	compact := Knowledge{Solutions: k.Solutions}
	for _, s := range slices.Backward(sets) {
		compact.BoundSets = append(compact.BoundSets, s.points)
	}
	compact.Corners = greatestCorners(k.Corners, sets, baseEffort+effortPerCorner*pareto.Effort(len(k.Corners)))
	return compact
}

// strongestSets returns the bound sets that no other is seen to imply, latest first.
func strongestSets(boundSets [][]pareto.Point, budget pareto.Effort) []indexedSet {
	implies := func(strong, weak indexedSet) bool {
		for _, l := range strong.points {
			budget -= pareto.QueryEffort(len(weak.points), len(l))
			if budget < 0 || !weak.index.WeaklyDominates(l) {
				return false
			}
		}
		return true
	}
	var sets []indexedSet
	for _, points := range slices.Backward(boundSets) { // later ones tend to be stronger
		next := newIndexedSet(points)
		if !slices.ContainsFunc(sets, func(s indexedSet) bool { return implies(s, next) }) {
			sets = append(slices.DeleteFunc(sets, func(s indexedSet) bool { return implies(next, s) }), next)
		}
	}
	return sets
}

// greatestCorners returns, in their order, the corners that neither another nor a bound set is seen to imply.
func greatestCorners(corners []pareto.Point, sets []indexedSet, budget pareto.Effort) []pareto.Point {
	var greatest pareto.Set[int]
	left := len(corners)
	for ; left > 0 && budget > 0; left-- {
		e := corners[left-1]
		if !closes(sets, e) {
			greatest.Add(Mirrored(e), left-1)
			budget -= pareto.QueryEffort(greatest.Len(), len(e))
		}
		for _, s := range sets {
			budget -= pareto.QueryEffort(len(s.points), len(e))
		}
	}
	entries := greatest.Entries()
	slices.SortFunc(entries, func(a, b pareto.Entry[int]) int { return a.Item - b.Item })
	kept := append([]pareto.Point(nil), corners[:left]...)
	for _, e := range entries {
		kept = append(kept, corners[e.Item])
	}
	return kept
}

// Points returns the points of the solutions.
func (k Knowledge) Points() []pareto.Point {
	points := make([]pareto.Point, len(k.Solutions))
	for i, s := range k.Solutions {
		points[i] = s.Point
	}
	return points
}

// Find returns the solution with the point y, which must be there.
func (k Knowledge) Find(y pareto.Point) Solution {
	i, _ := slices.BinarySearchFunc(k.Solutions, y, func(s Solution, y pareto.Point) int { return slices.Compare(s.Point, y) })
	return k.Solutions[i]
}

// indexedSet is a bound set with an index.
type indexedSet struct {
	points []pareto.Point
	index  *pareto.Set[struct{}]
}

func newIndexedSet(points []pareto.Point) indexedSet {
	return indexedSet{points, pareto.Indexed(points)}
}

// closes reports whether one of the sets has no bound below the corner, which proves the corner empty.
func closes(sets []indexedSet, corner pareto.Point) bool {
	if len(sets) == 0 {
		return false
	}
	highest := corner.Shifted(-1)
	return slices.ContainsFunc(sets, func(s indexedSet) bool { return !s.index.WeaklyDominates(highest) })
}

// shuffled returns a copy in a fixed random order, which keeps trees of points shallow.
func shuffled[T any](list []T) []T {
	list = slices.Clone(list)
	rand.New(rand.NewPCG(0, 0)).Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list
}
