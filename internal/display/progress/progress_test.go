package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/mobo-solver/mobo"
)

// logOf returns the plain lines of a search that runs on a simulated clock.
func logOf(t *testing.T, search func(mobo.Options)) string {
	var log strings.Builder
	synctest.Test(t, func(*testing.T) {
		var options mobo.Options
		stop := Watch(&log, time.Now(), &options)
		search(options)
		stop()
	})
	return log.String()
}

func TestPlainLines(t *testing.T) {
	got := logOf(t, func(o mobo.Options) {
		time.Sleep(2550 * time.Millisecond)
		o.OnRound(mobo.Round{Epsilon: []mobo.Decimal{{}, mobo.Int(1)}, Elapsed: 2500 * time.Millisecond, Points: 1, Ratio: 1.5})
		o.OnProgress(mobo.Progress{Points: 4, Ratio: 1.25, Settled: 0.999, Gap: &mobo.Gap{Value: 0.12341}})
		time.Sleep(2100 * time.Millisecond)
	})
	const want = `2 s, in round 1: 0 points, no ratio yet, 0% settled
round 1 (ε = 0,1): 1 point, ratio 1.5, 2.500 s
5 s, in round 2: 4 points, ratio 1.25, gap 12.4%, 99% settled
`
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestPlainLinesAreFew(t *testing.T) {
	hour := logOf(t, func(mobo.Options) { time.Sleep(time.Hour) })
	if lines := strings.Count(hour, "\n"); lines < 60 || lines > 90 {
		t.Errorf("an hour took %d lines", lines)
	}
	rounds := logOf(t, func(o mobo.Options) {
		for range 3500 {
			o.OnRound(mobo.Round{Ratio: 2})
			time.Sleep(time.Millisecond)
		}
	})
	if lines := strings.Count(rounds, "\n"); lines != freeRounds+3 {
		t.Errorf("3500 rounds in 3.5 s took %d lines", lines)
	}
}

func TestClock(t *testing.T) {
	for d, want := range map[time.Duration]string{7390 * time.Millisecond: "0:07.3", 61 * time.Second: "1:01.0", 3723 * time.Second: "1:02:03"} {
		if got := clock(d); got != want {
			t.Errorf("%v: got %s, want %s", d, got, want)
		}
	}
}
