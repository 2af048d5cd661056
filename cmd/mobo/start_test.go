package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
)

const shelves = "min: -9 a -4 b -1 c ;\nmin: -1 a -4 b -9 c ;\n-5 a -4 b -6 c >= -10 ;\n"

func TestStartTellsWhatItUsed(t *testing.T) {
	old, front := tempFile(t, "old.opb", shelves), filepath.Join(t.TempDir(), "front.json.zst")
	run(t, 0, "", "solve", old, "--solutions", "compact", "-o", front)
	changed := tempFile(t, "new.opb", strings.Replace(shelves, "-10", "-9", 1))
	p := run(t, 0, "a;note\n1;mine\n", "solve", changed, "--start", front, "--start", "-", "-o", front, "--trace", front+".jsonl", "-q")
	const want = "mobo: of 3 solutions to start from, 2 used, 1 repaired and 0 skipped\n" +
		"mobo: ignoring 1 name in the starts that the model lacks: \"note\"\n"
	if got := p.stderr.String(); got != want {
		t.Errorf("got %q", got)
	}
	run(t, 0, "", "verify", changed, front)
}

func TestStartIsDeliveredWithNoTime(t *testing.T) {
	r := solveVerified(t, tempFile(t, "m.opb", shelves), "--start", tempFile(t, "s.csv", "a,b\n1,1\n"), "-t", "0")
	if len(r.Points) != 1 || r.Points[0].Solutions[0].Value("b") != 1 || r.Gap == nil {
		t.Errorf("got %+v", r)
	}
}

func TestAnEmptyCheckpointSparesTheStart(t *testing.T) {
	front := tempFile(t, "front.json", "{}")
	output, err := newOutputFile(front)
	must(t, err)
	s, written := &solveCommand{starts: []string{front}, presentation: presentation{output: output}}, 0
	checkpoint := s.sparingStarts(func(r *mobo.Result) { written += 1 + len(r.Points) })
	checkpoint(new(mobo.Result))
	checkpoint(&mobo.Result{Points: make([]mobo.Point, 1)})
	if written != 2 {
		t.Errorf("the checkpoints that were written add up to %d", written)
	}
}

func TestStartIsNeverLost(t *testing.T) {
	path, table := tempFile(t, "m.opb", shelves), tempFile(t, "s.csv", "a,b\n1,1\n1,x\n")
	front := filepath.Join(t.TempDir(), "front.json")
	run(t, 0, "", "solve", path, "-o", front)
	before := contentOf(t, front)
	infeasible := tempFile(t, "none.opb", shelves+"1 a >= 2 ;\n")
	wantIn(t, &run(t, 0, "", "solve", infeasible, "--start", front, "-o", front).stderr, "2 skipped", "stays as it was")
	wantIn(t, &run(t, 1, "", "solve", path, "--start", table, "-o", front).stderr, `s.csv:3: the variable "b"`)
	wantIn(t, &run(t, 1, "", "solve", path, "--start", table+".gone", "-o", front).stderr, "s.csv.gone")
	wantIn(t, &run(t, 2, "", "solve", path, "--start", table, "-o", table).stderr, "would overwrite the start")
	wantIn(t, &run(t, 2, "", "solve", path, "--start", front, "--trace", front).stderr, "would overwrite the start")
	wantIn(t, &run(t, 2, "", "solve", "-", "--start", "-").stderr, "standard input")
	if contentOf(t, front) != before {
		t.Error("the result has changed")
	}
	run(t, 0, "", "solve", path, "--solutions", "none", "-o", front)
	wantIn(t, &run(t, 1, "", "solve", path, "--start", front).stderr, "--solutions none")
}
