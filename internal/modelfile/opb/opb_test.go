package opb_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/modelfile"
)

var cases = []filetest.Case{
	{Name: "competition", Text: "* #variable= 9 #constraint= 9\nmin: +1 x1 -2 ~x2 ;\n+3 x1 >= -1 ;\n", Want: "min 1 x1 -2 ~x2; 3 x1 >= -1"},
	{Name: "several objectives", Text: "min: 1 x1\n1 x1 = 1\nMAX : 2 x1\nmin: ;", Want: "min 1 x1; max 2 x1; min; 1 x1 = 1"},
	{Name: "no objective", Text: "1 x1 <= 1", Want: "min; 1 x1 <= 1"},
	{Name: "statements on a line", Text: "min: 1 x1;; 1 x1 >= 0; 2 x1 <= 2; * note", Want: "min 1 x1; 1 x1 >= 0; 2 x1 <= 2"},
	{Name: "strict", Text: "1 x1 < 1; 1 x1 > 0", Want: "min; 1 x1 <= 0; 1 x1 >= 1"},
	{Name: "strict with decimals", Text: "0.5 x1 < 1; 1 x1 > 0.25", Want: "min; 5 x1 <= 9; 100 x1 >= 26"},
	{Name: "symbols", Text: "1 x1≥1; 1 x1 ≤ 1", Want: "min; 1 x1 >= 1; 1 x1 <= 1"},
	{Name: "constants", Text: "min: +250 +6 x1 -40;\n2 +1 x1 -5 >= 1", Want: "min 6 x1 +210; 1 x1 >= 4"},
	{Name: "empty sum", Text: ">= 1 ;", Want: "min; >= 1"},
	{Name: "repeats and zeros", Text: "min: 0 x2 1 x1 2 x1 -1 ~x1", Want: "min 0 x2 1 x1 2 x1 -1 ~x1"},
	{Name: "decimals", Text: "max: 3 +2 x1 +.5 x2 -0.125 x3 +1.500 x4 4 x5", Want: "max 2000 x1 500 x2 -125 x3 1500 x4 4000 x5 +3000 /1000"},
	{Name: "trailing zeros", Text: "min: 2.0 x1 3. x2 1.000000000000000000000000 x3", Want: "min 2 x1 3 x2 1 x3"},
	{Name: "exponents", Text: "min: 1e3 x1 -2.5E-1 e1", Want: "min 100000 x1 -25 e1 /100"},
	{Name: "spacing", Text: "min:+ 3 x1-2*x2 +1 * ~ x3\t4~x4;\n\t1 x1>=+1;", Want: "min 3 x1 -2 x2 1 ~x3 4 ~x4; 1 x1 >= 1"},
	{Name: "minus negates a literal", Text: "min: 3 -x1 -2 -x2", Want: "min 3 ~x1 -2 ~x2"},
	{Name: "names", Text: "min: 1 x 2 x1a 3 _b 4 größe 5 min", Want: "min 1 x 2 x1a 3 _b 4 größe 5 min"},
	{Name: "products", Text: "min: 2 x1 ~x2 -1*b*x1 +3 x1 x1; 1 ~x2 x1 >= 1", Want: "min 2 (x1 ~x2) -1 (x1 b) 3 x1; 1 (x1 ~x2) >= 1"},
	{Name: "double equals", Text: "1 x1 +1 x2 == 1;", Want: "min; 1 x1 1 x2 = 1"},
	{Name: "labels", Text: "@a<1\n+1 x1\n>= 1; @b +1 x2 >= 0\nmin: 1 x1\n@c-1 +2 x1\n<= 1;", Want: "min 1 x1; 1 x1 >= 1; 1 x2 >= 0; 2 x1 <= 1"},
	{Name: "not equal", Text: "1 x1 != 1; 0.5 x1≠1", Want: "min; 1 x1 != 1; 5 x1 != 10"},
	{Name: "several lines", Text: "+1 x1\n* note\n+\n2\nx2\nx3\n>=\n1\n; min:\n1 x1\n\n+2 x2 ;max: 1 x1\n;", Want: "min 1 x1 2 x2; max 1 x1; 1 x1 2 (x2 x3) >= 1"},
	{Name: "quoted names", Text: `min: 1 "a b;" 2 ~"x1" 3 x1` + "\n" + `+1 "c>=1" +1 y[1,2] +1 z_{3}^2;`, Want: "min 1 a b; 2 ~x1 3 x1 1 c>=1 1 y[1,2] 1 z_{3}^2"},
	{Name: "Windows-1252", Text: "min: 1 gr\xfcn 1 grün 1 \"\x80\"", Want: "min 1 grün 1 grün 1 €"},
	{Name: "largest sum", Text: "min: -9223372036854775804 x1 1 x2", Want: "min -9223372036854775804 x1 1 x2"},
	{Name: "largest bound", Text: "1 x1 <= 9223372036854775807", Want: "min; 1 x1 <= 9223372036854775807"},
}

func TestOPBCutInItsLastNumber(t *testing.T) {
	const start = "min: 1 a ;\n1 a +1 b >= 1 ;\n10 a +12 b >= 1"
	if _, err := modelfile.Read(t.Context(), strings.NewReader(start), "a.opb", ""); err == nil || !strings.HasPrefix(err.Error(), "a.opb:3: the last statement") {
		t.Errorf("got %v", err)
	}
	for _, text := range []string{start + "2 ;", start + "\n", strings.ReplaceAll(start, "1 ;", "1")} {
		if got := filetest.Describe(filetest.MustRead(t, "a.opb", text)); !strings.Contains(got, "10 a 12 b >= 1") {
			t.Errorf("%q reads as %q", text, got)
		}
	}
}

func TestNoteOnScaling(t *testing.T) {
	for comments, want := range map[string]string{
		"*   Obj. scale       : 1\n*   Obj. offset      : -0\n":        "",
		"*   Obj. scale       : -0.01\n*   Obj. offset      : -1000\n": "a scale of -0.01 and an offset of -1000",
		"1 x1 >= 0;\n* Obj. offset: 2.5\n":                             "a scale of 1 and an offset of 2.5",
	} {
		notes := strings.Join(filetest.MustRead(t, "-", comments+"min: 1 x1;\nmin: 1 x2;").Notes(), "\n")
		if !strings.Contains(notes, want) || want == "" && notes != "" {
			t.Errorf("%q: got the notes %q, want %q", comments, notes, want)
		}
	}
}

func TestVariableOrder(t *testing.T) {
	m := filetest.MustRead(t, "a.opb", "min: 1 b 1 x10 1 x999999999999999999 1 x01 1 x2 1 a 1 x2000000000 1 x0 1 X2 1 b 1 x2000000000")
	want := []string{"x0", "x2", "x10", "x2000000000", "x999999999999999999", "b", "x01", "a", "X2"}
	if !slices.Equal(m.Names(), want) {
		t.Errorf("got %q, want %q", m.Names(), want)
	}
}

// An index that is too large for the table at first is later within it.
func TestIndicesMoveIntoTheTable(t *testing.T) {
	const count, step = 5000, 30
	var text strings.Builder
	text.WriteString("min:")
	for i := count; i > 0; i-- {
		fmt.Fprintf(&text, " %d x%[1]d", i*step)
	}
	fmt.Fprintf(&text, " %d x%[1]d", count*step)
	m := filetest.MustRead(t, "a.opb", text.String())
	if m.NumVars() != count {
		t.Fatalf("%d variables, want %d", m.NumVars(), count)
	}
	for _, term := range m.Objectives()[0].Terms {
		v := term.Lit.Var()
		if name := m.Names()[v]; name != fmt.Sprint("x", term.Coef) || int64(v+1)*step != term.Coef {
			t.Fatalf("x%d became %s, variable %d", term.Coef, name, v)
		}
	}
}

var errorCases = []filetest.ErrorCase{
	{Name: "a.opb", Text: "", Want: "1: the input is empty"},
	{Name: "a.opb", Text: "* nothing\n\n", Want: "2: the input is empty"},
	{Name: "a.opb", Text: "* c\n\n1 x1 -x2 >= 1;", Want: `3: "-x2" has no coefficient`},
	{Name: "a.opb", Text: "1 x1 * >= 1;", Want: "1: expected a variable name"},
	{Name: "a.opb", Text: `1 "x1 >= 1;`, Want: "1: the quoted name has no closing quote"},
	{Name: "a.opb", Text: `1 "" >= 1;`, Want: "1: expected a variable name"},
	{Name: "a.opb", Text: "min: 1 x1\n +2 x2", Want: "1: the statement is unfinished"},
	{Name: "a.opb", Text: "min: 1 x1;\n1 x1 +1 x2\n1 x3 >= 1\n1 x1 >= 1\n", Want: "2: the statement is unfinished"},
	{Name: "a.opb", Text: "min: 1 x1\n+2 x2\n+1 x3 >= 1;", Want: "2: it is unclear where the objective ends"},
	{Name: "a.opb", Text: "1 x1 +1 x2;", Want: "1: the constraint ends without a relation"},
	{Name: "a.opb", Text: "1 x1 >=", Want: "1: expected a number after the relation, found the end of the line"},
	{Name: "a.opb", Text: "min: 1 x1\n* note\n+2 x2 +1,5 x3\n+1 x4;", Want: `3: expected a coefficient, found "+1,5"`},
	{Name: "a.opb", Text: "min: 1 x1 ?\n1 x1 >= 1", Want: `1: expected a coefficient or ";", found "?"`},
	{Name: "a.opb", Text: "1 x1 => 1;", Want: `1: expected a number after the relation, found ">"`},
	{Name: "a.opb", Text: "1 x1 >= 1 x2;", Want: `1: expected ";" or the end of the line, found "x2;"`},
	{Name: "a.opb", Text: "min: 1 x1 >= 1;", Want: `1: expected a coefficient or ";", found ">="`},
	{Name: "a.opb", Text: "x1 + x2 >= 1;", Want: `1: "x1" has no coefficient`},
	{Name: "a.opb", Text: "1 x1 - x2 >= 1;", Want: `1: "x2" has no coefficient`},
	{Name: "a.opb", Text: "min: 1 000 x1;", Want: `1: expected a variable or a sign after 1, found "000"`},
	{Name: "a.opb", Text: "min: 1,5 x1;", Want: `1: expected a coefficient, found "1,5"`},
	{Name: "a.opb", Text: "min: 2x1;", Want: `1: expected a coefficient, found "2x1;"`},
	{Name: "a.opb", Text: "min: 1 x1 +", Want: `1: expected a coefficient, found "+"`},
	{Name: "a.opb", Text: "min: 1 x1.5;", Want: `1: expected a variable name of letters, digits and "_", or in double quotes, found "x1.5;"`},
	{Name: "a.opb", Text: "min: 1 ~", Want: "1: expected a variable name"},
	{Name: "a.opb", Text: "1 x1 \u00a0>= 1", Want: `1: expected a coefficient or a relation, found "\u00a0>="`},
	{Name: "a.opb", Text: "min: 1 x1;\nminimize: 1 x1;", Want: `2: expected "min:", "max:" or a constraint, found "minimize:"`},
	{Name: "a.opb", Text: "soft: 5 ;", Want: "1: soft constraints (WBO)"},
	{Name: "a.opb", Text: "[2] 1 x1 >= 1;", Want: "1: soft constraints (WBO)"},
	{Name: "a.opb", Text: strings.Repeat("min: ;\n", input.MaxObjectives+1), Want: "10001: a model may have at most 10000 objectives"},
	{Name: "a.opb", Text: "min: ;\nmax: 99999999999999999999 x1;", Want: `2: objective f2: "99999999999999999999" does not fit`},
	{Name: "a.opb", Text: "1 x1 >= 0.0000000000000000001", Want: `1: constraint 1: "0.0000000000000000001" does not fit`},
}

func FuzzOPB(f *testing.F) {
	filetest.AddSeeds(f, cases, errorCases)
	filetest.Fuzz(f, true, modelfile.OPB)
}

func TestRead(t *testing.T) {
	filetest.CheckCases(t, cases, func(filetest.Case) string { return "a.opb" })
}

func TestErrorsAreLocated(t *testing.T) { filetest.CheckErrors(t, errorCases) }

func TestSavedForms(t *testing.T) {
	filetest.CheckSavedForms(t, cases)
}

func TestLetterCase(t *testing.T) { filetest.CheckLetterCase(t, cases[:3]) }

func TestMisleadingExtensions(t *testing.T) { filetest.CheckMisleadingExtensions(t, cases[:2]) }
