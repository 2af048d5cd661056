package region

import (
	"slices"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file is for engines that search zone by zone. A zone is a box of objective
// space that no blocked point reaches into (zonetree.go). It is open until a new blocked
// point splits it into parts, or it is closed because it has no feasible point.
//
// An engine starts from RootZone, gets the open parts of its zones from AppendOpen,
// searches them, and calls Close. Zones are split only within those calls, so an
// engine that makes none pays nothing for them.

// zoning holds the zones of a round.
type zoning struct {
	tree    *zoneTree
	seen    Cursor               // the blocked points and corners of the round that have been taken in
	empty   pareto.Set[struct{}] // the corners that may close zones, mirrored
	corners int32                // how many have been added to empty
	// saturated repeats that of the tree, for readers without the lock.
	saturated atomic.Bool
}

// Mirrored reverses the order in each objective, so that a pareto.Set of
// mirrored corners keeps the greatest.
func Mirrored(p pareto.Point) pareto.Point {
	q := make(pareto.Point, len(p))
	for k, v := range p {
		q[k] = ^v
	}
	return q
}

func (z *zoning) addEmpty(corner pareto.Point) {
	fresh := z.empty.Add(Mirrored(corner), struct{}{})
	if fresh {
		z.corners++
	}
}

func (z *zoning) init(r *Round) {
	top := pareto.Top(len(r.Objectives))
	z.tree = newZoneTree(top, r.Region.zoneLimits)
	for k, lower := range r.Region.ideal {
		if !r.rounded && (lower > r.Objectives[k].Constant || r.rule.Within != nil) {
			z.addEmpty(top.With(k, lower))
		}
	}
}

// RootZone returns the zone that is all of objective space.
func (r *Round) RootZone() *Zone { return r.zones.tree.root }

// Saturated reports whether zones have become too many to split any further.
// From then on an open zone may hold blocked points. It takes no lock.
func (r *Round) Saturated() bool { return r.zones.saturated.Load() }

// ZoneCounts counts the open zones, as far as engines have had them built, and
// the empty corners that the round knows. Close adds one of those for a zone.
func (r *Round) ZoneCounts() (open, proven int) {
	r.Region.mu.Lock()
	defer r.Region.mu.Unlock()
	return r.zones.tree.open, len(r.corners)
}

// Blocks reports whether a blocked point weakly dominates y.
func (r *Round) Blocks(y pareto.Point) bool {
	r.Region.mu.Lock()
	defer r.Region.mu.Unlock()
	return r.blocked.WeaklyDominates(y)
}

// AppendOpen appends those of the given zones that are open, and the open parts of
// those that have been split. It splits zones by new blocked points for a short while
// only. If that left some out, it reports false, and is worth calling again.
func (r *Round) AppendOpen(into, zones []*Zone, meter *work.Meter) (_ []*Zone, current bool) {
	before := len(into)
	var steps int
	r.Region.locked(func() {
		steps, current = r.catchUp()
		for _, z := range zones {
			into = z.appendOpen(into)
		}
	})
	steps += 5 * (len(into) - before)
	found, kept := into[before:], into[:before]
	inBatches(r, found, func(batch []*Zone) { kept = r.appendUnproven(kept, batch) })
	meter.Spend(work.Ticks(50 + 8*steps))
	return kept, current
}

// catchUp takes in new corners, and splits zones by new blocked points, for a
// short while. It reports whether it has caught up.
func (r *Round) catchUp() (steps int, current bool) {
	z, maxSteps, maxCorners := &r.zones, r.Region.params.Int(params.SplitSteps), r.Region.params.Int(params.LockBatch)
	for added := 0; z.seen.corners < len(r.corners) && added < maxCorners; z.seen.corners++ {
		if e := r.corners[z.seen.corners]; !e.FromZone {
			z.addEmpty(e.Point)
			added++
		}
	}
	z.tree.steps = 0
	for ; z.seen.blocks < len(r.blocks) && z.tree.steps < maxSteps && !z.tree.saturated; z.seen.blocks++ {
		if b := r.blocks[z.seen.blocks].Point; z.seen.blocks == len(r.blocks)-1 || r.blocked.Has(b) {
			z.tree.split(b)
		}
	}
	z.saturated.Store(z.tree.saturated)
	if z.tree.open == 0 {
		r.finish() // the last parts lay within closed zones
	}
	return z.tree.steps, z.seen.corners == len(r.corners) && (z.seen.blocks == len(r.blocks) || z.tree.saturated)
}

// appendUnproven closes the zones that lie within a known corner or beyond a
// cut, and appends the others that are not closed. It may overwrite zones.
func (r *Round) appendUnproven(kept, zones []*Zone) []*Zone {
	known := r.zones.corners + int32(len(r.cuts))
	if r.inherited != nil {
		known++
	}
	for _, z := range zones {
		switch {
		case z.state == closed:
		case z.state == open && z.checked < known && r.knownEmpty(z):
			r.close(z)
		default: // another thread may have split it just now, which changes the version
			z.checked, kept = known, append(kept, z)
		}
	}
	return kept
}

func (r *Round) knownEmpty(z *Zone) bool {
	return slices.ContainsFunc(r.cuts, func(c *Cut) bool { return c.excludes(z.Corner) }) ||
		r.zones.empty.WeaklyDominates(Mirrored(z.Corner)) || z.checked == 0 && r.inherited.closes(z.Corner)
}

// Close reports that every feasible point in the open parts of the zones has
// been offered, or is blocked. The round is done once no zone is open.
func (r *Round) Close(zones []*Zone) {
	for done := false; !done; {
		done = r.tryClose(zones)
	}
}

// tryClose returns false if the zones have yet to be split by further blocked points.
func (r *Round) tryClose(zones []*Zone) bool {
	r.Region.mu.Lock()
	defer r.Region.mu.Unlock()
	if r.Done.Load() {
		return true // the round has stopped blocking, so its zones may hold solutions
	}
	_, current := r.catchUp()
	if !current {
		return false
	}
	var parts []*Zone
	for _, z := range zones {
		parts = z.appendOpen(parts)
	}
	for _, z := range parts {
		if !r.zones.tree.saturated || !r.holdsBlocked(z) {
			r.addCorner(Corner{z.Corner, true})
		}
		r.close(z)
	}
	return true
}

// ProveWithin reports that the part of a zone below a lower corner has been searched,
// and each solution found there offered. The corner is recorded as empty only if the zone
// holds no blocked point. A round that is done blocks no more points, and so records nothing.
func (r *Round) ProveWithin(z *Zone, corner pareto.Point) {
	r.Region.mu.Lock()
	defer r.Region.mu.Unlock()
	if !r.Done.Load() && !r.holdsBlocked(z) {
		r.addCorner(Corner{corner, true})
	}
}

func (r *Round) holdsBlocked(z *Zone) bool { return r.blocked.WeaklyDominates(z.Corner.Shifted(-1)) }

func (r *Round) close(z *Zone) {
	z.state = closed
	r.zones.tree.open--
	if r.zones.tree.open == 0 {
		r.finish()
	}
}
