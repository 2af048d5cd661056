package mcs

import "github.com/mobo-solver/mobo/internal/pareto"

// In an exact round the descents walk along the front from one end, as in
// BiOptSat (Jabs et al., SAT 2022). Each starts below a bound on one counting
// objective, which rises only when nothing is left below it. That keeps the
// counter of the objective small, and the solver's questions tight.
type walk struct {
	begun     bool
	objective int // or none
	bound     int64
	misses    int64 // how often the bound has risen without a solution
}

const none = -1

var walkMode = tune("WALK", 1)

// nextStart returns the box in which to look for the start of a descent,
// after the last box turned out empty.
func (e *Engine) nextStart() pareto.Point {
	w, top := &e.walk, pareto.Top(len(e.scales))
	if !w.begun {
		w.begun, w.objective = true, e.walkingObjective()
		if w.objective != none {
			w.bound = e.scales[w.objective].lower + 1
			for _, s := range e.scales {
				for _, t := range s.terms {
					if insist == 3 {
						e.solver.Insist(t.Lit)
					}
				}
			}
		}
	} else if w.objective != none && !e.box.Below(top) {
		s := e.scales[w.objective]
		w.bound += s.step * min(1+w.misses*w.misses*w.misses/2, (s.upper-w.bound)/s.step+1)
		w.misses++
	}
	if w.objective == none || w.bound > e.scales[w.objective].upper {
		return top
	}
	return top.With(w.objective, w.bound)
}

func (e *Engine) walkingObjective() int {
	best := none
	for k, s := range e.scales {
		if s.total != nil && (best == none || (s.total.size > e.scales[best].total.size) == (walkMode == 1)) {
			best = k
		}
	}
	if !e.round.Exact() || len(e.scales) != 2 || walkMode == 0 {
		return none
	}
	return best
}
