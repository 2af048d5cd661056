package search

import (
	"sync"

	"github.com/mobo-solver/mobo/internal/region"
)

// rounds hands out the round to work on. Whichever engine first sees a round
// done moves all of them on to the next.
type rounds struct {
	region *region.Region
	cfg    Config
	watch  *watcher

	mu       sync.Mutex
	schedule schedule
	current  *region.Round // nil once the last round is done
	epsilon  Epsilons      // of current
	last     bool          // current is at the target
}

func newRounds(g *region.Region, cfg Config) *rounds {
	r := &rounds{region: g, cfg: cfg, schedule: newSchedule(cfg), watch: newWatcher(g, cfg.OnRatio)}
	r.begin()
	return r
}

func (r *rounds) begin() {
	r.epsilon, r.last = r.schedule.next()
	r.current = r.region.Begin(ruleOf(r.cfg.Algorithm, r.region.Objectives(), r.epsilon))
}

// after returns the round to work on after the given one, nil if none is left.
func (r *rounds) after(previous *region.Round) *region.Round {
	r.mu.Lock()
	defer r.mu.Unlock()
	if previous != nil && previous == r.current && previous.Done.Load() {
		if r.conclude() {
			r.current = nil
		} else {
			r.begin()
		}
	}
	return r.current
}

// conclude reports the finished round, and returns whether it was the last.
func (r *rounds) conclude() bool {
	bounds := r.region.Bounds()
	if r.cfg.Algorithm == Auto {
		bounds = raised(bounds, r.region.Ideal())
	}
	ratio := r.region.Ratio(bounds)
	over := r.last || len(bounds) == 0 || ratio.IsOne() ||
		r.cfg.Algorithm == Auto && r.region.Covers(bounds, r.cfg.Target.factors())
	r.watch.note(bounds, ratio, over)
	if r.cfg.OnRound != nil {
		r.cfg.OnRound(Round{r.epsilon, r.region.Len(), ratio})
	}
	return over
}
