package modelfile_test

import (
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

// everyKind needs each step of the general lowering.
const everyKind = `Minimize multi-objectives
 span: Priority=2
  top + 0.3333333333333333 a
 cost: Priority=1
  2.718281828459045 b - r + [ 4 a * c ] / 2
Subject To
 high: top - 3 a - 2.5 b >= 1
 total: sum - a - 2 n = 0
 same: c = 1 <-> a + b >= 1
Bounds
 n <= 3
Binaries
 a b c r
Generals
 n
SOS
 one: S1 :: a:1 n:2
General Constraints
 both: r = AND ( a , b )
End
`

func TestTheGeneralLoweringKeepsItsFingerprint(t *testing.T) {
	if got, want := filetest.MustRead(t, "a.lp", everyKind).Fingerprint(), "8b9d970f3dbaddb6cef9667c855aec14"; got != want {
		t.Errorf("the fingerprint is %s, but stored results have %s", got, want)
	}
}

func TestEachPartOfAProgramBearsOnItsFingerprint(t *testing.T) {
	seen := map[string]string{}
	record := func(change string, m *model.Model) {
		if other, taken := seen[m.Fingerprint()]; taken {
			t.Errorf("%q and %q give the same fingerprint", change, other)
		}
		seen[m.Fingerprint()] = change
	}
	for before, after := range map[string]string{
		"End": "End", "Priority=1": "Priority=1 Weight=-1", "Priority=2": "Priority=3", "0.3333333333333333": "0.6666666666666666", "a * c": "b * c",
		"b >= 1\n total": "b >= 2\n total", "- 2 n": "- 3 n", "<->": "->", "c = 1": "c = 0", "n <= 3": "n <= 4", "S1": "S2", "a:1": "b:1",
		"AND": "OR", "( a , b )": "( a , c )", "sum": "all",
	} {
		record(after, filetest.MustRead(t, "a.lp", strings.Replace(everyKind, before, after, 1)))
	}
	stepped, err := modelfile.Options{Step: mobo.Int(2)}.Read(t.Context(), strings.NewReader(everyKind), "a.lp", "")
	if err != nil {
		t.Fatal(err)
	}
	record("a step", (*model.Model)(stepped))
	stepped.Bool("more")
	record("a further variable", (*model.Model)(stepped))
}
