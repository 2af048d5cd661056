package modelfile_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/verify"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
	"github.com/mobo-solver/mobo/modelfile"
)

func solveFront(t *testing.T, p *mobo.Problem) (front []corpus.Point) {
	t.Helper()
	result, err := mobo.Solve(t.Context(), p, mobo.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	if faults := verify.Check(p, result).Faults; len(faults) > 0 {
		t.Fatal(faults)
	}
	for _, point := range result.Points {
		var values corpus.Point
		for _, value := range point.Values {
			values = append(values, decimal.Number(value))
		}
		front = append(front, values)
	}
	return front
}

func convert(t testing.TB, p *mobo.Problem, format modelfile.Format) (string, []string) {
	t.Helper()
	var text strings.Builder
	changes, err := modelfile.Write(t.Context(), &text, p, format)
	if err != nil {
		t.Fatal(err)
	}
	return text.String(), changes
}

// undoFormulas turns the points of a written file back by the formulas in its comments.
func undoFormulas(front []corpus.Point, text string) {
	for line := range strings.Lines(text) {
		var k, factor, shift int64
		var name string
		if _, err := fmt.Sscanf(line, "c f%d is %d * %q + %d", &k, &factor, &name, &shift); err != nil {
			continue
		}
		places := decimal.Places(strings.Count(fmt.Sprint(factor), "0"))
		for _, point := range front {
			point[k-1] = decimal.New((point[k-1].Units()-shift)*(factor/places.Unit()), places)
		}
	}
}

// checkFrontAndConversions demands the given front of p, and of p written in
// each format and read back.
func checkFrontAndConversions(t *testing.T, p *mobo.Problem, want []string, source string) {
	t.Helper()
	if got := sortedLines(solveFront(t, p)); !slices.Equal(got, want) {
		t.Fatalf("the front is %q, want %q\n%s", got, want, source)
	}
	for _, format := range filetest.Writable {
		text, _ := convert(t, p, format)
		front := solveFront(t, (*mobo.Problem)(filetest.MustRead(t, "-", text)))
		undoFormulas(front, text)
		if !slices.Equal(sortedLines(front), want) {
			t.Fatalf("as %s the front is %q, want %q\n%s\n%s", format, sortedLines(front), want, source, text)
		}
	}
}

func TestWriteSaysWhatChanged(t *testing.T) {
	p := mobo.NewProblem("")
	end, odd, n := p.Bool("end"), p.Bool("a\"\nb"), p.IntVar("n", -1, 1)
	p.Bool("n_bit0")
	half, _ := mobo.ParseDecimal("0.5")
	p.Maximize("my gain", mobo.Sum{end.TimesDecimal(half), n.Times(2)})
	p.Minimize("", mobo.Sum{odd.Not().Times(3), end.Times(1), mobo.Constant(mobo.Int(4))})
	checkFrontAndConversions(t, p, []string{"2 4", "2.5 5"}, "")
	for format, want := range map[modelfile.Format][]string{
		modelfile.OPB: {
			`objectives lose their names: "my gain" is f1`,
			`integers are written in binary: "n" is -1 + 1 n_bit0_5 + 2 n_bit1`,
			`variables are renamed: "a\"\nb" is a__b`,
		},
		modelfile.MCNF: {
			`objectives lose their names: "my gain" is f1`,
			`variables are numbered: "end" is x1, and 2 more in the file's comments`,
			`integers are written in binary: "n" is -1 + 1 x3 + 2 x4`,
			`an objective must be minimised, whole and not negative: f1 is -10 * "my gain" + 45`,
		},
		modelfile.LP: {`variables are renamed: "end" is _end, and 1 more in the file's comments`, `objectives are renamed: "my gain" is my_gain`},
		modelfile.MPS: {
			`variables are renamed: "a\"\nb" is a__b`,
			`an objective's constant is the coefficient of ONE_VAR_CONSTANT, a variable fixed to 1`,
			`objectives are renamed: "my gain" is my_gain`,
			`GLPK refuses the section OBJSENSE, which says to maximise: give it LP, or delete the section and pass --max`,
			`each objective is an N row, of which HiGHS, SCIP and GLPK read one at most`,
		},
	} {
		if _, got := convert(t, p, format); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", format, got, want)
		}
	}
}

func TestWriteKeepsWhatTheFormatHolds(t *testing.T) {
	for format, text := range map[modelfile.Format]string{
		modelfile.OPB:  `max: 1.5 "a b" ~x2 +0 idle +2; 1 x2 -2 ~x7 != 1;`,
		modelfile.MCNF: "o1 5 0\no1 3 -7 0\no2 0 0\nh 7 -2 0",
		modelfile.LP:   "Max a: Priority=1 Weight=2 RelTol=0.5\n 1.5 x(1) + 2 n + 4\nb: Weight=-1\n n\nst\n x(1) - n <= 1\nBounds\n -2 <= n <= 3\nBin x(1)\nGen n\nEnd",
	} {
		m := filetest.MustRead(t, "-", text)
		written, changes := convert(t, (*mobo.Problem)(m), format)
		back := filetest.MustRead(t, "-", written)
		if want := filetest.Describe(m); filetest.Describe(back) != want ||
			!slices.Equal(back.Names(), m.Names()) || len(changes) > 0 {
			t.Errorf("%s: got %q with %q, want %q", format, filetest.Describe(back), changes, want)
		}
	}
}

func TestMPSKeepsDirectionsAndRanks(t *testing.T) {
	for _, objectives := range []string{
		"Min a: 1.5 é[1] + 2 n\nb: n",
		"Max a: 1.5 é[1] + 2 n\nb: n",
		"Max a: Priority=1 Weight=2 RelTol=0.5\n 1.5 é[1] + 2 n\nb: Weight=-1 AbsTol=3\n n",
	} {
		m := filetest.MustRead(t, "-", objectives+"\nst\n é[1] - n <= 1\nBounds\n -5 <= n <= -1\nBin é[1]\nGen n\nEnd")
		written, _ := convert(t, (*mobo.Problem)(m), modelfile.MPS)
		if back := filetest.MustRead(t, "-", written); back.Fingerprint() != m.Fingerprint() {
			t.Errorf("got %q, want %q", filetest.Describe(back), filetest.Describe(m))
		}
	}
}

func TestWriteRenamesWithoutCollisions(t *testing.T) {
	m := filetest.MustRead(t, "-", "Max c1: x[0] + x(0) + x[1,2] + e1 + _e1 + information + nance + ease\nst\n e1 <= 1\n"+
		"Bin x[0] x(0) x[1,2] e1 _e1 information nance ease\nEnd")
	written, _ := convert(t, (*mobo.Problem)(m), modelfile.LP)
	want := []string{"x(0)_8", "x(0)", "x(1,2)", "_e1_10", "_e1", "_information", "_nance", "ease"}
	if got := filetest.MustRead(t, "-", written).Names(); !slices.Equal(got, want) || strings.Count(written, " c1:") != 1 {
		t.Errorf("the names are %q, want %q\n%s", got, want, written)
	}
}

func TestEveryWriterIsTested(t *testing.T) {
	got := slices.Sorted(maps.Keys(modelfile.Writers))
	if want := slices.Sorted(slices.Values(filetest.Writable)); !slices.Equal(got, want) {
		t.Errorf("there are writers for %q, but filetest.Writable lists %q", got, want)
	}
}

func TestWriteRefuses(t *testing.T) {
	good := (*mobo.Problem)(filetest.MustRead(t, "-", tiny))
	for want, c := range map[string]struct {
		problem *mobo.Problem
		format  modelfile.Format
	}{"cannot write the format": {good, modelfile.MOF}, "nil": {nil, modelfile.LP}, "no objective": {(*mobo.Problem)(new(model.Model)), modelfile.OPB}} {
		if _, err := modelfile.Write(t.Context(), new(strings.Builder), c.problem, c.format); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	_, err := modelfile.WriteOptions{Objective: "risk"}.Write(t.Context(), new(strings.Builder), good, modelfile.LP)
	if err == nil || !strings.Contains(err.Error(), `no objective named "risk"`) {
		t.Errorf("an unknown objective gives %v", err)
	}
}
