package stress

import (
	"context"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

func TestAPlantedFaultShrinksToItsCause(t *testing.T) {
	tester := spoiling(func(o mobo.Options, r *mobo.Result) {
		if o.Engine == mobo.EngineLP && o.Resume != nil && r.Status == mobo.StatusExact && len(r.Points) > 1 {
			losePoint(r)
		}
	})
	tester.TimeLimit = time.Hour
	for _, name := range []string{"mix", "integers", "indicators", "products", "conditions"} {
		tester.Only = Filter{Strata: []string{"small", "written", "integer"}, Families: []string{name}, Scenario: "resume", Flags: Flags{{"threads", "1"}}}
		var f *Fault
		for seed := uint64(0); f == nil && seed < 100; seed++ {
			f = tester.Test(seed)
		}
		if f == nil {
			t.Fatalf("%s: the fault was not found", name)
		}
		c := tester.Shrink(t.Context(), f).Case
		m, last := c.Model, c.Steps[len(c.Steps)-1]
		if len(m.Vars) > 2 || len(m.Rows) > 1 || len(m.Objectives) != 2 || !c.ByFile ||
			len(c.Steps) != 2 || !reflect.DeepEqual(last.Flags, Flags{{"engine", "lp"}}) {
			t.Errorf("%s shrinks only to\n%s%s", name, c.File(), c.Commands())
		}
	}
}

func TestAFaultOfWideDomainsShrinksToOneVariable(t *testing.T) {
	tester := &Tester{solve: func(ctx context.Context, p *mobo.Problem, o mobo.Options) (*mobo.Result, error) {
		r, err := mobo.Solve(ctx, p, o)
		if err == nil && len(r.Points) > 0 && r.Points[0].Values[0].Rat().Cmp(big.NewRat(-1e6, 1)) < 0 {
			r.Points[0].Values[0] = mobo.Int(-1e6)
		}
		return r, err
	}}
	m := new(oracle.Model)
	x, y := m.AddVar(-1e18, 1e18), m.AddVar(1e15, 1e15+9)
	m.Rows = []oracle.Row{{Sum: oracle.Sum{{Coef: 1, Lit: x}, {Coef: 1, Lit: y}}, Relation: oracle.AtMost, Right: 7}}
	m.Objectives = []oracle.Objective{{Sum: oracle.Sum{{Coef: 1, Lit: x}}}}
	f := tester.Replay(&Case{Model: m, TimeLimit: time.Hour, Steps: []Step{{Command: solveCommand}}})
	if f == nil {
		t.Fatal("the fault was not found")
	}
	c := tester.Shrink(t.Context(), f).Case
	if m := c.Model; len(m.Vars) > 1 || m.Wide() || m.Loads()[0].Magnitude > 3e6 {
		t.Errorf("it shrinks only to\n%s", c.File())
	}
}

// A change that broke a case would make a fault of its own, and mislead the shrinker.
func TestEveryChangeLeavesACaseThatPasses(t *testing.T) {
	tester, tried := &Tester{Only: Filter{Families: []string{"integers", "indicators", "products", "conditions", "network"}}}, 0
	for seed := range uint64(30) {
		d := dice.New(seed, 0)
		for c := range tester.cases(seed) {
			for _, reduce := range dice.Some(d, reductions, 5) {
				if changes := reduce(c); len(changes) > 0 {
					dice.Pick(d, changes...)()
					tried++
				}
			}
			if f := tester.Replay(c); f != nil && f.Kind != kindFlags {
				t.Fatalf("%v\n%s%s", f, c.File(), c.Commands())
			}
		}
	}
	if tried < 100 {
		t.Errorf("only %d changes were tried", tried)
	}
}

func TestASavedFaultHasItsFileAndCommandsAndReplays(t *testing.T) {
	c := tradeOff(Flag{"epsilon", "1"})
	c.ByFile, c.Model.Bounds = true, []oracle.Bound{{Objective: 1, Relation: oracle.AtLeast, Value: 2, Half: true}}
	c.Steps[0].Stop = Stop{3, pointEvent}
	c.Steps = append(c.Steps,
		Step{Command: reportCommand, Inputs: []int{0}, MaxPoints: 2},
		Step{Command: mergeCommand, Inputs: []int{0, 1}, Form: mobo.SolutionsCompact, Packing: ".gz"},
		Step{Command: solveCommand, Inputs: []int{2}, Flags: Flags{{"all-solutions", ""}, {"threads", "2"}}})
	tester := spoiling(func(o mobo.Options, r *mobo.Result) {
		if o.AllSolutions {
			losePoint(r)
		}
	})
	dir := t.TempDir()
	if err := tester.Replay(c).Save(dir); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"model.opb": "min: +0 x5 +1 x1 +2 x2 +4 x3 +8 x4 ;\nmin: +1 ~x1 +2 ~x2 +4 ~x3 +8 ~x4 ;\n",
		"commands.sh": `# Stopped at point 3: mobo solve model.opb --threads 1 --epsilon 1 --bound 'f2>=2.5' -o 1.json
cp saved-1.json 1.json
mobo report 1.json --max-points 2 -o 2.json
mobo merge 1.json 2.json --solutions compact -o 3.json.gz
mobo solve model.opb --threads 2 --all-solutions --bound 'f2>=2.5' --resume 3.json.gz -o 4.json
`,
		"fault.txt": "trade-off (5 variables, 0 rows, 2 objectives), step 4: status: it is exact, but lacks the point [1 14]\n",
	} {
		if got, err := os.ReadFile(filepath.Join(dir, name)); string(got) != want {
			t.Errorf("%s: got %v\n%swant\n%s", name, err, got, want)
		}
	}
	if _, err := os.Stat(filepath.Join(dir, "saved-1.json")); err != nil {
		t.Error(err)
	}
	loaded, err := Load(filepath.Join(dir, "case.json"))
	if err != nil || !reflect.DeepEqual(loaded, c) {
		t.Errorf("loaded %+v, %v", loaded, err)
	}
}
