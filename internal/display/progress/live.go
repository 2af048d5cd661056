package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/muesli/termenv"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/terminal"
)

// The cells that the bar may take.
const (
	shortestBar = 6
	longestBar  = 24
)

// eraseRest clears from the cursor to the end of its line.
const eraseRest = termenv.CSI + termenv.EraseLineRightSeq

// live redraws one line of a terminal. It never hides the cursor, so even a
// killed run leaves the terminal as it was.
type live struct {
	out     *termenv.Output
	restore func() error // the console's mode, on Windows

	mu    sync.Mutex
	drawn bool
}

func newDisplay(w io.Writer) display {
	if _, ok := terminal.Width(w); ok && os.Getenv("TERM") != "dumb" {
		out := termenv.NewOutput(w) // it follows NO_COLOR, and asks the terminal nothing
		if restore, err := termenv.EnableVirtualTerminalProcessing(out); err == nil {
			return &live{out: out, restore: restore}
		}
	}
	return &plain{w: w}
}

func (l *live) show(s state) {
	width, _ := terminal.Width(l.out.Writer())
	width-- // a line that reaches the edge may wrap, and could not be erased
	line := fmt.Sprintf("%s  round %d  %s  ", clock(s.elapsed), s.finished+1, s.known())
	if cells := min(width-len(line)-len(" 100% settled"), longestBar); cells >= shortestBar {
		full := int(s.Settled * float64(cells))
		line += l.out.String(strings.Repeat("█", full)).Foreground(l.out.Color("6")).String() +
			l.out.String(strings.Repeat("░", cells-full)).Faint().String() + " " + s.settled()
	} else {
		line += s.settled()
		line = line[:min(len(line), width)]
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	fmt.Fprint(l.out, "\r"+line+eraseRest)
	l.drawn = true
}

func (*live) round(state, mobo.Round) {}

func (l *live) aside(write func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.drawn {
		fmt.Fprint(l.out, "\r"+eraseRest)
	}
	l.drawn = false
	write()
}

func (l *live) close() {
	l.aside(func() {})
	_ = l.restore() // there is nothing to do about a console that refuses
}

// clock writes a time as 0:07.3, or from an hour on as 1:02:03.
func clock(d time.Duration) string {
	seconds := int(d.Seconds())
	if d >= time.Hour {
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	return fmt.Sprintf("%d:%02d.%d", seconds/60, seconds%60, d.Milliseconds()/100%10)
}
