package rounds

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// The tracker measures the gap for reports of progress, and to choose between bound sets of the same ratio.

// gapPause is the work from one measurement of the gap to the next, for each point and
// bound. A measurement takes 1 or 2 µs for each, so all of them take at most 2% of the time.
const gapPause = 100 * work.Microsecond

// measureGap renews the gap that the progress shows, if that is due.
func (t *tracker) measureGap(spent work.Ticks) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.OnProgress == nil || spent < t.gapDue {
		return
	}
	points := t.points()
	t.gap = approx.GapOf(points, t.bounds)
	t.gapDue = spent + gapPause*work.Ticks(len(points)+len(t.bounds))
}

// measureLastGap renews that gap for the last report.
func (t *tracker) measureLastGap(exact bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case t.OnProgress == nil:
	case exact:
		t.gap = approx.ExactGap(t.bounds)
	default:
		t.gap = approx.GapOf(t.points(), t.bounds)
	}
}

// replaces reports whether a new bound set is no worse than the kept one, given the order of their ratios.
func (t *tracker) replaces(bounds, kept []pareto.Point, ratioOrder int) bool {
	if ratioOrder != 0 || slices.EqualFunc(bounds, kept, slices.Equal) {
		return ratioOrder <= 0
	}
	points := t.points()
	gap, keptGap := approx.GapOf(points, bounds), approx.GapOf(points, kept)
	return gap == nil || keptGap == nil || !keptGap.Less(gap)
}

func (t *tracker) points() []pareto.Point {
	return region.Knowledge{Solutions: t.region.Archive()}.Points()
}
