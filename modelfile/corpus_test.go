package modelfile_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

func TestSuiteReads(t *testing.T) {
	suite, err := corpus.ReadSuite(corpus.Dir(t))
	if err != nil {
		t.Fatal(err)
	}
	for _, in := range suite {
		t.Run(in.Name, func(t *testing.T) {
			if testing.Short() && in.Family() == "haplotype" {
				t.Skip("large")
			}
			t.Parallel()
			if m := filetest.MustReadFile(t, in.ModelPath); len(m.Objectives()) != in.Objectives || m.NumConstraints() == 0 {
				t.Errorf("%d objectives and %d constraints, want %d and some", len(m.Objectives()), m.NumConstraints(), in.Objectives)
			}
		})
	}
}

// Models that are small enough to enumerate must give their reference fronts,
// and the others must agree with theirs on the number of objectives.
func TestTrapsAndScuttleFilesMatchTheirFronts(t *testing.T) {
	enumerated := 0
	for _, folder := range []string{"traps", "scuttle"} {
		paths, err := filepath.Glob(filepath.Join(corpus.Dir(t), folder, "*.*"))
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			extension := filepath.Ext(path)
			if extension == ".front" {
				continue
			}
			want, err := corpus.ReadFront(strings.TrimSuffix(path, extension) + ".front")
			if err != nil {
				t.Fatal(err)
			}
			m := filetest.MustReadFile(t, path)
			if len(want) > 0 && len(m.Objectives()) != len(want[0]) {
				t.Errorf("%s: %d objectives, want %d", path, len(m.Objectives()), len(want[0]))
			}
			if m.NumNamedVars() <= 14 {
				enumerated++
				if got := enumerateFront(m); !slices.Equal(sortedLines(got), sortedLines(want)) {
					t.Errorf("%s: the front is %v, want %v", path, got, want)
				}
			}
		}
	}
	if enumerated < 12 {
		t.Errorf("only %d fronts were checked", enumerated)
	}
}

func enumerateFront(m *model.Model) []corpus.Point {
	var points []corpus.Point
	for values := range assignments(m.Names()[:m.NumNamedVars()]) {
		if result := evaluate(m, values); !slices.Contains(result.holds, false) {
			points = append(points, result.values)
		}
	}
	return nondominated(points, func(k int) bool { return m.Objectives()[k].Maximize })
}

func nondominated(points []corpus.Point, maximize func(k int) bool) (front []corpus.Point) {
	covers := func(p, q corpus.Point) bool {
		for k := range p {
			if order := p[k].Compare(q[k]); order != 0 && order < 0 == maximize(k) {
				return false
			}
		}
		return true
	}
	for _, y := range points {
		if !slices.ContainsFunc(front, func(p corpus.Point) bool { return covers(p, y) }) {
			front = append(slices.DeleteFunc(front, func(p corpus.Point) bool { return covers(y, p) }), y)
		}
	}
	return front
}

func sortedLines(front []corpus.Point) (lines []string) {
	for _, p := range front {
		lines = append(lines, p.String())
	}
	slices.Sort(lines)
	return lines
}

// What the files of other tools must give, unless they have a .front: their
// optimum, or a part of their refusal.
var formatResults = map[string]string{
	"aira-2AP05.lp":            "dialect of moip_aira",
	"aira-3KP10.lp":            "dialect of moip_aira",
	"gurobi-mixed.lp":          "gives an infinite front",
	"mof-biobjective.mof.json": `:9: variable "x" is unbounded`,
	"mof-milp.mof.json":        "0",
	"moocore-input1.dat":       "cannot tell the format",
	"lseu.mps":                 "1120",
	"new-auctions.wcnf":        "61169",
	"nonlinear-mds50.opb":      "6",
	"old-driverlog01bc.wcnf":   "2245",
	"p0033.mps":                "3089",
	"pb05-garden9x9.opb":       "20",
}

func TestOtherToolsFiles(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(corpus.Dir(t), "formats", "*.*"))
	if err != nil || len(paths) < len(formatResults) {
		t.Fatalf("found %d files: %v", len(paths), err)
	}
	for _, path := range paths {
		name := filepath.Base(path)
		if extension := filepath.Ext(name); extension == ".front" || extension == ".md" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			text, _ := corpusFile(t, "formats/"+name)
			known, listed := formatResults[name]
			m, err := filetest.Read(t, name, text)
			if err != nil {
				if !strings.Contains(known, " ") || !strings.Contains(err.Error(), known) {
					t.Fatal(err)
				}
				return
			}
			if m.Fingerprint() != filetest.MustRead(t, "-", text).Fingerprint() {
				t.Error("it reads differently without its name")
			}
			want := []string{known}
			if !listed {
				front, err := corpus.ReadFront(path + ".front")
				if err != nil {
					t.Fatal(err)
				}
				want = sortedLines(front)
			}
			if got := sortedLines(solveFront(t, (*mobo.Problem)(m))); !slices.Equal(got, want) {
				t.Errorf("the front is %q, want %q", got, want)
			}
		})
	}
}
