package region

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// A resumed run inherits what earlier runs found and proved. Their points enter the
// archive, and their corners and bound sets close zones with no search.

// inheritedBounds is the space that earlier runs have proven empty, indexed for closing zones.
type inheritedBounds struct {
	sets    []indexedSet
	empty   pareto.Set[struct{}] // the corners, mirrored
	corners []Corner             // the same, and the corners that the sets imply, for engines that use no zones
}

// maxListedZones is the most zones that zonesOf makes.
const maxListedZones = 1 << 20

// Inherit takes over what earlier runs knew, before the first round begins.
// Their solutions are of the problem before presolve, so only the points enter
// the archive, each with a nil assignment.
func (g *Region) Inherit(k Knowledge) {
	archive := pareto.IndexedWith[logic.Assignment](k.Points())
	g.locked(func() {
		g.archive = *archive
		for _, bounds := range k.BoundSets {
			g.addBoundSet(bounds)
		}
		for _, e := range k.Corners {
			g.addCorner(e)
		}
	})
	inherited := newInheritedBounds(k)
	for _, e := range inherited.empty.Points() {
		inherited.corners = append(inherited.corners, Corner{Mirrored(e), true})
	}
	for _, points := range k.BoundSets {
		corners, _ := zonesOf(points, len(g.objectives))
		for _, e := range corners {
			if g.ideal.Below(e) {
				inherited.corners = append(inherited.corners, Corner{e, true})
			}
		}
	}
	g.locked(func() { g.inherited = inherited })
}

// InheritFromOutside says that the region is of a part of a problem, and that the points which it
// inherits are of the whole. They block as any point does, but may lie where the part has
// no solution. It must come before the first round.
func (g *Region) InheritFromOutside() { g.auditor.ownOnly = true }

func newInheritedBounds(k Knowledge) *inheritedBounds {
	inherited := new(inheritedBounds)
	for _, points := range k.BoundSets {
		inherited.sets = append(inherited.sets, newIndexedSet(points))
	}
	for _, e := range slices.Backward(k.Corners) {
		inherited.empty.Add(Mirrored(e), struct{}{})
	}
	return inherited
}

// closes reports whether earlier runs have proven the corner empty. A nil receiver knows nothing.
func (b *inheritedBounds) closes(corner pareto.Point) bool {
	return b != nil && (b.empty.WeaklyDominates(Mirrored(corner)) || closes(b.sets, corner))
}

// zonesOf returns the corners of the zones that the points leave, unless that is too much work.
func zonesOf(points []pareto.Point, dims int) (corners []pareto.Point, ok bool) {
	const maxSteps = 200 * maxListedZones
	tree := newZoneTree(pareto.Top(dims), roundLimits(nil))
	for _, p := range shuffled(points) {
		tree.split(p)
		if tree.saturated || tree.size > maxListedZones || tree.steps > maxSteps {
			return nil, false
		}
	}
	for _, z := range tree.root.appendOpen(nil) {
		corners = append(corners, z.Corner)
	}
	return corners, true
}

// OpenZones returns the corners of the zones that are not known to be empty. It
// reports false if there are too many zones to list. There must be a solution.
func (k Knowledge) OpenZones() ([]pareto.Point, bool) {
	corners, ok := zonesOf(k.Points(), len(k.Solutions[0].Point))
	return slices.DeleteFunc(corners, newInheritedBounds(k).closes), ok
}
