package progress

import (
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
)

const (
	// The first freeRounds rounds each get a line, and later ones at most one
	// in roundPause.
	freeRounds = 10
	roundPause = time.Second
	// Within a round, a line is written once there has been none for a fifth of
	// the time so far. These limits bound that wait.
	shortestSilence = 2 * time.Second
	longestSilence  = time.Minute
)

// plain writes lines that suit a log.
type plain struct {
	w    io.Writer
	mu   sync.Mutex
	last time.Duration // when the last line was written
}

func (p *plain) show(s state) {
	p.print(s, min(max(s.elapsed/5, shortestSilence), longestSilence),
		fmt.Sprintf("%.0f s, in round %d: %s, %s", s.elapsed.Seconds(), s.finished+1, s.known(), s.settled()))
}

func (p *plain) round(s state, r mobo.Round) {
	var silence time.Duration
	if s.finished > freeRounds {
		silence = roundPause
	}
	p.print(s, silence,
		fmt.Sprintf("round %d (ε = %s): %s, %.3f s", s.finished, report.EpsilonText(r.Epsilon), findings(r.Points, r.Ratio), r.Elapsed.Seconds()))
}

// print writes the line if the last one was at least silence ago.
func (p *plain) print(s state, silence time.Duration, line string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if now := max(s.elapsed, p.last); now-p.last >= silence {
		p.last = now
		fmt.Fprintln(p.w, line)
	}
}

func (p *plain) aside(write func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	write()
}

func (*plain) close() {}
