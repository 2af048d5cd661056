package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
)

func TestExplainPrintsWhatItsPageShows(t *testing.T) {
	page, err := os.ReadFile("../../docs/explain.md")
	must(t, err)
	blocks := strings.Split(string(page), "```")
	model := tempFile(t, "shifts.lp", strings.TrimPrefix(blocks[1], "\n"))
	_, want, _ := strings.Cut(blocks[3], "$ mobo explain shifts.lp\n")
	if got := run(t, exitDelivered, "", "explain", model).stdout.String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	wantIn(t, &run(t, exitDelivered, "", "solve", model, "-q").stderr, "mobo explain")
}

func TestExplainAsJSON(t *testing.T) {
	p := run(t, exitDelivered, modelA+"+1 x1 >= 1 ;\n", "explain", "-", "--bound", "f1<=3", "--format", "json", "-j", "1", "-q")
	var compact strings.Builder
	for line := range strings.Lines(p.stdout.String()) {
		compact.WriteString(strings.TrimSpace(line))
	}
	const want = `{"status": "infeasible","irreducible": true,"members": [` +
		`{"kind": "constraint","name": "","text": "x1 >= 1","line": 3,"position": 1,"needed": true},` +
		`{"kind": "objective_bound","name": "f1","text": "f1 <= 3","needed": true}]}`
	if compact.String() != want {
		t.Errorf("got %s", &compact)
	}
}

func TestExplainWithNothingToExplain(t *testing.T) {
	wantIn(t, &run(t, exitDelivered, modelA, "explain", "-", "--bound", "f1<=3").stdout, "Feasible", "f1 <= 3")
	wantIn(t, &run(t, exitDelivered, modelA, "explain", "-", "-t", "1ns").stdout, "Unknown: the time ran out")
	var e mobo.Explanation
	must(t, json.Unmarshal([]byte(run(t, exitDelivered, modelA, "explain", "-", "-t", "1ns", "--format", "json").stdout.String()), &e))
	if e.Status != mobo.FeasibilityUnknown || e.StoppedBy != mobo.StoppedByTime || e.Members == nil {
		t.Errorf("got %+v", e)
	}
	wantIn(t, &run(t, exitUsage, modelA, "explain", "-", "--bound", "cost<=3").stderr, `no objective "cost"`)
	wantIn(t, &run(t, exitFailure, "min: 1 x1 ;\n+1 x1 >= ;\n", "explain", "-").stderr, "stdin:2")
}

func TestExplainMarksWhatIsNotProvenToBeNeeded(t *testing.T) {
	var text strings.Builder
	must(t, writeExplanation(&text, &mobo.Explanation{Status: mobo.Infeasible, StoppedBy: mobo.StoppedByTime, Members: []mobo.Member{
		{Kind: mobo.MemberConstraint, Name: "a\x1b", Line: 2, Text: "x >= 1", Needed: true},
		{Kind: mobo.MemberConstraint, Line: 3, Text: "x <= 0"},
	}}, nil))
	wantIn(t, &text, "? line 3", "may not be needed: the time ran out")
	if strings.Contains(text.String(), "irreducible") || strings.Contains(text.String(), "\x1b") {
		t.Errorf("got %q", &text)
	}
}

func TestExplainNeedsNoObjectives(t *testing.T) {
	const rows = "\nSubject To\n many: a + b >= 2\n few: a + 2 b <= 2\n split: x + y >= 1\nBinaries\n a b\nEnd"
	for name, objectives := range map[string]string{
		"infinite front": "Minimize multi-objectives\n f:\n x\n g:\n y",
		"unbounded":      "Maximize\n f: x + z",
		"too large":      "Minimize\n f: 1e25 a + b",
		"product":        "Minimize\n f: [ 2 x * y ] / 2",
	} {
		t.Run(name, func(t *testing.T) {
			wantIn(t, &run(t, exitDelivered, objectives+rows, "explain", "-").stdout, "these 2", "many", "few", "irreducible")
			feasible := objectives + strings.Replace(rows, ">= 2", ">= 1", 1)
			wantIn(t, &run(t, exitDelivered, feasible, "explain", "-").stdout, "Feasible")
			run(t, exitFailure, feasible, "explain", "-", "--bound", "f<=9")
		})
	}
}
