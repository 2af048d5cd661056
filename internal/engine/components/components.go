// Package components solves a problem that falls into independent parts. Each objective is then a sum over the
// parts, and the front is the nondominated sums of their fronts (Gardenghi, Gómez, Miguel and Wiecek, Journal of Optimization
// Theory and Applications 2011). The search of the whole meets each part's proof again for every point of the others.
//
// The engine searches each part to its end, adds the fronts, and only then offers anything. The other
// engines go on with the whole problem beside it, so a run that is stopped has their points and bounds.
package components

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Name is what the statistics call the engine.
const Name = "components"

// Solver returns the whole front of a problem, and false if it could not. It counts its work on the meter, and stops once that aborts.
type Solver func(p *linear.Problem, memory int64, meter *work.Meter) (front []region.Solution, exact bool)

// Kind returns the engine for p, and false if p does not fall apart evenly enough. Exact says that the run
// aims at the whole front. The engine must have others beside it, and rounds on the true objectives.
func Kind(p *linear.Problem, exact bool, solve Solver, set *params.Set) (engine.Kind, bool) {
	if !set.On(params.Components) {
		return engine.Kind{}, false
	}
	all := label(p)
	largest := all.largestShare(p.Objectives)
	if all.count < 2 || largest > set.Float(params.ComponentsLargest) {
		return engine.Kind{}, false
	}
	share := set.Float(params.ComponentsShare)
	if !exact {
		share = set.Float(params.ComponentsCoarseShare)
	}
	share *= max(0.1, min(1, 2*(1-largest))) // less, the nearer the largest part is to the whole
	return engine.Kind{Name: Name, New: func(s engine.Setup) (engine.Engine, error) {
		return &worker{problem: p, labels: all, solve: solve, params: set, share: share, memory: s.Memory / 4}, nil
	}}, true
}

// worker is the engine and its one worker. It is an [engine.Bidder].
type worker struct {
	problem *linear.Problem
	labels  labels
	solve   Solver
	params  *params.Set
	share   float64
	memory  int64

	state state
	left  work.Ticks // the least work that the sums still need
	front []logic.Assignment
}

type state uint8

const (
	working state = iota
	solved
	gaveUp
)

func (w *worker) Traits() engine.Traits { return engine.Traits{Threads: 1} }

func (w *worker) NewWorkers(int) (main, anytime engine.Worker) { return w, absent{} }

func (w *worker) GaveUp() bool { return w.state == gaveUp }

func (w *worker) WantsTurn(s engine.Status) bool {
	if w.state == solved {
		return true
	}
	inReach := w.left <= s.Others*work.Ticks(w.params.Int(params.ComponentsReach))
	return inReach && s.Others >= w.params.Ticks(params.ComponentsStart) && float64(s.Own) < w.share*float64(s.Own+s.Others)
}

// absent is the worker for anytime rounds, which leaves its turns to the main one.
type absent struct{}

func (absent) Ready() bool { return false }

func (absent) Search(_ *region.Round, meter *work.Meter) { meter.Idle() }

// Search finds the front once, and finishes each round by offering it.
func (w *worker) Search(r *region.Round, meter *work.Meter) {
	if w.state == working {
		meter.Watch(nil) // later rounds need the same front
		w.state = w.findFront(meter)
	}
	meter.Watch(&r.Done)
	if w.state == gaveUp {
		meter.Idle()
		return
	}
	for _, x := range w.front {
		r.Offer(x, meter)
		running := meter.Spend(offerCost(w.problem))
		if !running {
			return
		}
	}
	r.Finish()
	meter.Spend(offerCost(w.problem))
}

func offerCost(p *linear.Problem) work.Ticks { return work.Ticks(2000 + p.Objectives.NumTerms()) }

// solvedPart is a component with its front.
type solvedPart struct {
	vars    []logic.Var
	front   []region.Solution
	origins []origin // of the sums up to and with this part
}

func (w *worker) findFront(meter *work.Meter) state {
	all := split(w.problem, w.labels)
	meter.Spend(work.Ticks(50 * (w.problem.NumTerms() + w.problem.NumVars)))
	slices.SortStableFunc(all, func(a, b component) int { return cmp.Compare(len(a.vars), len(b.vars)) })
	var parts []solvedPart
	for i := range all {
		front, exact := w.frontOf(&all[i].problem, meter)
		if !exact {
			return gaveUp
		}
		if len(front) == 0 {
			return solved
		}
		parts = append(parts, solvedPart{vars: all[i].vars, front: front})
	}
	// Each point of a part costs a pass over the sums so far, so the large fronts go while those are few.
	slices.SortStableFunc(parts, func(a, b solvedPart) int { return cmp.Compare(len(b.front), len(a.front)) })
	dims := len(w.problem.Objectives)
	total := &sums{dims: dims, values: make([]int64, dims), origins: make([]origin, 1)}
	room, perPoint := w.memory, int64(100+64*dims+w.problem.NumVars/8) // bytes; three fronts of sums, and the solutions
	passes := 0
	for _, part := range parts {
		passes += len(part.front)
	}
	for i := range parts {
		w.left = work.Ticks(passes*total.len()) * sweepCost(dims, 0)
		passes -= len(parts[i].front)
		total = total.plus(parts[i].front, int(room/perPoint), meter)
		if total == nil {
			return gaveUp
		}
		parts[i].origins = slices.Clone(total.origins)
		room -= 8 * int64(total.len())
	}
	w.left = 0
	return w.assemble(parts, meter)
}

// frontOf enumerates a tiny part, and has the solver search any other.
func (w *worker) frontOf(p *linear.Problem, meter *work.Meter) (front []region.Solution, exact bool) {
	if p.NumVars > w.params.Int(params.ComponentsEnumerated) {
		return w.solve(p, w.memory, meter)
	}
	var archive region.Archive
	for bits := range uint64(1) << p.NumVars {
		if x := (logic.Assignment{bits}); p.Feasible(x) {
			archive.Add(p.Objectives.Image(x), x)
		}
	}
	return archive.Entries(), meter.Spend(work.Ticks(100+2*p.NumTerms()) << p.NumVars)
}

// assemble puts a solution together for each sum, by following its origins back.
func (w *worker) assemble(parts []solvedPart, meter *work.Meter) state {
	for place := range parts[len(parts)-1].origins {
		x := logic.NewAssignment(w.problem.NumVars)
		for _, part := range slices.Backward(parts) {
			from := part.origins[place]
			for v := range part.front[from.added].Item.True() {
				if int(v) < len(part.vars) { // a solver may have further variables
					x.Set(part.vars[v].Pos())
				}
			}
			place = int(from.earlier)
		}
		w.front = append(w.front, x)
		running := meter.Spend(work.Ticks(10*len(parts) + 2*w.problem.NumVars))
		if !running {
			return gaveUp
		}
	}
	return solved
}
