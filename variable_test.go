package mobo_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

func readModel(t *testing.T, text string, format modelfile.Format) *mobo.Problem {
	t.Helper()
	p, err := modelfile.Read(t.Context(), strings.NewReader(text), "model", format)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Each of these has the reader change the model in another way. MORE marks the place of a further constraint.
var loweredModels = map[string]struct{ rows, declarations, refused string }{
	"makespan":     {"3.5 a + 2 b - z <= 0\n 4 c + z >= 5", "Bounds\n n <= 3", "z"},
	"defined":      {"3 z - 2 a - 4 b + c = 1", "Bounds\n n <= 3", ""},
	"capped":       {"5 n + a + b >= 11\n z - a - c = 0", "", "n z"},
	"big M":        {"n - 1e20 a <= 0\n n + b <= 3\n z - c = 0", "", ""},
	"pressed":      {"z - 2 a - 3 b - c >= 0", "Bounds\n n <= 3", "z"},
	"fixed by row": {"a >= 1\n b + c <= 0\n z - n = 0.5", "Bounds\n n <= 3", ""},
	"rounded":      {"z - 1.4142135623730951 a - 0.7853981633974483 b = 0", "Bounds\n n <= 3", "z"},
}

// An addition is either refused, or gives the front that it gives in the file.
func TestAdditionsKeepEveryPointOrAreRefused(t *testing.T) {
	for name, c := range loweredModels {
		text := "Minimize multi-objectives\n f:\n z + n\n g:\n - 2 a - 3 b + c\nSubject To\n " + c.rows + "\nMORE\n" +
			c.declarations + "\nBinaries\n a b c\nGenerals\n n\nEnd\n"
		r := rand.New(rand.NewPCG(1, 2))
		for range 30 {
			p := readModel(t, strings.Replace(text, "MORE", "", 1), modelfile.LP)
			var sum mobo.Sum
			row, refused := "", false
			for _, i := range r.Perm(5)[:2] {
				v, coef := p.Vars()[i], r.Int64N(7)-3
				term := v.Times(coef)
				if l, binary := v.Lit(); binary && r.IntN(2) == 0 {
					term = l.Times(coef)
				}
				sum, row = append(sum, term), row+fmt.Sprintf(" %+d %s", coef, v.Name())
				refused = refused || slices.Contains(strings.Fields(c.refused), v.Name())
			}
			bound := r.Int64N(7) - 2
			p.AtLeast(sum, mobo.Int(bound))
			got, err := mobo.Solve(t.Context(), p, mobo.Options{Threads: 1})
			if refused != (errors.Is(err, model.ErrNarrowed) || errors.Is(err, model.ErrRounded)) || !refused && err != nil {
				t.Fatalf("%s with%s: %v", name, row, err)
			}
			if refused {
				continue
			}
			want := mustSolve(readModel(t, strings.Replace(text, "MORE", fmt.Sprint(row, " >= ", bound), 1), modelfile.LP), mobo.Options{Threads: 1})
			if !closeValues(got, want) {
				t.Errorf("%s with%s >= %d: got %s, want %s", name, row, bound, values(got), values(want))
			}
		}
	}
}

// closeValues allows for thirds, which may be rounded to other places.
func closeValues(a, b *mobo.Result) bool {
	return slices.EqualFunc(a.Points, b.Points, func(p, q mobo.Point) bool {
		return slices.EqualFunc(p.Values, q.Values, func(x, y mobo.Decimal) bool {
			return max(x.Float64()-y.Float64(), y.Float64()-x.Float64()) < 1e-9
		})
	})
}

const makespanModel = "Minimize multi-objectives\n end:\n z\n cost:\n a + 2 b\nSubject To\n z + 2.5 a + 4 b >= 8\nBinaries\n a b\nEnd\n"

func TestAnObjectiveOfANarrowedModelMayOnlyBeAskedToBeGood(t *testing.T) {
	p := readModel(t, makespanModel, modelfile.LP)
	before := mustSolve(p, mobo.Options{})
	p.AtLeast(mobo.Sum{p.ObjectiveTerm("end", mobo.Int(-2))}, mobo.Int(-8))
	after := mustSolve(p, mobo.Options{})
	if values(after) != "[1.5 3][4 2]" || after.Model.Fingerprint == before.Model.Fingerprint {
		t.Errorf("got %s for %v", values(after), after.Model)
	}
	p.Maximize("late", mobo.Sum{p.ObjectiveTerm("end", mobo.Int(1))})
	if _, err := mobo.Solve(t.Context(), p, mobo.Options{}); !errors.Is(err, model.ErrNarrowed) {
		t.Errorf("got %v", err)
	}
}

func TestAPriorityChangesTheOrderAndTheFingerprint(t *testing.T) {
	p := readModel(t, makespanModel, modelfile.LP)
	before := mustSolve(p, mobo.Options{Mode: mobo.ModeLexicographic})
	p.SetPriority("cost", 1, mobo.Int(1))
	after := mustSolve(p, mobo.Options{Mode: mobo.ModeLexicographic})
	if values(before) != "[1.5 3]" || values(after) != "[8 0]" || after.Model.Fingerprint == before.Model.Fingerprint {
		t.Errorf("got %s and %s", values(before), values(after))
	}
	for _, format := range []modelfile.Format{modelfile.LP, modelfile.MPS} {
		var file strings.Builder
		if _, err := modelfile.Write(t.Context(), &file, p, format); err != nil {
			t.Fatal(err)
		}
		if got := values(mustSolve(readModel(t, file.String(), format), mobo.Options{Mode: mobo.ModeLexicographic})); got != "[8 0]" {
			t.Errorf("%s gives %s", format, got)
		}
	}
}

func TestVariablesThatTheReaderSettledAreRefused(t *testing.T) {
	const text = "Minimize\n f: a\nSubject To\n total - idle - a = 0\nBounds\n idle <= 5\n total free\nBinaries\n a\nEnd\n"
	for _, name := range []string{"idle", "total"} {
		p := readModel(t, text, modelfile.LP)
		v, _ := p.Var(name)
		p.Maximize("g", mobo.Sum{v.Times(1)})
		if _, err := mobo.Solve(t.Context(), p, mobo.Options{}); !errors.Is(err, model.ErrNarrowed) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	p := readModel(t, text, modelfile.LP)
	p.Bool("total")
	if _, err := mobo.Solve(t.Context(), p, mobo.Options{}); err == nil {
		t.Error("a name was used twice")
	}
}

func TestEachFormatTakesAdditions(t *testing.T) {
	for format, c := range map[modelfile.Format]struct{ text, want string }{
		modelfile.OPB:  {"min: +1 x1 +2 x2 ;\n+1 x1 +1 x2 >= 1 ;\n", "[2 5]"},
		modelfile.CNF:  {"p cnf 2 1\n1 2 0\n", "[0 5]"},
		modelfile.WCNF: {"h 1 2 0\n1 -1 0\n2 -2 0\n", "[2 5]"},
		modelfile.MCNF: {"h 1 2 0\no1 1 -1 0\no1 2 -2 0\n", "[2 5]"},
		modelfile.MOF: {`{"version":{"major":1,"minor":7},"variables":[{"name":"x1"},{"name":"x2"}],"objective":{"sense":"min","function":{"type":"Variable","name":"x2"}},
			"constraints":[{"function":{"type":"Variable","name":"x1"},"set":{"type":"ZeroOne"}},{"function":{"type":"Variable","name":"x2"},"set":{"type":"ZeroOne"}}]}`, "[0 0][1 5]"},
	} {
		p := readModel(t, c.text, format)
		vars := p.Vars()
		first, _ := vars[0].Lit()
		p.Clause(first.Not())
		p.Maximize("g", mobo.Sum{vars[1].Times(5)})
		r := mustSolve(p, mobo.Options{})
		s := r.Points[0].Solutions[0]
		_, known := s.Lookup(vars[0].Name())
		_, knownWrongly := s.Lookup("x3")
		_, found := p.Var("x3")
		if values(r) != c.want || s.Bool(first) || !s.Bool(first.Not()) || !known || knownWrongly || found {
			t.Errorf("%s: got %s", format, values(r))
		}
	}
}
