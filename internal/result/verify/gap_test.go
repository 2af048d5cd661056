package verify

import (
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
)

// withGap drops the last point, (5, 30). The second is 10 from it in the gain, which ranges from 10 to 30.
func withGap(r *mobo.Result) {
	approximate(r)
	r.Gap = &mobo.Gap{Value: 0.5, Ranges: []mobo.Range{{Low: mobo.Int(2), High: mobo.Int(3)}, {Low: mobo.Int(10), High: mobo.Int(30)}}}
}

func TestGapIsChecked(t *testing.T) {
	p, r := shop()
	withGap(r)
	if f := Check(p, r); !strings.Contains(strings.Join(f.Checked, "\n"), "the gap between the points and the bounds is 0.5 ") {
		t.Errorf("a true gap: %+v", f)
	}
	for want, change := range map[string]func(*mobo.Result){
		"no point is within it of bound 3":         func(r *mobo.Result) { r.Gap.Value = 0.499999999999999 },
		"within a smaller one":                     func(r *mobo.Result) { r.Gap.Value = 0.500000000001 },
		"none is below 0":                          func(r *mobo.Result) { r.Gap.Value = -1 },
		"the gap has 1 ranges for 2":               func(r *mobo.Result) { r.Gap.Ranges = r.Gap.Ranges[:1] },
		`the range of objective "gain" is 0 to 30`: func(r *mobo.Result) { r.Gap.Ranges[1].Low = mobo.Int(0) },
		`the range of objective "cost" is 2 to 5`:  func(r *mobo.Result) { r.Gap.Ranges[0].High = mobo.Int(5) },
		"infeasible, but there is a gap":           func(r *mobo.Result) { empty(r, mobo.StatusInfeasible) },
		"a lexicographic result has no gap": func(r *mobo.Result) {
			r.Mode, r.Status, r.Points, r.Bounds, r.Ratio = mobo.ModeLexicographic, mobo.StatusPartial, r.Points[:1], nil, undefined
			r.Epsilon = ints(0, 0)
		},
	} {
		p, r := shop()
		withGap(r)
		change(r)
		if f := Check(p, r); !strings.Contains(strings.Join(f.Faults, "\n"), want) {
			t.Errorf("%s: %+v", want, f)
		}
	}
}
