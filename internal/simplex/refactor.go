package simplex

import "github.com/mobo-solver/mobo/internal/work"

// refactor factorises the basis anew, repairs it if it is singular, and
// recomputes all values from the problem.
func (s *Sparse) refactor() {
	before := s.ticks
	if s.mayDrop {
		s.dropSlackRows()
		s.mayDrop = false // once a solve, so that no row comes and goes for ever
	}
	s.resize()
	e := &s.eliminator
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
	e.run(&s.factors)
	s.ticks += work.Ticks(4 * e.steps)
	s.permuteHead()
	s.recompute()
	s.upkeep, s.freshSize, s.freshCost = 0, s.factors.size(), int(s.ticks-before)
}

// dropSlackRows lets go of the lazy rows that hold with their activity basic.
func (s *Sparse) dropSlackRows() {
	kept := 0
	for k, v := range s.head {
		if at := int(v) - s.n; at >= 0 && s.problem.rows[s.rows[at]].lazy &&
			s.values[v] > s.lower[v]+primalTol && s.values[v] < s.upper[v]+primalTol {
			s.positions[s.rows[at]] = inactive
			continue
		}
		s.head[kept], s.weights[kept] = v, s.weights[k]
		kept++
	}
	s.head, s.weights = s.head[:kept], s.weights[:kept]
	kept = 0
	for at, i := range s.rows {
		if s.positions[i] != inactive {
			from, to := s.n+at, s.n+kept
			s.lower[to], s.upper[to], s.side[to] = s.lower[from], s.upper[from], s.side[from]
			s.positions[i] = int32(kept)
			kept++
		}
	}
	for k, v := range s.head {
		if at := int(v) - s.n; at >= 0 {
			s.head[k] = variable(s.n) + variable(s.positions[s.rows[at]])
		}
	}
	for _, i := range s.rows {
		if at := s.positions[i]; at != inactive {
			s.rows[at] = i
		}
	}
	s.rows = s.rows[:kept]
}

// permuteHead puts each basic variable at its pivot row, and slacks at the others.
func (s *Sparse) permuteHead() {
	e, m := &s.eliminator, len(s.rows)
	for v := range s.n + m {
		if s.side[v] == 0 && s.lower[v] < s.upper[v] {
			s.side[v] = 1
		}
	}
	head, weights := s.column, s.tau
	for at := range m {
		head[at], weights[at] = float64(s.n+at), 1
	}
	for k, at := range e.pivotRow {
		if at != unpivoted {
			head[at], weights[at] = float64(s.head[k]), s.weights[k]
		}
	}
	s.head, s.weights = sized(s.head, m), refill(s.weights, weights)
	for at, v := range head {
		s.head[at], s.side[int(v)] = variable(v), 0
	}
}

// recompute finds the reduced costs, puts each nonbasic variable on the side
// that they ask for, and finds the basic values.
func (s *Sparse) recompute() {
	p := s.problem
	for at, v := range s.head {
		if int(v) < s.n {
			s.input[at] = p.cost[v]
		}
	}
	s.factors.forwardTransposed(s.rho, s.input, 0)
	s.factors.backwardTransposed(s.rho)
	s.combine(s.costs, s.rho)
	clear(s.input)
	for j, c := range p.cost {
		s.costs[j] += c
	}
	for v := range s.n + len(s.rows) {
		if s.costs[v]*s.side[v] < -5*perturbation {
			s.side[v] = -s.side[v]
		}
		if s.values[v] = s.lower[v]; s.side[v] < 0 {
			s.values[v] = s.upper[v]
		}
	}
	for _, v := range s.head {
		s.values[v], s.costs[v] = 0, 0
	}
	for v, x := range s.values {
		if x != 0 {
			s.addColumn(s.input, variable(v), x)
		}
	}
	s.history.moved = true
	s.settle()
	s.ticks += work.Ticks(6*len(s.values) + s.factors.size())
}
