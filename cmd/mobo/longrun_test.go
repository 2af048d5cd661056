package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

// selection returns a model that picks half of the items at two costs, and
// its front by dynamic programming.
func selection(items int) (model, front string) {
	r := rand.New(rand.NewPCG(5, 6))
	var sums [3]strings.Builder
	fronts := make([][]pareto.Point, items+1) // by the number picked
	fronts[0] = []pareto.Point{{0, 0}}
	for i := range items {
		first := 1 + r.Int64N(1000)
		second := 1001 - first + r.Int64N(500)
		for k, coef := range []int64{first, second, 1} {
			fmt.Fprintf(&sums[k], " +%d x%d", coef, i+1)
		}
		for picked := min(i, items/2); picked >= 0; picked-- {
			for _, y := range fronts[picked] {
				fronts[picked+1] = append(fronts[picked+1], pareto.Point{y[0] + first, y[1] + second})
			}
			fronts[picked+1] = pareto.Minimal(fronts[picked+1])
		}
	}
	var lines strings.Builder
	for _, y := range fronts[items/2] {
		fmt.Fprintln(&lines, y[0], y[1])
	}
	return fmt.Sprintf("min:%s ;\nmin:%s ;\n%s >= %d ;\n", &sums[0], &sums[1], &sums[2], items/2), lines.String()
}

// awaitChange returns once the content of a file differs from old.
func awaitChange(t *testing.T, path string, old []byte) {
	t.Helper()
	for ; ; time.Sleep(time.Millisecond) {
		if data, err := os.ReadFile(path); err == nil && !bytes.Equal(data, old) {
			return
		}
	}
}

func TestKilledRunsResumeToTheFront(t *testing.T) {
	model, front := selection(70)
	path, file := tempFile(t, "selection.opb", model), filepath.Join(t.TempDir(), "run.json")
	args := []string{"solve", path, "-o", file, "--engine", "lp", "--checkpoint-interval", "1ms", "--format", "points"}
	random, cut := rand.New(rand.NewPCG(7, 8)), 0
	var data []byte
	for kills := 0; kills < 20 && !bytes.Contains(data, []byte(`"exact"`)); kills++ {
		p := newProcess(t, args...)
		must(t, p.Start())
		awaitChange(t, file, data)
		time.Sleep(time.Duration(random.Int64N(1 + int64(min(kills, 4))*int64(10*time.Millisecond)))) // the first at once, before it can end
		_, _ = p.Process.Kill(), p.Wait()                                                             // it may have ended on its own
		run(t, exitDelivered, "", "verify", path, file)
		var err error
		data, err = os.ReadFile(file)
		must(t, err)
		if bytes.Contains(data, []byte(`"partial"`)) {
			cut++
		}
		if !slices.Contains(args, "--resume") {
			args = append(args, "--resume", file)
		}
	}
	if got := run(t, exitDelivered, "", args...).stdout.String(); got != front || cut == 0 {
		t.Errorf("after %d runs that were cut short the front is\n%s", cut, got)
	}
	t.Logf("%d runs were cut short", cut)
}

func TestShardsWithoutACoarseResultMerge(t *testing.T) {
	model, front := selection(50)
	path, dir := tempFile(t, "selection.opb", model), t.TempDir()
	var files []string
	for i := range 3 {
		files = append(files, filepath.Join(dir, fmt.Sprint(i, ".json")))
		p := run(t, exitDelivered, "", "solve", path, "--shard", fmt.Sprint(i, "/3"), "-o", files[i], "--seed", fmt.Sprint(i))
		if want := fmt.Sprintf("Partial, as shard %d/3 alone", i); !strings.Contains(p.stdout.String(), want) {
			t.Errorf("shard %d does not say %q", i, want)
		}
	}
	p := run(t, exitDelivered, "", append([]string{"merge", "--format", "points", "-o", files[0]}, files...)...)
	if p.stdout.String() != front || !strings.HasPrefix(p.stderr.String(), "Exact") {
		t.Errorf("%s\n%s", &p.stderr, &p.stdout)
	}
	run(t, exitDelivered, "", "verify", path, files[0])
}

func TestResumeTakesTheModelInAnyEncoding(t *testing.T) {
	path, file := tempFile(t, "a.opb", modelA), filepath.Join(t.TempDir(), "a.json")
	run(t, exitDelivered, "", "solve", path, "-e", "1", "-o", file)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte("\ufeff* a comment\r\n" + strings.ReplaceAll(modelA, "\n", "\r\n")))
	must(t, failed(err, w.Close()))
	if got := run(t, exitDelivered, packed.String(), "solve", "-", "--resume", file, "--format", "points").stdout.String(); got != frontA {
		t.Errorf("got\n%s", got)
	}
	if r := solveVerified(t, path, "--resume", file, "-t", "0"); r.Status != mobo.StatusPartial || r.Ratio > 2 {
		t.Errorf("without time the result is %s with ratio %v", r.Status, r.Ratio)
	}
}

func TestLongRunMistakesAreNamed(t *testing.T) {
	path, other, dir := tempFile(t, "a.opb", modelA), tempFile(t, "b.opb", wideModel(3)), t.TempDir()
	file, foreign, torn := filepath.Join(dir, "a.json"), filepath.Join(dir, "b.json"), tempFile(t, "torn.json", `{"format_version": 1,`)
	run(t, exitDelivered, "", "solve", path, "-e", "1", "-o", file)
	run(t, exitDelivered, "", "solve", other, "-o", foreign)
	before, err := os.ReadFile(file)
	must(t, err)
	for _, c := range []struct {
		status int
		want   string
		args   []string
	}{
		{exitFailure, "cannot resume " + file + ": it is of another model", []string{"solve", other, "--resume", file, "-o", file}},
		{exitFailure, "other bounds", []string{"solve", path, "--resume", file, "--bound", "f1<=5"}},
		{exitFailure, "torn.json:1: the file is cut short", []string{"solve", path, "--resume", torn}},
		{exitFailure, "none.json", []string{"solve", path, "--resume", filepath.Join(dir, "none.json")}},
		{exitFailure, "cannot merge " + foreign + ": it is of another model", []string{"merge", file, foreign, "-o", file}},
		{exitUsage, "RESULT is missing", []string{"merge"}},
		{exitUsage, "count from 0 to 1", []string{"solve", path, "--shard", "2/2"}},
		{exitUsage, "such as 0/8", []string{"solve", path, "--shard", "2"}},
		{exitUsage, "lexicographic", []string{"solve", path, "--resume", file, "--lexicographic"}},
		{exitUsage, "--trace would overwrite", []string{"solve", path, "--resume", file, "--trace", file}},
		{exitUsage, "same file", []string{"solve", path, "-o", filepath.Join(dir, "c.json"), "--trace", filepath.Join(dir, "c.json")}},
		{exitUsage, "needs -o", []string{"solve", path, "--checkpoint-interval", "1s"}},
	} {
		if p := run(t, c.status, "", c.args...); !strings.Contains(p.stderr.String(), c.want) {
			t.Errorf("%q: got %q, want %q", c.args, &p.stderr, c.want)
		}
	}
	blocked := newProcess(t, "solve", "-", "--resume", file, "-o", file, "-t", "10ms")
	_, err = blocked.StdinPipe()
	must(t, err)
	blocked.finish(exitDelivered)
	if after, _ := os.ReadFile(file); !bytes.Equal(after, before) {
		t.Errorf("the result became\n%s", after)
	}
}

func TestAFailedCheckpointWarnsOnceAndKeepsTheFile(t *testing.T) {
	path := tempFile(t, "a.json", "the last good one")
	cmd, notes := newSolveCommand(), new(strings.Builder)
	cmd.SetErr(notes)
	output, err := newOutputFile(path)
	must(t, err)
	checkpoint := (&presentation{output: output}).checkpointer(cmd)
	unwritable := &mobo.Result{Ratio: mobo.Ratio(math.NaN())}
	checkpoint(unwritable)
	checkpoint(unwritable)
	if data, _ := os.ReadFile(path); string(data) != "the last good one" || strings.Count(notes.String(), "warning: cannot write "+path) != 1 {
		t.Errorf("the file holds %q, and the notes are %q", data, notes)
	}
}
