package startfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/resultfile"
)

// problemOf has two Booleans and an integer, and a front of several points.
func problemOf(first, second, integer string) *mobo.Problem {
	p := mobo.NewProblem("plant")
	a, b, n := p.Bool(first), p.Bool(second), p.IntVar(integer, -2, 5000)
	p.Minimize("cost", mobo.Sum{a.Times(3), b.Times(4), n.Times(1)})
	p.Maximize("gain", mobo.Sum{a.Times(5), b.Times(9)})
	return p
}

// describe lists the values of each start, with ? for an open one, and then the unknown names.
func describe(p *mobo.Problem, starts []mobo.Start) string {
	m := (*model.Model)(p)
	encoder := m.NewEncoder()
	var internal []model.Start
	var parts []string
	for _, s := range starts {
		internal = append(internal, model.Start(s))
		guess := encoder.Nearest(model.Start(s))
		var values []string
		for v := range logic.Var(3) {
			text := fmt.Sprint(m.IntegerAt(v).Value(guess.Assignment))
			if slices.Contains(guess.Open, v) {
				text = "?"
			}
			values = append(values, text)
		}
		parts = append(parts, strings.Join(values, " "))
	}
	return strings.Join(append(parts, encoder.UnknownNames(internal)...), "; ")
}

var tables = map[string]string{
	"A,a,b\n0,1,0\n": "1 0 ?; A",
	",name,value,note\n0,old,1,gone\n1,a,1,open\n2,n,7,trucks\n": "1 ? 7; old",
	"value,name\n1,a\n7,n\n":                                     "1 ? 7",
	"a,1\n":                                                      "1 ? ?",
	"a,2024\n1,5\n":                                              "1 ? ?; 2024",
	"a,b,n\n1,0,7\n0,1,-2\n":                                     "1 0 7; 0 1 -2",
	"\ufeffn;b;a\r\n7;0;1,0\r\n":                                 "1 0 7",
	"sep=;\na;b;n\n1;0;1.234,0\n":                                "1 0 1234",
	"a\tb\tn\n1.0\t0.0\t7e0\n":                                   "1 0 7",
	"a b n\n1 0 7\n":                                             "1 0 7",
	"# a,b,n\n1,0,7\n":                                           "1 0 7",
	"# b is rare\na b\n1 0\n":                                    "1 0 ?",
	"Plans for May,,\n\n A , B ,N\n1,0,7\n\nTotal,0,7\n":         "1 0 7",
	"cost,gain,a,b,n\n10,5,1,0,7\n":                              "1 0 7",
	",plan,a,n,old\n0,first try,1,7,1\n":                         "1 ? 7; plan; old",
	"a,b,n\n1,,7\n,1\n,,\nNA,#N/A,3\n":                           "1 ? 7; ? 1 ?; ? ? 3",
	"a,b\nTRUE,no\n":                                             "1 0 ?",
	"a,b\n1,0\na,b\n0,1\n":                                       "1 0 ?; 0 1 ?",
	"a\n1\n0\n":                                                  "1 ? ?; 0 ? ?",
	"a,n\n1.000,\"1,234\"\n0,2.000\n":                            "1 ? 1234; 0 ? 2",
	"a;n\n1.000;1.234\n":                                         "1 ? 1234",
	"variable,value\na,1\nold,1\nn,7\n":                          "1 ? 7; old",
	"name;May;June\nn;7;\na;1;0\n":                               "1 ? 7; 0 ? ?",
	"# Objective value = 10\na 1\nb 0\nn 7\n":                    "1 0 7",
}

func TestTablesAreReadAsMeant(t *testing.T) {
	p := problemOf("a", "b", "n")
	for text, want := range tables {
		starts, err := Read(strings.NewReader(text), "s.csv", p)
		if got := describe(p, starts); err != nil || got != want {
			t.Errorf("%q: got %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestNamesWithCommasNeedNoQuotes(t *testing.T) {
	p := problemOf("x[1,2]", "y(a,b,c)", "n_max")
	for _, text := range []string{"x[1,2],y(a, b, c),N max\n1,0,7\n", "x[1,2],1\ny(a,b,c),0\nn_max,7\n"} {
		starts, err := Read(strings.NewReader(text), "s.csv", p)
		if got := describe(p, starts); err != nil || got != "1 0 7" {
			t.Errorf("%q: got %q and %v", text, got, err)
		}
	}
}

var mistakes = map[string]string{
	"a,one\nb,0\n":        `s.csv:1: the variable "a": expected a number`,
	"":                    "s.csv: the file holds no solution",
	"\n1,0,7\n":           `s.csv:2: no row names a variable of the model, such as "a"`,
	"a,b\n":               "s.csv:1: the file has names of variables, but no values",
	"a,b\n1,0\n1,maybe\n": `s.csv:3: the variable "b": expected a number or an empty cell, found "maybe"`,
	"a,n\n1,inf\n":        `s.csv:2: the variable "n": expected a number`,
	"a,n\n1,7,5\n":        "s.csv:2: 3 cells where the header has 2: a number with a comma needs quotes",
	"a,b,a\n1,0,1\n":      `s.csv:1: the variable "a" has two columns, 1 and 3`,
	"a,1\nb,0\na,0\n":     `s.csv:3: the variable "a" already has a row, in line 1`,
	"a,b\n\"1,0\n":        "s.csv:2: a quote is not closed",
	"a;n\n1;2.000\n":      `s.csv:2: the variable "n": "2.000" may be 2000 or 2`,
	"{\n\"status\": 3}":   "s.csv:2: status",
	"\x1f\x8b\x08":        "s.csv:",
}

func TestMistakesAreLocated(t *testing.T) {
	for text, want := range mistakes {
		_, err := Read(strings.NewReader(text), "s.csv", problemOf("a", "b", "n"))
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestOwnFilesAreReadWhateverTheNames(t *testing.T) {
	for _, names := range [][3]string{
		{"a", "b", "n"}, {"gain", "cost", "Cost"}, {"=1+1", "-b;@c", `say "n", twice`}, {"1", "2", "3"}, {"größe", "two\nlines", " ID "}, {"a|b", "#", "a.1"},
	} {
		p := problemOf(names[0], names[1], names[2])
		r, err := mobo.Solve(t.Context(), p, mobo.Options{})
		if err != nil {
			t.Fatal(err)
		}
		compact := *r
		compact.SolutionForm = mobo.SolutionsCompact
		var table, named, packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		if err := errors.Join(report.CSV.Write(&table, r), resultfile.Write(&named, r), resultfile.Write(packer, &compact), packer.Close()); err != nil {
			t.Fatal(err)
		}
		for _, file := range []string{table.String(), named.String(), packed.String()} {
			starts, err := Read(strings.NewReader(file), "s", p)
			if got := describe(p, starts); err != nil || got != "0 0 -2; 1 0 -2; 0 1 -2; 1 1 -2" {
				t.Errorf("%.80q: got %q and %v", file, got, err)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seeds := range []map[string]string{tables, mistakes} {
		for text := range seeds {
			f.Add(text)
		}
	}
	p := problemOf("a", "b", "n")
	f.Fuzz(func(t *testing.T, text string) {
		starts, err := Read(strings.NewReader(text), "s", p)
		if err != nil && !strings.HasPrefix(err.Error(), "s:") {
			t.Fatalf("the error %q has no place", err)
		}
		m := (*model.Model)(p)
		encoder := m.NewEncoder()
		for _, s := range starts {
			if n := m.IntegerAt(2).Value(encoder.Nearest(model.Start(s)).Assignment); n < -2 || n > 5000 {
				t.Fatalf("n is %d", n)
			}
		}
	})
}
