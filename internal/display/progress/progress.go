// Package progress tells the user how a search is going: in one line that is
// redrawn on a terminal, and otherwise in a few plain lines.
package progress

import (
	"fmt"
	"io"
	"math"
	"sync"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
)

// redrawInterval is the time between two calls of display.show. A run that is
// shorter draws nothing.
const redrawInterval = 100 * time.Millisecond

// state is what is known of the search.
type state struct {
	mobo.Progress
	elapsed  time.Duration
	finished int // rounds
}

// display shows a search in one style.
type display interface {
	// show is called at regular intervals.
	show(state)
	// round is called when a round has finished, possibly during show.
	round(state, mobo.Round)
	// aside runs write, which may write whole lines of its own, possibly during show.
	aside(write func())
	// close is called last.
	close()
}

// tracker holds the latest state. The search writes it and the display reads it, so
// the search need not wait for a redraw of the terminal.
type tracker struct {
	start time.Time
	mu    sync.Mutex
	state state
}

// Watch sets the callbacks of options so that the search is shown on w, with
// times counted from start. An OnStart that is already set may write lines to w.
// Nothing is written after stop returns.
func Watch(w io.Writer, start time.Time, options *mobo.Options) (stop func()) {
	d := newDisplay(w)
	t := &tracker{start: start}
	t.state.Ratio = mobo.Ratio(math.Inf(1))
	options.OnProgress = func(p mobo.Progress) { t.update(func(s *state) { s.Progress = p }) }
	if onStart := options.OnStart; onStart != nil {
		options.OnStart = func(r mobo.StartReport) { d.aside(func() { onStart(r) }) }
	}
	options.OnRound = func(r mobo.Round) {
		d.round(t.update(func(s *state) {
			s.Points, s.Ratio = r.Points, min(s.Ratio, r.Ratio)
			s.finished++
		}), r)
	}

	done := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		ticker := time.NewTicker(redrawInterval)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				d.show(t.update(func(*state) {}))
			case <-done:
				d.close()
				return
			}
		}
	})
	return func() {
		close(done)
		drawing.Wait()
	}
}

// update changes the state, and returns a copy.
func (t *tracker) update(change func(*state)) state {
	t.mu.Lock()
	defer t.mu.Unlock()
	change(&t.state)
	t.state.elapsed = time.Since(t.start)
	return t.state
}

// findings describes the points and their ratio.
func findings(points int, ratio mobo.Ratio) string {
	if !ratio.Defined() {
		return report.Count(points, "point") + ", no ratio yet"
	}
	return report.Count(points, "point") + ", ratio " + report.RatioText(ratio)
}

// known describes the points, their ratio, and their gap if they have one.
func (s state) known() string {
	if s.Gap == nil {
		return findings(s.Points, s.Ratio)
	}
	return findings(s.Points, s.Ratio) + ", gap " + report.GapText(s.Gap)
}

// settled formats the progress estimate. It rounds down, so that 100% means all.
func (s state) settled() string { return fmt.Sprintf("%d%% settled", int(100*s.Settled)) }
