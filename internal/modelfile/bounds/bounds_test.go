package bounds

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

func mustComplete(t *testing.T, text string) *mip.Problem {
	t.Helper()
	p := parse(text)
	if err := Complete(p); err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return p
}

func TestBoundsThatAllSolutionsKeepTo(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"a loose bound":         {"max n + b; n in 0 2147483647; n + b <= 7", "n 0..7"},
		"a free column":         {"min x; x in -inf inf; x - 3 b = -1", "x -1..2"},
		"fair bounds stay":      {"min x + y; x in 0 100; y in 0 100; x + y >= 2", "x 0..100, y 0..100"},
		"both values":           {"max x; b -> x <= 5; !b -> x <= 7", "x 0..7"},
		"both values by big M":  {"max x; x - 1e20 b <= 5; x + 1e20 b <= 100000000000000000007", "x 0..7"},
		"all selectors":         {"max r; x in 0 4; y in 0 9; sel0 -> r - x <= 0; sel1 -> r - y <= 0; sel0 + sel1 >= 1", "r 0..9, x 0..4, y 0..9"},
		"one of three":          {"max x; b0 -> x <= 1; b1 -> x <= 8; b2 -> x <= 3; b0 + b1 + b2 = 1", "x 0..8"},
		"a product":             {"max y; x in -2 6; p is b x; y in -inf inf; y - p = 0", "x -2..6, y -2..6"},
		"two rows together":     {"max x; max y; 2 x - y <= 6; 2 y - x <= 6", "x 0..6, y 0..6"},
		"free columns together": {"max x - y; max y - x; x in -inf inf; y in -inf inf; x + y <= 4; x - y <= 2; y - x <= 2; x + y >= 0", "x -1..3, y -1..3"},
	} {
		p := mustComplete(t, c.text)
		if got := showRanges(p); got != c.want || p.Restricted || len(p.Adjustments) > 0 {
			t.Errorf("%s: got %s, want %s; restricted: %v", name, got, c.want, p.Restricted)
		}
	}
}

func TestCaps(t *testing.T) {
	const lots = "min x1 + 2 x2 + i1 + i2; min b1 + b2; x1 - i1 = 4; i1 + x2 - i2 = 6; "
	for name, c := range map[string]struct{ text, want string }{
		"a makespan":          {"min c; c in 0 9223372036854775807; c - 3 b0 - 5 b1 >= 0; c + 2 b0 >= 4", "c 2..8"},
		"covering":            {"min x; min y; 2 x + 5 y >= 12", "x 0..6, y 0..3"},
		"downwards":           {"max x; x in -inf 10; x + 7 b <= 3", "x -4..3"},
		"unused":              {"min b; x in -inf inf; y in 2 inf; z in -1e9 1e9", "x 0..0, y 2..2, z 0..0"},
		"a job shop":          {"min c; c - x >= 3; c - y >= 4; b -> y - x >= 3; !b -> x - y >= 4", "c 4..7, x 0..4, y 0..3"},
		"a job shop by big M": {"min c; c - x >= 3; c - y >= 4; y - x + 1e20 b >= 3; x - y - 1e20 b >= -99999999999999999996", "c 4..7, x 0..4, y 0..3"},
		"free orders":         {"min b; x in -inf inf; y in -inf inf; b -> y - x >= 1; !b -> x - y >= 1", "x -1..1, y -1..1"},
		"fading demands":      {"min x; min y; 2 x - y >= 3; 2 y - x >= 4", "x 4..4, y 4..4"},
		"lot sizing":          {lots + "x1 - 1e20 b1 <= 0; x2 - 1e9 b2 <= 0", "i1 0..6, i2 0..0, x1 4..10, x2 0..6"},
		"least lots":          {lots + "x1 - 7 b1 >= 0; !b1 -> x1 = 0", "i1 3..6, i2 0..0, x1 7..10, x2 0..3"},
		"batches":             {"min x; min i; 10 x - i + 9 b = 24", "i 0..14, x 2..3"},
		"deviations":          {"min p + n; p - n - 9 b0 + 4 b1 = 0", "n 0..4, p 0..9"},
		"a cycle of arcs":     {"min x + y + z; x - z - 2 b = 0; y - x = 0; z - y + 2 b = 0", "x 0..2, y 0..2, z 0..0"},
		"early and late":      {"min e + t; c + e - t = 5; b -> c - d >= 2; !b -> d - c >= 3", "c 0..7, d 0..8, e 0..5, t 0..2"},
		"a total":             {"min z; z - 2 p - 3 n = 0; p - n - 9 b0 + 4 b1 = 0", "n 0..4, p 0..9, z defined"},
		"a value at risk":     {"min x + u + v; x in -inf inf; u + x - 5 b >= -3; v + x + 2 b >= 4", "u 0..5, v 0..7, x -3..4"},
		"a factor":            {"min y; p is b x; y - p >= 0; x + 2 b >= 5", "x 3..5, y 0..5"},
	} {
		p := mustComplete(t, c.text)
		if got := showRanges(p); got != c.want || !p.Restricted || len(p.Adjustments) != 1 {
			t.Errorf("%s: got %s, want %s; restricted: %v", name, got, c.want, p.Restricted)
		}
	}
}

func TestASmallBlockWithoutStructureIsCapped(t *testing.T) {
	const text = "min x + y - z; min z; x + y - 2 z >= 1; 2 z - x + y >= 2; x - y + z + 3 b >= 4"
	checkFront(t, text, mustComplete(t, text))
}

func TestTheAdjustmentIsInTheUnitsOfTheFile(t *testing.T) {
	p := mustComplete(t, "min c; c step 0.5; c - 7 b >= 0")
	if want := `"c" (from 0 to 3.5)`; !strings.HasSuffix(p.Adjustments[0], want) {
		t.Errorf("got %q, want it to end in %s", p.Adjustments, want)
	}
}

func TestRowsAreFittedToTheRanges(t *testing.T) {
	for text, want := range map[string]string{
		"x in 0 6; x - 1e20 b <= 0":                                     "1 x -6 b <= 0",
		"x in 0 6; x - 1e20 b0 - 1e20 b1 <= 0":                          "1 x -6 b0 -6 b1 <= 0",
		"x in 0 6; x - 1e20 b0 - 1e20 b1 >= -199999999999999999996":     "1 x -4 b0 -4 b1 >= -4",
		"x in 0 6; x + 1e20 b0 - 1e20 b1 <= 2":                          "1 x 4 b0 -4 b1 <= 2",
		"x in 0 6; y in 0 6; x - y + 1e20 b0 - 1e20 b1 = 2":             "1 x -1 y 9 b0 -9 b1 <= 2; -1 x 1 y -8 b0 8 b1 <= -2",
		"x in 0 6; y in 0 6; x + y + 1e20 b <= 9":                       "1 x 1 y <= 9",
		"x in 0 6; b0 -> x + 1e20 b1 <= 3":                              "1 x 4 b1 <= 3",
		"x in 0 6; y in 0 6; x + y <= 12; b in 0 0; b -> x + 9 y <= 10": "",
		"x in 0 3; 4 x - 99 b <= 0":                                     "1 x -3 b <= 0",
	} {
		if got := showRows(mustComplete(t, text)); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestAProblemWithoutSolutionsIsNotRefused(t *testing.T) {
	for _, text := range []string{
		"max y; x in 0 3; x - b >= 5",
		"max y; x in 3 2",
		"max y; b -> x <= -1; !b -> x <= -2",
		"min x; max y; x - y >= 1; y - z >= 1; z - x >= 1",
		"min x; max y; x in 0 2147483647; y in 0 2147483647; z in 0 2147483647; x - y >= 1; y - z >= 1; z - x >= 1",
	} {
		if p := mustComplete(t, text); !slices.ContainsFunc(p.Columns, func(c mip.Column) bool { return c.Range.Empty() }) {
			t.Errorf("%s: got %s, want an empty range", text, showRanges(p))
		}
	}
}

func TestRefusalsSayWhatIsKnown(t *testing.T) {
	for text, want := range map[string]string{
		"min b; max x; x - b >= 1":                 `variable "x" is unbounded, and improves objective "f1" without limit if the model has a solution: give it an upper`,
		"y in 0 inf; max x; x - 2 y <= 1":          `variable "x" is unbounded, and improves objective "f0"`,
		"min x; x in -inf 0; x + y = 3":            `give it a lower bound`,
		"max x; b -> x <= 5":                       `variable "x" has no upper bound that could be derived`,
		"min x; x in -inf 0; b -> x >= -5":         `variable "x" has no lower bound that could be derived`,
		"max x; x - 1e20 b <= 0":                   `variable "x" has no upper bound within ±10^18 that could be derived, only 1e+20`,
		"max x; x step 0.001; x - 1e20 b <= 0":     `within ±10^18 steps of 0.001 that could be derived, only 1e+17`,
		"min y; max x; y - x >= 0; b -> x - y = 0": `variable "x" is unbounded`,
	} {
		err := Complete(parse(text))
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, model.ErrOverflow) != strings.Contains(want, "10^18") {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestLargeProblemsAreBounded(t *testing.T) {
	for _, family := range families {
		p := mustComplete(t, family.text(1000))
		for _, c := range p.Columns {
			if c.Range.Upper.Value.Cmp(wide) > 0 {
				t.Fatalf("%s: %s is at most %v", family.name, c.Name, c.Range.Upper.Value)
			}
		}
	}
}

func TestCompleteCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, family := range families {
		p := parse(family.text(1000))
		p.Ctx = ctx
		if err := Complete(p); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", family.name, err)
		}
	}
}
