package stress

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/mobo-solver/mobo/internal/engine/registry"
)

// .ci/run goes on from these seeds, and also runs them with tiny budgets.
func TestMoboPassesTheFirstSeeds(t *testing.T) {
	tester := new(Tester)
	for seed := range uint64(120) {
		if f := tester.Test(seed); f != nil {
			t.Fatalf("%v\n%s%s", f, f.Case.File(), f.Case.Commands())
		}
	}
	for _, s := range scenarios {
		if tester.Tally.counts["scenario"][s.name] == 0 {
			t.Errorf("scenario %s did not run", s.name)
		}
	}
	if forms := tester.Tally.counts["stored as"]; len(forms) != 9 {
		t.Errorf("not each of three forms was stored in three ways: %v", forms)
	}
	if tester.Tally.counts["other"]["solves of a reworded file"] == 0 {
		t.Error("no file was reworded")
	}
	for _, s := range settings {
		if tester.Tally.counts["flag"][s.name] == 0 {
			t.Errorf("flag %s was never drawn", s.name)
		}
	}
}

func TestEachEngineMeetsEachFeatureOfIntegerModels(t *testing.T) {
	met := map[featureOn]bool{}
	tester := &Tester{Only: Filter{Strata: []string{"integer", "planning", "huge"}}}
	for seed := range uint64(150) {
		for c := range tester.cases(seed) {
			for _, feature := range c.Features {
				for _, s := range c.Steps {
					met[featureOn{feature, s.Flags.value("engine", "")}] = true
				}
			}
		}
	}
	for _, feature := range []string{
		"negative domains", "fixed domains", "wide domains", "equations", "a defined objective", "an exact M", "a large M", "too small an M",
		"several conditions", "indicators", "not-equal", "min-max", "max-min", "one-integer goals", "disjunctions", "cycles", "exactly-one groups",
	} {
		for _, engine := range registry.Names() {
			if !met[featureOn{feature, engine}] {
				t.Errorf("no model with %s goes to %s", feature, engine)
			}
		}
	}
}

func TestTheTallyCountsFeaturesByEngine(t *testing.T) {
	c := tradeOff(Flag{"engine", "lp"})
	c.Features = []string{"min-max"}
	tester := new(Tester)
	for _, c.TimeLimit = range []time.Duration{time.Hour, time.Hour, -1} {
		if f := tester.Replay(c); f != nil {
			t.Fatal(f)
		}
	}
	if got := strings.Join(strings.Fields(tester.Tally.featureTable()), " "); !strings.HasSuffix(got, " lp min-max 2/3") {
		t.Errorf("got %q", got)
	}
}

func TestASeedAlwaysDrawsTheSameCases(t *testing.T) {
	draw := func() (cases []*Case) {
		for seed := range uint64(40) {
			for c := range new(Tester).cases(seed) {
				cases = append(cases, c)
			}
		}
		return cases
	}
	first := draw()
	if len(first) < 100 || !reflect.DeepEqual(first, draw()) {
		t.Errorf("a second draw differs from the first, of %d cases", len(first))
	}
}

func TestAFilterNarrowsTheDraw(t *testing.T) {
	tester := &Tester{Only: Filter{Families: []string{"products"}, Scenario: "resume", Flags: Flags{{"engine", "lp"}}}}
	for seed := range uint64(10) {
		if f := tester.Test(seed); f != nil {
			t.Fatal(f)
		}
	}
	counts, solves := tester.Tally.counts, tester.Tally.Solves
	if counts["family"]["products"] != 10 || counts["scenario"]["resume"] != solves || counts["engine"]["lp"] != solves {
		t.Errorf("it drew:\n%v", &tester.Tally)
	}
}

func TestAMistakenFilterIsRefused(t *testing.T) {
	for _, f := range []Filter{
		{Strata: []string{"large"}}, {Families: []string{"mix", "graphs"}}, {Styles: []string{"odd"}}, {Scenario: "shard"},
		{Flags: Flags{{"engine", "mip"}}}, {Flags: Flags{{"colour", ""}}}, {Strata: []string{"wide"}, Families: []string{"mix"}},
	} {
		if f.Validate() == nil {
			t.Errorf("%+v passes", f)
		}
	}
}

func TestShardsSplitOnVariables(t *testing.T) {
	tester := &Tester{Only: Filter{Scenario: "shards"}}
	fired := func() bool {
		counts := tester.Tally.counts["cubes"]
		return counts["shards"] > 0 && counts["resumed merges"] > 0 && counts["shards of a merge"] > 0
	}
	for seed := uint64(0); !fired(); seed++ {
		if f := tester.Test(seed); f != nil {
			t.Fatalf("%v\n%s%s", f, f.Case.File(), f.Case.Commands())
		}
		if seed == 1000 {
			t.Fatalf("it drew:\n%v", &tester.Tally)
		}
	}
}
