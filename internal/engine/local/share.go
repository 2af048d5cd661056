package local

import (
	"math"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file says when a worker wants a turn, and when one that runs alone gives up.
//
// Beside other engines it starts late, so that an easy model never sees it. Its share then
// follows its yield, which is what it has gained lately (front.go).

// account is a worker's record of gains and work.
type account struct {
	yield      float64 // gains, each of which counts less as the work goes on
	othersGain float64
	lastFound  work.Ticks // the work up to the last new point
	gaveUp     bool

	credit work.Ticks // the work that it is owed
	seen   engine.Status
}

// settle records a step.
func (w *worker) settle(gain float64, done work.Ticks) {
	now := w.now()
	fading := math.Pow(float64(now-done+1)/float64(now+1), w.tuning.yieldFading)
	w.yield = float64(w.yield*fading) + min(gain, w.tuning.fullYield)
	if gain > 0 {
		w.lastFound = now
	}
	const fewTerms = 200 // even the smallest problem deserves some dozens of steps
	patience := min(w.tuning.patiencePerTerm*work.Ticks(len(w.state.entries)+fewTerms), w.tuning.patience)
	if w.alone && now > 2*w.lastFound+patience {
		w.gaveUp = true
	}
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
	w.credit += work.Ticks(float64(s.Others-w.seen.Others)*share/(1-share)) - (s.Own - w.seen.Own)
	w.seen = s
	return w.credit > 0
}

// share returns the part of the thread's work that is due to the worker now.
func (w *worker) share(s engine.Status) float64 {
	t := &w.tuning
	// The most that it can have grows with the time that the run has taken.
	most := t.mostShare * min(float64(s.Own+s.Others)/float64(t.rampUp), 1)
	if w.front == nil || len(w.front.seeds) == 0 {
		return max(most, t.leastShare)
	}
	return max(most*min(w.yield/t.fullYield, 1), t.leastShare)
}
