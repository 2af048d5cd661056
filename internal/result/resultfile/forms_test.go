package resultfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/result/verify"
	"github.com/mobo-solver/mobo/modelfile"
)

// version2 returns a file of format version 2. Users hold files like these, so
// they must never be edited to suit the code.
func version2(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/version2-" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func sampleModel(t *testing.T, name string) *mobo.Problem {
	t.Helper()
	p, err := modelfile.ReadFile(t.Context(), "testdata/"+name, "")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func inForm(r *mobo.Result, form mobo.SolutionForm) *mobo.Result {
	converted := *r
	converted.SolutionForm = form
	return &converted
}

func valuesByName(r *mobo.Result) []map[string]model.Value {
	var all []map[string]model.Value
	for _, p := range r.Points {
		for _, s := range p.Solutions {
			all = append(all, maps.Collect(model.Solution(s).NonZero()))
		}
	}
	return all
}

func isWhole(value model.Value, n int64) bool { return value == model.Whole(n) }

// sortedFields puts the fields of each object in alphabetical order, as jq -S
// does. The variables and the form then follow the points.
func sortedFields(t testing.TB, file string) string {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(file))
	decoder.UseNumber()
	var value any
	if err := decoder.Decode(&value); err != nil {
		t.Fatal(err)
	}
	sorted, err := json.MarshalIndent(value, "", " ")
	if err != nil {
		t.Fatal(err)
	}
	return string(sorted)
}

func TestCompactSampleOpensWhole(t *testing.T) {
	file := version2(t, "compact.json")
	for _, variant := range []string{file, sortedFields(t, file), strings.Replace(file, "[0,5,", "[0.0, 5e0,", 1)} {
		r := mustRead(t, variant)
		got := valuesByName(r)
		want := map[string]int64{"small": 2, "large": 1, "debt": -1, "c": 1, "d": 1, "e": 1, "f": 1, "g": 1, "h": 1}
		if r.SolutionForm != mobo.SolutionsCompact || len(got) != 13 || !maps.EqualFunc(got[8], want, isWhole) {
			t.Errorf("read the form %q with %v", r.SolutionForm, got)
		}
		if faults := verify.Check(sampleModel(t, "crates.lp"), r).Faults; len(faults) > 0 {
			t.Error(faults)
		}
		if bare := mustWrite(t, r.WithoutSolutions()); bare != version2(t, "none.json") {
			t.Errorf("without solutions it is\n%s", bare)
		}
	}
}

func TestSampleWithoutSolutionsOpensWhole(t *testing.T) {
	file := version2(t, "none.json")
	for _, variant := range []string{file, sortedFields(t, file)} {
		r := mustRead(t, variant)
		if len(r.Points) != 8 || r.Points[0].OmittedSolutions != 2 || r.Points[2].OmittedSolutions != 1 || valuesByName(r) != nil {
			t.Errorf("read %+v", r.Points)
		}
		if again := mustWrite(t, r); again != file {
			t.Errorf("wrote\n%s", again)
		}
	}
}

func TestPackedShardSamplesVerifyResumeAndMerge(t *testing.T) {
	p := sampleModel(t, "shard.opb")
	shards := []*mobo.Result{mustRead(t, version2(t, "shard0.json.gz")), mustRead(t, version2(t, "shard1.json.zst"))}
	for i, shard := range shards {
		if faults := verify.Check(p, shard).Faults; len(faults) > 0 {
			t.Errorf("shard %d: %v", i, faults)
		}
	}
	var err error
	shards[1], err = mobo.Solve(t.Context(), p, mobo.Options{Resume: shards[1]})
	if err != nil {
		t.Fatal(err)
	}
	r, err := mobo.Merge(shards...)
	if err != nil || r.Status != mobo.StatusExact || len(r.Points) != 13 || r.SolutionForm != mobo.SolutionsCompact {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestVersion1IgnoresTheFieldsOfVersion2(t *testing.T) {
	file := sample(t)
	noted := strings.NewReplacer(`"status"`, `"variables": 7, "solution_form": {}, "status"`, `"values"`, `"differences":"few","values"`)
	if got := mustWrite(t, mustRead(t, noted.Replace(file))); got != file {
		t.Errorf("wrote\n%s", got)
	}
}

// randomSolutions returns a result whose solutions stem from each other, with
// their values. They have up to three legends, with hidden variables and integers.
func randomSolutions(random *rand.Rand) (*mobo.Result, []map[string]model.Value) {
	variables, hidden := random.IntN(1<<random.IntN(12)), random.IntN(2) == 0
	models := make([]*model.Model, 1+random.IntN(3))
	integers := make([]map[string]model.Integer, len(models))
	halves := map[string]bool{}
	for v := range random.IntN(2) * variables / 10 {
		halves[fmt.Sprint("x", 10*v)] = true
	}
	for i := range models {
		models[i], integers[i] = new(model.Model), map[string]model.Integer{}
		for v := range variables {
			v = (v + i*7) % variables
			lower, upper := int64(0), int64(1)
			if hidden && v%5 == 0 {
				lower, upper = -3, 4
			}
			name, step := fmt.Sprint("x", v), rational.One
			if halves[name] {
				step = rational.Fraction(1, 2)
			}
			integers[i][name] = models[i].AddMultiple(name, step, lower, upper)
		}
		models[i].AddVar("")
	}
	legends := make([]*model.Legend, len(models))
	for i, m := range models {
		legends[i] = m.Legend()
	}
	r, all := &mobo.Result{Status: mobo.StatusPartial, Ratio: 2}, []map[string]int64{{}}
	for n := range 1 + random.IntN(40) {
		i, values := random.IntN(len(models)), maps.Clone(all[random.IntN(len(all))])
		for range random.IntN(1 + variables>>random.IntN(6)) {
			name := fmt.Sprint("x", random.IntN(variables))
			values[name] = integers[i][name].Lower + random.Int64N(integers[i][name].Upper-integers[i][name].Lower+1)
		}
		maps.DeleteFunc(values, func(_ string, value int64) bool { return value == 0 })
		bits := logic.NewAssignment(models[i].NumVars())
		bits.Set(logic.Var(models[i].NumVars() - 1).Pos())
		for name, integer := range integers[i] {
			for _, l := range integer.Is(values[name]) {
				bits.Set(l)
			}
		}
		if n == 0 || random.IntN(2) == 0 {
			r.Points = append(r.Points, mobo.Point{Values: []mobo.Decimal{mobo.Int(int64(n))}})
		}
		last := &r.Points[len(r.Points)-1]
		last.Solutions, all = append(last.Solutions, mobo.Solution(legends[i].Solution(bits))), append(all, values)
	}
	var reported []map[string]model.Value
	for _, counts := range all[1:] {
		values := map[string]model.Value{}
		for name, count := range counts {
			values[name] = model.Whole(count)
			if halves[name] {
				values[name] = model.ValueOf(decimal.New(5*count, 1))
			}
		}
		reported = append(reported, values)
	}
	return r, reported
}

func TestConversionsKeepEverySolution(t *testing.T) {
	bases := 0
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 2))
		r, want := randomSolutions(random)
		for range 3 {
			form := []mobo.SolutionForm{mobo.SolutionsNamed, mobo.SolutionsCompact}[random.IntN(2)]
			file := mustWrite(t, inForm(r, form))
			bases += strings.Count(file, `"base"`)
			r = mustRead(t, file)
			if got := valuesByName(r); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, form %s: read %v, want %v", seed, form, got, want)
			}
		}
	}
	if bases < 1000 {
		t.Errorf("only %d solutions had a base", bases)
	}
}

// The solutions come from 50 far-apart families in turn, so the one before is never near.
func TestTheBaseIsANearSolution(t *testing.T) {
	const variables, families = 5000, 50
	random, names := rand.New(rand.NewPCG(1, 1)), make([]string, variables)
	for v := range names {
		names[v] = fmt.Sprint("x", v)
	}
	lists := make([][]logic.Var, 10*families)
	for i := range lists {
		if i >= families {
			lists[i] = append([]logic.Var{logic.Var(random.IntN(variables))}, lists[i-families]...)
			continue
		}
		for range variables / 2 {
			lists[i] = append(lists[i], logic.Var(random.IntN(variables)))
		}
	}
	r := &mobo.Result{SolutionForm: mobo.SolutionsCompact, Status: mobo.StatusPartial, Ratio: 2}
	for _, s := range solutions(names, lists...) {
		r.Points = append(r.Points, mobo.Point{Solutions: []mobo.Solution{s}})
	}
	short := 0
	for line := range strings.Lines(mustWrite(t, r)) {
		if strings.Contains(line, `"base"`) && len(line) < 100 {
			short++
		}
	}
	if want := len(lists) - families; short != want {
		t.Errorf("%d solutions are short differences, want %d", short, want)
	}
}

func TestTheLastValueOfAVariableHolds(t *testing.T) {
	for members, want := range map[string]int64{`1,"pump":0`: 0, `5,"pump":1`: 1, `0,"pump":1`: 1, `1,"pump":0,"pump":1`: 1, `5,"pump":7`: 7} {
		r := mustRead(t, strings.Replace(sample(t), `"pump":1`, `"pump":`+members, 1))
		if got := r.Points[1].Solutions[0].Value("pump"); got != want {
			t.Errorf("%s: read %d", members, got)
		}
	}
}

func TestANameThatIsNotUTF8IsReadAsItIsWritten(t *testing.T) {
	r := mustRead(t, strings.Replace(sample(t), "pump", "pu\xa9p", 1))
	if got := valuesByName(r); got[1]["pu\ufffdp"] != model.One {
		t.Errorf("read %v", got)
	}
}

func wantPlaced(t *testing.T, err error, want string) {
	t.Helper()
	if _, placed := errors.AsType[*Error](err); !placed || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestVersion2NamesLineAndCause(t *testing.T) {
	compact, none := version2(t, "compact.json"), version2(t, "none.json")
	for _, c := range []struct{ file, old, new, want string }{
		{compact, `"compact"`, `"tiny"`, `r.json:8: solution_form: this mobo knows the forms "named", "compact" and "none", not "tiny"`},
		{compact, `"compact"`, `"none"`, "r.json:11: a point has the form compact, but the file has the form none"},
		{compact, `"variables": [`, `"names": [`, `r.json:35: the field "variables" is missing`},
		{compact, `"spare"`, `"small"`, `r.json:9: variables: two variables are named "small"`},
		{compact, `"spare"`, `""`, "r.json:9: variables: a variable has no name"},
		{compact, `"base":0`, `"base":1`, "r.json:11: solution 1: its base 1 is not an earlier solution"},
		{compact, `"base":0`, `"base":-1`, "r.json:11: points: the base -1 is negative"},
		{compact, `"base":0`, `"base":"0"`, "r.json:11: points: base: unexpected string"},
		{compact, `{"base":11,"flip":[3]}`, `null`, "r.json:18: points: a difference must be an object"},
		{compact, `"flip":[0,11]`, `"flip":[1,11]`, "r.json:14: points: there is no variable 12 among 12"},
		{compact, `"flip":[0,11]`, `"flip":[1,0]`, "r.json:14: points: flip must list"},
		{compact, `"flip":[0,11]`, `"flip":[5,-1]`, "r.json:14: points: flip must list"},
		{compact, `"flip":[0,11]`, `"flip":[5,9223372036854775807]`, "r.json:14: points: flip must list"},
		{compact, `"flip":[0,11]`, `"flip":[[5,1]]`, "r.json:14: points: flip must list"},
		{compact, `"flip":[0,11]`, `"flip":7`, "r.json:14: points: flip must be a list"},
		{compact, `"flip":[0,1]`, `"flip":[11]`, "r.json:11: solution 1: it flips variable 11, which is 3 in its base"},
		{compact, `[[11,3]]`, `[[12,3]]`, "r.json:11: points: there is no variable 12 among 12"},
		{compact, `[[11,3]]`, `[[1.5,3]]`, "r.json:11: points: set must list pairs"},
		{compact, `[[11,3]]`, `[[11]]`, "r.json:11: points: set must list pairs"},
		{compact, `[10,1],"diff`, `[10,1],"solutions":[],"diff`, "r.json:13: points: a point has fields of the forms named and compact"},
		{sortedFields(t, compact), `"h",`, ``, "solution 0: there is no variable 11 among 11"},
		{shardSample(t, 0), `"from"`, `"form"`, "state: a box must have both from and to"},
		{none, `"solution_count":2`, `"solution_count":0`, "r.json:10: points: a point cannot have 0 solutions"},
		{none, `"solution_count":2`, `"solutions":[{}]`, "r.json:10: a point has the form named, but the file has the form none"},
	} {
		_, err := Read(strings.NewReader(strings.Replace(c.file, c.old, c.new, 1)), "r.json")
		wantPlaced(t, err, c.want)
	}
}

type panickingWriter struct{ writes int }

func (w *panickingWriter) Write(line []byte) (int, error) {
	w.writes++
	if w.writes > 1 { // the first is the start of the trace
		panic("a mistake")
	}
	return len(line), nil
}

func TestAPanicEndsOnlyTheTrace(t *testing.T) {
	w, r := new(panickingWriter), mustRead(t, sample(t))
	trace := NewTrace(w, r)
	trace.Point(r.Points[1])
	trace.End(r)
	if !errors.Is(trace.Err(), fault.ErrInternal) || w.writes != 2 {
		t.Errorf("got %v after %d writes", trace.Err(), w.writes)
	}
}
