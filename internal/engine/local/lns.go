package local

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file is large neighbourhood search (Shaw, 1998): most columns keep their values in a seed,
// and an exact engine searches the rest. It has one of two goals. Either it finds all new points in a box
// around the seed, which is a stretch of the front, or it minimises a weighted sum, which goes further.
//
// The class, the picker (neighbourhood.go), the engine and the goal each have a bandit. The size
// grows after a search that finishes within its budget, and shrinks after one that does not.

// The goals.
const (
	sumGoal = iota
	boxGoal
	goals
)

// recipe is one choice of each bandit.
type recipe struct{ class, picker, engine, goal int }

// largeSearch is what the search has learned.
type largeSearch struct {
	classes []class
	pickers []picker

	byClass, byPicker, byEngine, byGoal bandit
	// The logarithm of a recipe's size is the sum of two parts, so that like recipes learn from each other.
	bySolver, byShape map[recipe]*logSize
	patience          float64 // the factor on budgets, which grows while nothing is found
}

// logSize is a part of the logarithm of a size. It adapts in steps that shrink.
type logSize struct {
	value float64
	steps int
}

func (l *logSize) adapt(direction float64) {
	const least = 0.04
	l.steps++
	l.value += float64(direction * max(0.4/math.Sqrt(float64(l.steps)), least))
}

func newLargeSearch(m *matrix, exploration float64) largeSearch {
	l := largeSearch{classes: classesOf(m), pickers: pickersOf(m), bySolver: map[recipe]*logSize{}, byShape: map[recipe]*logSize{}, patience: 1}
	l.byClass, l.byPicker = newBandit(len(l.classes), exploration), newBandit(len(l.pickers), exploration)
	l.byEngine, l.byGoal = newBandit(len(exactEngines), exploration), newBandit(goals, 2*exploration)
	return l
}

// sizeOf returns the two parts of a recipe's size.
func (l *largeSearch) sizeOf(r recipe) (solver, shape *logSize) {
	part := func(parts map[recipe]*logSize, key recipe) *logSize {
		if parts[key] == nil {
			parts[key] = new(logSize)
		}
		return parts[key]
	}
	return part(l.bySolver, recipe{class: r.class, engine: r.engine, goal: r.goal}), part(l.byShape, recipe{class: r.class, picker: r.picker})
}

// searchLarge searches one neighbourhood at a probe.
func (w *worker) searchLarge(p *probe, _ work.Ticks) {
	l := &w.large
	r := recipe{l.byClass.draw(w.random), l.byPicker.draw(w.random), l.byEngine.draw(w.random), l.byGoal.draw(w.random)}
	start, before := w.now(), w.gain
	a := w.front.aimAt(p, w.random)
	if r.goal == sumGoal {
		w.front.startFromBest(&a)
	}
	w.startAt(&a)
	solver, shape := l.sizeOf(r)
	first := w.tuning.firstSize
	if name := l.classes[r.class].name; name != "on" && name != "choices" && name != "hubs" {
		first *= 4
	}
	size := max(int(min(first*math.Exp(solver.value+shape.value), math.MaxInt32)), 1)
	decisions := w.chooseFree(l.classes[r.class], l.pickers[r.picker], &a, size)
	finished, ease := w.searchFree(&a, r)
	gain, done := w.gain-before, w.now()-start
	switch {
	case finished && size < decisions:
		growth := 1.0
		if gain == 0 && ease {
			growth = 2.5
		}
		solver.adapt(growth)
		shape.adapt(growth)
	case !finished && size > 1:
		solver.adapt(-1.5)
		shape.adapt(-1.5)
	}
	if gain > 0 {
		l.patience = max(l.patience*0.9, 1)
	} else {
		l.patience = min(l.patience*1.01, 100)
	}
	l.byClass.reward(r.class, gain, done)
	l.byPicker.reward(r.picker, gain, done)
	l.byEngine.reward(r.engine, gain, done)
	l.byGoal.reward(r.goal, gain, done)
}

// searchFree searches the free columns, and reports whether it finished, and whether that took only a small part of its budget.
func (w *worker) searchFree(a *aim, r recipe) (finished, ease bool) {
	base := work.Ticks(w.large.patience * float64(w.tuning.exactBudget))
	// No single search may take much more than all before it.
	most := (10*base + w.now()/4) / w.tuning.exactBudgetPerTerm
	sub, fits := w.extract(w.neighbourhood.free, int(min(most, math.MaxInt32)))
	if !fits || len(sub.columns) == 0 {
		return fits, fits
	}
	t := task{problem: sub.Problem, corner: a.box, engine: exactEngines[r.engine]}
	t.budget = base + w.tuning.exactBudgetPerTerm*work.Ticks(sub.NumTerms())
	if r.goal == sumGoal {
		t.corner, t.known = pareto.Top(1), []pareto.Point{{w.weigh(sub)}}
	} else {
		for _, s := range a.nearby {
			t.known = append(t.known, s.point)
		}
	}
	start := w.now()
	found, finished := w.solve(t)
	ease = w.now()-start < t.budget/4
	for _, x := range slices.Backward(found) {
		w.state.adopt(sub, x)
		w.record()
	}
	return finished, ease
}
