package corpus

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// recorder notes how Dir would end a test.
type recorder struct{ ended string }

func (*recorder) Helper()                 {}
func (r *recorder) Skipf(string, ...any)  { r.ended = "skip" }
func (r *recorder) Fatalf(string, ...any) { r.ended = "fail" }

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestDir(t *testing.T) {
	root := filepath.Dir(write(t, "go.mod", ""))
	below := filepath.Join(root, "a", "b")
	if err := os.MkdirAll(below, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Chdir(below)
	for _, c := range []struct{ variable, require, dir, ended string }{
		{below, "1", below, ""},
		{"a", "", filepath.Join(root, "a"), ""},
		{"", "", "", "skip"},
		{"", "1", "", "fail"},
		{"go.mod", "", "", "skip"},
	} {
		t.Setenv(DirVariable, c.variable)
		t.Setenv(RequireVariable, c.require)
		var r recorder
		if dir := Dir(&r); dir != c.dir || r.ended != c.ended {
			t.Errorf("%+v: got %q, ended by %q", c, dir, r.ended)
		}
	}
}

func TestReadFront(t *testing.T) {
	for text, want := range map[string]string{
		"":                      "[]",
		"-1 0.50\r\n\n2  0.125": "[-1 0.5 2 0.125]",
		"1 2\n3\n":              "a.front:2: 1 values where the first point has 2",
		"1 two\n":               `a.front:1: "two": not a decimal number`,
	} {
		front, err := ReadFront(write(t, "a.front", text))
		got := fmt.Sprint(front)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasSuffix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

const header = "name\tobjectives\tpoints\troundingsat\tmip\ttrial\tpublished\tbest\n"

func TestReadSuite(t *testing.T) {
	suite, err := ReadSuite(filepath.Dir(write(t, "suite.tsv", header+"dal/a\t7\t-\t>60\t2.5\t-\t-\t2.5\n")))
	if err != nil || len(suite) != 1 {
		t.Fatalf("got %v, %v", suite, err)
	}
	in := suite[0]
	if in.Family() != "dal" || in.Objectives != 7 || in.Points != UnknownPoints ||
		!maps.Equal(in.Seconds, map[string]float64{"mip": 2.5, "best": 2.5}) {
		t.Errorf("got %+v", in)
	}
}

func TestReadSuiteRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"name\tpoints\n":                      `:1: no column "objectives"`,
		header + "a\t2\n":                     ":2: 2 cells under 8 columns",
		header + "a\t0\t1\t-\t-\t-\t-\t-\n":   `:2: objectives: "0" is not a count`,
		header + "a\t2\t-1\t-\t-\t-\t-\t-\n":  `:2: points: "-1" is not a count`,
		header + "a\t2\t1\t-\tNaN\t-\t-\t-\n": `:2: mip: "NaN" is not a time`,
	} {
		_, err := ReadSuite(filepath.Dir(write(t, "suite.tsv", text)))
		if err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestSuiteAgreesWithItsFiles(t *testing.T) {
	suite, err := ReadSuite(Dir(t))
	if err != nil || len(suite) == 0 {
		t.Fatalf("%d instances, %v", len(suite), err)
	}
	for _, in := range suite {
		if _, err := os.Stat(in.ModelPath); err != nil {
			t.Error(err)
		}
		front, err := ReadFront(in.FrontPath)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil || len(front) != in.Points || len(front) > 0 && len(front[0]) != in.Objectives {
			t.Errorf("%s: front of %d points, %v; the suite has %+v", in.Name, len(front), err, in)
		}
	}
}

func TestReadField(t *testing.T) {
	const header = "name\tobjectives\tpoints\thighs\tcpsat\thighs_shortfall\tcpsat_shortfall\n"
	for row, want := range map[string]string{
		"a/b\t2\t-\t>10\t2.5\t12.5\t0": "map[best:2.5 cpsat:2.5] map[cpsat:{true 2.5 0} highs:{false 10 0.125}]",
		"a/b\t2\t-\t1\t2\t0\t0":        "map[best:1 cpsat:2 highs:1] map[cpsat:{true 2 0} highs:{true 1 0}]",
		"a/b\t2\t-\t-\t-\t-\t-":        "map[] map[]",
		"a/b\t2\t-\t>x\t-\t0\t-":       `:2: highs: "x" is not a time`,
		"a/b\t2\t-\t1\t-\t101\t-":      `:2: highs_shortfall: "101" is not a percentage`,
	} {
		suite, err := ReadField(filepath.Dir(write(t, "suite.tsv", header+row)))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(suite[0].Seconds, suite[0].Recorded)
		}
		if !strings.HasSuffix(got, want) {
			t.Errorf("%q: got %s, want %s", row, got, want)
		}
	}
}

func TestFieldHasItsModels(t *testing.T) {
	suite, err := ReadField(filepath.Join(Dir(t), "field"))
	if err != nil || len(suite) == 0 {
		t.Fatalf("%d instances, %v", len(suite), err)
	}
	for _, in := range suite {
		if _, err := os.Stat(in.ModelPath); err != nil {
			t.Error(err)
		}
	}
}
