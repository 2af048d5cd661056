package local

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds the loop of a worker: catch up with the region, choose a place on the front and
// a method, take one step of that, and offer what it found.

// method is a way to improve the front at a ray. Those that walk do so for the given work.
type method func(w *worker, p *ray, budget work.Ticks)

// repeating is the place of repeatLarge among the methods.
const repeating = 3

// applicableMethods returns those that apply to the worker's problem.
func (w *worker) applicableMethods() []method {
	methods := []method{
		(*worker).anneal, (*worker).explore, (*worker).jumpToZones, (*worker).repeatLarge,
		largeMethod(byLP, sumGoal), largeMethod(bySAT, sumGoal), largeMethod(byLP, boxGoal), largeMethod(bySAT, boxGoal),
	}
	if w.graph == nil {
		return methods
	}
	if len(w.graph.switches) < len(w.state.booleans) {
		return append(methods, reorderMethod(32))
	}
	// The order is all that there is to decide, so reordering replaces the chains.
	methods[0], methods[1] = reorderMethod(64), reorderMethod(16)
	return append(methods, reorderMethod(8), reorderMethod(4))
}

// worker searches on one thread.
type worker struct {
	*shared
	thread uint64
	random *rand.Rand
	round  *region.Round
	meter  *work.Meter

	state     *state // nil before the first turn
	front     *front
	unoffered []*seed
	offerDue  work.Ticks   // for a step that is still under way
	kept      bool         // the region has kept a point of this step
	slowdown  work.Ticks   // the factor on the ticks of the state
	point     pareto.Point // scratch
	costs     []float64    // by column: its coefficient in the current weighted sum
	successes []column     // see noteSuccess
	leeways   []leeway     // by row

	methods       []method
	byMethod      bandit
	turns         []uint // by method
	jumper        jumper
	chain         chain
	neighbourhood neighbourhood
	large         largeSearch
	graph         *graph      // nil unless the problem is a schedule
	relaxation    *relaxation // nil until it is first needed

	corners    int // of the region, that the front has been told of
	catchUpDue work.Ticks
	gain       float64 // of all its points so far
	account
}

// prepare builds what the worker needs for the problem.
func (w *worker) prepare() {
	m := w.matrix()
	columns, rows := len(m.columns), len(m.limits)
	w.state, w.front = newState(m), newFront(int(m.objectives), w.tuning.rays, w.random)
	w.costs, w.leeways = make([]float64, columns), make([]leeway, rows)
	w.graph = newGraph(w.state)
	w.methods = w.applicableMethods()
	w.byMethod, w.turns = newBandit(len(w.methods), w.tuning.exploration), make([]uint, len(w.methods))
	w.byMethod.greedy = true
	w.jumper.tabuUntil = make([]int64, columns)
	w.chain = chain{movedIn: make([]int32, columns), waiting: make([]bool, rows)}
	w.neighbourhood = neighbourhood{isDecision: make([]bool, columns), keys: make([]float32, columns), visited: make([]bool, rows)}
	w.large = newLargeSearch(m, &w.tuning)
	w.slowdown = cacheSlowdown(len(m.entries))
	w.front.ticks += matrixCost(len(m.entries))
	w.gaveUp = m.hasEmptyClause
}

// Search takes steps until the meter says stop. It only offers solutions, so it never finishes a round.
func (w *worker) Search(r *region.Round, meter *work.Meter) {
	w.round, w.meter = r, meter
	meter.Watch(&r.Done)
	if w.state == nil {
		w.prepare()
		w.takeStarts()
	}
	for w.charge() {
		if w.gaveUp {
			meter.Idle()
			continue
		}
		w.catchUp()
		w.kept, w.offerDue = false, w.now()+offerInterval
		start, before := w.now(), w.gain
		if len(w.front.seeds) == 0 {
			w.findFirst()
			w.catchUpDue = 0
		} else {
			w.improve()
		}
		w.offer()
		w.settle(w.gain-before, w.kept, w.now()-start)
	}
}

// improve takes one step of a method.
func (w *worker) improve() {
	if len(w.state.columns) == 0 {
		w.gaveUp = true // the one solution is known
		return
	}
	start, before := w.now(), w.gain
	i := w.byMethod.draw(w.random)
	if w.large.byFavourite.untried() && w.random.IntN(2) == 0 {
		i = repeating
	}
	// Most steps are short, and a few are long: every 2^n-th has 2^n times the budget, up to a part of the work so far.
	w.turns[i]++
	budget := w.stepBudget()
	budget = max(budget, min(budget<<min(bits.TrailingZeros(w.turns[i]), 10), start/20))
	w.methods[i](w, w.chooseRay(), budget)
	w.byMethod.reward(i, w.gain-before, w.now()-start)
}

// stepBudget returns the work of a short step.
func (w *worker) stepBudget() work.Ticks {
	return w.tuning.stepBudget + 20*work.Ticks(len(w.state.entries))
}

// chooseRay draws a ray, and a few more if it has no headroom.
func (w *worker) chooseRay() *ray {
	const tries = 8
	for try := 1; ; try++ {
		p := &w.front.rays[w.random.IntN(len(w.front.rays))]
		if try == tries || p.headroom() > 1e-9 {
			return p
		}
	}
}

// record keeps the state if it is a solution that the front wants, and reports whether it did.
func (w *worker) record() bool {
	// smallGain is that of a point between the rays.
	const smallGain = 1e-7
	s := w.state
	w.point = s.appendPoint(w.point[:0])
	if !s.feasible() || !w.front.wants(w.point) {
		return false
	}
	found := &seed{slices.Clone(w.point), slices.Clone(s.bits)}
	s.ticks += stepCost + work.Ticks(2*len(s.bits))
	w.gain += w.front.add(found) + smallGain
	w.unoffered = append(w.unoffered, found)
	if w.now() >= w.offerDue {
		w.offer()
	}
	return true
}

// offerInterval is the work for which a long step holds points back, since most are soon dominated by its later ones.
const offerInterval = 20 * work.Millisecond

// offer gives the region the new solutions that are still nondominated.
func (w *worker) offer() {
	for _, s := range w.unoffered {
		if w.front.set.Has(s.point) && w.round.Region.OfferSolution(region.Solution{Point: s.point, Item: s.x}) {
			w.kept = true
			w.meter.Counts.Points++
			w.state.ticks += 20 * queryCost(len(s.point))
		}
	}
	w.unoffered, w.offerDue = nil, w.now()+offerInterval
}

// catchUp takes in the points and corners of others, and rescales the front. That
// reads the whole archive, so it waits until other work has made it a small part.
func (w *worker) catchUp() {
	const rarity = 15
	start := w.now()
	if start < w.catchUpDue {
		return
	}
	known, ideal := w.round.Region.Knowledge(), w.round.Region.Ideal()
	for _, s := range known.Solutions {
		if s.Item != nil { // a point of an earlier run has no assignment: see takeStarts
			w.front.add(&seed{s.Point, s.Item})
		}
	}
	w.front.ticks += sortCost(len(known.Solutions)) + scanCost(len(known.Corners), len(ideal)) + 10*stepCost
	const largeProblem = 50_000 // entries, beyond which each point costs more to keep and to check
	w.front.rescale(ideal, w.tuning.crowd/max(float64(len(w.state.entries))/largeProblem, 1))
	// The last corners are those of the ideal point, and change. Of very many others, a sample will do.
	const enough = 500
	lasting := len(known.Corners) - len(ideal)
	for i := w.corners; i < lasting; i += 1 + (lasting-w.corners)/enough {
		w.front.noteEmpty(known.Corners[i])
	}
	for _, corner := range known.Corners[lasting:] {
		w.front.noteEmpty(corner)
	}
	w.corners, w.headroom = lasting, w.front.headroom()
	w.catchUpDue = w.now() + rarity*(w.now()-start)
}

// now returns the work so far.
func (w *worker) now() work.Ticks { return w.meter.Spent() + w.slowdown*w.state.ticks + w.front.ticks }

// charge puts the work on the meter, which may pause, and reports whether the search may go on.
func (w *worker) charge() bool {
	ticks := w.slowdown*w.state.ticks + w.front.ticks
	w.state.ticks, w.front.ticks = 0, 0
	return w.meter.Spend(ticks)
}

// before is charge, for a search that also has a deadline.
func (w *worker) before(deadline work.Ticks) bool { return w.charge() && w.meter.Spent() < deadline }
