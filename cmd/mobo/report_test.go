package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
)

func jsonOf(t *testing.T, model string) string {
	t.Helper()
	return run(t, exitDelivered, model, "solve", "-", "--format", "json").stdout.String()
}

func TestSolveAndReportWriteEachForm(t *testing.T) {
	inputs := map[string]string{"solve": modelA, "report": jsonOf(t, modelA)}
	for extension, start := range map[string]string{
		".html": "<!doctype html>", ".svg": "<?xml", ".PNG": "\x89PNG", ".pdf": "%PDF", ".csv": "f1,f2,x", ".points": frontA,
	} {
		for command, input := range inputs {
			path := filepath.Join(t.TempDir(), "front"+extension)
			p := run(t, exitDelivered, input, command, "-", "-o", path)
			if got := contentOf(t, path); !strings.HasPrefix(got, start) || (p.stdout.Len() == 0) != (command == "report") {
				t.Errorf("%s wrote %.30q to %s, and printed %q", command, got, extension, &p.stdout)
			}
		}
	}
	wantIn(t, &run(t, exitDelivered, inputs["report"], "report", "-").stdout, "       2        17  x3\n", "Exact: these 6 points")
}

func TestShortListPassesVerify(t *testing.T) {
	path := tempFile(t, "a.opb", modelA)
	// (1, 22), (4, 10) and (10, 1) cover the front within 10/7.
	if r := solveVerified(t, path, "--max-points", "3"); r.Status != mobo.StatusPartial || len(r.Points) != 3 || r.Ratio != 1.42857142857143 {
		t.Errorf("got %+v", r)
	}
	p := run(t, exitDelivered, jsonOf(t, modelA), "report", "-", "--max-points", "3", "--format", "json")
	wantIn(t, &p.stderr, "keeps 3 of 6 points", "within a factor of 1.429; the gap is 23.9% of the ranges f1 1 to 10, f2 1 to 22.")
	run(t, exitDelivered, p.stdout.String(), "verify", path, "-")
}

func TestShortListOfAQueryPassesVerify(t *testing.T) {
	path := tempFile(t, "a.opb", modelA+"+1 free +1 idle >= 0 ;\n")
	for flags, solutions := range map[string]int{"--all-solutions": 4, "--all-solutions --max-solutions 3": 3, "--bound f1<=4": 1} {
		r := solveVerified(t, path, strings.Fields("--max-points 2 "+flags)...)
		if p := r.Points[0]; len(r.Points) != 2 || len(p.Solutions) != solutions || p.MoreSolutions != (solutions == 3) {
			t.Errorf("%s: got %+v", flags, r)
		}
	}
}

func TestReportSparesItsInput(t *testing.T) {
	path := tempFile(t, "r.json", jsonOf(t, modelA))
	wantIn(t, &run(t, exitUsage, "", "report", path, "--max-points", "2", "-o", path).stderr, "would overwrite the result")
}

func TestReportRefusesAMisshapenResult(t *testing.T) {
	result := jsonOf(t, modelA)
	for want, edit := range map[string][2]string{
		"point 2 has 1 values":     {`"values":[2,17]`, `"values":[2]`},
		"point 2 has no solution":  {`[{"x3":1}]`, `[]`},
		"bound 2 has 3 values":     {` [2,17]`, ` [2,17,0]`},
		"the status is infeasible": {`"exact"`, `"infeasible"`},
	} {
		wantIn(t, &run(t, exitFailure, strings.Replace(result, edit[0], edit[1], 1), "report", "-").stderr, "stdin: "+want)
	}
}
