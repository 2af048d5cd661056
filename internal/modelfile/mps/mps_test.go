package mps_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/modelfile"
)

// mpsStart is an MPS file up to the end of its columns, on six lines.
const mpsStart = "ROWS\n N obj\nCOLUMNS\n M 'MARKER' 'INTORG'\n x obj 1\n M 'MARKER' 'INTEND'\n"

var cases = []filetest.Case{
	{Name: "free", Text: `NAME a model
OBJSENSE
    MAXIMIZE
ROWS
 N gain 2 1 0 0
 N loss 1 -1 0 0
 L c $ a comment
LAZYCONS
 G $d
COLUMNS
 x gain 1.5 c 1
x loss 2 $d 1
RHS
RHS gain -10 c 1 $ a comment
 other c 5
 $d -1
BOUNDS
 BV x
ENDATA`, Want: "max 15 x +100 /10 as gain {2 1 0 0}; min 2 x as loss {1 1 0 0}; 1 x <= 1; 1 x >= -1"},
	{Name: "fixed, with spaces in names", Text: `NAME          a
OBJSENSE MAX
ROWS
 N  my gain
 E  row 1
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    item 1    my gain              3   row 1                1
    item      row 1                1
    MARKER    'MARKER'                 'INTEND'
RHS
              row 1                1
BOUNDS
 UP my set    item 1               2
ENDATA`, Want: "max 3 item 1 6 item 1.1 as my gain; 1 item 1 2 item 1.1 1 item = 1; item 1 in 0..2"},
	{Name: "PuLP", Text: "*SENSE:Maximize\nNAME a\n" + mpsStart + "RHS\nBOUNDS\n BV BND x\nENDATA", Want: "max 1 x as obj"},
	{Name: "OBJNAME", Text: "OBJNAME\n b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nBOUNDS\n BV B x 1\nENDATA", Want: "min 2 x as b"},
	{Name: "ranges", Text: "ROWS\n G g\n L l\n E up\n E down\nCOLUMNS\n x g 1 l 2\n x up 3 down 4\nRHS\n R g 1 l 1\n R up 1 down 1\n" +
		"RANGES\n R g -2 l -2\n R up 2 down -2\nBOUNDS\n BV B x\nENDATA",
		Want: "min; 1 x >= 1; 1 x <= 3; 2 x >= -1; 2 x <= 1; 3 x >= 1; 3 x <= 3; 4 x >= -1; 4 x <= 1"},
	{Name: "a marked column is binary", Text: mpsStart + "ENDATA", Want: "min 1 x as obj"},
	{Name: "bounds", Text: "ROWS\n E r\nCOLUMNS\n a r 0\n b r 0\n c r 0\n d r 1\n e r 0\nRHS\n r -2\nBOUNDS\n LI B a -1\n UP B a 0\n UP other a 9\n" +
		" FX B b 2.5\n UI B c 1\n UI B d 10E20\n FR B d\n SI B e 1\n LO B e 1\nENDATA", Want: "min; 0 a 0 c 0 e = 0; a in -1..0; d in -2..-2"},
	{Name: "Fortran's exponents", Text: "ROWS\n L r\nCOLUMNS\n x r 2.5D-1\nRHS\n R r 1.0d+00\nBOUNDS\n UI B x 3D0\nENDATA", Want: "min; 25 x 50 x.1 <= 100; x in 0..3"},
	{Name: "free, with spaces in names", Text: `OBJSENSE
  MAX
ROWS
 N  total gain of all
 L  row 1
COLUMNS
    item 1          total gain of all        3  row 1          1
    item            row 1                    1
RHS
    RHS             row 1                    1
BOUNDS
 BV Bound           item 1
 UI Bound           item                     2
ENDATA`, Want: "max 3 item 1 as total gain of all; 1 item 1 1 item 2 item.1 <= 1; item in 0..2"},
	{Name: "indicators", Text: "ROWS\n G r\nCOLUMNS\n x r 1\n b r 0\nRHS\n R r 1\nBOUNDS\n BV x\n BV b\nINDICATORS\n IF r b 0\nENDATA", Want: "min; 1 x 0 b 1 b >= 1"},
}

var errorCases = []filetest.ErrorCase{
	{Name: "a.mps", Text: "* nothing", Want: "1: the input is empty"},
	{Name: "a.mps", Text: "* a\nhello\n", Want: `2: expected NAME or ROWS, found "hello"`},
	{Name: "a.mps", Text: "NAME a\nENDATA", Want: "2: the file has no ROWS"},
	{Name: "a.mps", Text: mpsStart, Want: "6: the file ends without ENDATA"},
	{Name: "a.mps", Text: mpsStart + " y obj", Want: "7: expected a name and then one or two rows, each with a number; the file ends without ENDATA"},
	{Name: "a.mps", Text: mpsStart + "ENDATA\nQUADOBJ", Want: "8: the file goes on after ENDATA"},
	{Name: "a.mps", Text: mpsStart + "BOUND\nENDATA", Want: `7: unknown section "BOUND"`},
	{Name: "a.mps", Text: mpsStart + " y cost 1\nENDATA", Want: `7: "cost" is not among the ROWS`},
	{Name: "a.mps", Text: mpsStart + " y obj 1,5\nENDATA", Want: `7: expected a finite number, found "1,5"`},
	{Name: "a.mps", Text: mpsStart + "BOUNDS\n UP B x -1\nENDATA", Want: `5: variable "x" has a negative upper bound`},
	{Name: "a.mps", Text: mpsStart + "BOUNDS\n UP B y 1\nENDATA", Want: `8: "y" is not among the COLUMNS`},
	{Name: "a.mps", Text: mpsStart + "BOUNDS\n UP B x\nENDATA", Want: `8: expected a number, found "x"`},
	{Name: "a.mps", Text: mpsStart + "BOUNDS\n XX B x 1\nENDATA", Want: "8: expected a type of bound"},
	{Name: "a.mps", Text: mpsStart + "RANGES\n R obj 1\nENDATA", Want: "2: row obj: an objective cannot have a range"},
	{Name: "a.mps", Text: "NAME a\nOBJSENCE MAX\n" + mpsStart + "ENDATA", Want: `2: expected a section such as ROWS, found "OBJSENCE"`},
	{Name: "a.mps", Text: "ROWS\n \u00a0\nENDATA", Want: "2: expected N, L, G or E"},
	{Name: "a.mps", Text: "OBJSENSE UP\n" + mpsStart, Want: "1: expected MIN or MAX"},
	{Name: "a.mps", Text: "OBJNAME cost\n" + mpsStart + "ENDATA", Want: `1: OBJNAME picks "cost", which is not an N row`},
	{Name: "a.mps", Text: "ROWS\n N a\n L a\nENDATA", Want: `3: two rows are named "a"`},
	{Name: "a.mps", Text: "ROWS\n N a 1 1\nENDATA", Want: "2: expected a type and a name"},
	{Name: "a.mps", Text: "ROWS\n N my gain\nENDATA", Want: "2: expected a type and a name without a space"},
	{Name: "a.mps", Text: mpsStart + " web shop obj 1\nENDATA", Want: `7: expected a name and then one or two rows, each with a number; if "web shop" is one name, remove its space`},
	{Name: "a.mps", Text: mpsStart + " my web shop obj 1\nENDATA", Want: `7: "web" is not among the ROWS; if "my web shop" is one name, remove its space`},
	{Name: "a.mps", Text: mpsStart + " y obj 1D\nENDATA", Want: `7: expected a finite number, found "1D"`},
	{Name: "a.mps", Text: mpsStart + " M 'MARKER' 'BINORG'\nENDATA", Want: "7: expected 'INTORG', 'INTEND', 'SOSORG' or 'SOSEND'"},
	{Name: "a.mps", Text: mpsStart + "PWLOBJ\n x 1 1\nENDATA", Want: "8: piecewise-linear functions are not supported"},
	{Name: "a.mps", Text: "ROWS\n X a\nENDATA", Want: "2: expected N, L, G or E"},
}

func FuzzMPS(f *testing.F) {
	filetest.AddSeeds(f, cases, errorCases)
	filetest.AddSeeds(f, logicCases, logicErrorCases)
	filetest.Fuzz(f, false, modelfile.MPS)
}

func TestRead(t *testing.T) {
	filetest.CheckCases(t, cases, func(filetest.Case) string { return "a.mps" })
}

func TestErrorsAreLocated(t *testing.T) { filetest.CheckErrors(t, errorCases) }

func TestSavedForms(t *testing.T) {
	filetest.CheckSavedForms(t, cases)
	filetest.CheckSavedForms(t, []filetest.Case{{Name: "accents", Text: strings.ReplaceAll(mpsStart, "x", "é") + "ENDATA", Want: "min 1 é as obj"}})
}

func TestLetterCase(t *testing.T) { filetest.CheckLetterCase(t, cases) }

func TestMisleadingExtensions(t *testing.T) { filetest.CheckMisleadingExtensions(t, cases) }

func TestCutFilesAreRefused(t *testing.T) { filetest.CheckCutFiles(t, "a.mps", cases) }

func TestNotes(t *testing.T) {
	const (
		two     = "ROWS\n N obj\n N risk\nCOLUMNS\n x obj 1 risk 1\nBOUNDS\n BV B x\nENDATA"
		further = `the further N row "risk" counts as an objective`
	)
	for text, want := range map[string][]string{
		mpsStart + "ENDATA\nENDATA\n* done":                       nil,
		mpsStart + "ENDATA\nIMPORTANCES\n x 2":                    {"the text after ENDATA, from line 8 on, is skipped"},
		strings.Replace(mpsStart, "obj 1", "obj 0", 1) + "ENDATA": {`the only objective, "obj", is empty`},
		"ROWS\n L r\nENDATA":                                      {"the file has no N row"},
		two:                                                       {further, "the file gives no sense (OBJSENSE), so all objectives are minimised"},
		"OBJSENSE MIN\n" + two:                                    {further},
		"*SENSE:Minimize\n" + two:                                 {further},
		"OBJNAME risk\n" + two:                                    nil,
		strings.Replace(two, "N obj", "N obj 1 1 0 0", 1):         nil,
		"OBJSENSE MAX\n" + strings.Replace(two, "COL", " N c\nCOL", 1): {`each further N row, from "risk" on, counts as an objective`},
		threeBinaries + "QUADOBJ\n a b 1\n b a 1\nENDATA":              {"the quadratic entry in line 14 is also listed with its columns swapped"},
	} {
		got := filetest.MustRead(t, "a.mps", text).Notes()
		if !slices.EqualFunc(got, want, strings.HasPrefix) {
			t.Errorf("got the notes %q, want %q\n%s", got, want, text)
		}
	}
}

func TestTabsEndANameThatLooksLikeAnEntry(t *testing.T) {
	const text = "ROWS\n N\tcost\n L\trisk\nCOLUMNS\n extra cost 1\trisk\t3\n y\tcost 2\trisk 1\n" +
		"BOUNDS\n BV B\textra cost 1\t1\n BV B\ty\nENDATA"
	filetest.CheckCases(t, []filetest.Case{
		{Name: "tabs", Text: text, Want: "min 2 y as cost; 3 extra cost 1 1 y <= 0"},
		{
			Name: "a stray tab", Text: "ROWS\n N cost\n L risk\nCOLUMNS\n x cost 1\trisk\t3\nBOUNDS\n BV B x\nENDATA",
			Want: "min 1 x as cost; 3 x <= 0",
		},
	}, func(filetest.Case) string { return "a.mps" })
}
