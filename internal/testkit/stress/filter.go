package stress

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/family"
)

// Filter narrows what a Tester draws. An empty field leaves the choice open.
type Filter struct {
	Strata   []string
	Families []string
	Styles   []string
	Scenario string
	// Flags are given to every solve that can take them, except the coarse one before shards.
	Flags Flags
}

// Validate reports a name that the tester does not know.
func (f Filter) Validate() error {
	var stratumNames, scenarioNames, familyNames []string
	for _, s := range strata {
		stratumNames, familyNames = append(stratumNames, s.name), append(familyNames, s.families...)
	}
	for _, s := range scenarios {
		scenarioNames = append(scenarioNames, s.name)
	}
	_, flagErr := f.Flags.options()
	return cmp.Or(
		among("stratum", stratumNames, f.Strata...), among("family", familyNames, f.Families...),
		among("style of weights", family.Styles(), f.Styles...), among("scenario", scenarioNames, f.Scenario),
		flagErr, f.checkMatches(),
	)
}

func among(what string, known []string, names ...string) error {
	for _, name := range names {
		if name != "" && !slices.Contains(known, name) {
			return fmt.Errorf("there is no %s %q; choose from %v", what, name, slices.Compact(slices.Sorted(slices.Values(known))))
		}
	}
	return nil
}

func (f Filter) checkMatches() error {
	if len(f.strata()) == 0 {
		return fmt.Errorf("the strata %v have none of the families %v", f.Strata, f.Families)
	}
	return nil
}

// strata returns those that the filter leaves, with its choices made.
func (f Filter) strata() []stratum {
	var left []stratum
	for _, s := range strata {
		if f.Families != nil {
			s.families = slices.DeleteFunc(slices.Clone(s.families), func(name string) bool { return !slices.Contains(f.Families, name) })
		}
		if f.Styles != nil {
			s.styles = f.Styles
		}
		s.scenario, s.flags = cmp.Or(f.Scenario, s.scenario), slices.Concat(f.Flags, s.flags)
		if len(s.families) > 0 && (f.Strata == nil || slices.Contains(f.Strata, s.name)) {
			left = append(left, s)
		}
	}
	return left
}
