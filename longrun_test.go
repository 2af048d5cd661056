package mobo_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/shortlist"
	"github.com/mobo-solver/mobo/internal/result/verify"
	"github.com/mobo-solver/mobo/modelfile"
)

func solve(t *testing.T, p *mobo.Problem, opts mobo.Options) *mobo.Result {
	t.Helper()
	r, err := mobo.Solve(t.Context(), p, opts)
	if err != nil {
		t.Fatal(err)
	}
	return stored(t, p, r)
}

// stored returns r as a file gives it back, and demands that it passes verify.
func stored(t *testing.T, p *mobo.Problem, r *mobo.Result) *mobo.Result {
	t.Helper()
	r = throughJSON(t, r, strings.NewReplacer())
	if faults := verify.Check(p, r).Faults; len(faults) > 0 {
		t.Fatal(faults)
	}
	if hasGap := r.Gap != nil; hasGap != (len(r.Bounds) > 0) || hasGap && (r.Gap.Value == 0) != (r.Status == mobo.StatusExact) {
		t.Fatalf("a result that is %s with %d bounds has the gap %v", r.Status, len(r.Bounds), r.Gap)
	}
	return r
}

func merged(t *testing.T, p *mobo.Problem, results ...*mobo.Result) *mobo.Result {
	t.Helper()
	r, err := mobo.Merge(results...)
	if err != nil {
		t.Fatal(err)
	}
	return stored(t, p, r)
}

func within(text string) []mobo.Decimal {
	epsilon, _ := mobo.ParseDecimal(text)
	return []mobo.Decimal{epsilon}
}

// mixedProblem has integers, decimals, both senses and both signs.
func mixedProblem(r *rand.Rand) *mobo.Problem {
	p, sums := mobo.NewProblem("mixed"), make([]mobo.Sum, 3+r.IntN(2))
	for i := range 6 {
		x := p.IntVar(fmt.Sprint("x", i), -r.Int64N(2), 1+r.Int64N(2))
		for k := range sums {
			sums[k] = append(sums[k], x.TimesDecimal(within(fmt.Sprintf("%de-%d", 1+r.IntN(99), k%3))[0]))
		}
	}
	p.AtMost(sums[0], mobo.Int(150))
	p.Maximize("", sums[1])
	for _, sum := range sums[2:] {
		p.Minimize("", sum)
	}
	return p
}

func TestShardsMergeThroughFiles(t *testing.T) {
	partial := 0
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 9))
		p, count := mixedProblem(r), 2+r.IntN(4)
		front := values(solve(t, p, mobo.Options{}))
		var coarse *mobo.Result
		if seed%4 > 0 {
			coarse = solve(t, p, mobo.Options{Epsilon: within("1"), Threads: 1})
		}
		shards := make([]*mobo.Result, count)
		for i := range shards {
			shards[i] = solve(t, p, mobo.Options{Resume: coarse, Shard: &mobo.Shard{Index: i, Count: count}})
			if short, _ := shortlist.Of(shards[i], 2); shards[i].State != nil && r.IntN(2) == 0 {
				shards[i] = stored(t, p, short)
			}
		}
		if all := merged(t, p, shards...); all.Status != mobo.StatusExact || values(all) != front {
			t.Fatalf("seed %d: the merge is %s with %s, want %s", seed, all.Status, values(all), front)
		}
		some := merged(t, p, shards[1:]...)
		if some.Status == mobo.StatusPartial {
			partial++
		} else if values(some) != front {
			t.Fatalf("seed %d: the merge is %s with %s, want %s", seed, some.Status, values(some), front)
		}
		if rest := solve(t, p, mobo.Options{Resume: some}); rest.Status != mobo.StatusExact || values(rest) != front {
			t.Fatalf("seed %d: the resumed merge is %s with %s, want %s", seed, rest.Status, values(rest), front)
		}
	}
	if partial < 10 {
		t.Errorf("only %d merges without a shard were partial", partial)
	}
}

func TestAStoppedShardKeepsItsShare(t *testing.T) {
	p := knapsack(22, 3, 100)
	coarse := solve(t, p, mobo.Options{Epsilon: within("0.2"), Threads: 1})
	over, cancel := context.WithCancel(t.Context())
	cancel()
	var shards []*mobo.Result
	for i := range 3 {
		shard := &mobo.Shard{Index: i, Count: 3}
		r, err := mobo.Solve(over, p, mobo.Options{Resume: coarse, Shard: shard})
		if err != nil || r.Status != mobo.StatusPartial || r.Ratio > coarse.Ratio {
			t.Fatalf("a shard without time gives %+v, %v", r, err)
		}
		r = solve(t, p, mobo.Options{Resume: stored(t, p, r), Engine: mobo.EngineLP})
		if r.Status != mobo.StatusPartial || r.StoppedBy != "" || *r.Shard != *shard {
			t.Fatalf("shard %v ends as %v, %s, stopped by %q", shard, r.Shard, r.Status, r.StoppedBy)
		}
		shards = append(shards, r)
	}
	if r := merged(t, p, shards...); r.Status != mobo.StatusExact || r.Shard != nil || values(r) != values(solve(t, p, mobo.Options{})) {
		t.Errorf("the merge is %s with %s", r.Status, values(r))
	}
	_, err := mobo.Solve(over, p, mobo.Options{Resume: shards[0], Shard: shards[1].Shard})
	if err == nil || !strings.Contains(err.Error(), "keeps its share") {
		t.Errorf("a change of share gives %v", err)
	}
}

func TestResumingRechecksHiddenVariables(t *testing.T) {
	const text = "min: 1 x1 +2 x2 +4 x3 +8 x4 +3 x1 x2 ;\nmax: 1 x1 +2 x2 +4 x3 +8 x4 ;\n1 x1 +1 x2 +1 x3 +1 x4 != 2 ;\n"
	p, err := modelfile.Read(t.Context(), strings.NewReader(text), "hidden.opb", "")
	if err != nil {
		t.Fatal(err)
	}
	first := solve(t, p, mobo.Options{})
	if again := solve(t, p, mobo.Options{Resume: first, AllSolutions: true}); values(again) != values(first) || again.Points[0].MoreSolutions {
		t.Errorf("%s became %s", values(first), values(again))
	}
}

func TestMergeKeepsListingsAndTheLeastTarget(t *testing.T) {
	p := knapsack(12, 2, 3)
	coarse, fine := solve(t, p, mobo.Options{Epsilon: within("0.5")}), solve(t, p, mobo.Options{Epsilon: within("0.1")})
	if r := merged(t, p, fine, coarse); r.Epsilon[1] != fine.Epsilon[1] || r.Ratio > fine.Ratio {
		t.Errorf("the target is %v and the ratio %v", r.Epsilon, r.Ratio)
	}
	all := solve(t, p, mobo.Options{AllSolutions: true})
	if r := merged(t, p, coarse, all); r.MaxSolutions != all.MaxSolutions || len(r.Points[0].Solutions) != len(all.Points[0].Solutions) {
		t.Errorf("the merge lists %d solutions of the first point", len(r.Points[0].Solutions))
	}
	impossible := []mobo.ObjectiveBound{{Objective: "f1", Relation: mobo.AtLeast, Value: mobo.Int(999)}}
	none := solve(t, p, mobo.Options{ObjectiveBounds: impossible})
	for _, r := range []*mobo.Result{merged(t, p, none, none), solve(t, p, mobo.Options{ObjectiveBounds: impossible, Resume: none})} {
		if r.Status != mobo.StatusInfeasible {
			t.Errorf("an infeasible result became %s", r.Status)
		}
	}
}

func TestUnfitResultsAreRefused(t *testing.T) {
	p := knapsack(14, 2, 100)
	coarse, exact := solve(t, p, mobo.Options{Epsilon: within("0.1"), Threads: 1}), solve(t, p, mobo.Options{})
	edited := func(r *mobo.Result, old, with string) *mobo.Result {
		return throughJSON(t, r, strings.NewReplacer(old, with))
	}
	bound := []mobo.ObjectiveBound{{Objective: "f1", Relation: mobo.AtLeast, Value: mobo.Int(1)}}
	shorter := *exact
	shorter.Points = shorter.Points[1:]
	for _, c := range []struct {
		result    *mobo.Result
		want      string
		mergeable bool
	}{
		{solve(t, knapsack(13, 2, 100), mobo.Options{}), "another model", false},
		{solve(t, p, mobo.Options{ObjectiveBounds: bound}), `other bounds on the objectives: ["f1>=1"], not []`, false},
		{solve(t, p, mobo.Options{Mode: mobo.ModeLexicographic}), "lexicographic", false},
		{edited(coarse, `"bound_sets": [`, `"bound_sets": [[[0,0]],`), "checksum", false},
		{edited(coarse, `"bounds": [`, `"bounds": [[0,0],`), "checksum", false},
		{edited(coarse, `"bound_sets": [`, `"bound_sets": [[[0]],`), "does not fit", false},
		{edited(coarse, `"approximate"`, `"exact"`), "bounds are not its points", false},
		{edited(coarse, `"approximate"`, `"infeasible"`), "status is infeasible", false},
		{edited(exact, `"max"`, `"min"`), "objectives are not", false},
		{&shorter, "bounds are not its points", false},
		{edited(exact, `[{"item`, `[{"thing`), "not a variable", true},
		{edited(exact, `:1}]}`, `:0}]}`), "has the values", true},
		{edited(exact, `:1}]}`, `:1,"item0":1,"item1":1,"item2":1,"item3":1,"item4":1,"item5":1}]}`), "violates a constraint", true},
	} {
		_, err := mobo.Solve(t.Context(), p, mobo.Options{Resume: c.result})
		if !errors.As(err, new(*mobo.ResultError)) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("resume gives %v, want %q", err, c.want)
		}
		_, err = mobo.Merge(exact, c.result)
		if refused, ok := errors.AsType[*mobo.ResultError](err); !c.mergeable && (!ok || refused.Index != 1 || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("merge gives %v, want %q", err, c.want)
		}
	}
	shorter.Bounds = shorter.Bounds[1:]
	if _, err := mobo.Merge(exact, &shorter); err == nil || !strings.Contains(err.Error(), "contradict") {
		t.Errorf("a front that lacks a point gives %v", err)
	}
}

func TestCheckpointsAreResults(t *testing.T) {
	p := knapsack(200, 4, 1000)
	for _, opts := range []mobo.Options{{}, {AllSolutions: true}, {Shard: &mobo.Shard{Index: 1, Count: 2}}, {Mode: mobo.ModeLexicographic, Engine: mobo.EngineSAT}} {
		ctx, cancel := context.WithCancel(t.Context())
		var last *mobo.Result
		opts.CheckpointInterval, opts.OnCheckpoint = time.Millisecond, func(r *mobo.Result) {
			last = r
			if len(r.Points) > 0 {
				cancel()
			}
		}
		_, err := mobo.Solve(ctx, p, opts)
		cancel()
		if err != nil {
			t.Fatal(err)
		}
		if r := stored(t, p, last); r.Status != mobo.StatusPartial || (r.Shard == nil) != (opts.Shard == nil) {
			t.Errorf("%+v: the checkpoint is %s, of shard %v", opts, r.Status, r.Shard)
		}
	}
}
