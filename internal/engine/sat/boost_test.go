package sat

import (
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

func TestOvertimeRaisesTheBoundsOfBoostingAndKeepsTheFront(t *testing.T) {
	raised := 0
	for seed := range uint64(400) {
		p := brute.Mixed(seed)
		front := brute.Front(p.Objectives, brute.Solutions(p))
		var lowers [2]int64
		for i, overtime := range []work.Ticks{1, 100} {
			w := newWorker(p, seed, nil)
			w.settings.boostBudget = work.Ticks(1+seed%4) * work.Microsecond
			w.settings.boostOvertime = overtime
			round := region.New(p.Objectives, nil, nil).Begin(region.Rule{})
			w.Search(round, work.Unlimited())
			if !slices.EqualFunc(round.Bounds(), front, slices.Equal) {
				t.Fatalf("seed %d with overtime %d: found %v, want %v", seed, overtime, round.Bounds(), front)
			}
			for _, e := range w.encodings {
				lowers[i] += e.lower
			}
		}
		if lowers[1] > lowers[0] {
			raised++
		}
	}
	if raised < 5 {
		t.Errorf("overtime raised a bound only %d times", raised)
	}
}
