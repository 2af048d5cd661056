package portfolio

import (
	"iter"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/search/refine"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/stats"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file runs the workers of an engine as coroutines. A worker searches as if it had
// the thread to itself, and its meter pauses it after each slice of work.

// member is one engine on one thread: its workers, and its account of work.
type member struct {
	name    string
	traits  engine.Traits
	bidder  engine.Bidder       // nil for an engine with a share
	limiter engine.ShareLimiter // may be nil
	// runners has a runner for each line of rounds. The side lines have the same, which may be
	// that of the main line. All are nil once the member is dismissed.
	runners [rounds.Lines]*runner

	line      rounds.Line // that it worked on last
	spent     [rounds.Lines]work.Ticks
	owed      [rounds.Lines]work.Ticks // to each side line
	counts    work.Counts
	mainZones int64 // the zones that it has closed in main rounds
	sampled   sampling
	share
}

func newMember(name string, e engine.Engine, thread int, weight float64) *member {
	m := &member{name: name, traits: e.Traits(), share: share{weight: weight}}
	m.bidder, _ = e.(engine.Bidder)
	m.limiter, _ = e.(engine.ShareLimiter)
	main, anytime := e.NewWorkers(thread)
	if bidder, ok := main.(engine.Bidder); ok {
		m.bidder = bidder
	}
	first := &runner{worker: main}
	m.runners = [rounds.Lines]*runner{rounds.Main: first, rounds.Anytime: first}
	if anytime != nil {
		m.runners[rounds.Anytime] = &runner{worker: anytime, line: rounds.Anytime}
	}
	m.runners[rounds.Probes] = m.runners[rounds.Anytime]
	return m
}

func (m *member) totalSpent() work.Ticks {
	return m.spent[rounds.Main] + m.spent[rounds.Anytime] + m.spent[rounds.Probes]
}

func (m *member) dismissed() bool { return m.runners[rounds.Main] == nil }

// dismiss stops the workers for good, and lets go of all that they hold.
func (m *member) dismiss() {
	for _, r := range m.runners {
		if r != nil && r.stop != nil {
			r.stop()
		}
	}
	m.runners, m.bidder, m.limiter = [rounds.Lines]*runner{}, nil, nil
}

// shed has the workers, which are paused, give up what they can do without.
func (m *member) shed() {
	for _, r := range m.runners {
		if shedder, ok := r.worker.(engine.Shedder); ok {
			shedder.Shed()
		}
	}
}

// takeTurn lets a worker search a line of rounds for one slice.
func (m *member) takeTurn(t *thread, line rounds.Line) (done work.Ticks, idle, alive bool) {
	r := m.runners[line]
	if r.meter == nil {
		r.start(t.rounds, t.cfg.Slice())
	}
	if r.line != line {
		r.line = line
		r.meter.Recall()
	}
	before := r.meter.Spent()
	idle, alive = r.resume()
	done = r.meter.Spent() - before
	counts := r.meter.TakeCounts()
	m.spent[line] += done
	m.counts = m.counts.Plus(counts)
	if line == rounds.Main {
		m.mainZones += counts.Zones
	}
	if line == rounds.Probes {
		counts.Zones = 0 // a probe is no step toward the end
	}
	m.noteProgress(m.totalSpent(), done, counts.Zones, t.cfg.Params)
	return done, idle, alive
}

func (m *member) stats() stats.Engine {
	return stats.Engine{Name: m.name, Work: m.totalSpent(), Counts: m.counts}
}

// runner is a worker as a coroutine, which its meter pauses after each slice.
type runner struct {
	worker engine.Worker
	line   rounds.Line
	meter  *work.Meter
	// resume runs a slice. Idle says that the worker only waited for other
	// threads, and alive that there is more to do.
	resume func() (idle, alive bool)
	stop   func()
}

func (r *runner) start(all *rounds.Rounds, slice work.Ticks) {
	var pause func(idle bool) bool
	r.meter = work.NewMeter(slice, func() bool { return pause(r.meter.Idling()) })
	r.resume, r.stop = iter.Pull(func(yield func(bool) bool) {
		pause = yield
		all.Guard(func() { r.serve(all) })
	})
}

// serve searches the rounds of the runner's line, until none is left or the meter aborts.
func (r *runner) serve(all *rounds.Rounds) {
	for !r.meter.Aborted() {
		if r.line == rounds.Probes && all.Current(rounds.Main) != nil {
			r.serveProbe(all.Refiner)
			continue
		}
		round := all.Current(min(r.line, rounds.Anytime))
		switch {
		case round != nil:
			r.worker.Search(round, r.meter)
		case r.line == rounds.Main || all.Current(rounds.Main) == nil:
			return
		default:
			r.meter.Idle()
		}
	}
}

// serveProbe lets the refiner take a step, and searches its probe if it has one.
func (r *runner) serveProbe(refiner *refine.Refiner) {
	probe, ticks := refiner.Next()
	r.meter.Spend(ticks)
	if probe != nil && r.line == rounds.Probes && !r.meter.Aborted() {
		r.worker.Search(probe, r.meter)
	}
}
