package document

import (
	"encoding/json"
	"io"
	"time"

	"github.com/mobo-solver/mobo/internal/fault"
)

// Trace writes the events of a solve as JSON Lines. Each line is one call of
// Write, so a process that is killed leaves whole lines in an unbuffered file.
type Trace struct {
	out   io.Writer
	start time.Time
	named namedWriter
	err   error
}

// event is how every line begins.
type event struct {
	Event   string  `json:"event"`
	Seconds seconds `json:"seconds"`
}

// NewTrace starts the clock, and writes what the result r asks.
func NewTrace(w io.Writer, r *Result) *Trace {
	t := &Trace{out: w, start: time.Now(), named: newNamedWriter()}
	t.line(func() any {
		return struct {
			event
			Query      query       `json:"query"`
			Objectives []objective `json:"objectives"`
			Model      modelInfo   `json:"model"`
		}{event{"start", 0}, queryOf(r), objectivesOf(r), modelOf(r)}
	})
	return t
}

// Point writes a line for each solution of p.
func (t *Trace) Point(p Point) {
	for _, s := range p.Solutions {
		t.line(func() any {
			return struct {
				event
				Values   vector          `json:"values"`
				Solution json.RawMessage `json:"solution"`
			}{t.now("solution"), p.Values, t.named.appendSolution(nil, s)}
		})
	}
}

// Round writes a finished round.
func (t *Trace) Round(r Round) {
	t.line(func() any {
		return struct {
			event
			Epsilon vector `json:"epsilon"`
			Points  int    `json:"points"`
			Bounds  int    `json:"bounds,omitzero"`
			Ratio   ratio  `json:"ratio"`
		}{t.now("round"), r.Epsilon, r.Points, r.Bounds, ratio(r.Ratio)}
	})
}

// Ratio writes a ratio that is better than all before it.
func (t *Trace) Ratio(r float64) {
	t.line(func() any {
		return struct {
			event
			Ratio ratio `json:"ratio"`
		}{t.now("ratio"), ratio(r)}
	})
}

// End writes how the solve ended.
func (t *Trace) End(r *Result) {
	t.line(func() any {
		return struct {
			event
			Status    string   `json:"status"`
			StoppedBy *string  `json:"stopped_by"`
			Points    int      `json:"points"`
			Ratio     ratio    `json:"ratio"`
			Gap       gapValue `json:"gap"`
		}{t.now("end"), r.Status, stoppedByOf(r), len(r.Points), ratio(r.Ratio), gapValueOf(r.Gap)}
	})
}

// Err returns the first error of a write. Nothing was written after it. A
// panic while a line is made is such an error, so it cannot end the solve.
func (t *Trace) Err() error { return t.err }

func (t *Trace) now(name string) event { return event{name, toSeconds(time.Since(t.start))} }

// line writes the value that describe returns.
func (t *Trace) line(describe func() any) {
	if t.err != nil {
		return
	}
	panicked := fault.Catch(func() { t.err = json.NewEncoder(t.out).Encode(describe()) })
	if panicked != nil {
		t.err = panicked
	}
}
