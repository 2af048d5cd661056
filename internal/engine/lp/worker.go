package lp

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Worker takes tasks from the pool of a round, on one goroutine at a time.
type Worker struct {
	engine      *Engine
	tuning      *tuning
	anytime     bool // it serves anytime rounds, which want a spread of points more than proofs
	pseudocosts *pseudocosts

	// These are set by prepare.
	objectives  linear.Objectives
	base        scaling   // from which each subproblem takes its own
	scales      []float64 // those of the first subproblem
	bottlenecks []int     // objectives; see zone_bounds.go
	feasible    bool      // false if propagation refutes the problem

	subproblems []*subproblem // the first is the whole problem, and each further one is compacted from the last
	depth       int           // the index of the current subproblem

	round  *region.Round
	pool   *pool
	first  bool // it was the first to join the pool
	meter  *work.Meter
	group  *group // that the current tree is for
	inTask bool   // it is searching zones, and not diving or looking for cuts
	tree
	candidates []candidate // scratch for chooseBranch
	proof      proof       // from the last solve
	target     target
	diver      diver
	separated  bool // separateCuts has run
	separation separation
	root       rootCuts
	local      cutRounds    // of the current node
	nextTrial  work.Ticks   // of cuts
	joint      pareto.Point // scratch for highestCorner

	branchings    int // in all trees so far
	branchLimit   int // the tree is given up once branchings exceeds it
	finishedTrees int
	reviewAt      int // see restart.go

	// tamper, if set, may change the multipliers. Tests use it.
	tamper func([]simplex.Multiplier)
}

func newWorker(e *Engine, pc *pseudocosts) *Worker {
	return &Worker{
		engine: e, tuning: &e.tuning, pseudocosts: pc,
		subproblems: []*subproblem{e.newSubproblem()}, target: target{margin: e.tuning.targetMargin},
	}
}

// Search works on the round until it is done or the meter aborts.
func (w *Worker) Search(r *region.Round, meter *work.Meter) {
	w.round, w.meter = r, meter
	meter.Watch(&r.Done)
	// The anytime worker waits for a basis, so that the first relaxation is solved only once.
	for !w.Ready() && meter.Running() {
		meter.Idle()
	}
	w.pool, w.first = w.engine.join(r)
	for {
		t, ok := w.await()
		if !ok {
			return
		}
		if !w.objectives.Equal(r.Objectives) {
			w.prepare()
		}
		if !w.feasible {
			r.Finish()
			return
		}
		if w.anytime && !r.IsProbe() {
			w.diveWhileDue()
		} else if !w.anytime && w.first && w.engine.postponesHard && !w.separated {
			w.separateCuts()
		}
		if t.group == nil {
			w.formGroup(&t)
		}
		if t.group != nil {
			w.run(t)
		}
	}
}

// Ready implements [engine.Waiter] for the anytime worker.
func (w *Worker) Ready() bool { return !w.anytime || w.engine.begun() || w.engine.slow.Load() }

// Shed lets go of spare subproblems and of the relaxations' copies. It may be
// called while Search is paused.
func (w *Worker) Shed() {
	w.subproblems = slices.Delete(w.subproblems, w.depth+1, len(w.subproblems))
	for _, sub := range w.subproblems {
		sub.dense.Shed()
		sub.sparse.Shed()
	}
}

// prepare builds the first subproblem for the objectives of the round.
func (w *Worker) prepare() {
	s, ticks := w.engine.systemOf(w.round.Objectives)
	w.meter.Spend(ticks)
	if s == nil {
		return
	}
	w.pseudocosts.init(w.engine.problem.NumVars)
	w.objectives = w.round.Objectives
	w.base = baseScaling(s)
	if w.tuning.bottlenecks {
		w.bottlenecks = findBottlenecks(w.engine.problem, s)
	}
	w.root = rootCuts{model: s}
	var start simplex.Basis
	if known := w.engine.basis.Load(); known != nil {
		start = *known
	}
	sub := w.subproblems[0]
	sub.load(s, w.base, start, min(len(s.rows), len(s.vars))/2)
	w.scales = sub.scales
	w.feasible = sub.propagateToLP()
	w.charge(sub)
}

// charge puts the work of a subproblem on the meter, and reports whether the search may go on.
func (w *Worker) charge(sub *subproblem) bool {
	ticks, pivots := sub.lp.TakeWork()
	ticks += sub.ticks
	sub.ticks = 0
	w.meter.Counts.Pivots += pivots
	return w.meter.Spend(ticks)
}

// await returns the next task, or false once the search is to stop.
func (w *Worker) await() (task, bool) {
	w.pool.idle.Add(1)
	defer w.pool.idle.Add(-1)
	for w.meter.Running() {
		// One worker stays near its last zones, where its basis is warm. The others spread out.
		t, ok := w.pool.take(w.first && !w.anytime)
		if ok {
			return t, true
		}
		resumed := w.pool.resume(w.tuning.hardWindow, w.meter)
		if !resumed {
			w.meter.Idle()
		}
	}
	return task{}, false
}

// treeBudget returns the branchings that a tree may take, after so many for its zones ran out.
func (t *tuning) treeBudget(attempts int) int {
	const maxDoublings = 24 // more could overflow an int of 32 bits
	return t.firstBudget << min(t.budgetDoublings*attempts, maxDoublings)
}

// run searches a task to its end, or gives its zones back.
func (w *Worker) run(t task) {
	w.group, w.inTask = t.group, true
	defer func() { w.inTask = false }()
	if len(w.bottlenecks) > 0 {
		w.engine.note(bottlenecks)
		before, feasible := w.fixBottlenecks(t.group.corner)
		defer w.subproblems[0].pop(before)
		if !feasible {
			w.finish(t)
			return
		}
	}
	// The anytime worker has a budget so that one hard proof does not keep it from a spread of points.
	budgeted := (w.anytime || w.engine.postponesHard) && !t.group.shared && !w.round.IsProbe()
	if !t.group.shared {
		ready := w.prepareTree(&t)
		if !ready {
			return
		}
	}
	w.branchLimit, w.reviewAt = math.MaxInt, math.MaxInt
	if budgeted {
		w.branchLimit = w.branchings + w.tuning.treeBudget(t.attempts)
	} else if !t.group.shared && !w.anytime {
		w.planReview(t.attempts)
	}
	finished := w.explore(t.zones, t.decisions)
	switch {
	case finished:
		w.finish(t)
	case w.branchings > w.branchLimit:
		for _, z := range t.zones {
			w.pool.postpone(z, t.attempts+1)
		}
	default:
		w.pool.put(task{zones: t.group.zones, attempts: t.attempts})
	}
}

// prepareTree does what precedes the tree of a new group: cuts, the root relaxation and the search
// with a target. It returns false if that has finished the task, or given its zones back.
func (w *Worker) prepareTree(t *task) bool {
	zone := t.zones[len(t.zones)-1]
	if w.trialDue() {
		w.tryCuts(zone)
	}
	if w.feasible {
		w.tendRootCuts(zone.Corner)
	}
	if !w.feasible {
		w.finish(*t)
		return false
	}
	gap := w.solveRoot(zone.Corner, true)
	t.zones = w.keepNear(*t, gap)
	t.group.zones = t.zones
	if !w.anytime && (t.attempts == 0 || !w.engine.postponesHard) && w.searchWithTarget(zone, gap) {
		w.pool.put(task{zones: t.zones})
		return false
	}
	return true
}

// finish records that a task has been searched to its end.
func (w *Worker) finish(t task) {
	w.finishedTrees++
	w.meter.Counts.Zones += int64(len(t.zones))
	left := t.group.tasks.Add(-1)
	if left == 0 && len(w.bottlenecks) > 0 {
		w.closeAlike(t.group)
	} else if left == 0 {
		w.round.Close(t.group.zones)
	}
}
