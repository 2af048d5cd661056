package presolve

import (
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

func TestProjectingUndoesLifting(t *testing.T) {
	reduced := 0
	unswapped := (*params.Set)(nil).Without(params.PresolveSymmetryBreakers, params.PresolveSortingRows)
	for seed := range uint64(300) {
		r := Run(sample(seed), Options{Params: unswapped}, work.Unlimited())
		for _, x := range brute.Solutions(r.Problem) {
			if back := r.Project(r.Lift(x)); !slices.Equal(slices.Collect(back.True()), slices.Collect(x.True())) {
				t.Fatalf("seed %d: %b came back as %b", seed, x, back)
			}
			reduced += min(len(r.reductions), 1)
		}
	}
	if reduced < 1000 {
		t.Errorf("only %d solutions went through a reduction", reduced)
	}
}
