package simplex

import "github.com/mobo-solver/mobo/internal/scratch"

// This file factorises the basis of a Sparse anew. Each update makes later solves
// slower and less accurate. So that is done once the updates have cost as much as
// the last factorisation did, or when the solves disagree on a pivot.

// refactoring is the working memory of refactor.
type refactoring struct {
	eliminator eliminator
	mayDrop    bool    // whether the next factorisation may drop lazy rows that do not bind
	spare      []*lu   // that no state uses
	old        state   // the rows as they were numbered, with their slacks counted from 0
	renumbered []int32 // by old position: the new one, or inactive
}

// refactor factorises the basis anew, repairs it if it is singular, and
// recomputes all values from the problem.
func (s *Sparse) refactor() {
	before, w := s.ticks, &s.refactoring
	if w.mayDrop {
		s.dropSlackRows()
		w.mayDrop = false // once a solve, so that no row comes and goes for ever
	}
	e := &w.eliminator
	e.tuning = &s.tuning
	e.reset(len(s.rows), len(s.head))
	for k, v := range s.head {
		if int(v) >= s.n {
			e.add(int32(v)-int32(s.n), int32(k), -1)
			continue
		}
		index, value := s.problem.byCol.at(int(v))
		for l, i := range index {
			if at := s.positions[i]; at != inactive {
				e.add(at, int32(k), value[l])
			}
		}
	}
	s.release(&s.factors)
	f := &s.factors
	if last := len(w.spare) - 1; last >= 0 {
		f.fresh, w.spare = w.spare[last], w.spare[:last]
	} else {
		f.fresh = new(lu)
	}
	f.fresh.users = 1
	e.run(f.fresh)
	s.ticks += factoriseCost(e.steps)
	s.adoptPivots()
	s.recompute()
	s.updateTicks, s.factorTicks = 0, s.ticks-before
}

// release lets go of the L and U of f, and keeps their memory if no one else uses them.
func (s *Sparse) release(f *factors) {
	if t := f.fresh; t != nil {
		t.users--
		if t.users == 0 {
			s.refactoring.spare = append(s.refactoring.spare, t)
		}
	}
	f.fresh = nil
}

// dropSlackRows lets go of the lazy rows whose slack is basic and strictly within its bounds.
func (s *Sparse) dropSlackRows() {
	w := &s.refactoring
	kept := 0
	w.renumbered = zeros(w.renumbered, len(s.rows))
	for k, v := range s.head {
		if at := int(v) - s.n; at >= 0 && s.problem.rows[s.rows[at]].lazy &&
			s.values[v] > s.lower[v]+primalTol && s.values[v] < s.upper[v]-primalTol {
			w.renumbered[at] = inactive
			continue
		}
		s.head[kept], s.weights[kept] = v, s.weights[k]
		kept++
	}
	s.head, s.weights = s.head[:kept], s.weights[:kept]
	kept = 0
	for at, to := range w.renumbered {
		if to != inactive {
			w.renumbered[at] = int32(kept)
			kept++
		}
	}
	s.renumberRows(kept)
}

// renumberRows moves the rows to their new positions, of which there are m.
func (s *Sparse) renumberRows(m int) {
	w, old := &s.refactoring, &s.refactoring.old
	old.rows, old.side = refill(old.rows, s.rows), refill(old.side, s.side[s.n:])
	old.lower, old.upper = refill(old.lower, s.lower[s.n:]), refill(old.upper, s.upper[s.n:])
	s.rows = s.rows[:m]
	for at, i := range old.rows {
		to := w.renumbered[at]
		s.positions[i] = to
		if to != inactive {
			v := s.n + int(to)
			s.rows[to], s.lower[v], s.upper[v], s.side[v] = i, old.lower[at], old.upper[at], old.side[at]
		}
	}
	for k, v := range s.head {
		if at := int(v) - s.n; at >= 0 {
			s.head[k] = variable(s.n) + variable(w.renumbered[at])
		}
	}
}

// adoptPivots numbers rows and basic variables in the order of elimination.
func (s *Sparse) adoptPivots() {
	w, f, m := &s.refactoring, &s.factors, len(s.rows)
	w.renumbered = scratch.Sized(w.renumbered, m)
	for at, p := range w.eliminator.pivots {
		w.renumbered[p.row] = int32(at)
	}
	s.renumberRows(m)
	f.fresh.renumber(w.renumbered, s.tuning.filledLower)
	f.spikes.reset()
	f.etas.reset()
	f.inverses = scratch.Sized(f.inverses, m)
	f.updates = f.updates[:0]
	s.resize()
	for v := range s.n + m {
		if s.side[v] == 0 && s.lower[v] < s.upper[v] {
			s.side[v] = 1
		}
	}
	w.old.head, w.old.weights = refill(w.old.head, s.head), refill(w.old.weights, s.weights)
	s.head, s.weights = scratch.Sized(s.head, m), scratch.Sized(s.weights, m)
	for at, p := range w.eliminator.pivots {
		f.inverses[at] = 1 / p.value
		s.head[at], s.weights[at] = variable(s.n+at), 1
		if p.col != unpivoted {
			s.head[at], s.weights[at] = w.old.head[p.col], w.old.weights[p.col]
		}
		s.side[s.head[at]] = 0
	}
	s.ticks += adoptPivotsCost(m, len(f.fresh.lower.index)+len(f.fresh.upper.index))
}

// recompute finds the reduced costs, puts each nonbasic variable on the side
// that they ask for, and finds the basic values.
func (s *Sparse) recompute() {
	const wrongSign = 5 * perturbation // a smaller reduced cost is not worth a flip
	p := s.problem
	for at, v := range s.head {
		if int(v) < s.n {
			s.input.add(int32(at), p.cost[v])
		}
	}
	s.factors.btranU(&s.rho, &s.input)
	s.factors.btranL(&s.rho)
	s.computePivotRow()
	copy(s.costs, s.row.values)
	for j, c := range p.cost {
		s.costs[j] += c
	}
	for v := range s.n + len(s.rows) {
		if s.costs[v]*s.side[v] < -wrongSign {
			s.side[v] = -s.side[v]
		}
		s.values[v] = s.lower[v]
		if s.side[v] < 0 {
			s.values[v] = s.upper[v]
		}
	}
	for _, v := range s.head {
		s.values[v], s.costs[v] = 0, 0
	}
	for v, x := range s.values {
		if x != 0 {
			s.addColumn(variable(v), x)
		}
	}
	s.moved = true
	s.applyMoves()
	s.ticks += recomputeCost(len(s.values))
}
