package mobo_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

var additionSeeds = flag.Uint64("addition-seeds", 400, "how many random files get an addition")

// mixedFile is a random LP file with two binaries, two integers and two continuous variables, whose bounds may be missing.
type mixedFile struct {
	*rand.Rand
	objectives, rows []string
	bounds           string
}

var mixedNames = []string{"a", "b", "k", "n", "y", "z"}

func newMixedFile(seed uint64) *mixedFile {
	f := &mixedFile{Rand: rand.New(rand.NewPCG(seed, 5))}
	for range 2 {
		text, _ := f.sum(3)
		f.objectives = append(f.objectives, text)
	}
	for range 1 + f.IntN(3) {
		text, _ := f.sum(2 + f.IntN(2))
		condition := []string{"", "", "", "", "a = 1 -> "}[f.IntN(5)]
		f.rows = append(f.rows, fmt.Sprint(condition, text, []string{" >= ", " <= ", " = "}[f.IntN(3)], f.IntN(7)-1))
	}
	for _, name := range mixedNames[2:] {
		forms := []string{"%s >= 0", "%s free", "%s <= 4", "-2 <= %s <= 3", "%s <= 3", "%s = 1"}
		f.bounds += " " + fmt.Sprintf(forms[f.IntN(len(forms))], name) + "\n"
	}
	return f
}

// sum returns one of n terms, as text and as the coefficient of each variable.
func (f *mixedFile) sum(n int) (text string, coefs []int64) {
	coefs = make([]int64, len(mixedNames))
	for _, i := range f.Perm(len(mixedNames))[:n] {
		coefs[i] = []int64{-2, -1, -1, 1, 1, 1, 2, 3}[f.IntN(8)]
		text += fmt.Sprintf(" %+d %s", coefs[i], mixedNames[i])
	}
	return text, coefs
}

func (f *mixedFile) text() string {
	text := "Minimize multi-objectives\n"
	for k, o := range f.objectives {
		text += fmt.Sprintf(" f%d:\n %s\n", k+1, o)
	}
	return text + "Subject To\n " + strings.Join(f.rows, "\n ") + "\nBounds\n" + f.bounds + "Binaries\n a b\nGenerals\n k n\nEnd\n"
}

// extend adds the same constraint or objective to the file and to the problem.
func (f *mixedFile) extend(p *mobo.Problem) {
	text, coefs := f.sum(1 + f.IntN(2))
	var sum mobo.Sum
	for i, coef := range coefs {
		if v, _ := p.Var(mixedNames[i]); coef != 0 {
			sum = append(sum, v.Times(coef))
		}
	}
	if f.IntN(4) == 0 {
		text, sum = f.objectives[0], mobo.Sum{p.ObjectiveTerm("f1", mobo.Int(1))}
	}
	kind, bound := f.IntN(4), f.Int64N(7)-2
	if kind == 3 {
		p.Minimize("f3", sum)
		f.objectives = append(f.objectives, text)
		return
	}
	[]func(mobo.Sum, mobo.Decimal){p.AtLeast, p.AtMost, p.Equal}[kind](sum, mobo.Int(bound))
	f.rows = append(f.rows, fmt.Sprint(text, []string{" >= ", " <= ", " = "}[kind], bound))
}

func TestAdditionsToRandomFilesGiveTheFrontOfTheWholeFile(t *testing.T) {
	compared, refused := 0, 0
	for seed := range *additionSeeds {
		f := newMixedFile(seed)
		p, err := modelfile.Read(t.Context(), strings.NewReader(f.text()), "", modelfile.LP)
		if err != nil {
			continue // as for an infinite front
		}
		f.extend(p)
		got, err := mobo.Solve(t.Context(), p, mobo.Options{Threads: 1})
		if errors.Is(err, model.ErrNarrowed) {
			refused++
			continue
		}
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, f.text())
		}
		whole := readModel(t, f.text(), modelfile.LP)
		compared++
		if want := mustSolve(whole, mobo.Options{Threads: 1}); !closeValues(got, want) {
			t.Errorf("seed %d: got %s, want %s\n%s", seed, values(got), values(want), f.text())
		}
	}
	t.Logf("%d additions were compared, and %d refused", compared, refused)
	if compared == 0 || refused == 0 {
		t.Error("both must occur")
	}
}
