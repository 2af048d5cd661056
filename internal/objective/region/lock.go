package region

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/search/params"
)

// A run that is stopped needs the region's lock to state its result, so nobody
// may hold the lock for long. With many objectives even one query on a set of
// points reads most of the set. Work under the lock is therefore one of these:
//
//   - a single pass over a set, such as a query, a copy or a sort;
//   - a batch of queries, by inBatches;
//   - splits of zones, within zoneLimits.
//
// Anything longer works on a copy of the archive.

// locked runs f under the region's lock, which a panic in f lets go of.
func (g *Region) locked(f func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	f()
}

// inBatches calls f under the lock with a few items at a time. After the first
// batch it stops if the round is done, since nothing counts for such a round.
func inBatches[T any](r *Round, items []T, f func(batch []T)) {
	for batch := range slices.Chunk(items, r.Region.params.Int(params.LockBatch)) {
		r.Region.locked(func() { f(batch) })
		if r.Done.Load() {
			return
		}
	}
}

// ArchiveCopy returns the archive as it is now, for queries without the lock.
func (g *Region) ArchiveCopy() *Archive {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.archive.Clone()
}
