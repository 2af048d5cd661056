package dimacs_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/modelfile"
)

var cases = []filetest.Case{
	{Name: "a.cnf", Text: "c note\np cnf 9 2\n1 -3 0\n2 0\n", Want: "min; 1 x1 1 ~x3 >= 1; 1 x2 >= 1"},
	{Name: "a.cnf", Text: "p cnf 3 3\n1\nc note\n-3 0 2 0 0 c note", Want: "min; 1 x1 1 ~x3 >= 1; 1 x2 >= 1; >= 1"},
	{Name: "a.cnf", Text: "p cnf 3 2\n1 -3\n2\n", Want: "min; 1 x1 1 ~x3 >= 1; 1 x2 >= 1"},
	{Name: "a.cnf", Text: "p cnf 1 1\n1 0\n%\n0\n", Want: "min; 1 x1 >= 1"},
	{Name: "a.cnf", Text: "p cnf 1 1\n1 0\n2000000000 0\n", Want: "min; 1 x1 >= 1; 1 x2000000000 >= 1"},
	{Name: "a.cnf", Text: "p cnf 0 0", Want: "min"},
	{Name: "a.wcnf", Text: "c{\nh 1 2 0\n3 -1 0\n4 1 -2 0\n5 0\n0 2 0", Want: "min 3 x1 4 (~x1 x2) 0 ~x2 +5; 1 x1 1 x2 >= 1"},
	{Name: "a.wcnf", Text: "p wcnf 2 3 10\n10 1 0\n11 2 0\n9 -1 0", Want: "min 9 x1; 1 x1 >= 1; 1 x2 >= 1"},
	{Name: "a.wcnf", Text: "p wcnf 2 2\n10 1 0\n11 2 0", Want: "min 10 ~x1 11 ~x2"},
	{Name: "a.wcnf", Text: "p wcnf 1 2 18446744073709551615\n18446744073709551615 1 0\n1 -1 0", Want: "min 1 x1; 1 x1 >= 1"},
	{Name: "a.wcnf", Text: "2 1 0\n", Want: "min 2 ~x1"},
	{Name: "a.mcnf", Text: "h 1 0\no3 2 -1 0\no 1 4 7 2 0\no3 2 -1 0\no1 6 0", Want: "min 4 (~x7 ~x2) +6; min; min 2 x1 2 x1; 1 x1 >= 1"},
	{Name: "a.mcnf", Text: "o1 2 -1\nh 1 2\n", Want: "min 2 x1; 1 x1 1 x2 >= 1"},
	{Name: "a.mcnf", Text: "C note\nH 1 0 C\nO1 2 1 0", Want: "min 2 ~x1; 1 x1 >= 1"},
	{Name: "a.cnf", Text: "P WCNF 1 1\n2 1 0", Want: "min 2 ~x1"},
	{Name: "a.mcnf", Text: "h 0\n", Want: "min; >= 1"},
}

var errorCases = []filetest.ErrorCase{
	{Name: "a.cnf", Text: "c nothing\n", Want: "1: the input is empty"},
	{Name: "a.cnf", Text: "p cnf 2 2\n1 0\n1 2", Want: "3: the clause does not end with 0"},
	{Name: "a.cnf", Text: "p cnf 2 3\n1 0\n2 0\n", Want: "3: the input ends after 2 of the header's 3 clauses"},
	{Name: "a.cnf", Text: "p cnf 2\n", Want: "1: expected the number of clauses, found the end of the line"},
	{Name: "a.cnf", Text: "p cnf 2 1 7\n", Want: `1: expected the end of the header, found "7"`},
	{Name: "a.cnf", Text: "p sat 2\n", Want: `1: expected "cnf" after "p", found "sat"`},
	{Name: "a.cnf", Text: "pcnf 2 1\n", Want: `1: expected "p" or a clause, found "pcnf"`},
	{Name: "a.cnf", Text: "1 0\np cnf 1 1\n", Want: `2: a "p" header must come once`},
	{Name: "a.cnf", Text: "1 x2 0", Want: `1: expected a literal or 0, found "x2"`},
	{Name: "a.cnf", Text: "1 -0", Want: `1: expected a literal or 0, found "-0"`},
	{Name: "a.cnf", Text: "1 18446744073709551616", Want: `1: the literal "18446744073709551616" has more than 18 digits`},
	{Name: "a.wcnf", Text: "h 1 2\n3 0\n", Want: "1: the clause does not end with 0"},
	{Name: "a.wcnf", Text: "h 1 0\n3 1", Want: "2: the clause does not end with 0"},
	{Name: "a.wcnf", Text: "3", Want: "1: expected a literal or 0, found the end of the line"},
	{Name: "a.wcnf", Text: "-3 1 0", Want: `1: expected a weight (a whole number without a sign), found "-3"`},
	{Name: "a.wcnf", Text: "1.5 1 0", Want: `1: expected a weight (a whole number without a sign), found "1.5"`},
	{Name: "a.wcnf", Text: "18446744073709551616 1 0", Want: `1: objective f1: "18446744073709551616" does not fit in 64 bits`},
	{Name: "a.wcnf", Text: "1 1 0 1 2 0", Want: `1: expected the end of the line after the clause's 0, found "1"`},
	{Name: "a.wcnf", Text: "p wcnf 1 1 5 5", Want: "1: expected the end of the header"},
	{Name: "a.mcnf", Text: "o1 1 1 0\n3 1 0", Want: `2: expected "h", "o1", "o2", ... or "c" to start an MCNF line, found "3"`},
	{Name: "a.mcnf", Text: "hard 1 0", Want: `1: expected "h" and a space, found "hard"`},
	{Name: "a.mcnf", Text: "o0 1 1 0", Want: "1: objectives are counted from o1"},
	{Name: "a.mcnf", Text: "ox 1 1 0", Want: `1: expected the objective's number after "o", found "x"`},
	{Name: "a.mcnf", Text: "o2000000000 1 1 0", Want: "1: a model may have at most 10000 objectives"},
}

func FuzzDIMACS(f *testing.F) {
	filetest.AddSeeds(f, cases, errorCases)
	filetest.Fuzz(f, true, modelfile.MCNF, modelfile.WCNF, modelfile.CNF)
}

func TestRead(t *testing.T) {
	filetest.CheckCases(t, cases, func(c filetest.Case) string { return c.Name })
}

func TestErrorsAreLocated(t *testing.T) { filetest.CheckErrors(t, errorCases) }

func TestNoteOnABareTable(t *testing.T) {
	for _, c := range []struct {
		name, text string
		noted      bool
	}{
		{"points.txt", "3 7\n4 5\n", true},
		{"-", "3 7 0\n4 5 0\n", true},
		{"a.wcnf", "3 7\n4 5\n", true},
		{"a.wcnf", "3 7 0\n4 5 0\n", false},
		{"-", "3 7 0\nh 5 0\n", false},
		{"-", "p wcnf 7 1\n3 7 0\n", false},
	} {
		notes := strings.Join(filetest.MustRead(t, c.name, c.text).Notes(), "\n")
		if strings.Contains(notes, "a bare table of integers") != c.noted {
			t.Errorf("%q as %s: got the notes %q", c.text, c.name, notes)
		}
	}
}

func TestSavedForms(t *testing.T) {
	filetest.CheckSavedForms(t, cases)
	filetest.CheckSavedForms(t, []filetest.Case{{Name: "accents", Text: "c é\no1 1 1 0", Want: "min 1 ~x1"}})
}

func TestLetterCase(t *testing.T) { filetest.CheckLetterCase(t, cases) }

func TestMisleadingExtensions(t *testing.T) {
	filetest.CheckMisleadingExtensions(t, slices.Concat(cases[:3], cases[6:13]))
}
