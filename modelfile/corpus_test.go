package modelfile

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/corpus"
	"github.com/mobo-solver/mobo/internal/model"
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
			if m := mustReadFile(t, in.ModelPath); len(m.Objectives()) != in.Objectives || m.NumConstraints() == 0 {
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
			m := mustReadFile(t, path)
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

func enumerateFront(m *model.Model) (front []corpus.Point) {
	covers := func(p, q corpus.Point) bool {
		for k, o := range m.Objectives() {
			a, _ := p[k].Scaled(o.Places)
			b, _ := q[k].Scaled(o.Places)
			if a != b && a < b == o.Maximize {
				return false
			}
		}
		return true
	}
	for values := range assignments(m.Names()[:m.NumNamedVars()]) {
		result := evaluate(m, values)
		if slices.Contains(result.holds, false) || slices.ContainsFunc(front, func(p corpus.Point) bool { return covers(p, result.values) }) {
			continue
		}
		front = append(slices.DeleteFunc(front, func(p corpus.Point) bool { return covers(result.values, p) }), result.values)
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

func TestOtherToolsFilesReadAlikeByContent(t *testing.T) {
	for _, name := range []string{
		"new-auctions.wcnf", "old-driverlog01bc.wcnf", "openwbo-minmax.pbmo", "pb05-garden9x9.opb",
		"rustsat-ap5.mopb", "rustsat-tiny-multiopt.opb", "sat4j-example1.opb", "scuttle-dal.opb",
	} {
		text, _ := corpusFile(t, "formats/"+name)
		if mustRead(t, name, text).Fingerprint() != mustRead(t, "-", text).Fingerprint() {
			t.Errorf("%s reads differently without its name", name)
		}
	}
}
