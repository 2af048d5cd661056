package resultfile

import (
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/verify"
)

func TestFractionsSampleOpensWhole(t *testing.T) {
	r := mustRead(t, version2(t, "fractions.json"))
	s := r.Points[len(r.Points)-1].Solutions[0]
	if s.Decimal("water").String() != "0.5" || s.Decimal("share").String() != "0.666666666666667" || s.Rat("water").String() != "1/2" {
		t.Errorf("the last solution has water %v and share %v", s.Decimal("water"), s.Decimal("share"))
	}
	if got := maps.Collect(r.Points[4].Solutions[0].NonZero()); !maps.Equal(got, map[string]int64{"b": 1, "water": 0, "share": 0}) || s.Value("share") != 1 {
		t.Errorf("as integers, the values are %v and %d", got, s.Value("share"))
	}
	if want := (mobo.Reading{Steps: map[string]mobo.Decimal{"water": numbers(t, "[0.25]")[0]}}); !reflect.DeepEqual(r.Reading, want) || len(r.Adjustments) != 1 {
		t.Errorf("it was read with %+v and adjusted by %q", r.Reading, r.Adjustments)
	}
	compact := mustRead(t, mustWrite(t, inForm(r, mobo.SolutionsCompact)))
	for _, again := range []*mobo.Result{r, inForm(compact, "")} {
		if got := valuesByName(again); !reflect.DeepEqual(got, valuesByName(r)) || !strings.Contains(mustWrite(t, again), `"solution_form": "named"`) {
			t.Errorf("the solutions became %v", got)
		}
	}
	if !reflect.DeepEqual(compact.Reading, r.Reading) || !slices.Equal(compact.Adjustments, r.Adjustments) {
		t.Errorf("written again, it has %+v and %q", compact.Reading, compact.Adjustments)
	}
}

func TestTolerancesSampleOpensWhole(t *testing.T) {
	file := version2(t, "tolerances.json")
	r := mustRead(t, file)
	want := []mobo.Tolerance{{Objective: "cost", Value: mobo.Int(4)}, {Objective: "cost", Value: numbers(t, "[0.025]")[0], Relative: true}}
	if !slices.Equal(r.Tolerances, want) || !r.FileTolerances || withoutNullGap(mustWrite(t, r)) != file {
		t.Errorf("it has the tolerances %v and %v, and is written again as\n%s", r.Tolerances, r.FileTolerances, mustWrite(t, r))
	}
	if findings := verify.Check(sampleModel(t, "crates.lp"), r); findings.Faults != nil || !strings.Contains(findings.Unchecked, "tolerances") {
		t.Errorf("verify finds %+v", findings)
	}
}

func TestFractionsAndTolerancesAreChecked(t *testing.T) {
	fractions, tolerances := version2(t, "fractions.json"), version2(t, "tolerances.json")
	late := strings.Replace(strings.Replace(fractions, `"format_version": 2,`, "", 1), `"solution_form": "named",`, "", 1)
	for _, c := range []struct{ file, old, new, want string }{
		{fractions, `"format_version": 2`, `"format_version": 1`, `r.json:11: points: variable "water" must be a whole number`},
		{late, `"stats"`, `"format_version": 1, "stats"`, `r.json:40: variable "water" must be a whole number`},
		{fractions, `"water":0.25`, `"water":1e99999`, `r.json:11: points: variable "water" must be a number`},
		{fractions, `"step":0.25`, `"step":0`, `r.json:38: model: the step of "water" must be above 0`},
		{tolerances, `"format_version": 2`, `"format_version": 1`, "r.json:6: query: a tolerance needs format_version 2"},
		{tolerances, `"lexicographic"`, `"front"`, "r.json:6: query: only the mode"},
		{tolerances, `"absolute":4`, `"other":4`, `r.json:6: query: the tolerance of "cost" must be`},
	} {
		_, err := Read(strings.NewReader(strings.Replace(c.file, c.old, c.new, 1)), "r.json")
		wantPlaced(t, err, c.want)
	}
}

// The first release wrote the sample, and left out the variable rate, which is fixed to 0.25.
func TestAResultWithoutItsFixedFractionVerifiesResumesAndMerges(t *testing.T) {
	file, err := os.ReadFile("testdata/version1-fixed.json")
	if err != nil {
		t.Fatal(err)
	}
	old, p := mustRead(t, string(file)), sampleModel(t, "fixed.lp")
	resumed, err := mobo.Solve(t.Context(), p, mobo.Options{Resume: old, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	merged, err := mobo.Merge(old, resumed)
	if err != nil {
		t.Fatal(err)
	}
	for name, r := range map[string]*mobo.Result{"old": old, "resumed": resumed, "merged": merged} {
		if faults := verify.Check(p, mustRead(t, mustWrite(t, r))).Faults; faults != nil {
			t.Errorf("%s: %q", name, faults)
		}
		for _, point := range r.Points {
			if rate := point.Solutions[0].Decimal("rate"); r != old && rate.String() != "0.25" {
				t.Errorf("%s: the rate at %v is %v", name, point.Values, rate)
			}
		}
	}
}
