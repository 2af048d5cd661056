package modelfile_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
	"github.com/mobo-solver/mobo/modelfile"
)

// These tests write what the general lowering puts in a model.

func TestRandomModelsKeepTheirFrontWhenWritten(t *testing.T) {
	for seed := range uint64(200) {
		m := filetest.RandomModel(t, seed, []decimal.Places{2, 16}[seed%2])
		p := (*mobo.Problem)(m)
		checkFrontAndConversions(t, p, sortedLines(solveFront(t, p)), fmt.Sprint("seed ", seed, ": ", filetest.Describe(m)))
	}
}

// The variables that a writer adds must not give a solution several forms.
func TestAddedVariablesAreDecided(t *testing.T) {
	const mostEnumerated = 13
	count := func(m *model.Model) int {
		normal, err := linear.FromModel(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		return len(brute.Solutions(normal))
	}
	for seed := range uint64(100) {
		m := filetest.RandomModel(t, seed, 2)
		for _, format := range []modelfile.Format{modelfile.LP, modelfile.MPS, modelfile.OPB} {
			text, _ := convert(t, (*mobo.Problem)(m), format)
			if back := filetest.MustRead(t, "-", text); back.NumVars() <= mostEnumerated && !back.Restricted() && count(back) != count(m) {
				t.Errorf("seed %d: %d solutions, want %d\n%s", seed, count(back), count(m), text)
			}
		}
	}
}

func TestLongFractionsAreReadBackExactly(t *testing.T) {
	for _, number := range []string{
		"0.333333333333333", "1.999999999999998", "0.10000000000000001", "0.30000000000000004", "14.1421356237", "123456789012.5", "0.000000123456789012",
	} {
		p := (*mobo.Problem)(filetest.MustRead(t, "-", fmt.Sprintf("min: %s x -1 y;\nmin: -%[1]s x +2 y +%[1]s;", number)))
		checkFrontAndConversions(t, p, sortedLines(enumerateFront((*model.Model)(p))), number)
		for _, format := range []modelfile.Format{modelfile.LP, modelfile.MPS} {
			text, _ := convert(t, p, format)
			if said := filetest.MustRead(t, "-", text).Adjustments(); len(said) > 0 {
				t.Errorf("%s is read with the adjustments %q\n%s", number, said, text)
			}
		}
	}
}

// floatKnapsack returns a model whose numbers are doubles at full precision. A third have an equation.
func floatKnapsack(t *testing.T, seed uint64) *mobo.Problem {
	r := rand.New(rand.NewPCG(seed, 0))
	scale := []float64{1, 100, 1e4}[r.IntN(3)]
	var gain, weight, names string
	var room float64
	for i := range 8 {
		w := r.Float64() * scale
		room += w * float64(i%2)
		gain, weight = gain+fmt.Sprintf(" + %v x%d", r.Float64()*scale, i), weight+fmt.Sprintf(" + %v x%d", w, i)
		names += fmt.Sprint(" x", i)
	}
	text := fmt.Sprintf("Max%s\nst\n%s %s %v\nBin%s\nEnd", gain, weight, []string{"<=", "<=", "="}[seed%3], room, names)
	return (*mobo.Problem)(filetest.MustRead(t, "a.lp", text))
}

func TestLargeRowsAreReadBackExactly(t *testing.T) {
	for seed := range uint64(20) {
		p := floatKnapsack(t, seed)
		checkFrontAndConversions(t, p, sortedLines(solveFront(t, p)), fmt.Sprint("seed ", seed))
	}
	// One unit decides whether both variables can be 1.
	for bound, want := range map[string]string{"222222222222222222": "2", "222222222222222221": "1"} {
		for _, row := range []string{"123456789012345678 x +98765433209876544 y <= ", "-222222222222222221 x -1 y >= -"} {
			p := (*mobo.Problem)(filetest.MustRead(t, "-", "max: 1 x +1 y;\n"+row+bound+";"))
			checkFrontAndConversions(t, p, []string{want}, row+bound)
		}
	}
}

func TestWriteExplainsTheReading(t *testing.T) {
	m := new(model.Model)
	terms, _, _ := m.AddMultiple("t", rational.Fraction(1, 4), 2, 5).Times(nil, 1)
	defined := func(name string, coef rational.Number) model.Derived {
		return model.Derived{Name: name, Constant: rational.One, Terms: []model.DerivedTerm{{Coef: coef, Lit: terms[0].Lit}, {Coef: coef.Add(coef), Lit: terms[1].Lit}}}
	}
	m.AddDerived(defined("late", rational.Fraction(2, 3)))
	m.AddDerived(defined("fine", rational.Fraction(1, 1e12)))
	m.Adjust("a number\nwas rounded")
	m.Restrict()
	if err := m.AddObjective(model.Objective{Terms: []logic.Term{terms[0], terms[1]}, Constant: 2}); err != nil {
		t.Fatal(err)
	}
	for _, format := range filetest.Writable {
		text, changes := convert(t, (*mobo.Problem)(m), format)
		want := []string{
			`continuous variables become integers: "t" counts steps of 0.25`,
			"some solutions are left out, each of which another matches or beats in every objective",
			`variables that others define are lost: "fine" is left out`,
		}
		if format == modelfile.OPB || format == modelfile.MCNF {
			want[2] = `variables that others define are lost: "late" is left out, and 1 more in the file's comments`
		}
		if len(changes) < len(want) || !slices.Equal(changes[:len(want)], want) || !strings.Contains(text, " adjusted: a number was rounded\n") {
			t.Errorf("%s: it says %q, want %q\n%s", format, changes, want, text)
		}
		// late is 1 + 2/3 (t - 2).
		if format == modelfile.LP && (!strings.Contains(text, "+ 2 t - 3 late = 1\n") || !strings.Contains(text, " late free\n")) {
			t.Errorf("late is not defined in\n%s", text)
		}
	}
}

func TestUsersFilesKeepTheirFrontWhenWritten(t *testing.T) {
	fronts, err := filepath.Glob(filepath.Join(corpus.Dir(t), "users", "*.front"))
	if err != nil || len(fronts) == 0 {
		t.Fatalf("no files: %v", err)
	}
	for _, front := range fronts {
		path := strings.TrimSuffix(front, ".front")
		if strings.Contains(path, "wide-cycle-infeasible") {
			continue // it takes too long to solve
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			p, err := modelfile.ReadFile(t.Context(), path, "")
			if err != nil {
				t.Skipf("there is nothing to write: %v", err) // the tests of reading report this
			}
			checkFrontAndConversions(t, p, sortedLines(solveFront(t, p)), path)
		})
	}
}
