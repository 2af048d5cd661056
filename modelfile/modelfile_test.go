package modelfile_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

const (
	tiny          = "min: 1 x1;\n2 x1 >= 1;\n"
	tinyDescribed = "min 1 x1; 2 x1 >= 1"
	tinyBzip2Hex  = "425a683931415926535939924f1f000009598000104000301b00230040200031" +
		"0340d01a9ea66847a20a951764db91e969c0d17724538509039924f1f0"
)

var inputErrors = []filetest.ErrorCase{
	{Name: "-", Text: "", Want: "1: the input is empty"},
	{Name: "-", Text: "\ufeff \n", Want: "1: the input is empty"},
	{Name: "-", Text: "\nitem,cost\n", Want: `2: cannot tell the format from "item,cost": the input must be opb, mcnf, wcnf, cnf, lp, mps or mof`},
	{Name: "-", Text: "h 1 0\no1 1 1 0\n1 1 0\n", Want: `3: expected "h", "o1"`},
	{Name: "a.opb", Text: "\xff\xfe*\x00\n\x001", Want: "2: the UTF-16 text ends within a character"},
	{Name: "a.opb", Text: "\x00*\xd8\x00", Want: "1: the UTF-16 text ends within a character"},
	{Name: "a.opb", Text: "\x00*\xd8\x00\x00\n", Want: "1: the UTF-16 text has half of a surrogate pair"},
	{Name: "a.opb", Text: "* a\r\n* b\r\r\n1 x1\r\n", Want: "4: the statement is unfinished"},
	{Name: "a.opb", Text: "1 x1 " + strings.Repeat("?", 99), Want: `1: expected a coefficient or a relation, found "` + strings.Repeat("?", 40) + `..."`},
	{Name: "a.opb", Text: strings.Repeat("1 x1 >= 1;\n", 50_000) + "?", Want: "50001: expected a coefficient"},
}

func TestErrorsAreLocated(t *testing.T) {
	filetest.CheckErrors(t, inputErrors)
}

func TestParseFormat(t *testing.T) {
	for name, want := range map[string]modelfile.Format{"": "", "opb": modelfile.OPB, "MOPB": modelfile.OPB, "mcnf": modelfile.MCNF, "wcnf": modelfile.WCNF, "cnf": modelfile.CNF} {
		if got, err := modelfile.ParseFormat(name); got != want || err != nil {
			t.Errorf("%q: got %q, %v", name, got, err)
		}
	}
	const want = `unknown input format "xls": use opb, mcnf, wcnf, cnf, lp, mps or mof`
	if _, err := modelfile.ParseFormat("xls"); err == nil || err.Error() != want {
		t.Errorf("ParseFormat: got %v", err)
	}
	if _, err := modelfile.Read(t.Context(), strings.NewReader(tiny), "a.opb", "xls"); err == nil || err.Error() != want {
		t.Errorf("Read: got %v", err)
	}
}

func TestFormatPrecedence(t *testing.T) {
	const asCNF, asWCNF = "min; 1 x2 1 x1 >= 1", "min 2 ~x1"
	for _, c := range []struct {
		name   string
		format modelfile.Format
		want   string
	}{
		{"-", "", asWCNF},
		{"a.dimacs", "", asWCNF},
		{"a.cnf", "", asCNF},
		{"a.wcnf/B.CNF.XZ", "", asCNF},
		{"a.cnf", modelfile.WCNF, asWCNF},
		{"-", modelfile.CNF, asCNF},
	} {
		p, err := modelfile.Read(t.Context(), strings.NewReader("2 1 0\n"), c.name, c.format)
		if err != nil {
			t.Fatal(err)
		}
		if got := filetest.Describe((*model.Model)(p)); got != c.want {
			t.Errorf("%s as %q: got %q, want %q", c.name, c.format, got, c.want)
		}
	}
}

func TestReadFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.opb")
	_, err := modelfile.ReadFile(t.Context(), path, "")
	if e, ok := errors.AsType[*modelfile.Error](err); !ok || !errors.Is(err, fs.ErrNotExist) || e.Error() != path+": "+e.Err.Error() {
		t.Errorf("a missing file gave %v", err)
	}
	if _, err := modelfile.ReadFile(t.Context(), dir, ""); err == nil || !strings.HasPrefix(err.Error(), dir+": ") {
		t.Errorf("a folder gave %v", err)
	}
	if err := os.WriteFile(path, []byte(tiny), 0o600); err != nil {
		t.Fatal(err)
	}
	if m := filetest.MustReadFile(t, path); m.Name() != "a.opb" || filetest.Describe(m) != tinyDescribed || m.Objectives()[0].Name != "f1" {
		t.Errorf("got %q, named %q", filetest.Describe(m), m.Name())
	}
}

func TestFailedReadIsNotTheEnd(t *testing.T) {
	broken := errors.New("broken")
	r := io.MultiReader(strings.NewReader(tiny+"1 x1 >= 1"), iotest.ErrReader(broken))
	if _, err := modelfile.Read(t.Context(), r, "a.opb", ""); !errors.Is(err, broken) || err.Error() != "a.opb:3: broken" {
		t.Errorf("got %v", err)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestCancelWhileTheInputBlocks(t *testing.T) {
	for _, before := range []string{"", tiny} {
		ctx, cancel := context.WithCancel(t.Context())
		blocked := readerFunc(func([]byte) (int, error) {
			cancel()
			<-t.Context().Done()
			return 0, io.EOF
		})
		p, err := modelfile.Read(ctx, io.MultiReader(strings.NewReader(before), blocked), "-", "")
		if _, located := errors.AsType[*modelfile.Error](err); p != nil || located || !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestCancelAnEndlessInput(t *testing.T) {
	for _, piece := range []string{"1 x1 >= 1;\n", "1 x1 ", "c\n", "\n"} {
		ctx, cancel := context.WithCancel(t.Context())
		pieces := 0
		endless := readerFunc(func(p []byte) (int, error) {
			pieces++
			if pieces == 1000 {
				cancel()
			}
			return copy(p, piece), nil
		})
		if _, err := modelfile.Read(ctx, endless, "-", ""); !errors.Is(err, context.Canceled) {
			t.Errorf("%q: got %v", piece, err)
		}
	}
}

// A long line is parsed after all of it has been read.
func TestCancelWithinALine(t *testing.T) {
	const count = 100_000
	var terms, literals strings.Builder
	for n := 1; n <= count; n++ {
		fmt.Fprintf(&terms, "1 x%d ", n)
		fmt.Fprintf(&literals, "%d ", n)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for format, text := range map[modelfile.Format]string{modelfile.OPB: "min: " + terms.String(), modelfile.MCNF: "h " + literals.String()} {
		open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
		_, parse := modelfile.LookUp(string(format))
		b := builder.New(ended)
		err := parse(input.Open(t.Context(), open), b)
		if !errors.Is(err, context.Canceled) || b.Items > count {
			// Each term that was read counts twice, for itself and for its variable.
			t.Errorf("%s: got %v after %d terms", format, err, b.Items/2)
		}
	}
}

func TestNoAllocationPerToken(t *testing.T) {
	const lines = 20_000
	for _, line := range []string{"+1 x%d -2 ~x1 >= 1 ;\n", "0.5*x%d + 2 name < 1.25\r\n", "h %d -1 0\n", "o2 7 -%d 0\n", "3 %d 0\n"} {
		var text strings.Builder
		for n := 1; n <= lines; n++ {
			fmt.Fprintf(&text, line, n)
		}
		if allocations := testing.AllocsPerRun(1, func() { filetest.MustRead(t, "-", text.String()) }); allocations > lines/50 {
			t.Errorf("%d lines of %q took %v allocations", lines, line, allocations)
		}
	}
}

func TestSmallModelsTakeLittleMemory(t *testing.T) {
	for _, text := range []string{tiny, "min: 1 x2000000000;", "p cnf 2000000000 1\n2000000000 0"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		filetest.MustRead(t, "-", text)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; used > 256<<10 {
			t.Errorf("%q took %d bytes", text, used)
		}
	}
}

func TestOverflowIsRefusedByName(t *testing.T) {
	const half = "4611686018427387904"
	for _, c := range []filetest.ErrorCase{
		{Name: "a.opb", Text: "min: 1 x1;\nmin: " + half + " x1 -" + half + " x2;", Want: "2: objective f2: "},
		{Name: "a.opb", Text: "min: " + half + " +" + half, Want: "1: objective f1: "},
		{Name: "a.opb", Text: "min: " + half + " +" + half + " x1", Want: "1: objective f1: "},
		{Name: "a.opb", Text: "min: " + half + " x1 0.5 x2", Want: "1: objective f1: "},
		{Name: "a.opb", Text: "min: 0.5 x1 " + half + " x2", Want: "1: objective f1: "},
		{Name: "a.opb", Text: "min: " + half + " +0.5 x1", Want: "1: objective f1: "},
		{Name: "a.opb", Text: "1 x1 >= 1\n\n" + half + " x1 " + half + " x2 >= 1", Want: "3: constraint 2: "},
		{Name: "a.opb", Text: "0.5 x1 >= " + half, Want: "1: constraint 1: "},
		{Name: "a.opb", Text: "-" + half + " +1 x1 >= " + half, Want: "1: constraint 1: "},
		{Name: "a.opb", Text: "1 x1 > 9223372036854775807", Want: "1: constraint 1: "},
		{Name: "a.mcnf", Text: "o2 " + half + " 1 0\no1 " + half + " 1 0\no2 " + half + " 0\nh 1 0", Want: "3: objective f2: "},
		{Name: "a.wcnf", Text: "18446744073709551615 1 0", Want: "1: objective f1: "},
	} {
		if err := c.Check(t); !errors.Is(err, model.ErrOverflow) {
			t.Errorf("%q: %v is no overflow", c.Text, err)
		}
	}
}
