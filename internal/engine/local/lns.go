package local

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file is large neighbourhood search (Shaw, 1998): most columns keep their values in a seed,
// and an exact engine searches the rest.
//
// The class and the picker (neighbourhood.go) each have a bandit. The size grows after
// a search that finishes within its budget, and shrinks after one that does not.

// goal is what the exact engine is asked for.
type goal uint8

const (
	sumGoal goal = iota // the least weighted sum, which may lie far from the seed
	boxGoal             // all new points in a box around the seed, which are a stretch of the front
)

// recipe says how to make and search a neighbourhood.
type recipe struct {
	class, picker int
	solver        solverID
	goal          goal
}

// effort is what a search took of its budget.
type effort uint8

const (
	trifling effort = iota // a small part
	fitting
	excessive // more than all
)

// largeSearch is what the search has learned.
type largeSearch struct {
	classes           []class
	pickers           []picker
	byClass, byPicker bandit
	// favourites are the whole recipes that have gained most, since a picker may pay with one class only.
	favourites  []recipe
	byFavourite bandit
	// The logarithm of a recipe's size is the sum of two parts, so that like recipes learn from each other.
	bySolver, byShape map[recipe]*logSize
	patience          float64 // the factor on budgets, which grows while nothing is found
}

// logSize is a part of the logarithm of a size. It adapts in steps that shrink each time that they change direction.
type logSize struct {
	value float64
	turns int
	rose  bool
}

func (l *logSize) adapt(direction float64) {
	const first, least = 0.15, 0.04
	if l.rose != (direction > 0) {
		l.rose = !l.rose
		l.turns++
	}
	l.value += float64(direction * max(first/math.Sqrt(float64(max(l.turns, 1))), least))
}

func newLargeSearch(m *matrix, t *tuning) largeSearch {
	l := largeSearch{classes: classesOf(m), pickers: pickersOf(m, t), bySolver: map[recipe]*logSize{}, byShape: map[recipe]*logSize{}, patience: 1}
	l.byClass, l.byPicker = newBandit(len(l.classes), t.exploration), newBandit(len(l.pickers), t.exploration)
	l.favourites = l.openings()
	l.byFavourite = newBandit(len(l.favourites), t.exploration/2)
	l.byFavourite.greedy = true
	return l
}

// openings returns the first favourites: the recipes that most often pay, as far as they apply.
func (l *largeSearch) openings() []recipe {
	var recipes []recipe
	for _, o := range []struct {
		class, picker string
		solver        solverID
		goal          goal
	}{
		{"costed", "cheap", byLP, sumGoal},
		{"booleans", "window", bySAT, boxGoal},
		{"columns", "window", bySAT, sumGoal},
		{"hubs", "cheap", byLP, sumGoal},
		{"booleans", "rens", byLP, sumGoal},
		{"choices", "ball", byLP, sumGoal},
		{"choices", "ball", bySAT, boxGoal},
		{"booleans", "differing", byLP, boxGoal},
		{"booleans", "ball", bySAT, sumGoal},
		{"columns", "ball", byLP, boxGoal},
	} {
		class := slices.IndexFunc(l.classes, func(c class) bool { return c.name == o.class })
		picker := slices.IndexFunc(l.pickers, func(p picker) bool { return p.name == o.picker })
		if class >= 0 && picker >= 0 {
			recipes = append(recipes, recipe{class, picker, o.solver, o.goal})
		}
	}
	return recipes
}

// sizeOf returns the two parts of a recipe's size.
func (l *largeSearch) sizeOf(r recipe) (solver, shape *logSize) {
	part := func(parts map[recipe]*logSize, key recipe) *logSize {
		if parts[key] == nil {
			parts[key] = new(logSize)
		}
		return parts[key]
	}
	return part(l.bySolver, recipe{class: r.class, solver: r.solver, goal: r.goal}), part(l.byShape, recipe{class: r.class, picker: r.picker})
}

// largeMethod returns the method that searches a neighbourhood of any class and picker with a solver, for a goal.
func largeMethod(id solverID, g goal) method {
	return func(w *worker, p *ray, _ work.Ticks) {
		l := &w.large
		w.follow(recipe{l.byClass.draw(w.random), l.byPicker.draw(w.random), id, g}, p)
	}
}

// repeatLarge is the method that follows one of the favourite recipes.
func (w *worker) repeatLarge(p *ray, _ work.Ticks) {
	l := &w.large
	w.follow(l.favourites[l.byFavourite.draw(w.random)], p)
}

// follow searches a neighbourhood by a recipe, and learns from that.
func (w *worker) follow(r recipe, p *ray) {
	l := &w.large
	start, before := w.now(), w.gain
	w.searchLarge(p, r)
	gain, done := w.gain-before, w.now()-start
	if gain > 0 {
		l.patience = max(l.patience*0.9, 1)
	} else {
		l.patience = min(l.patience*1.01, 100)
	}
	l.byClass.reward(r.class, gain, done)
	l.byPicker.reward(r.picker, gain, done)
	i := slices.Index(l.favourites, r)
	if i < 0 && gain > 0 {
		i = l.byFavourite.replaceWorst(gain, done)
	}
	if i >= 0 {
		l.favourites[i] = r
		l.byFavourite.reward(i, gain, done)
	}
}

// searchLarge searches a neighbourhood at a ray. If that gains nothing and takes next to no work, it tries a larger one.
func (w *worker) searchLarge(p *ray, r recipe) {
	const tries = 4
	l := &w.large
	a := w.front.aimAt(p, w.random)
	if r.goal == sumGoal {
		w.front.startFromBest(&a)
	}
	w.startAt(&a)
	picker := l.pickers[r.picker]
	if picker.prepare != nil && !picker.prepare(w, &a) {
		return
	}
	solver, shape := l.sizeOf(r)
	adapt := func(direction float64) {
		solver.adapt(direction)
		shape.adapt(direction)
	}
	for range tries {
		before := w.gain
		size := w.chooseFree(l.classes[r.class], picker, &a, w.tuning.firstSize*math.Exp(solver.value+shape.value))
		took := w.searchFree(&a, r.goal, solvers[r.solver])
		switch {
		case took == excessive && size > 1:
			adapt(-2)
		case took == excessive, size >= len(w.neighbourhood.decisions):
		case took == trifling && w.gain == before:
			adapt(2.5)
			continue
		default:
			adapt(1)
		}
		return
	}
}

// searchFree searches the free columns.
func (w *worker) searchFree(a *aim, g goal, e solver) effort {
	base := work.Ticks(w.large.patience * float64(w.tuning.exactBudget))
	// No single search may take much more than all before it, unless it is small beside the problem.
	most := (10*base+w.now()/4)/w.tuning.exactBudgetPerTerm + work.Ticks(len(w.state.entries)/8)
	sub, fits := w.extract(w.neighbourhood.free, int(min(most, math.MaxInt32)), e.fromSeed)
	switch {
	case !fits:
		return excessive
	case len(sub.columns) == 0:
		w.record()
		return trifling
	}
	start, budget := w.now(), base+w.tuning.exactBudgetPerTerm*work.Ticks(sub.NumTerms())
	t := task{problem: sub.Problem, corner: a.box, engine: e.kind, presolve: e.presolve, seed: w.random.Uint64()}
	t.goOn = func() bool { return w.now() < start+budget }
	if g == sumGoal {
		t.corner, t.known = pareto.Top(1), []pareto.Point{{w.weigh(sub, a)}}
	} else {
		for _, s := range a.nearby {
			t.known = append(t.known, s.point)
		}
	}
	found, finished := w.solve(t)
	done := w.now() - start
	for _, x := range slices.Backward(found) {
		w.state.adopt(sub, x)
		w.record()
	}
	switch {
	case !finished:
		return excessive
	case done < budget/4:
		return trifling
	}
	return fitting
}
