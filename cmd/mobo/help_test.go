package main

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestHelpShowsEveryFlagAndExamples(t *testing.T) {
	for _, cmd := range newRootCommand().Commands() {
		if cmd.Hidden {
			continue
		}
		help := &run(t, exitDelivered, "", cmd.Name(), "--help").stdout
		wantIn(t, help, "Examples:\n", "  mobo "+cmd.Name()+" ")
		cmd.Flags().VisitAll(func(f *pflag.Flag) { wantIn(t, help, " --"+f.Name+" ") })
	}
	wantIn(t, &run(t, exitDelivered, "", "solve", "--help").stdout, "What to find:\n  -e, --epsilon E", "Other flags:\n  -h")
}

func TestSuggestions(t *testing.T) {
	for args, want := range map[string]string{
		"solve - --epsilom 1":        "--epsilon",
		"solve - --time 1":           "--time-limit",
		"solve - -epsilon 1":         "--epsilon",
		"solve - -format csv":        "--format",
		"solve - --engine sta":       "sat",
		"solve - --algorithm inter":  "intre",
		"solve - --input-format obp": "opb",
		"report - --format CSV":      "csv",
		"report - -o front.htm":      ".html",
		"report - --max-point 3":     "--max-points",
		"solve - --frobnicate":       "",
		"solve - -z":                 "",
		"solve - --engine steam":     "",
	} {
		_, got, _ := strings.Cut(run(t, exitUsage, "", strings.Fields(args)...).stderr.String(), "Did you mean ")
		got, _, _ = strings.Cut(got, "?")
		if got != want {
			t.Errorf("%s: suggests %q, want %q", args, got, want)
		}
	}
}

func TestCompletion(t *testing.T) {
	wantIn(t, &run(t, exitDelivered, "", "completion", "bash").stdout, "complete -o default -F __start_mobo mobo")
	for args, want := range map[string]string{
		"rep":               "report\t",
		"solve --max-p":     "--max-points\t",
		"solve --rounding ": "interval\ncoefficient\n:4\n",
		"solve --engine ":   "auto\nsat\nlp\nlocal\ndd\n",
		"solve --param ":    "help\n",
		"report --format ":  "table\njson\ncsv\npoints\npb\n:4\n",
		"report -o ":        ":0\n", // any file
	} {
		if got := run(t, exitDelivered, "", strings.Split("__complete "+args, " ")...).stdout.String(); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %q, want %q", args, got, want)
		}
	}
}
