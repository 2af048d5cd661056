package mobo_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/modelfile"
)

func ExampleOptions_start() {
	build := func(budget int64) *mobo.Problem {
		p := mobo.NewProblem("projects")
		a, b, c := p.Bool("a"), p.Bool("b"), p.Bool("c")
		p.Maximize("jobs", mobo.Sum{a.Times(9), b.Times(4), c.Times(1)})
		p.Maximize("trees", mobo.Sum{a.Times(1), b.Times(4), c.Times(9)})
		p.AtMost(mobo.Sum{a.Times(5), b.Times(4), c.Times(6)}, mobo.Int(budget))
		return p
	}
	before, _ := mobo.Solve(context.Background(), build(10), mobo.Options{})
	after, _ := mobo.Solve(context.Background(), build(9), mobo.Options{
		Start:   before.Starts(),
		OnStart: func(r mobo.StartReport) { fmt.Println(r.Used, "used,", r.Repaired, "repaired") },
	})
	fmt.Println(after.Status, len(after.Points))
	// Output:
	// 1 used, 1 repaired
	// exact 2
}

// startOnly returns what the starts give before any search.
func startOnly(t *testing.T, p *mobo.Problem, opts mobo.Options) (*mobo.Result, mobo.StartReport) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var report mobo.StartReport
	opts.OnStart = func(r mobo.StartReport) {
		report = r
		cancel()
	}
	r, err := mobo.Solve(ctx, p, opts)
	if err != nil {
		t.Fatal(err)
	}
	return stored(t, p, r), report
}

func startWith(values map[string]string) mobo.Start {
	numbers := map[string]mobo.Decimal{}
	for name, text := range values {
		numbers[name] = within(text)[0]
	}
	return mobo.NewStart(numbers)
}

func readText(t *testing.T, name, text string) *mobo.Problem {
	t.Helper()
	p, err := modelfile.Read(t.Context(), strings.NewReader(text), name, "")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestStartsOfOtherProblemsChangeNoAnswer(t *testing.T) {
	repaired := 0
	for seed := range uint64(10) {
		r := rand.New(rand.NewPCG(seed, 4))
		p, other := mixedProblem(r), mixedProblem(r)
		starts := slices.Concat(solve(t, other, mobo.Options{}).Starts(), solve(t, p, mobo.Options{Epsilon: within("1")}).Starts())
		starts = starts[max(0, len(starts)-20):]
		for name, opts := range map[string]mobo.Options{
			"front":         {},
			"rounded":       {Algorithm: mobo.AlgorithmCoRe},
			"bounded":       {ObjectiveBounds: []mobo.ObjectiveBound{{Objective: "f1", Relation: mobo.AtMost, Value: mobo.Int(5)}}},
			"lexicographic": {Mode: mobo.ModeLexicographic},
			"listing":       {AllSolutions: true},
			"resumed":       {Resume: solve(t, p, mobo.Options{Epsilon: within("3")})},
		} {
			want := values(solve(t, p, opts))
			opts.Start = starts
			opts.OnStart = func(r mobo.StartReport) { repaired += r.Repaired }
			if got := values(solve(t, p, opts)); got != want {
				t.Fatalf("seed %d, %s: got %s, want %s", seed, name, got, want)
			}
		}
		// Shards must agree on their shares though they differ in their starts.
		first := solve(t, p, mobo.Options{Shard: &mobo.Shard{Index: 0, Count: 2}, Start: starts})
		second := solve(t, p, mobo.Options{Shard: &mobo.Shard{Index: 1, Count: 2}})
		if whole := merged(t, p, first, second); whole.Status != mobo.StatusExact || values(whole) != values(solve(t, p, mobo.Options{})) {
			t.Fatalf("seed %d: the shards give %s, which is %s", seed, values(whole), whole.Status)
		}
	}
	if repaired == 0 {
		t.Error("no start was repaired")
	}
}

func TestFeasibleStartsNeedNoTime(t *testing.T) {
	p := knapsack(14, 2, 100)
	front := solve(t, p, mobo.Options{})
	over, cancel := context.WithCancel(t.Context())
	cancel()
	for _, opts := range []mobo.Options{{}, {Mode: mobo.ModeLexicographic}, {Shard: &mobo.Shard{Index: 1, Count: 2}}} {
		want := values(solve(t, p, mobo.Options{Mode: opts.Mode}))
		announced := 0
		opts.Start, opts.OnPoint = front.Starts(), func(mobo.Point) { announced++ }
		r, err := mobo.Solve(over, p, opts)
		if err != nil {
			t.Fatal(err)
		}
		if stored(t, p, r).Status != mobo.StatusPartial || values(r) != want || announced != len(r.Points) {
			t.Errorf("%+v: it is %s with %s after %d calls, want %s", opts.Mode, r.Status, values(r), announced, want)
		}
	}
}

func TestStartsPruneTheSearch(t *testing.T) {
	p := knapsack(14, 2, 100)
	cold := solve(t, p, mobo.Options{Threads: 1, Engine: mobo.EngineSAT})
	warm := solve(t, p, mobo.Options{Threads: 1, Engine: mobo.EngineSAT, Start: cold.Starts()})
	if found := warm.Stats.Search.Engines[0].Points; found != 0 || values(warm) != values(cold) {
		t.Errorf("the search found %d points, and ended with %s", found, values(warm))
	}
}

func TestStartsAreCounted(t *testing.T) {
	p := readText(t, "m.lp", startModel)
	type values = map[string]string
	for name, c := range map[string]struct {
		start values
		want  mobo.StartReport
		point string
	}{
		"feasible":      {values{"a": "1", "b": "0", "n": "6"}, mobo.StartReport{Used: 1}, "[9 -11]"},
		"float noise":   {values{"a": "0.9999999", "b": "1e-9", "n": "6.0"}, mobo.StartReport{Used: 1}, "[9 -11]"},
		"open and 0":    {values{"n": "2"}, mobo.StartReport{Used: 1}, "[2 -2]"},
		"out of bounds": {values{"a": "1", "b": "0", "n": "50"}, mobo.StartReport{Repaired: 1}, "[12 -14]"},
		"a fraction":    {values{"a": "0.2", "b": "0", "n": "2.4"}, mobo.StartReport{Repaired: 1}, "[2 -2]"},
		"one flip":      {values{"a": "1", "b": "1", "n": "5"}, mobo.StartReport{Repaired: 1}, "[7 -6]"},
		"filled in":     {values{"a": "1", "b": "0"}, mobo.StartReport{Repaired: 1}, "[9 -11]"},
		"a stray name":  {values{"n": "2", "gone": "1"}, mobo.StartReport{Used: 1, UnknownNames: []string{"gone"}}, "[2 -2]"},
		"another model": {values{"gone": "1"}, mobo.StartReport{Skipped: 1, UnknownNames: []string{"gone"}}, ""},
	} {
		r, got := startOnly(t, p, mobo.Options{Start: []mobo.Start{startWith(c.start)}})
		first := ""
		if len(r.Points) > 0 {
			first = fmt.Sprint(r.Points[0].Values)
		}
		if !reflect.DeepEqual(got, c.want) || first != c.point {
			t.Errorf("%s: got %+v and %s", name, got, first)
		}
	}
	beyond := mobo.Options{
		Start:           []mobo.Start{startWith(values{"n": "9"})},
		ObjectiveBounds: []mobo.ObjectiveBound{{Objective: "cost", Relation: mobo.AtMost, Value: mobo.Int(5)}},
	}
	if r, got := startOnly(t, p, beyond); got.Skipped != 1 || r.Status != mobo.StatusUnknown {
		t.Errorf("beyond a bound: got %+v and the status %s", got, r.Status)
	}
}

const startModel = `Minimize multi-objectives
 cost:
  3 a + 2 b + n
 lack:
  - 5 a - b - n
Subject To
 one: a + b <= 1
 need: n - 4 a >= 2
Bounds
 n <= 9
General
 n
Binary
 a b
End`

func TestStartsKeepProductsStepsAndDerivedVariables(t *testing.T) {
	for name, text := range map[string]string{
		"product.opb": "min: 1 x1 1 x2 1 x3 ;\nmin: -2 x1 x2 -1 x3 ;\n1 x1 x2 1 x3 >= 1 ;\n",
		"thirds.lp": "Minimize multi-objectives\n f:\n  x + a\n g:\n  - z - a\nSubject To\n c: 3 x - 2 a - b >= 0\n d: 7 z - a - 2 b = 0\n" +
			"Binary\n a b\nEnd\n",
	} {
		p := readText(t, name, text)
		front := solve(t, p, mobo.Options{})
		r, got := startOnly(t, p, mobo.Options{Start: front.Starts()})
		if got.Used != len(front.Points) || got.UnknownNames != nil || values(r) != values(front) {
			t.Errorf("%s: got %+v and %s, want %s", name, got, values(r), values(front))
		}
		if _, got := startOnly(t, p, mobo.Options{Start: []mobo.Start{{}}}); got.Skipped != 0 {
			t.Errorf("%s: all zeros gave %+v", name, got)
		}
	}
}

func TestAStartRefutesAFalseResult(t *testing.T) {
	p := knapsack(8, 2, 100)
	front := solve(t, p, mobo.Options{})
	short := *front
	short.Points, short.Bounds = front.Points[1:], front.Bounds[1:]
	_, err := mobo.Solve(t.Context(), p, mobo.Options{Resume: &short, Start: front.Starts()})
	if refused, ok := errors.AsType[*mobo.ResultError](err); !ok || !strings.Contains(refused.Error(), "damaged") {
		t.Errorf("got %v", err)
	}
}
