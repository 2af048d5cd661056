package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/resultfile"
)

// asMobo is the environment variable that makes the test binary run main, so
// that tests meet a real process with its signals and exit status.
const asMobo = "MOBO_TEST_RUN_MAIN"

func TestMain(m *testing.M) {
	if os.Getenv(asMobo) != "" {
		main()
	}
	os.Exit(m.Run())
}

// modelA is the running example of the paper, and frontA its front.
const (
	modelA = "min: 3 x1 +3 x2 +1 x3 +2 x4 +1 ;\nmin: 4 ~x1 +5 ~x2 +5 ~x3 +7 ~x4 +1 ;\n"
	frontA = "1 22\n2 17\n3 15\n4 10\n7 5\n10 1\n"
)

// wideModel returns a model whose front has 2^n points.
func wideModel(n int) string {
	var sum strings.Builder
	for i := range n {
		fmt.Fprintf(&sum, " +%d x%d", int64(1)<<i, i+1)
	}
	return fmt.Sprintf("min:%s ;\nmax:%[1]s ;\n", &sum)
}

// process is a run of mobo, which the end of its test kills.
type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr strings.Builder
}

func newProcess(t *testing.T, args ...string) *process {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	p := &process{Cmd: exec.CommandContext(t.Context(), self, args...), t: t}
	p.Env = append(os.Environ(), asMobo+"=1")
	p.Stdout, p.Stderr = &p.stdout, &p.stderr
	return p
}

// finish runs p to its end, and demands the given exit status.
func (p *process) finish(status int) *process {
	p.t.Helper()
	if p.Process == nil {
		must(p.t, p.Start())
	}
	if err := p.Wait(); !errors.As(err, new(*exec.ExitError)) {
		must(p.t, err)
	}
	if p.ProcessState.ExitCode() != status {
		p.t.Fatalf("%q: %v, want exit status %d\n%s", p.Args[1:], p.ProcessState, status, &p.stderr)
	}
	return p
}

// result reads the JSON that p printed.
func (p *process) result() *mobo.Result {
	p.t.Helper()
	r, err := resultfile.Read(strings.NewReader(p.stdout.String()), "stdout")
	must(p.t, err)
	return r
}

func run(t *testing.T, status int, stdin string, args ...string) *process {
	t.Helper()
	p := newProcess(t, args...)
	p.Stdin = strings.NewReader(stdin)
	return p.finish(status)
}

// solveVerified solves a model, and demands that the result passes verify.
func solveVerified(t *testing.T, path string, flags ...string) *mobo.Result {
	t.Helper()
	p := run(t, exitDelivered, "", append([]string{"solve", path, "--format", "json"}, flags...)...)
	run(t, exitDelivered, p.stdout.String(), "verify", path, "-")
	return p.result()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// tempFile writes a file into a folder of its own.
func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func wantIn(t *testing.T, text fmt.Stringer, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text.String(), part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func TestBadUsage(t *testing.T) {
	for args, want := range map[string]string{
		"":                                       "Usage:",
		"slove":                                  "solve",
		"solve":                                  "MODEL is missing",
		"solve - -":                              "unexpected argument",
		"solve - --frobnicate":                   "unknown flag",
		"solve - -e":                             "needs an argument",
		"solve - -e -1":                          "from 0 up",
		"solve - -e 1,2,3":                       "invalid options",
		"solve - -t soon":                        "such as 90",
		"solve - -j 0":                           "from 1 up",
		"solve - --seed -1":                      "whole number",
		"solve - -o front.doc":                   "must end in",
		"solve - --format xml":                   "table, json, csv, points or pb",
		"solve - --input-format doc":             "opb",
		"solve - --algorithm best":               "auto, mcs, intre, core or pareto-mcs",
		"solve - --engine steam":                 "auto, sat, lp, local or dd",
		"solve - --rounding coefficient":         "invalid options",
		"solve - --start-epsilon 2":              "invalid options",
		"solve - --algorithm intre --shrink 1":   "invalid options",
		"solve missing.opb --shrink 2":           "invalid options",
		"solve missing.opb --lexicographic -e 1": "invalid options",
		"solve - --max-points 0":                 "from 1 up",
		"report":                                 "RESULT is missing",
		"verify -":                               "RESULT is missing",
		"verify - -":                             "cannot both",
	} {
		t.Run(args, func(t *testing.T) {
			p := run(t, exitUsage, modelA, strings.Fields(args)...)
			wantIn(t, &p.stderr, want)
			if p.stdout.Len() > 0 {
				t.Errorf("printed %q", &p.stdout)
			}
		})
	}
}

func TestBadInputLeadsWithItsPlace(t *testing.T) {
	good, bad := tempFile(t, "good.opb", modelA), tempFile(t, "bad.opb", modelA+"+1 x1 >= \x1b[2J ;\n")
	missing := filepath.Join(t.TempDir(), "missing.opb")
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"solve", bad}, bad + ":3: "},
		{[]string{"solve", missing}, missing + ": "},
		{[]string{"solve", "-"}, "stdin:1: "},
		{[]string{"solve", good, "--input-format", "mcnf"}, good + ":1: "},
		{[]string{"verify", bad, "-"}, bad + ":3: "},
		{[]string{"verify", good, good}, good + ":1: not a JSON result"},
		{[]string{"verify", good, missing}, "mobo: open " + missing},
	} {
		p := run(t, exitFailure, "", c.args...)
		if got := p.stderr.String(); !strings.HasPrefix(got, c.want) || strings.Contains(got, "\x1b") || p.stdout.Len() > 0 {
			t.Errorf("%q printed %q and the error %q, want %q", c.args, &p.stdout, got, c.want)
		}
	}
}

func TestHelp(t *testing.T) {
	wantIn(t, &run(t, exitDelivered, "", "--help").stdout, "solve", "verify")
	wantIn(t, &run(t, exitDelivered, "", "solve", "--help").stdout, "--epsilon E", "Examples:")
}
