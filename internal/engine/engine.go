// Package engine is the seam between the portfolio and the engines. The
// portfolio knows engines by these types alone, as CP-SAT knows its subsolvers.
//
// An engine takes part in three forms. Its [Kind] describes it before there is
// a problem. An [Engine] exists once for a run. Each thread has [Worker]s of it,
// which do the search.
//
// A worker searches a round, which is one pass over objective space at some ε
// ([region.Round]). The main rounds lead to the answer. Anytime rounds are coarse
// ones beside them, so that a run that is stopped has a spread of points. Probes
// are very short ones on a single box, so that it also has good bounds.
package engine

import (
	"iter"

	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Kind describes an engine.
type Kind struct {
	// Name is what --engine and the statistics call it.
	Name string
	// Heuristic says that the engine only offers solutions, and so never finishes a round.
	Heuristic bool
	// Applies reports whether the engine is worth running on a problem beside
	// others. Nil means always. An engine that is asked for alone runs anyway.
	Applies func(*linear.Problem, *params.Set) bool
	// Weight returns the engine's first weight. Engines start with shares of the work
	// in proportion to these. It is nil for an engine that is a [Bidder] instead.
	Weight func(*linear.Problem, *params.Set) float64
	// New returns the engine for a run. It should do no real work, which is
	// for the workers. An error says why the run cannot start.
	New func(Setup) (Engine, error)
}

// Setup is what an engine is told about a run.
type Setup struct {
	Problem *linear.Problem // after presolve
	// LastObjectives returns the objectives of the last round, which may be rounded ones.
	LastObjectives func() linear.Objectives
	// Starts, if not nil, yields assignments near the solutions that were known before the
	// run, whose points alone the region has. They need not be feasible.
	Starts     iter.Seq[logic.Assignment]
	Params     *params.Set
	Seed       uint64
	Threads    int
	Memory     int64   // the bytes that the whole run may use
	Alone      bool    // the run has no other engine
	FirstShare float64 // the engine's part of the work at the start, from 0 to 1; 0 for a Bidder
}

// Engine is an engine within one run.
type Engine interface {
	Traits() Traits
	// NewWorkers returns the workers of a thread: one for the main rounds, and one
	// for the anytime rounds beside them. They take turns, and never run at the same
	// time. The second may be nil. The first then serves both kinds of round, and
	// its meter says stop whenever it is to change between them.
	NewWorkers(thread int) (main, anytime Worker)
}

// Traits are what the portfolio needs to know to schedule an engine.
type Traits struct {
	// Threads is the number of threads that the engine can use, from 1 to that of the Setup.
	Threads int
	// StartCost guesses the work before a worker can yield anything. The worker
	// gets its first turn once its share has paid for that.
	StartCost work.Ticks
	// Probes says that the anytime worker is also good for probes ([region.Region.BeginProbe]):
	// very short rounds on one box each, which raise the weakest bound.
	Probes bool
}

// Worker searches rounds on one thread.
type Worker interface {
	// Search offers the round solutions, and reports what it has proven empty. It
	// counts its work on the meter, which pauses it after each slice, and returns
	// once the meter says stop. It should first have the meter watch r.Done.
	// It is called again for as long as there is a round to search.
	//
	// It adds to meter.Counts.Zones each part of objective space that it finishes
	// with. The engine's share of the work follows that count.
	Search(r *region.Round, meter *work.Meter)
}

// Shedder is a Worker that can give memory back. Shed is called while it is paused.
type Shedder interface{ Shed() }

// Sampler is a Worker that can say where its search is, so that shards can split on the variables
// that divide the work. Sample is called while it is paused. It yields sets of literals on the
// problem's Booleans, each with the share of its present work that is done where they hold.
type Sampler interface {
	Sample(yield func(share float64, lits []logic.Lit))
}

// Waiter is an anytime Worker that depends on the main one. While it is not
// ready, its turns go to the main worker.
type Waiter interface{ Ready() bool }

// Status is how a run stands, as one thread sees it.
type Status struct {
	Own, Others work.Ticks // the work of this engine and of all others, on this thread
	// Closed counts the zones that the others have closed in main rounds. A point of theirs counts a quarter, as it may not last.
	Closed int64
	// Saturated says that the main round has more zones than it can split.
	Saturated bool
	// Outlook guesses the work that the engines with a share have left, as a multiple of what they have done.
	Outlook func() float64
}

// ShareLimiter is an Engine that can tell when more work would be wasted on it.
type ShareLimiter interface {
	// MaxShare returns the greatest share that the engine should have for now.
	MaxShare(Status) float64
}

// Bidder is an Engine that has no steady share, because its work pays only once all of
// it is done, or in something other than zones. It asks for each turn. When memory is short,
// it is stopped for good if there are other engines. To bid for each thread by itself,
// an engine has its main Workers be the Bidders.
type Bidder interface {
	// WantsTurn reports whether the next turn should be the engine's.
	WantsTurn(Status) bool
	// GaveUp reports whether the engine has ended for good: it has run out of memory or,
	// if it is a heuristic, of hope.
	GaveUp() bool
}

// ClauseCounter is an Engine that encodes objectives as clauses.
type ClauseCounter interface {
	// ObjectiveClauses counts such clauses on the first thread. It may be called during a search.
	ObjectiveClauses() int
}
