package local

import (
	"math"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file says when a worker wants a turn, and when one that runs alone gives up.
//
// Beside other engines it starts late, so that an easy model never sees it. Its share then
// follows its yield, which is what it has gained lately (front.go), and falls where the
// other engines have proven that little is left to gain (headroom.go).

// account is a worker's record of gains and work.
type account struct {
	yield     float64    // gains, each of which counts less as the work goes on
	headroom  float64    // of the front, when it last caught up
	lastFound work.Ticks // the work up to the last notable gain
	unnoted   float64    // the gain since then
	gaveUp    bool

	credit work.Ticks // the work that it is owed
	seen   engine.Status
}

// settle records a step. Its gain is a yield only if the region has kept one of its points.
func (w *worker) settle(gain float64, kept bool, done work.Ticks) {
	now := w.now()
	fading := math.Pow(float64(now-done+1)/float64(now+1), w.tuning.yieldFading)
	w.yield = float64(w.yield * fading)
	if kept {
		w.yield += min(gain, w.tuning.fullYield)
	}
	// In a wide domain, new points can come for ever. So they count only once their gains add up.
	const notable = 1e-4
	w.unnoted += gain
	if w.unnoted >= notable {
		w.lastFound, w.unnoted = now, 0
	}
	w.gaveUp = w.gaveUp || w.outOfPatience()
}

// outOfPatience reports whether the worker runs alone, and has long gained next to nothing.
func (w *worker) outOfPatience() bool {
	const fewTerms = 200 // even the smallest problem deserves some dozens of steps
	patience := min(w.tuning.patiencePerTerm*work.Ticks(len(w.state.entries)+fewTerms), w.tuning.patience)
	return w.alone && w.now() > 2*w.lastFound+patience
}

// GaveUp implements [engine.Bidder].
func (w *worker) GaveUp() bool { return w.gaveUp }

// WantsTurn implements [engine.Bidder].
func (w *worker) WantsTurn(s engine.Status) bool {
	if s.Others < w.start {
		w.seen = s
		return false
	}
	share := w.share(s)
	due := func(others work.Ticks) work.Ticks { return work.Ticks(float64(others) * share / (1 - share)) }
	// What one long turn of another engine has earned it lapses if its share then falls.
	w.credit = min(w.credit+due(s.Others-w.seen.Others)-(s.Own-w.seen.Own), due(max(s.Others/4, s.Others-w.seen.Others)))
	w.seen = s
	return w.credit > 0
}

// share returns the part of the thread's work that is due to the worker now.
func (w *worker) share(s engine.Status) float64 {
	t := &w.tuning
	if w.front == nil || len(w.front.seeds) == 0 {
		return t.mostShare
	}
	// All that is done on a large problem takes longer, so a run on one is young for longer.
	const largeProblem = 500_000
	total := float64(s.Own+s.Others) / min(1+float64(len(w.state.entries))/largeProblem, 2)
	earned := min(w.yield/t.fullYield, 1) * min(total/float64(t.rampUp), 1)
	// Gains can be rare and large. So a long run gives it credit, until it has failed for much longer than it has succeeded.
	freshness := min(float64(w.lastFound+t.rampUp/8)/float64(s.Own+1), 1)
	hoped := t.hope * freshness * freshness * min(total/float64(3*t.rampUp), 1) * min(w.headroom/(4*t.fullHeadroom), 1)
	// If the others would need long for as many points as are known, the run's first second is best spent on filling the front.
	needed := float64(len(w.front.seeds)) * float64(s.Others) / float64(1+s.Closed)
	long := min(needed/float64(t.longRun), 1)
	filling := t.fillingShare * long * long * min(math.Pow(float64(t.rampUp)/total, 4), 1)
	return max(t.mostShare*max(earned*min(w.headroom/t.fullHeadroom, 1), hoped), filling, t.leastShare)
}
