package textbook

import (
	"bytes"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/modelfile"
)

// plainLine matches the lines of the plain dialect.
var plainLine = regexp.MustCompile(`^(Minimize multi-objectives|Subject To|Bounds|Binaries|Generals|End` +
	`| f\d: Priority=0 Weight=1 AbsTol=0 RelTol=0| ( [+-]\d+ x\d+)+| c\d+:( [+-]\d+ x\d+)+ >?= -?\d+| \d+ <= x\d+ <= \d+| x\d+)\n$`)

func read(t *testing.T, text []byte) *mobo.Problem {
	t.Helper()
	problem, err := modelfile.Read(t.Context(), bytes.NewReader(text), "model.lp", modelfile.LP)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// front returns the exact front, which must not be empty.
func front(t *testing.T, text []byte, engine mobo.Engine) string {
	t.Helper()
	result, err := mobo.Solve(t.Context(), read(t, text), mobo.Options{Engine: engine, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	if result.Status != mobo.StatusExact {
		t.Fatalf("%s ends as %s", engine, result.Status)
	}
	var points []string
	for _, p := range result.Points {
		points = append(points, fmt.Sprint(p.Values))
	}
	return strings.Join(points, " ")
}

func TestTheSeedDecidesTheModel(t *testing.T) {
	for _, f := range families {
		text := f.generate(5, 1).lp()
		if !bytes.Equal(text, f.generate(5, 1).lp()) || bytes.Equal(text, f.generate(5, 2).lp()) {
			t.Errorf("%s: one seed must give one model, and another seed another", f.name)
		}
	}
}

func TestHalvesAreInThePlainDialect(t *testing.T) {
	for _, half := range []Half{Tuning, HeldOut} {
		suite, err := half.Write(t.TempDir(), 1)
		if err != nil || len(suite) != 21 {
			t.Fatalf("%s has %d rows, %v", half, len(suite), err)
		}
		for _, in := range suite {
			text, err := os.ReadFile(in.ModelPath)
			if err != nil {
				t.Fatal(err)
			}
			read(t, text)
			for line := range bytes.Lines(text) {
				if !plainLine.Match(line) {
					t.Fatalf("%s has the line %q", in.Name, line)
				}
			}
		}
	}
}

func TestTinyModelsHaveOneFrontOnBothEnginesAndWhenLoosened(t *testing.T) {
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			for seed := range uint64(2) {
				text := f.generate(tiny(f), seed).lp()
				want := front(t, text, mobo.EngineSAT)
				if got := front(t, text, mobo.EngineLP); got != want {
					t.Errorf("seed %d: lp has %s, and sat %s", seed, got, want)
				}
				loose, err := Loosen(text, 2)
				if err != nil {
					t.Fatal(err)
				}
				if got := front(t, loose, mobo.EngineAuto); got != want {
					t.Errorf("seed %d: with looser bounds the front is %s, not %s", seed, got, want)
				}
			}
		})
	}
}

func TestLoosen(t *testing.T) {
	for text, want := range map[string]string{
		" 0 <= x1 <= 7\n 3 <= x2 <= 9\n":     " 0 <= x1 <= 7000\n 3 <= x2 <= 9000\n",
		" -2 <= x1 <= 2\n -9 <= x2 <= -3\n":  " -2000 <= x1 <= 2000\n -9000 <= x2 <= -3\n",
		" c1: +1 x1 >= 3\n 0 <= x1 <= 0\n":   "",
		" 0 <= x1 <= 10000000000000000\n":    "the bound 10000000000000000 times 1000 does not fit in 64 bits",
		" 0 <= x1 <= 99999999999999999999\n": "the bound 99999999999999999999 times 1000 does not fit in 64 bits",
	} {
		loose, err := Loosen([]byte(text), 1000)
		got := string(loose)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// tiny returns a size that each engine solves at once. A period of the unit
// commitment adds dozens of points.
func tiny(f family) int {
	if f.name == "commitment" {
		return 2
	}
	return 3
}
