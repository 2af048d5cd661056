package search

import (
	"sync"

	"github.com/mobo-solver/mobo/internal/approx"
	"github.com/mobo-solver/mobo/internal/pareto"
	"github.com/mobo-solver/mobo/internal/region"
	"github.com/mobo-solver/mobo/internal/work"
)

// watcher keeps the bound set that has proven the least ratio. Later sets are
// not always stronger: each round has its own, and tightening has limits.
type watcher struct {
	region  *region.Region
	onRatio func(approx.Factor)

	mu     sync.Mutex
	bounds []pareto.Point
	base   []pareto.Point // of the last finished round
	ratio  approx.Factor  // the least so far
	due    work.Ticks
}

func newWatcher(g *region.Region, onRatio func(approx.Factor)) *watcher {
	trivial := []pareto.Point{g.Ideal()}
	return &watcher{region: g, onRatio: onRatio, bounds: trivial, base: trivial, ratio: approx.Undefined, due: 50 * work.Millisecond}
}

// note considers a bound set. The final one is kept whatever its ratio.
func (w *watcher) note(bounds []pareto.Point, ratio approx.Factor, final bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.base = bounds; final || ratio.Compare(w.ratio) <= 0 {
		w.bounds = bounds
	}
	w.announce(ratio)
}

func (w *watcher) announce(ratio approx.Factor) {
	if ratio.Compare(w.ratio) < 0 {
		if w.ratio = ratio; w.onRatio != nil {
			w.onRatio(ratio)
		}
	}
}

// observe looks for a better ratio within a round, ever more rarely, if
// anyone is listening.
func (w *watcher) observe(spent work.Ticks) {
	w.mu.Lock()
	due := w.onRatio != nil && spent >= w.due
	if due {
		w.due = spent + spent/3 + 100*work.Millisecond
	}
	w.mu.Unlock()
	if due {
		w.refresh()
	}
}

// refresh weighs the kept bound set against what the region proves now.
func (w *watcher) refresh() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.region.Len() == 0 {
		return
	}
	tightened := w.region.Tightened(w.base)
	ratio, kept := w.region.Ratio(tightened), w.region.Ratio(w.bounds)
	if ratio.Compare(kept) <= 0 {
		w.bounds, kept = tightened, ratio
	}
	w.announce(kept)
}

func (w *watcher) best() []pareto.Point {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.bounds
}

func raised(bounds []pareto.Point, floor pareto.Point) []pareto.Point {
	higher := make([]pareto.Point, len(bounds))
	for i, l := range bounds {
		higher[i] = l.Raised(floor)
	}
	return pareto.Minimal(higher)
}
