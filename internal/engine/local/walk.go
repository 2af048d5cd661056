package local

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file has two walks from solution to solution, by the chains of chain.go. Both keep each
// new point that they pass.
//
// Pareto local search (Dubois-Lacoste, López-Ibáñez and Stützle, 2015) tries the neighbours of a
// solution, and moves on only to one that is a new point. It fills the front. Simulated annealing
// lowers a weighted sum, and accepts a worse solution ever more rarely. It pushes the front forward.

// explore is Pareto local search from the seed of a ray, for so much work.
func (w *worker) explore(p *ray, budget work.Ticks) {
	deadline := w.now() + budget
	a := w.front.aimAt(p, w.random)
	if len(a.nearby) > 0 {
		a.seed = a.nearby[w.random.IntN(len(a.nearby))]
	}
	w.startAt(&a)
	for w.before(deadline) {
		kept := w.tryChain(w.firstMove()) && w.record()
		if kept {
			w.noteSuccess()
		}
		if !kept || w.chainCost() > 0 {
			w.undoChain()
		}
	}
}

// anneal is simulated annealing on the weighted sum of a ray, for so much work.
func (w *worker) anneal(p *ray, budget work.Ticks) {
	a := w.front.aimAt(p, w.random)
	w.front.startFromBest(&a)
	w.startAt(&a)
	cooling := w.newCooling(w.tuning.heat, budget)
	for w.before(cooling.deadline) {
		reached := w.tryChain(w.firstMove())
		if reached && w.record() {
			w.noteSuccess()
		}
		if !reached || !w.accepts(&cooling, w.chainCost()) {
			w.undoChain()
		}
	}
	w.keepIfEqual(a.seed)
}

// keepIfEqual makes the state the solution of a seed, if it is one of the same point. It has other neighbours.
func (w *worker) keepIfEqual(s *seed) {
	w.point = w.state.appendPoint(w.point[:0])
	if w.state.feasible() && slices.Equal(w.point, s.point) {
		s.x = slices.Clone(w.state.bits)
	}
}

// startAt loads the seed of an aim, and sets the costs to its weighted sum.
func (w *worker) startAt(a *aim) {
	s := w.state
	s.load(a.seed.x)
	clear(w.costs)
	var total float64
	for k, weight := range a.weights {
		for _, e := range s.row(rowID(k)) {
			w.costs[e.Var] += float64(weight * float64(e.Coef))
		}
		total += weight / float64(s.units[k])
	}
	s.ticks += entryCost*work.Ticks(s.rowStart[s.objectives]) + work.Ticks(len(w.costs)/4)
	w.chain.penalty = total * math.Pow(100, w.random.Float64())
}

// chainCost returns what the last chain has added to the weighted sum.
func (w *worker) chainCost() float64 {
	var cost float64
	for _, mv := range w.chain.moves {
		cost += float64(w.costs[mv.column] * float64(mv.delta))
	}
	return cost
}

// noteSuccess remembers the first columns of a chain that found a new point.
func (w *worker) noteSuccess() {
	const memory = 256
	for _, mv := range w.chain.moves[:min(len(w.chain.moves), 2)] {
		if len(w.successes) < memory {
			w.successes = append(w.successes, mv.column)
		} else {
			w.successes[w.random.IntN(memory)] = mv.column
		}
	}
}

// firstMove draws the start of a chain. Its column has lately led to a new point, or is
// any, or is drawn by its number of entries, which favours decisions over their consequences.
func (w *worker) firstMove() move {
	s := w.state
	var j column
	switch draw := w.random.IntN(6); {
	case draw >= 4:
		j = w.tightColumn()
	case draw < 2 && len(w.successes) > 0:
		j = w.successes[w.random.IntN(len(w.successes))]
	case draw%2 == 0 && len(s.entries) > 0:
		j = s.entries[w.random.IntN(len(s.entries))].Var
	default:
		j = s.owner(column(w.random.IntN(len(s.columns))))
	}
	span, value := s.columns[j].span, s.values[j]
	if span == 1 {
		return s.flip(j)
	}
	room, direction := value, int64(-1)
	if value == 0 || value < span && w.random.IntN(2) == 0 {
		room, direction = span-value, 1
	}
	// The step is of any order of magnitude, up to all the way.
	step := max(room>>w.random.IntN(1+int(math.Log2(float64(room)))), 1)
	return move{j, direction * step}
}

// tightColumn returns a Boolean that a sample shows to be in an inequality without slack, or else any column.
// In a schedule, it orders two tasks of which one starts as the other ends.
func (w *worker) tightColumn() column {
	const tries = 30
	s := w.state
	for range min(tries, len(s.rows)-int(s.objectives)) {
		s.ticks += 3 * cellCost
		r := s.objectives + rowID(w.random.IntN(len(s.rows)-int(s.objectives)))
		if entries := s.row(r); s.rows[r].sum == s.rows[r].lower && len(entries) > 0 {
			at := w.random.IntN(len(entries))
			for i := range min(len(entries), shortRow) {
				if j := entries[(at+i)%len(entries)].Var; s.columns[j].span == 1 {
					return j
				}
			}
		}
	}
	return s.owner(column(w.random.IntN(len(s.columns))))
}
