package sat

import (
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// The portfolio calls Search until a probe is done, and can stop that only when the meter pauses.
// Here the objectives add up to a constant, so their sum has no term for a core.
func TestAProbeEndsWhereCoresHaveNothingToDo(t *testing.T) {
	const n = 8
	var chosen, left []logic.Term
	for v := range logic.Var(n) {
		chosen, left = append(chosen, logic.Term{Coef: 1, Lit: v.Pos()}), append(left, logic.Term{Coef: 1, Lit: v.Neg()})
	}
	b := linear.NewBuilder(n)
	b.Minimize(chosen, 0, 1)
	b.Minimize(left, 0, 1)
	probe := region.New(b.Problem.Objectives, nil, nil).BeginProbe(pareto.Point{6, 6}, pareto.Point{5, 5})
	w, meter := newWorker(b.Problem, 0, nil), work.Unlimited()
	for calls := 0; calls < 100 && !probe.Done.Load(); calls++ {
		w.Search(probe, meter)
	}
	if verdict, _ := probe.Verdict(); verdict != region.Hit {
		t.Errorf("the verdict is %d after %d ticks", verdict, meter.Spent())
	}
}

// Two cores take all the weight of the sum, and the search may be recalled before it has relaxed them.
func TestCoresGoOnAfterARecall(t *testing.T) {
	b := linear.NewBuilder(4)
	terms := []logic.Term{{Coef: 1, Lit: logic.Var(0).Pos()}, {Coef: 1, Lit: logic.Var(1).Pos()}, {Coef: 1, Lit: logic.Var(2).Pos()}, {Coef: 1, Lit: logic.Var(3).Pos()}}
	b.AtLeast(terms, 3)
	b.Minimize(terms[:2], 0, 1)
	b.Minimize(terms[2:], 0, 1)
	for recallAt := range 30 {
		probe := region.New(b.Problem.Objectives, nil, nil).BeginProbe(pareto.Point{2, 2}, pareto.Point{2, 2})
		var meter *work.Meter
		pauses := 0
		meter = work.NewMeter(1, func() bool {
			if pauses == recallAt {
				meter.Recall()
			}
			pauses++
			return true
		})
		w := newWorker(b.Problem, 0, nil)
		for calls := 0; calls < 100 && !probe.Done.Load(); calls++ {
			w.coreFaces.credit = 0 // it is the turn of the cores
			w.Search(probe, meter)
		}
		if verdict, _ := probe.Verdict(); verdict != region.Relaxed {
			t.Errorf("recalled at pause %d: the verdict is %d", recallAt, verdict)
		}
	}
}
