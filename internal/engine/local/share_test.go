package local

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// shareOf deals a second of turns to a worker as it asks for them, after so much work of its own and of others.
func shareOf(w *worker, own, others work.Ticks) float64 {
	const turns = 1000
	s, taken := engine.Status{Own: own, Others: others}, 0
	w.seen, w.credit = s, 0
	for range turns {
		if w.WantsTurn(s) {
			s.Own += work.Millisecond
			taken++
		} else {
			s.Others += work.Millisecond
		}
	}
	return float64(taken) / turns
}

func TestTheShareFollowsYieldAndHeadroom(t *testing.T) {
	w := readyWorker(t, assignment(1), 1)
	if w.WantsTurn(engine.Status{Others: w.start - 1}) {
		t.Error("it wants a turn before its start")
	}
	want := func(when string, share float64) {
		t.Helper()
		if got := shareOf(w, 5*work.Second, 5*work.Second); math.Abs(got-share) > 0.01 {
			t.Errorf("%s its share is %v, not %v", when, got, share)
		}
	}
	want("with no solution", w.tuning.mostShare)
	w.findFirst()
	w.yield, w.headroom = 1, 1
	want("at full yield", w.tuning.mostShare)
	w.headroom = 0
	want("with no headroom", w.tuning.leastShare)
	w.yield, w.headroom = 0, 1
	want("long after its last point", w.tuning.leastShare)
	w.lastFound = 6 * work.Second
	want("soon after its last point", w.tuning.mostShare*w.tuning.hope)
}

func TestItFillsTheFrontEarlyOnlyWhereTheOthersAreSlow(t *testing.T) {
	w := readyWorker(t, assignment(1), 1)
	w.findFirst()
	w.yield, w.headroom = 0, 1
	w.front.seeds = slices.Repeat(w.front.seeds[:1], 200)
	for _, c := range []struct {
		status engine.Status
		fills  bool
	}{
		{engine.Status{Others: 100 * work.Millisecond}, true},
		{engine.Status{Others: 100 * work.Millisecond, Closed: 100}, false},
		{engine.Status{Others: 3 * work.Second, Own: 3 * work.Second}, false},
	} {
		if share := w.share(c.status); (share == w.tuning.fillingShare) != c.fills || !c.fills && share > 0.1 {
			t.Errorf("at %+v its share is %v", c.status, share)
		}
	}
}

func TestALongTurnOfAnotherEarnsNoMoreThanTheShareAfterIt(t *testing.T) {
	w := readyWorker(t, assignment(1), 1)
	s := engine.Status{Others: 100 * work.Millisecond}
	w.WantsTurn(s) // with no solution yet
	w.findFirst()
	for w.WantsTurn(s) {
		s.Own += 100 * work.Microsecond
	}
	if s.Own > s.Others/20 {
		t.Errorf("it took %d ticks after %d of others", s.Own, s.Others)
	}
}

func TestAloneItGivesUpOnGainsThatNeverAddUp(t *testing.T) {
	for gain, givesUp := range map[float64]bool{1e-9: true, 1e-5: false} {
		w := readyWorker(t, assignment(1), 1)
		for range 1000 {
			w.meter.Spend(work.Millisecond)
			w.settle(gain, true, work.Millisecond)
		}
		if w.GaveUp() != givesUp {
			t.Errorf("at a gain of %v a step, giving up is %t", gain, w.GaveUp())
		}
	}
}

func TestPointsOfAnEarlierRunGiveNoYield(t *testing.T) {
	p, front := assignmentWithFront(1)
	w, round := newTestWorker(t, p, nil, 1)
	for _, y := range front {
		round.Region.OfferSolution(region.Solution{Point: y})
	}
	w.Search(round, work.NewMeter(work.Millisecond, func() bool { return !w.GaveUp() }))
	if len(w.front.seeds) == 0 || w.yield != 0 {
		t.Errorf("%d seeds, and a yield of %v", len(w.front.seeds), w.yield)
	}
}

func TestAPointGainsByTheVolumeThatItAdds(t *testing.T) {
	gainOf := func(y pareto.Point) float64 {
		f := newFront(2, 512, rand.New(rand.NewPCG(1, 1)))
		f.add(&seed{point: pareto.Point{0, 100}})
		f.add(&seed{point: pareto.Point{100, 0}})
		f.rescale(pareto.Point{0, 0}, 1e9)
		return f.add(&seed{point: y})
	}
	// The rays cover a width of 2 (1 + overhang), and the areas are in squared spans.
	for y, area := range map[[2]int64]float64{{50, 50}: 0.25, {20, 80}: 0.16, {10, 10}: 0.81, {100, 100}: 0} {
		if got := gainOf(y[:]) * 2 * (1 + overhang); math.Abs(got-area) > 0.02 {
			t.Errorf("%v adds %v, not %v", y, got, area)
		}
	}
}

func TestABanditSharesWorkAndNotTurns(t *testing.T) {
	b, random := newBandit(3, 0.1), rand.New(rand.NewPCG(1, 1))
	costs, gains := []work.Ticks{10, 100, 10}, []float64{1, 10, 0}
	var spent [3]float64
	for range 20_000 {
		i := b.draw(random)
		b.reward(i, gains[i], costs[i])
		spent[i] += float64(costs[i])
	}
	if math.Abs(spent[1]/spent[0]-1) > 0.15 || math.Abs(spent[2]/spent[0]-0.1) > 0.03 {
		t.Errorf("the arms had %v", spent)
	}
}
