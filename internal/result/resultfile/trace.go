package resultfile

import (
	"io"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/document"
)

// Trace is a [document.Trace] that takes the public types.
type Trace struct{ trace *document.Trace }

// NewTrace starts the clock, and writes what the result r asks.
func NewTrace(w io.Writer, r *mobo.Result) *Trace {
	return &Trace{document.NewTrace(w, document.FromPublic(r))}
}

// Point writes a line for each solution of p.
func (t *Trace) Point(p mobo.Point) {
	t.trace.Point(document.FromPublic(&mobo.Result{Points: []mobo.Point{p}}).Points[0])
}

// Round writes a finished round.
func (t *Trace) Round(r mobo.Round) {
	t.trace.Round(document.FromPublic(&mobo.Result{Rounds: []mobo.Round{r}}).Rounds[0])
}

// Ratio writes a ratio that is better than all before it.
func (t *Trace) Ratio(r mobo.Ratio) { t.trace.Ratio(float64(r)) }

// End writes how the solve ended.
func (t *Trace) End(r *mobo.Result) {
	bare := *r
	bare.State = nil // which would be put together for nothing
	t.trace.End(document.FromPublic(&bare))
}

// Err returns the first error of a write.
func (t *Trace) Err() error { return t.trace.Err() }
