package race

import (
	"time"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// status says how a run ended.
type status string

const (
	// The statuses of mobo's JSON result, which peers' outputs map to as well.
	exact       status = "exact"
	approximate status = "approximate"
	partial     status = "partial"
	infeasible  status = "infeasible"
	unknown     status = "unknown"

	capped status = "capped" // still running at the cap
	failed status = "FAILED" // crashed, or printed something unreadable
)

// complete reports whether the status claims the whole front.
func (s status) complete() bool { return s == exact || s == infeasible }

// An answer is what a solver claims about a model.
type answer struct {
	status status
	points []corpus.Point
	proof  *proof // nil for a peer
	// reported is the time that a baseline gives for its own search.
	reported time.Duration
}

// A proof is what mobo claims of points that may not be the whole front.
type proof struct {
	maximised []bool // by objective
	bounds    []corpus.Point
	ratio     float64  // +Inf if undefined
	gap       *float64 // nil if the result has none
	target    approx.Factors
}
