// Package branch is the lp engine: branch and bound over groups of
// neighbouring zones, with a linear relaxation at each node.
//
// One tree serves a whole group. A node solves the relaxation for one zone,
// and the hyperplane that its multipliers prove then drops every zone beyond
// it and fixes columns for the rest. A solution splits the zones that hold it.
package branch

import (
	"fmt"
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/linear"
	"github.com/mobo-solver/mobo/internal/logic"
	"github.com/mobo-solver/mobo/internal/region"
	"github.com/mobo-solver/mobo/internal/simplex"
	"github.com/mobo-solver/mobo/internal/work"
)

// Engine is what the workers on one problem share.
type Engine struct {
	problem *linear.Problem

	mu         sync.Mutex // never held across a pause of a meter
	pools      []*pool
	rows       []linear.Row
	objectives linear.Objectives
	system     *system // for those objectives; nil if there is an empty clause
}

// New returns an engine that has done no work yet.
func New(p *linear.Problem) *Engine { return &Engine{problem: p} }

// join returns the pool of a round, and whether the caller is the first in it.
func (e *Engine) join(r *region.Round) (*pool, bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.pools = slices.DeleteFunc(e.pools, func(p *pool) bool { return p.round.Done.Load() })
	for _, p := range e.pools {
		if p.round == r {
			return p, false
		}
	}
	e.pools = append(e.pools, newPool(r))
	return e.pools[len(e.pools)-1], true
}

// systemOf returns the problem with the given objectives, and the work that took.
func (e *Engine) systemOf(objectives linear.Objectives) (*system, work.Ticks) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.objectives.Equal(objectives) {
		return e.system, 0
	}
	var ticks work.Ticks
	if e.objectives == nil {
		for clause := range e.problem.Clauses.All() {
			if len(clause) == 0 {
				return nil, 0
			}
		}
		e.rows, ticks = rowsOf(e.problem)
	}
	e.objectives, e.system = objectives, newSystem(e.problem.NumVars, objectives, e.rows)
	return e.system, ticks + work.Ticks(20*len(e.system.byRow))
}

// Worker searches on one goroutine at a time.
type Worker struct {
	engine *Engine
	first  bool // in its pool

	objectives linear.Objectives
	scales     []float64 // even out the objectives, to coefficients of about 1
	reach      float64   // bounds the scaled objectives
	frames     []*frame  // the first is the whole problem
	depth      int       // of the current frame
	feasible   bool      // false if propagation refutes the problem

	round *region.Round
	pool  *pool
	meter *work.Meter
	group *group
	tree
	proof  proof
	scores scores
	// tamper, if set, may change the multipliers. Tests use it.
	tamper func([]simplex.Multiplier)
	Stats  struct{ Nodes, Solves, Frames, Groups, Finds, Probes int }
}

// NewWorker returns a further worker.
func (e *Engine) NewWorker() *Worker { return &Worker{engine: e, frames: []*frame{new(frame)}} }

// Search works on the round until it is done or the meter aborts.
func (w *Worker) Search(r *region.Round, meter *work.Meter) {
	w.round, w.meter = r, meter
	meter.Watch(nil)
	if !w.objectives.Equal(r.Objectives) {
		w.prepare()
	}
	meter.Watch(&r.Done)
	if c := &simplex.Count; tune("STATS", 0) == 1 {
		defer func() {
			println(fmt.Sprintf("%+v sparse=%d refac=%d m=%d size=%d dense=%d m=%d n=%d ticks=%dms", w.Stats, c[0], c[1], c[2]/(c[0]+1), c[3]/(c[0]+1), c[4], c[5]/(c[4]+1), c[6]/(c[4]+1), meter.Spent()/work.Millisecond))
		}()
	}
	if w.pool, w.first = w.engine.join(r); !meter.Running() {
		return
	}
	if !w.feasible {
		r.Finish()
		return
	}
	for t, ok := w.await(); ok; t, ok = w.await() {
		if t.group != nil || w.formGroup(&t) {
			w.run(t)
		}
	}
}

// prepare builds the first frame for the objectives of the round.
func (w *Worker) prepare() {
	s, ticks := w.engine.systemOf(w.round.Objectives)
	if !w.meter.Spend(ticks) || s == nil {
		return
	}
	if w.objectives == nil {
		w.scores.init(len(s.vars))
	}
	w.objectives, w.scales, w.reach = w.round.Objectives, w.scales[:0], 1
	for _, o := range w.objectives {
		w.scales = append(w.scales, float64(len(o.Terms)+1)/(float64(linear.Total(o.Terms))+1))
		w.reach += float64(len(o.Terms) + 1)
	}
	f := w.frames[0]
	f.load(s, w.scales, w.reach, simplex.Basis{}, min(len(s.rows), len(s.vars))/2)
	w.feasible = f.settle()
	w.charge(f)
}

func (w *Worker) charge(f *frame) bool {
	ticks := f.ticks + f.lp.Ticks()
	f.ticks = 0
	return w.meter.Spend(ticks)
}

// await returns the next task, or false once the search is to stop.
func (w *Worker) await() (task, bool) {
	w.pool.idle.Add(1)
	defer w.pool.idle.Add(-1)
	for w.meter.Running() {
		if t, ok := w.pool.take(w.first); ok {
			return t, true
		}
		w.meter.Idle()
	}
	return task{}, false
}

var groupSize = tune("GROUP", 8)

// formGroup keeps a few of a task's zones, and gives the others back.
func (w *Worker) formGroup(t *task) bool {
	for current := false; !current; {
		if t.zones, current = w.round.AppendOpen(nil, t.zones, w.meter); !w.meter.Running() {
			return false
		}
	}
	for len(t.zones) > groupSize {
		half := halve(t.zones, w.scales)
		w.meter.Spend(work.Ticks(100 * len(t.zones)))
		w.pool.put(task{zones: t.zones[half:]})
		t.zones = t.zones[:half:half]
	}
	t.group = &group{zones: t.zones}
	t.group.tasks.Store(1)
	return len(t.zones) > 0
}

// run searches a task to its end, unless the meter stops it.
func (w *Worker) run(t task) {
	f := w.frames[0]
	w.group, w.path = t.group, append(w.path[:0], t.decisions...)
	w.Stats.Groups++
	live := w.newGroup(t.zones, stale)
	if len(t.decisions) == 0 {
		w.survey(f, t.zones[len(t.zones)-1])
	}
	mark := f.push()
	if !slices.ContainsFunc(t.decisions, func(l logic.Lit) bool { return !f.decide(l) }) {
		w.search(f, live, step{})
	}
	f.pop(mark)
	w.dropGroup()
	if w.abandoned {
		w.abandoned = false
		w.pool.put(task{zones: t.group.zones})
	} else if w.charge(f) && t.group.tasks.Add(-1) == 0 {
		w.round.Close(t.group.zones)
	}
}

// decide makes a literal true in the first frame, unless it is false.
func (f *frame) decide(l logic.Lit) bool {
	j, value := column(l.Var()), int8(^l&1)
	if f.values[j] == unfixed {
		f.fix(j, value)
	}
	return f.values[j] == value
}
