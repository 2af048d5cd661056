package modelfile_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
	"github.com/mobo-solver/mobo/modelfile"
)

// readFloats reads a front whose values may have more digits than a decimal holds.
func readFloats(t *testing.T, path string) (front [][]float64) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		var point []float64
		for word := range strings.FieldsSeq(line) {
			value, err := strconv.ParseFloat(word, 64)
			if err != nil {
				t.Fatal(err)
			}
			point = append(point, value)
		}
		if point != nil {
			front = append(front, point)
		}
	}
	slices.SortFunc(front, slices.Compare)
	return front
}

func agreesToNineDigits(p mobo.Point, want []float64) bool {
	return slices.EqualFunc(p.Values, want, func(got mobo.Decimal, want float64) bool {
		return math.Abs(got.Float64()-want) <= 5e-10*math.Abs(want)
	})
}

func TestFilesAsUsersWriteThemGiveTheirFronts(t *testing.T) {
	fronts, err := filepath.Glob(filepath.Join(corpus.Dir(t), "users", "*.front"))
	if err != nil || len(fronts) < 30 {
		t.Fatalf("found %d fronts: %v", len(fronts), err)
	}
	for _, front := range fronts {
		path := strings.TrimSuffix(front, ".front")
		t.Run(filepath.Base(path), func(t *testing.T) {
			p, err := modelfile.ReadFile(t.Context(), path, "")
			if err != nil {
				t.Fatal(err)
			}
			r, err := mobo.Solve(t.Context(), p, mobo.Options{})
			if err != nil {
				t.Fatal(err)
			}
			want, status := readFloats(t, front), mobo.StatusExact
			if len(want) == 0 {
				status = mobo.StatusInfeasible
			}
			if r.Status != status || !slices.EqualFunc(r.Points, want, agreesToNineDigits) {
				t.Errorf("%s with the bounds %v, want %v", r.Status, r.Bounds, want)
			}
		})
	}
}

func TestFilesThatMayBeMisreadGetANoteOrARefusal(t *testing.T) {
	for name, want := range map[string]string{
		"unlabelled-objectives.lp":     "one objective",
		"highs-free-row.mps":           "N row",
		"highs-objectives-dropped.mps": "empty",
		"glpk-two-senses.mps":          "minimised",
		"scip-scale-offset.opb":        "offset",
	} {
		p, err := modelfile.ReadFile(t.Context(), filepath.Join(corpus.Dir(t), "users", name), "")
		var told string
		if err != nil {
			told = strings.SplitN(err.Error(), name, 2)[1]
		} else {
			told = strings.Join(modelfile.Notes(p), "\n")
		}
		if !strings.Contains(told, want) {
			t.Errorf("%s: the user is told %q, which lacks %q", name, told, want)
		}
	}
}

func TestAnObjectiveWithASpaceInItsNameIsOneObjective(t *testing.T) {
	p, err := modelfile.ReadFile(t.Context(), filepath.Join(corpus.Dir(t), "users", "objective-name-with-space.lp"), "")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := sortedLines(solveFront(t, p)), []string{"4 3", "8 0"}; !slices.Equal(got, want) {
		t.Errorf("the front is %q, want %q", got, want)
	}
}
