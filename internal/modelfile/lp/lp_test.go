package lp_test

import (
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/modelfile"
)

var cases = []filetest.Case{
	{Name: "Gurobi", Text: `\ Model a
Maximize multi-objectives
  profit: Priority=2 Weight=1 AbsTol=1e-06 RelTol=0.01
   3 x[0,a-b] + 2 x[1] + 5 Constant0
  risk: Priority=-1 Weight=-0.5 AbsTol=0 RelTol=0
   - x[0,a-b]
   + 4 x[1]
Subject To
 cap[a-b]: x[0,a-b] + x[1] <= 1.666666666666667
Lazy Constraints 2
 l: x[1] >= 0
Bounds
 Constant0 = 1
Binaries
 x[0,a-b] x[1]
End`, Want: "max 3 x[0,a-b] 2 x[1] +5 as profit {2 1 0.000001 0.01}; min -1 x[0,a-b] 4 x[1] as risk {-1 0.5 0 0}; " +
		"1 x[0,a-b] 1 x[1] <= 1; 1 x[1] >= 0; Constant0 in 1..1"},
	{Name: "CPLEX", Text: "min multi-objectives\na:\n2x2+y+5\nb: weight = 2\n-y\nst\nc1:x2-y=<0 c2 : 2e1y>1\nbin x2 y\ngen\nsemi-continuous\nsos\nend",
		Want: "min 2 x2 1 y +5 as a {0 1 0 0}; min -1 y as b {0 2 0 0}; 1 x2 -1 y <= 0; 20 y >= 1"},
	{Name: "Pyomo", Text: "\\* name=a *\\\n\nmax \nmax:\n+2 x(1)\n+7 ONE\n\ns.t.\n\nc_e_ONE:\n+1 ONE\n= 1.0\n\nbounds\n   0 <= x(1) <= +inf\nbinary\n  x(1)\nend\n",
		Want: "max 2 x(1) +7 as max; = 0; ONE in 1..1"},
	{Name: "a section for each objective", Text: "Minimize x\nMaximize - - 2 * x\nBinary\n x\nEnd", Want: "min 1 x; max 2 x"},
	{Name: "no objective", Text: "Subject To\n x >= 1\nBinary\n x\nEnd", Want: "min; 1 x >= 1"},
	{Name: "bounds", Text: "Min a+b+c\nBounds\n -1 <= a <= 1\n 3 >= b\n b >= 2\n c free\n c >= -1e30\n c = -4\nGeneral\n a b c\nEnd",
		Want: "min 1 a 2 a.1 1 b -3; a in -1..1; b in 2..3; c in -4..-4"},
	{Name: "bounds are rounded inward", Text: "Min a+b\nBounds\n -1.5 <= a <= 0.5\n b <= 7\nGeneral\n a\nBinary\n b\nEnd", Want: "min 1 a 1 b -1; a in -1..0"},
	{Name: "no value fits", Text: "Min a\nBounds\n 0.2 <= a <= 0.8\nGeneral\n a\nEnd", Want: "min +1; a in 1..0"},
	{Name: "a fixed fraction", Text: "Min x + 3 half\nst\n 2 half = 1\nBinary\n x\nEnd", Want: "min 10 x +15 /10; = 0"},
	{Name: "implied bounds", Text: "Min 0 a\nst\n a - b <= 0\n 2 b <= 3\n -3 c <= 4\n c + a <= 0\nBounds\n c free\nGeneral\n a b c\nEnd",
		Want: "min 0 a; 1 a -1 b <= 0; 2 b <= 3; -3 c <= 1; 1 c 1 a <= 1; c in -1..0"},
	{Name: "ranges", Text: "Min x\nst\n -1 <= x - y <= 0.5\n 2 >= x + 1 >= 1\n 0 >= -1\n x <= 1e30\nBinary\n x y\nEnd",
		Want: "min 1 x; 1 x -1 y >= -1; 1 x -1 y <= 0; 1 x >= 0; 1 x <= 1; >= -1"},
	{Name: "a range by its slack", Text: "Min x\nst\n r: x + Rgr = 3\n s: x - Rgs = 0\nBounds\n Rgr <= 2.5\n Rgs <= 1\nBinary\n x\nEnd",
		Want: "min 1 x; 1 x >= 1; 1 x <= 3; 1 x >= 0; 1 x <= 1"},
	{Name: "indicators", Text: "Min x\nst\n i: b = 1 -> x + y >= 2\n b = 0\n -> x <= 0\nBinary\n x y b\nEnd", Want: "min 1 x; 1 x 1 y 2 ~b >= 2; 1 x -1 b <= 0"},
	{Name: "semi-integer", Text: "Min n\nBounds\n 2 <= n <= 3\nGeneral\n n\nSemis\n n\nEnd",
		Want: "min 1 n 2 n.1; 1 n 2 n.1 2 (~n ~n.1) >= 2; 1 n 2 n.1 0 (~n ~n.1) <= 3; n in 0..3"},
	{Name: "doubles in full", Text: "Min 1.0000000000000001 x\nst\n 0.10000000000000001 x + 2.0000000000000001e-01 y <= 0.29999999999999999\nBinary x y\nEnd",
		Want: "min 10000000000000001 x /10000000000000000; 1 x 2 y <= 3"},
	{Name: "names like keywords", Text: "Min x + gen + max\nst\n max >= 0\n gen + x >= 1\nBinary\n x\n gen\n max\nEnd", Want: "min 1 x 1 gen 1 max; 1 max >= 0; 1 gen 1 x >= 1"},
}

var errorCases = []filetest.ErrorCase{
	{Name: "a.lp", Text: "\\ nothing\n", Want: "1: the input is empty"},
	{Name: "a.lp", Text: "x + y\n", Want: `1: expected "Minimize" or "Maximize", found "x"`},
	{Name: "a.lp", Text: "Min x\nBinary\n x\n", Want: `3: the file ends without "End"`},
	{Name: "a.lp", Text: "Min x\nst\n x + 2", Want: `3: the file ends without "End"`},
	{Name: "a.lp", Text: "Min x\nEnd\nBinary x", Want: `3: the file goes on after "End"`},
	{Name: "a.lp", Text: "Min x\nst\n x + y\nEnd", Want: `4: expected "+", "-" or a relation such as "<= 1", found the end of the section`},
	{Name: "a.lp", Text: "Min x\nst\n x + y\n c: x >= 1\nEnd", Want: `4: expected "+", "-" or a relation such as "<= 1", found "c:"`},
	{Name: "a.lp", Text: "Min x\nst\n 1 <= x >= 0\nEnd", Want: "3: the two relations of a range"},
	{Name: "a.lp", Text: "Min x\nst\n x >= 1 -> x <= 1\nEnd", Want: "3: an indicator constraint must start"},
	{Name: "a.lp", Text: "Min x y\nEnd", Want: `1: expected "+", "-", the label of an objective or "Subject To", found "y"`},
	{Name: "a.lp", Text: "Min 1,5 x\nEnd", Want: `1: expected a variable, found ",5"`},
	{Name: "a.lp", Text: "Min a: Rank=1\n x\nEnd", Want: "1: expected Priority, Weight, AbsTol or RelTol"},
	{Name: "a.lp", Text: "Min a: Priority=0.5\n x\nEnd", Want: "1: the priority 0.5 is not a whole number"},
	{Name: "a.lp", Text: "Min a: x\n a: x\nBinary x\nEnd", Want: `2: two objectives are named "a"`},
	{Name: "a.lp", Text: "Min x\nBounds\n x\nEnd", Want: `4: expected a relation or "free" after "x"`},
	{Name: "a.lp", Text: "Max x\nst\n x - y <= 1\nGeneral x y\nEnd", Want: `1: variable "x" is unbounded`},
	{Name: "a.lp", Text: "Min x\nBounds\n -inf <= x <= 1\nGeneral x\nEnd", Want: `1: variable "x" is unbounded`},
	{Name: "a.lp", Text: "Min x\nBounds\n x <= -1\nGeneral x\nEnd", Want: `1: variable "x" has a negative upper bound and no lower one`},
	{Name: "a.lp", Text: "Min x\nBounds\n x >= inf\nGeneral x\nEnd", Want: `1: variable "x" is impossible`},
	{Name: "a.lp", Text: "Min x\nst\n c: x = 1 -> x <= 1\nBounds\n x <= 2\nGeneral x\nEnd", Want: `3: constraint c: its indicator "x" is not binary`},
	{Name: "a.lp", Text: "Minimize 0\nst\n x + y >= 1\n x < 1\n y < 2\nBinary x y\nEnd", Want: "5: this looks like the dialect of moip_aira"},
	{Name: "a.lp", Text: "max: 3 x1 +2 x2;\n3 x1 +2 x2 <= 4;", Want: "1: this looks like the LP format of lp_solve"},
	{Name: "a.lp", Text: "/* a model */\nmax: 3x;", Want: "1: this looks like the LP format of lp_solve"},
}

func FuzzLP(f *testing.F) {
	filetest.AddSeeds(f, cases, errorCases)
	for _, c := range slices.Concat(productCases, logicCases, sideCases, nameCases, keywordCases) {
		f.Add(c[0])
	}
	filetest.Fuzz(f, true, modelfile.LP)
}

func TestOnlyEffectiveTolerancesCount(t *testing.T) {
	for attributes, want := range map[string]bool{"": false, "AbsTol=1e-6": false, "AbsTol=0.1": true, "RelTol=0.01": true} {
		if got := filetest.MustRead(t, "-", "Min a: "+attributes+"\n 0.5 x\nBin x\nEnd").Objectives()[0].Tolerant(); got != want {
			t.Errorf("%q: got %v", attributes, got)
		}
	}
}

func TestRead(t *testing.T) {
	filetest.CheckCases(t, cases, func(filetest.Case) string { return "a.lp" })
}

func TestErrorsAreLocated(t *testing.T) { filetest.CheckErrors(t, errorCases) }

func TestSavedForms(t *testing.T) {
	filetest.CheckSavedForms(t, cases)
	filetest.CheckSavedForms(t, []filetest.Case{{Name: "accents", Text: "\\ é\nMin coût: 2 €x\nBin €x\nEnd", Want: "min 2 €x as coût"}})
}

func TestLetterCase(t *testing.T) { filetest.CheckLetterCase(t, cases[:3]) }

func TestMisleadingExtensions(t *testing.T) { filetest.CheckMisleadingExtensions(t, cases) }

func TestCutFilesAreRefused(t *testing.T) { filetest.CheckCutFiles(t, "a.lp", cases) }

// Results store fingerprints, so this must never change.
func TestFingerprint(t *testing.T) {
	const want = "6a7e7c3b1fb68d0f6ec72fc6353ff411"
	if got := filetest.MustRead(t, "-", cases[0].Text).Fingerprint(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
