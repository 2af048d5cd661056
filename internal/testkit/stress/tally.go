package stress

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/state"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// Tally counts solves by kind, and what else has run.
type Tally struct {
	Solves   int
	counts   map[string]map[string]int // by group and name
	features map[featureOn]outcomes
}

// featureOn is a feature of a model, and the engine that solved it.
type featureOn struct{ feature, engine string }

// outcomes counts solves, and those that ended before their time limit.
type outcomes struct{ inTime, all int }

func (t *Tally) addFeature(feature, engine string, inTime bool) {
	if t.features == nil {
		t.features = map[featureOn]outcomes{}
	}
	count := t.features[featureOn{feature: feature, engine: engine}]
	count.all++
	if inTime {
		count.inTime++
	}
	t.features[featureOn{feature: feature, engine: engine}] = count
}

func (t *Tally) add(group, name string) {
	if t.counts == nil {
		t.counts = map[string]map[string]int{}
	}
	if t.counts[group] == nil {
		t.counts[group] = map[string]int{}
	}
	t.counts[group][name]++
}

// addCubes counts the ways in which a solve has used cubes. It has resumed no result if that is nil.
func (t *Tally) addCubes(resumed, result *mobo.Result) {
	before, after := ledgerOf(resumed), ledgerOf(result)
	switch {
	case len(before.Share) > 0:
		t.add("cubes", "resumed shards")
	case before.Coarse:
		t.add("cubes", "resumed lookaheads")
	case len(before.Proofs) > 0 && result.Shard != nil:
		t.add("cubes", "shards of a merge")
	case len(before.Proofs) > 0:
		t.add("cubes", "resumed merges")
	case len(after.Share) > 0:
		t.add("cubes", "shards")
	}
}

func ledgerOf(r *mobo.Result) cube.Ledger {
	if r == nil {
		return cube.Ledger{}
	}
	if content := (*state.Sealed[mobo.Point])(r.State).Open(); content != nil && content.Cubes != nil {
		return content.Cubes.Ledger
	}
	return cube.Ledger{}
}

// String gives a line to each group, and then to each feature.
func (t *Tally) String() string {
	var text strings.Builder
	for _, group := range slices.Sorted(maps.Keys(t.counts)) {
		var entries []string
		for _, name := range slices.Sorted(maps.Keys(t.counts[group])) {
			entries = append(entries, fmt.Sprintf("%s: %d", name, t.counts[group][name]))
		}
		fmt.Fprintf(&text, "%-11s %s\n", group, strings.Join(entries, ", "))
	}
	return text.String() + t.featureTable()
}

func (t *Tally) featureTable() string {
	var features, engines []string
	for key := range t.features {
		features, engines = append(features, key.feature), append(engines, key.engine)
	}
	if features == nil {
		return ""
	}
	slices.Sort(features)
	slices.Sort(engines)
	engines = slices.Compact(engines)
	var text strings.Builder
	line := func(title string, cell func(engine string) string) {
		fmt.Fprintf(&text, "%-24s", title)
		for _, engine := range engines {
			fmt.Fprintf(&text, " %15s", cell(engine))
		}
		text.WriteString("\n")
	}
	line("solves in time/all, with", func(engine string) string { return engine })
	for _, feature := range slices.Compact(features) {
		line(feature, func(engine string) string {
			count := t.features[featureOn{feature: feature, engine: engine}]
			return fmt.Sprintf("%d/%d", count.inTime, count.all)
		})
	}
	return text.String()
}
