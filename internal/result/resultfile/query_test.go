package resultfile

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Users hold files like these samples, so they must never be edited to suit the code.
func TestQuerySamplesOpenWhole(t *testing.T) {
	for name, want := range map[string]string{
		"lexicographic": "lexicographic [f2>=8] 0; [6.5 8] 1 false; 0 bounds",
		"bounded":       "front [f1<=7.55 f2>=8.5] 0; [7.5 9] 1 false; 1 bounds; round with 1",
		"all-solutions": "front [f1<=8] 2; [5 6] 2 true; [6.5 8] 2 true; [7.5 9] 1 false; 3 bounds; round with 0",
	} {
		data, err := os.ReadFile("testdata/" + name + ".json")
		if err != nil {
			t.Fatal(err)
		}
		r := mustRead(t, string(data))
		got := fmt.Sprint(r.Mode, " ", r.ObjectiveBounds, " ", r.MaxSolutions)
		for _, p := range r.Points {
			got += fmt.Sprintf("; %v %d %v", p.Values, len(p.Solutions), p.MoreSolutions)
		}
		got += fmt.Sprintf("; %d bounds", len(r.Bounds))
		for _, round := range r.Rounds {
			got += fmt.Sprint("; round with ", round.Bounds)
		}
		if got != want {
			t.Errorf("%s: read %s", name, got)
		}
		if again := withoutNullGap(mustWrite(t, r)); again != string(data) {
			t.Errorf("%s: wrote\n%s", name, again)
		}
	}
}

// writes keeps each write apart, and fails those after the first room.
type writes struct {
	room int
	each []string
}

func (w *writes) Write(p []byte) (int, error) {
	w.each = append(w.each, string(p))
	if len(w.each) > w.room {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

func traceSample(t *testing.T, w io.Writer) error {
	r := mustRead(t, sample(t))
	trace := NewTrace(w, r)
	trace.Point(mobo.Point{Values: r.Points[1].Values, Solutions: solutions([]string{"a\nb"}, []logic.Var{0})})
	trace.Round(mobo.Round{Epsilon: r.Epsilon, Points: 1, Bounds: 3, Ratio: mobo.Ratio(math.Inf(1))})
	trace.Ratio(1.5)
	trace.End(r)
	return trace.Err()
}

func TestTraceWritesEachLineAtOnce(t *testing.T) {
	w := writes{room: 5}
	if err := traceSample(t, &w); err != nil {
		t.Fatal(err)
	}
	const want = `{"event":"start",T,"query":{"mode":"front","epsilon":[0.05,0],"bounds":[]},` +
		`"objectives":[{"name":"cost","sense":"min"},{"name":"gain \"net\"","sense":"max"}],` +
		`"model":{"name":"plant.opb","fingerprint":"00112233445566778899aabbccddeeff","variables":3,"constraints":7}}
|{"event":"solution",T,"values":[4,9007199254740993],"solution":{"a\u000ab":1}}
|{"event":"round",T,"epsilon":[0.05,0],"points":1,"bounds":3,"ratio":null}
|{"event":"ratio",T,"ratio":1.5}
|{"event":"end",T,"status":"partial","stopped_by":"time","points":2,"ratio":1.33333333333334,"gap":null}
`
	if got := regexp.MustCompile(`"seconds":[-.e\d]+`).ReplaceAllString(strings.Join(w.each, "|"), "T"); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestTraceEndsAtItsFirstError(t *testing.T) {
	w := writes{room: 1}
	if err := traceSample(t, &w); !errors.Is(err, io.ErrShortWrite) || len(w.each) != 2 {
		t.Errorf("got %v after %d writes", err, len(w.each))
	}
}
