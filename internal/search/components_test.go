package search

import (
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/engine/components"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/stats"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// Each problem is stopped early and then resumed, with the engine on or off, and with or without an ε.
func TestComponentsKeepTheFront(t *testing.T) {
	found := 0
	for seed := range uint64(120) {
		p := brute.Blocks(seed, 3, 4)
		set, err := params.New(map[string]float64{
			"components.on": float64(min(seed%5, 1)), "components.start": 0, "components.enumerated": float64(seed % 4),
			"components.share": 0.99, "components.coarse-share": 0.99,
		})
		if err != nil {
			t.Fatal(err)
		}
		cfg := Config{Target: make(approx.Epsilons, len(p.Objectives)), Params: set, Budget: work.Ticks(1 + 3000*seed)}
		exact := seed%3 != 0
		if !exact {
			cfg.Target = cfg.Target.AtLeast(decimal.New(2, 1))
		}
		stopped := Run(t.Context(), p, cfg)
		cfg.Budget, cfg.Prior = 0, stopped.Prior()
		resumed := Run(t.Context(), p, cfg)
		want := brute.Front(p.Objectives, brute.Solutions(p))
		for _, o := range []Outcome{stopped, resumed} {
			for _, y := range want {
				if o.Fault != nil || len(o.Solutions) > 0 && !brute.Dominated(y, o.Bounds) || o.Status == Infeasible {
					t.Fatalf("seed %d: %v is below the bounds %v, with fault %v", seed, y, o.Bounds, o.Fault)
				}
			}
			if slices.ContainsFunc(o.Stats.Engines, func(e stats.Engine) bool { return e.Name == components.Name && e.Points > 0 }) {
				found++
			}
		}
		got := region.Knowledge{Solutions: resumed.Solutions}.Points()
		if !resumed.Finished || exact && !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: front %v, want %v", seed, got, want)
		}
	}
	if found < 15 {
		t.Errorf("the engine found points in only %d runs", found)
	}
}
