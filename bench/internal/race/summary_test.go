package race

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

func ran(s status, seconds int) run {
	return run{solver: "p", answer: answer{status: s}, spent: time.Duration(seconds) * time.Second, peak: 7e6}
}

// rowOf has a cap of 10 seconds, and no best time if best is 0.
func rowOf(name string, best float64, mobo, peer run) instanceRuns {
	in := corpus.Instance{Name: name, Seconds: map[string]float64{"trial": 70}}
	if best > 0 {
		in.Seconds["best"] = best
	}
	return instanceRuns{in, 10 * time.Second, mobo, []run{peer}}
}

func rivalOf(t *testing.T, text string) Rival {
	t.Helper()
	rival, err := ParseRival(text, []Peer{{name: "p"}})
	if err != nil {
		t.Fatal(err)
	}
	return rival
}

func TestHowRunsCount(t *testing.T) {
	faulty := ran(exact, 1)
	faulty.fault = errors.New("wrong")
	for i, c := range []struct {
		best          float64
		mobo, peer    run
		against, want string
	}{
		{6, ran(exact, 2), ran(exact, 4), "best", "2s 6s"},
		{6, ran(approximate, 2), ran(exact, 4), "p", "2s 4s"},
		{6, ran(exact, 2), ran(exact, 4), "best,p", "2s 4s"},
		{6, ran(exact, 2), ran(capped, 10), "best,p", "2s 6s"},
		{6, ran(partial, 10), ran(exact, 4), "best", "20s 6s"},
		{6, ran(exact, 11), ran(exact, 4), "best", "20s 6s"},
		{6, faulty, ran(exact, 4), "best", "20s 6s"},
		{25, ran(unknown, 10), ran(exact, 4), "best", "50s 25s"},
		{25, ran(partial, 10), ran(exact, 4), "trial", "2m20s 1m10s"},
		{25, ran(partial, 10), ran(capped, 10), "p", "50s 50s"},
		{0, ran(exact, 2), ran(partial, 3), "p", "2s 20s"},
		{0, ran(exact, 2), ran(exact, 4), "best", "none"},
		{6, ran(exact, 2), faulty, "p", "none"},
	} {
		got := "none"
		if times, ok := rowOf("a/b", c.best, c.mobo, c.peer).compare(rivalOf(t, c.against)); ok {
			got = fmt.Sprint(times.mobo.time, times.rival.time)
		}
		if got != c.want {
			t.Errorf("case %d: got %s, want %s", i, got, c.want)
		}
	}
}

func TestSummary(t *testing.T) {
	var out strings.Builder
	err := summarise(&out, []Rival{rivalOf(t, "best")}, []instanceRuns{
		rowOf("ftp/a", 5, ran(partial, 10), run{}),
		rowOf("dal/a", 2, ran(exact, 1), run{}),
		rowOf("dal/b", 32, ran(exact, 4), run{}),
		rowOf("mlic/a", 0, ran(exact, 3), run{}),
	})
	const want = `
Geometric means against best (recorded in suite.tsv)
family  rows  finished  peak MB  compared  rival finished  mobo s  rival s  speed-up
dal        2         2        7         2               2    2.00     8.00      4.00
ftp        1         0        7         1               1   *20.0     5.00    *0.250
mlic       1         1        7         0               0       -        -         -
all        4         3        7         3               3   *4.31     6.84     *1.59

* An unfinished run counts as twice the cap or twice the time to beat, whichever is more.
`
	if err != nil || out.String() != want {
		t.Errorf("got %v%s", err, out.String())
	}
}

func TestRatioIsRoundedUp(t *testing.T) {
	for ratio, want := range map[float64]string{1: "1", 1.05: "1.05", 1.1: "1.1", 1.000001: "1.0001", math.Inf(1): "-"} {
		if got := ratioText(&proof{ratio: ratio}); got != want {
			t.Errorf("%v: got %s, want %s", ratio, got, want)
		}
	}
}
