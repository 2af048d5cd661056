package report

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/decimal"
	"github.com/mobo-solver/mobo/internal/logic"
	"github.com/mobo-solver/mobo/internal/model"
)

var undefined = mobo.Ratio(math.Inf(1))

func hundredths(n int64) mobo.Decimal { return mobo.Decimal(decimal.New(n, 2)) }

// twoPoints returns an exact result with one solution that sets no variable
// and one that sets all.
func twoPoints(objective string, variables ...string) *mobo.Result {
	legend := model.NewLegend(variables)
	nothing, all := logic.NewAssignment(len(variables)), logic.NewAssignment(len(variables))
	for v := range variables {
		all.Set(logic.Var(v).Pos())
	}
	return &mobo.Result{
		Status:     mobo.StatusExact,
		Ratio:      1,
		Objectives: []mobo.Objective{{Name: objective, Sense: mobo.Min}, {Name: "g", Sense: mobo.Max}},
		Points: []mobo.Point{
			{Values: []mobo.Decimal{hundredths(-25), mobo.Int(7)}, Solutions: []mobo.Solution{mobo.Solution(legend.Solution(nothing))}},
			{Values: []mobo.Decimal{mobo.Int(12), mobo.Int(123456789)}, Solutions: []mobo.Solution{mobo.Solution(legend.Solution(all))}},
		},
	}
}

func render(t *testing.T, f Format, r *mobo.Result) string {
	t.Helper()
	var out strings.Builder
	if err := f.Write(&out, r); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormats(t *testing.T) {
	r := twoPoints("費用", "pump", "", "big tank", "-x")
	for f, want := range map[Format]string{
		Table: `費用 (min)    g (max)  true variables
     -0.25          7  (none)
     12.00  123456789  pump "big tank" "-x"

Exact: these 2 points are the whole Pareto front.
`,
		Points: "-0.25 7\n12 123456789\n",
		PB: `o -0.25 7
v -pump -"big tank" -"-x"
o 12 123456789
v pump "big tank" "-x"
s OPTIMUM FOUND
`,
	} {
		if got := render(t, f, r); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", f, got, want)
		}
	}
}

func TestFormatsWithoutPoints(t *testing.T) {
	for status, line := range map[mobo.Status]string{mobo.StatusInfeasible: "s UNSATISFIABLE\n", mobo.StatusUnknown: "s UNKNOWN\n"} {
		r := &mobo.Result{Status: status, Ratio: undefined}
		for f, want := range map[Format]string{Table: Summary(r) + "\n", Points: "", PB: line} {
			if got := render(t, f, r); got != want {
				t.Errorf("%s as %s: %q, want %q", status, f, got, want)
			}
		}
	}
}

func TestOnlyExactIsAnOptimum(t *testing.T) {
	for _, status := range []mobo.Status{mobo.StatusApproximate, mobo.StatusPartial} {
		r := twoPoints("f", "x")
		r.Status = status
		if got := render(t, PB, r); !strings.HasSuffix(got, "\ns SATISFIABLE\n") {
			t.Errorf("%s:\n%s", status, got)
		}
	}
}

func TestTableShortensLongSolutions(t *testing.T) {
	got := render(t, Table, twoPoints("f", slices.Repeat([]string{"seven77"}, 1000)...))
	if want := "  " + strings.Repeat("seven77 ", 9) + "...\n\nRows that end in ..."; !strings.Contains(got, want) {
		t.Errorf("no %q in\n%s", want, got)
	}
}

func TestNamesAreInert(t *testing.T) {
	acts := func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }
	for _, name := range []string{"\x1b[2J", "a\rb", "a\ns OPTIMUM FOUND", "\x7f", "\u009b31m", "\x9b31m", "\u202eabc"} {
		for _, f := range Formats() {
			got, tame := render(t, f, twoPoints(name, name)), render(t, f, twoPoints("f", "x"))
			if strings.ContainsFunc(got, acts) || strings.ToValidUTF8(got, "") != got || strings.Count(got, "\n") != strings.Count(tame, "\n") {
				t.Errorf("%q acts in %s: %q", name, f, got)
			}
		}
	}
	if got, want := Inert("ε \"a\x1b[0m\"\n\u009b"), `ε "a\x1b[0m"\n\u009b`; got != want {
		t.Errorf("Inert: %s, want %s", got, want)
	}
}

func TestSummary(t *testing.T) {
	one, two := make([]mobo.Point, 1), make([]mobo.Point, 2)
	for want, r := range map[string]mobo.Result{
		"Exact: this 1 point is the whole Pareto front.": {Status: mobo.StatusExact, Points: one},
		"Approximate: these 2 points cover the whole Pareto front within a factor of 1.04, and the target ε = 0.05 is met.": {
			Status: mobo.StatusApproximate, Points: two, Ratio: 1.04, Epsilon: []mobo.Decimal{hundredths(5), hundredths(5)},
		},
		"Partial, stopped by the time limit before the target was proven: this 1 point covers the whole Pareto front within a factor of 3.": {
			Status: mobo.StatusPartial, StoppedBy: mobo.StoppedByTime, Points: one, Ratio: 3,
		},
		"Partial, interrupted before the target was proven: these 2 points are feasible, but no ratio to the Pareto front is proven.": {
			Status: mobo.StatusPartial, StoppedBy: mobo.StoppedBySignal, Points: two, Ratio: undefined,
		},
		"Infeasible: the model has no solution.":                         {Status: mobo.StatusInfeasible},
		"Unknown, stopped before the first solution: nothing is proven.": {Status: mobo.StatusUnknown},
	} {
		if got := Summary(&r); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestProgress(t *testing.T) {
	round := mobo.Round{Epsilon: []mobo.Decimal{{}, hundredths(50)}, Elapsed: 1500 * time.Millisecond, Points: 4, Ratio: 1.25}
	if got, want := Progress(2, round), "round 2 (ε = 0,0.5): 4 points, ratio 1.25, 1.500 s"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRatiosAreRoundedUp(t *testing.T) {
	for r, want := range map[mobo.Ratio]string{
		1: "1", 1.875: "1.875", 1.33333333333334: "1.334", 1.00012301: "1.000124", 1.9999: "2",
		1.00000000000001: "1.00000000000001", 12.00001: "12.001", 9e18: "9000000000000000000",
	} {
		if got := ratioText(r); got != want {
			t.Errorf("%v: got %s, want %s", r, got, want)
		}
	}
}

func TestFormatOf(t *testing.T) {
	for path, want := range map[string]Format{"a.JSON": JSON, "a.json.txt": Table, "a.points": Points, "a.pb": PB, "a.csv": "", "json": ""} {
		if got, err := FormatOf(path); got != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %q, %v", path, got, err)
		}
	}
}

func TestWriteReportsAFailingWriter(t *testing.T) {
	reader, writer := io.Pipe()
	full := errors.New("disk full")
	reader.CloseWithError(full)
	for _, f := range Formats() {
		if err := f.Write(writer, twoPoints("f", "x")); !errors.Is(err, full) {
			t.Errorf("%s: got %v", f, err)
		}
	}
}
