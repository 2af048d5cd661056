package filetest

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

// requireSolvers is the environment variable that makes a missing solver fail a test.
const requireSolvers = "MOBO_REQUIRE_SOLVERS"

// Solver is another program that solves LP and MPS files with one objective.
type Solver struct {
	Name    string
	command string
	args    func(path string) []string
	// These match what the program prints. The group of optimal is the value.
	optimal, infeasible *regexp.Regexp
}

// Solvers lists the programs that must read what mobo writes.
var Solvers = []Solver{{
	Name: "HiGHS", command: "highs",
	args:       func(path string) []string { return []string{path} },
	optimal:    regexp.MustCompile(`(?s)(?:Status +|Model status +: )Optimal\n.*?(?:Primal bound +|Objective value +: +)(\S+)`),
	infeasible: regexp.MustCompile(`(Status +|Model status +: )(Infeasible|Primal infeasible or unbounded)`),
}, {
	Name: "SCIP", command: "scip",
	args:       func(path string) []string { return []string{"-c", "read " + path + " optimize quit"} },
	optimal:    regexp.MustCompile(`(?s)\[optimal solution found\].*?Primal Bound +: (\S+)`),
	infeasible: regexp.MustCompile(`problem is solved \[infeasible\]`),
}, {
	Name: "GLPK", command: "glpsol",
	args: func(path string) []string {
		return []string{map[string]string{".lp": "--lp", ".mps": "--freemps"}[filepath.Ext(path)], path, "--write", "/dev/stdout"}
	},
	optimal:    regexp.MustCompile(`(?m)^s (?:mip \d+ \d+ o|bas \d+ \d+ f f) (\S+)`),
	infeasible: regexp.MustCompile(`HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION`),
}}

// Need skips the test if the solver is not installed.
func (s Solver) Need(t testing.TB) {
	t.Helper()
	_, err := exec.LookPath(s.command)
	switch {
	case err == nil:
	case os.Getenv(requireSolvers) != "":
		t.Fatalf("%s is set, but %v", requireSolvers, err)
	default:
		t.Skipf("%s is not installed: %v", s.Name, err)
	}
}

// Optimum solves a text in the format of the extension, "lp" or "mps", with further
// flags. It ends the test unless the solver finds an optimum or proves that there is none.
func (s Solver) Optimum(t testing.TB, extension, text string, flags ...string) (value float64, feasible bool) {
	t.Helper()
	name := "model." + extension
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a solver may never finish on bad numbers
	defer cancel()
	cmd := exec.CommandContext(ctx, s.command, append(s.args(name), flags...)...)
	cmd.Dir = t.TempDir() // HiGHS leaves a log there
	if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	said, err := cmd.CombinedOutput()
	if err == nil && s.infeasible.Match(said) {
		return 0, false
	}
	match := s.optimal.FindSubmatch(said)
	if err == nil && match != nil {
		value, err = strconv.ParseFloat(strings.TrimSpace(string(match[1])), 64)
	}
	if err != nil || match == nil {
		t.Fatalf("%s finds no optimum (%v):\n%s\nin:\n%s", s.Name, err, said, text)
	}
	return value, true
}
