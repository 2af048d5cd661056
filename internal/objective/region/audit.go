package region

import (
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

// An audit looks for a solution in space that was proven empty, which only a
// mistake in the solver can cause. Each audit compares just those pairs of a
// solution and a proof that no earlier one has, so the last one of a run is short.
type auditor struct {
	mu            sync.Mutex // held during an audit, and taken before the region's
	corners       int        // how many of the region's have been audited
	contradiction pareto.Point
	// ownOnly leaves the inherited points out. See [Region.InheritFromOutside].
	ownOnly bool
}

// unaudited lists the points that have entered the archive since the last
// audit. The region's lock guards it.
type unaudited struct {
	points []pareto.Point
	// from has, for each bound set of the region, the first of those points
	// that came after it. The earlier ones need no audit, as the set was made from them.
	from []int
}

// Contradiction returns a solution that lies where nothing is said to be
// feasible, if the region has ever held one.
func (g *Region) Contradiction() (pareto.Point, bool) {
	a := &g.auditor
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.contradiction == nil {
		a.contradiction = g.audit()
	}
	return a.contradiction, a.contradiction != nil
}

// Corners counts the empty corners, on which the cost of Contradiction depends.
func (g *Region) Corners() int {
	g.mu.Lock()
	defer g.mu.Unlock()
	return len(g.corners)
}

func (g *Region) audit() pareto.Point {
	var (
		fresh     unaudited
		old, late []pareto.Point // corners
		boundSets [][]pareto.Point
		ideal     pareto.Point
		archive   *Archive
	)
	g.locked(func() {
		fresh, g.unaudited = g.unaudited, unaudited{from: make([]int, len(g.boundSets))}
		old, late = g.corners[:g.auditor.corners], g.corners[g.auditor.corners:]
		boundSets, ideal, archive = slices.Clip(g.boundSets), g.ideal, g.archive.Clone()
		g.auditor.corners = len(g.corners)
	})
	if g.auditor.ownOnly {
		archive = withoutInherited(archive)
	}
	if y := archive.NotAbove(ideal); y != nil {
		return y
	}
	if y := belowACorner(archive, late); y != nil {
		return y
	}
	if len(old) > 0 {
		if y := belowACorner(pareto.Indexed(fresh.points), old); y != nil {
			return y
		}
	}
	for i, bounds := range boundSets {
		if y := beyondTheBounds(fresh.points[fresh.from[i]:], bounds); y != nil {
			return y
		}
	}
	return nil
}

// withoutInherited returns the solutions that have an assignment, as only those of this run do.
func withoutInherited(archive *Archive) *Archive {
	own := new(Archive)
	for _, s := range shuffled(archive.Entries()) {
		if s.Item != nil {
			own.Add(s.Point, s.Item)
		}
	}
	return own
}

// Contradiction returns a solution that lies where nothing is said to be feasible.
func (k Knowledge) Contradiction() (pareto.Point, bool) {
	points := k.Points()
	y := belowACorner(pareto.Indexed(points), k.Corners)
	for _, bounds := range k.BoundSets {
		if y == nil && !slices.EqualFunc(bounds, points, slices.Equal) { // as those of an exact result are
			y = beyondTheBounds(points, bounds)
		}
	}
	return y, y != nil
}

// belowACorner returns one of the points that lies below one of the corners, or nil.
func belowACorner[T any](points *pareto.Set[T], corners []pareto.Point) pareto.Point {
	for _, e := range corners {
		for s := range points.Dominators(e.Shifted(-1)) {
			return s.Point
		}
	}
	return nil
}

// beyondTheBounds returns one of the points that no bound weakly dominates, or nil.
func beyondTheBounds(points, bounds []pareto.Point) pareto.Point {
	if len(points) == 0 {
		return nil
	}
	index := pareto.Indexed(bounds)
	for _, y := range points {
		if !index.WeaklyDominates(y) {
			return y
		}
	}
	return nil
}
