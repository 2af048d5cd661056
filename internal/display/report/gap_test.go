package report

import (
	"math"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
)

func TestGapTextRoundsUp(t *testing.T) {
	for gap, want := range map[float64]string{
		0: "0%", 1: "100%", 0.07: "7%", 0.1: "10%", 0.9991: "100%", 0.123: "12.3%", 0.123000000000001: "12.4%", 1.2301e-7: "0.0000124%",
	} {
		if got := GapText(&mobo.Gap{Value: gap}); got != want {
			t.Errorf("%v: got %s, want %s", gap, got, want)
		}
	}
}

func TestSummaryStatesTheGapWithoutARatio(t *testing.T) {
	for objectives, want := range map[int]string{
		1: "is proven; the gap is 25% of the range f 0 to 8.",
		2: "is proven; the gap is 25% of the ranges f 0 to 8, f 0 to 8.",
		4: "is proven; the gap is 25% of each objective's range.",
	} {
		r := &mobo.Result{Status: mobo.StatusPartial, Points: make([]mobo.Point, 2), Ratio: mobo.Ratio(math.Inf(1)), Gap: &mobo.Gap{Value: 0.25}}
		for range objectives {
			r.Objectives = append(r.Objectives, mobo.Objective{Name: "f"})
			r.Gap.Ranges = append(r.Gap.Ranges, mobo.Range{High: mobo.Int(8)})
		}
		if got := Summary(r); !strings.HasSuffix(got, want) {
			t.Errorf("got %q, want it to end in %q", got, want)
		}
	}
}
