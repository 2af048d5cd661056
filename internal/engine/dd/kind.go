package dd

import (
	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file presents the engine to the portfolio, and holds its schedule.
//
// A diagram proves nothing until it is whole, so a steady share of the work
// would be wasted on it. The engine takes a small part of the work to estimate its
// cost, and then nothing until the others look set to take longer than that.

// Kind describes the engine.
var Kind = engine.Kind{Name: "dd", Applies: applies, New: newSchedule}

func applies(p *linear.Problem, set *params.Set) bool {
	most := set.Int(params.DDMaxTerms)
	return p.NumTerms() <= most && p.Binary().NumTerms() <= most
}

// schedule is the engine within one run. It is an [engine.Bidder].
type schedule struct {
	worker        *worker
	startCost     work.Ticks // of the first estimate
	estimateRatio work.Ticks
	overrun       float64
}

func newSchedule(s engine.Setup) (engine.Engine, error) {
	memory := s.Memory / 2 // garbage may take as much again
	if !s.Alone {
		memory = min(memory, int64(s.Params.Int(params.DDMaxBytes)))
	}
	binary := s.Problem.Binary()
	return &schedule{
		worker:        newWorker(binary, s.Params, memory, s.Alone),
		startCost:     s.Params.Ticks(params.Slice) + firstOrderCost(binary.NumTerms()),
		estimateRatio: work.Ticks(s.Params.Int(params.DDEstimateRatio)),
		overrun:       s.Params.Float(params.DDOverrun),
	}, nil
}

func (e *schedule) Traits() engine.Traits { return engine.Traits{Threads: 1} }

func (e *schedule) NewWorkers(int) (main, anytime engine.Worker) {
	return e.worker, anytimeWorker{e.worker}
}

func (e *schedule) GaveUp() bool { return e.worker.stage == gaveUp }

func (e *schedule) WantsTurn(s engine.Status) bool {
	if e.worker.stage == estimating && e.estimateRatio*(s.Own+e.startCost) <= s.Others {
		return true
	}
	// The estimate may be too low, so the work left is taken to be at least a part of the work done.
	left := max(e.worker.estimatedCost()-s.Own, work.Ticks(e.overrun*float64(s.Own)))
	return float64(left) <= float64(s.Others)*s.Outlook()
}
