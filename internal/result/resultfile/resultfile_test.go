package resultfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// sample returns a file of format version 1. Users hold files like it, so it
// must never be edited to suit the code.
func sample(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("testdata/version1.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustRead(t testing.TB, file string) *mobo.Result {
	t.Helper()
	r, err := Read(strings.NewReader(file), "r.json")
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func mustWrite(t testing.TB, r *mobo.Result) string {
	t.Helper()
	var file strings.Builder
	if err := Write(&file, r); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func numbers(t *testing.T, list string) []mobo.Decimal {
	t.Helper()
	var v []mobo.Decimal
	if err := json.Unmarshal([]byte(list), &v); err != nil {
		t.Fatal(err)
	}
	return v
}

// solutions returns a solution for each list of true variables.
func solutions(names []string, lists ...[]logic.Var) []mobo.Solution {
	legend := model.NewLegend(names)
	all := make([]mobo.Solution, len(lists))
	for i, list := range lists {
		bits := logic.NewAssignment(len(names))
		for _, v := range list {
			bits.Set(v.Pos())
		}
		all[i] = mobo.Solution(legend.Solution(bits))
	}
	return all
}

func TestVersion1OpensWhole(t *testing.T) {
	got := mustRead(t, sample(t))

	var gotSolutions [][]map[string]int64
	for i, p := range got.Points {
		var ofPoint []map[string]int64
		for _, s := range p.Solutions {
			ofPoint = append(ofPoint, maps.Collect(s.NonZero()))
		}
		gotSolutions, got.Points[i].Solutions = append(gotSolutions, ofPoint), nil
	}
	wantSolutions := [][]map[string]int64{{{}}, {{"pump": 1, "café": 1}, {"café": 1, "a\x1b,\\}": 1}}}
	if !reflect.DeepEqual(gotSolutions, wantSolutions) {
		t.Errorf("solutions %v, want %v", gotSolutions, wantSolutions)
	}

	const noFloat = 1<<53 + 1
	want := &mobo.Result{
		Status:     mobo.StatusPartial,
		StoppedBy:  mobo.StoppedByTime,
		Ratio:      1.33333333333334,
		Mode:       mobo.ModeFront,
		Epsilon:    numbers(t, "[0.05, 0]"),
		Objectives: []mobo.Objective{{Name: "cost", Sense: mobo.Min}, {Name: `gain "net"`, Sense: mobo.Max}},
		Points:     []mobo.Point{{Values: numbers(t, "[-0.25, -3]")}, {Values: []mobo.Decimal{mobo.Int(4), mobo.Int(noFloat)}}},
		Bounds:     [][]mobo.Decimal{numbers(t, "[-0.25, -3]"), {mobo.Int(3), mobo.Int(noFloat)}},
		Rounds: []mobo.Round{
			{Epsilon: numbers(t, "[10, 10]"), Elapsed: time.Millisecond, Points: 1, Ratio: mobo.Ratio(math.Inf(1))},
			{Epsilon: numbers(t, "[0.5, 0.5]"), Elapsed: 1250000001, Points: 2, Ratio: 1.5},
		},
		Model: mobo.ModelInfo{Name: "plant.opb", Fingerprint: "00112233445566778899aabbccddeeff", Variables: 3, Constraints: 7},
		Stats: mobo.Stats{Elapsed: 2500 * time.Millisecond, ObjectiveClauses: 12},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("read\n%+v\nwant\n%+v", got, want)
	}
}

func TestReadAndWriteKeepTheSample(t *testing.T) {
	file := sample(t)
	var indented bytes.Buffer
	if err := json.Indent(&indented, []byte(file), "", "\t"); err != nil {
		t.Fatal(err)
	}
	for name, variant := range map[string]string{
		"as written":          file,
		"indented":            indented.String(),
		"saved on a PC":       "\ufeff" + strings.ReplaceAll(file, "\n", "\r\n"),
		"through a float":     strings.Replace(file, `"pump":1`, `"pump":1.0`, 1),
		"no ratio of a round": strings.Replace(file, `,"ratio":null`, "", 1),
		"later fields":        strings.NewReplacer(`"status"`, `"new": [{}], "status"`, `"values"`, `"new":1,"values"`).Replace(file),
	} {
		if got := mustWrite(t, mustRead(t, variant)); got != file {
			t.Errorf("%s: wrote\n%s", name, got)
		}
	}
}

func TestEmptyResultHasListsAndNulls(t *testing.T) {
	file := mustWrite(t, &mobo.Result{Status: mobo.StatusUnknown, Ratio: mobo.Ratio(math.Inf(1))})
	for _, want := range []string{
		`"stopped_by": null`, `"ratio": null`, `"epsilon":[]`, `"objectives": []`, `"points": []`, `"bounds": []`, `"rounds": []`,
	} {
		if !strings.Contains(file, want) {
			t.Errorf("no %s in\n%s", want, file)
		}
	}
	if r := mustRead(t, file); r.Ratio.Defined() || r.StoppedBy != "" {
		t.Errorf("read back %+v", r)
	}
}

func TestNamesAreEscapedAndSurvive(t *testing.T) {
	for _, name := range []string{"\x1b[2J", "a\nb", "\x7f", "\u009b", "\u202e", "\U000e0001", `":1,"`, "変数"} {
		r := mustRead(t, sample(t))
		r.Model.Name, r.Objectives[0].Name = name, name
		r.Points[0].Solutions = solutions([]string{name}, []logic.Var{0})
		file := mustWrite(t, r)
		if strings.ContainsFunc(file, func(c rune) bool { return c != '\n' && !unicode.IsPrint(c) }) {
			t.Errorf("%q is not escaped in %q", name, file)
		}
		back := mustRead(t, file)
		if back.Model.Name != name || back.Objectives[0].Name != name || back.Points[0].Solutions[0].Value(name) != 1 {
			t.Errorf("%q did not survive in\n%s", name, file)
		}
	}
}

// diagonal returns a result in which point i sets variables i to i+width-1.
func diagonal(points, width int) *mobo.Result {
	names, lists := make([]string, points+width), make([][]logic.Var, points)
	for v := range names {
		names[v] = fmt.Sprint("x", v)
	}
	for i := range lists {
		for v := range width {
			lists[i] = append(lists[i], logic.Var(i+v))
		}
	}
	r := &mobo.Result{Status: mobo.StatusPartial, Ratio: 2}
	for i, s := range solutions(names, lists...) {
		r.Points = append(r.Points, mobo.Point{Values: []mobo.Decimal{mobo.Int(int64(i))}, Solutions: []mobo.Solution{s}})
	}
	return r
}

func TestEarlySolutionsKnowLaterVariables(t *testing.T) {
	const n = 200
	r := mustRead(t, mustWrite(t, diagonal(n, 1)))
	if len(r.Points) != n {
		t.Fatalf("read %d points", len(r.Points))
	}
	for i, p := range r.Points {
		for v := range n {
			if value := p.Solutions[0].Value(fmt.Sprint("x", v)); (value == 1) != (v == i) {
				t.Fatalf("x%d is %d in solution %d", v, value, i)
			}
		}
	}
}

func TestReadNamesLineAndCause(t *testing.T) {
	file := sample(t)
	for _, c := range []struct{ old, new, want string }{
		{file, "", "r.json:1: not a JSON result: the file is cut short"},
		{file, "1 22\n2 17\n", "r.json:1: not a JSON result: expected"},
		{`"format_version": 1`, `"format_version": 3`, "r.json:2: format_version: this mobo reads versions 1 and 2, not 3"},
		{`"format_version": 1`, `"format_version": 2`, `r.json:22: the field "solution_form" is missing`},
		{`"partial"`, `"great"`, `r.json:3: status: "great" is not a status`},
		{`"partial"`, `7`, "r.json:3: status: unexpected number"},
		{`"stopped_by"`, `"status"`, "r.json:4: status: the field occurs twice"},
		{`1.33333333333334`, `0.5`, "r.json:5: ratio: expected null or a number of at least 1"},
		{`"front"`, `"nadir"`, `r.json:6: query: this mobo knows the modes "front" and "lexicographic", not "nadir"`},
		{`"bounds":[]`, `"bounds":["cost<=3"]`, "r.json:6: query: bounds: unexpected string"},
		{`"bounds":[]`, `"bounds":[{"objective":"cost","below":3}]`, `r.json:6: query: the bound on "cost" must have either`},
		{`"bounds":[]`, `"bounds":[{"objective":"cost","at_most":3,"at_least":1}]`, `r.json:6: query: the bound on "cost" must have either`},
		{`"bounds":[]`, `"bounds":[{"objective":"cost","at_most":"3"}]`, `r.json:6: query: "\"3\"": not a decimal`},
		{`"bounds":[]`, `"bounds":[],"max_solutions":-1`, "r.json:6: query: max_solutions is negative"},
		{`"max"`, `"up"`, `r.json:7: objectives: the sense is "up"`},
		{`[{}]`, `[[]]`, "r.json:9: points: a solution must be an object"},
		{`[4,`, `[4e99,`, `r.json:10: points: "4e99": does not fit`},
		{`[4,`, `["4",`, `r.json:10: points: "\"4\"": not a decimal`},
		{`[4,`, `[4;`, "r.json:10: points: invalid character ';'"},
		{`"pump":1`, `"pump":2.5`, `r.json:10: points: variable "pump" must be a whole number`},
		{`"pump":1`, `"pump":{"a":1}`, `r.json:10: points: variable "pump" must be a number`},
		{`"pump":1`, `"":1`, "r.json:10: points: a variable has no name"},
		{`[3,9007199254740993]`, `3`, "r.json:14: bounds: expected a list of numbers"},
		{`"variables":3`, `"variables":"3"`, "r.json:20: model: variables: unexpected string"},
		{`"ratio": `, `"other": `, `r.json:22: the field "ratio" is missing`},
		{"12}\n}", "12}\n} {}", "r.json:22: more text follows"},
	} {
		_, err := Read(strings.NewReader(strings.Replace(file, c.old, c.new, 1)), "r.json")
		if _, placed := errors.AsType[*Error](err); !placed || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("with %s: got %v, want %s", c.new, err, c.want)
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	file := strings.TrimSpace(sample(t))
	for n := range len(file) {
		if _, err := Read(strings.NewReader(file[:n]), "r.json"); err == nil || !strings.HasSuffix(err.Error(), "the file is cut short") {
			t.Errorf("the first %d bytes: got %v", n, err)
		}
	}
}

func TestWriteReportsAFailingWriter(t *testing.T) {
	reader, writer := io.Pipe()
	full := errors.New("disk full")
	reader.CloseWithError(full)
	for _, points := range []int{1, 5000} {
		if err := Write(writer, diagonal(points, 1)); !errors.Is(err, full) {
			t.Errorf("%d points: got %v", points, err)
		}
	}
}

// Whatever Read accepts, Write turns into a file that Read accepts.
func FuzzRead(f *testing.F) {
	f.Add(sample(f))
	f.Add(shardSample(f, 0))
	f.Add(cubeSample(f, 0))
	for _, name := range []string{"compact.json", "none.json", "fractions.json", "tolerances.json", "shard0.json.gz", "shard1.json.zst"} {
		f.Add(version2(f, name))
	}
	f.Add(mustWrite(f, mustRead(f, version2(f, "shard0.json.gz"))))
	f.Add(sortedFields(f, version2(f, "compact.json")))
	f.Fuzz(func(t *testing.T, file string) {
		r, err := read(strings.NewReader(file), "r.json", smallLimits)
		if err != nil {
			wantPlaced(t, err, "r.json:")
			return
		}
		for _, form := range []mobo.SolutionForm{r.SolutionForm, mobo.SolutionsCompact} {
			back := mustRead(t, mustWrite(t, inForm(r, form)))
			if len(back.Points) != len(r.Points) || !reflect.DeepEqual(valuesByName(back), valuesByName(r)) {
				t.Errorf("in the form %q, %+v became %+v", form, r.Points, back.Points)
			}
		}
		if both, err := mobo.Merge(r, r); err == nil && len(both.Points) == 0 && len(r.Points) > 0 {
			t.Errorf("a merge lost all %d points", len(r.Points))
		}
	})
}

func BenchmarkFile(b *testing.B) {
	for _, form := range []mobo.SolutionForm{mobo.SolutionsNamed, mobo.SolutionsCompact} {
		b.Run(string(form), func(b *testing.B) { benchmarkFile(b, inForm(diagonal(10_000, 200), form)) })
	}
}

func benchmarkFile(b *testing.B, r *mobo.Result) {
	file := mustWrite(b, r)
	b.Run("write", func(b *testing.B) {
		b.SetBytes(int64(len(file)))
		for b.Loop() {
			if err := Write(io.Discard, r); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("read", func(b *testing.B) {
		b.SetBytes(int64(len(file)))
		for b.Loop() {
			mustRead(b, file)
		}
	})
}
