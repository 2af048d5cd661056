package portfolio

import (
	"iter"

	"github.com/mobo-solver/mobo/internal/engine"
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
	// runners has one runner for each line of rounds, or the same for both. Both
	// are nil once the member is dismissed.
	runners [rounds.Lines]*runner

	line      rounds.Line // that it worked on last
	spent     [rounds.Lines]work.Ticks
	counts    work.Counts
	mainZones int64 // the zones that it has closed in main rounds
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
	m.runners = [rounds.Lines]*runner{first, first}
	if anytime != nil {
		m.runners[rounds.Anytime] = &runner{worker: anytime, line: rounds.Anytime}
	}
	return m
}

func (m *member) totalSpent() work.Ticks { return m.spent[rounds.Main] + m.spent[rounds.Anytime] }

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
		round := all.Current(r.line)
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
