package simplex

import (
	"math"
	"math/bits"

	"github.com/mobo-solver/mobo/internal/scratch"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file has one iteration of a Sparse: it picks the leaving variable, computes
// its row of the tableau, runs the ratio test on that, and exchanges the two variables.
//
// Pricing is by dual steepest edge (Forrest and Goldfarb, 1992). The variable that
// leaves has the largest infeasibility relative to the norm of its row of B⁻¹.

// pivotRow is a row of the tableau of a Sparse, by variable. If it has few
// entries they are marked, and the ratio test runs on a packed copy.
type pivotRow struct {
	sparseVector
	full bool // it has so many entries that the marks are not kept
	// The packed copy, in the order of list.
	entries, costs []float64
	packed         nonbasics
}

func (r *pivotRow) reset() {
	if r.full {
		clear(r.values)
	}
	r.clear()
	r.full = false
}

func (r *pivotRow) resize(n int) {
	r.reset()
	r.sparseVector.resize(n)
}

// leaving returns the position of the variable to leave, -1 if all are
// feasible, and how far it has to move.
func (s *Sparse) leaving() (r int32, excess float64) {
	r = -1
	best := 0.0
	for w, word := range s.toPrice {
		for ; word != 0; word &= word - 1 {
			b := bits.TrailingZeros64(word)
			i := w<<6 + b
			v := s.head[i]
			var move float64
			switch x := s.values[v]; {
			case x < s.lower[v]-primalTol:
				move = s.lower[v] - x
			case x > s.upper[v]+primalTol:
				move = s.upper[v] - x
			default:
				s.toPrice[w] &^= 1 << b
				continue
			}
			s.ticks += priceCost
			if move*move > best*s.weights[i] {
				r, excess, best = int32(i), move, move*move/s.weights[i]
			}
		}
	}
	return r, excess
}

// computeRho sets rho to row r of B⁻¹.
func (s *Sparse) computeRho(r int32) {
	s.input.add(r, 1)
	s.factors.btranU(&s.halfRow, &s.input)
	s.rho.set(&s.halfRow)
	s.factors.btranL(&s.rho)
}

// computePivotRow sets the pivot row to minus the sum of the rows, each times its entry in rho.
func (s *Sparse) computePivotRow() {
	row, byRow := &s.row, &s.problem.byRow
	row.reset()
	entries := 0
	for _, at := range s.rho.index() {
		if i := s.rows[at]; s.rho.values[at] != 0 {
			entries += 1 + int(byRow.starts[i+1]-byRow.starts[i])
		}
	}
	row.full = s.tuning.fullRowDivisor*entries > len(row.values)
	for _, at := range s.rho.list {
		v, i := s.rho.values[at], s.rows[at]
		if math.Abs(v) <= zeroTol {
			continue
		}
		row.add(int32(s.n)+at, v)
		switch {
		case !row.full:
			row.scatter(byRow, int(i), -v)
		case len(s.long[i]) > 0:
			addMultiples(row.values, s.long[i], []multiple{{0, -v}})
			entries += longRowEntries(s.n) - int(byRow.starts[i+1]-byRow.starts[i])
		default:
			scatter(row.values, byRow, int(i), -v)
		}
	}
	s.ticks += pivotRowCost(len(s.rho.list), entries)
}

// entering runs the ratio test on the pivot row.
func (s *Sparse) entering(direction, excess float64) int {
	row, t := &s.row, &s.ratios
	if row.full {
		j := t.choose(row.values, s.costs, &s.nonbasics, direction, excess, s.tuning.ratioScans)
		s.ticks += fullRatioTestCost(len(row.values), len(t.flips))
		return j
	}
	list, p := row.index(), &row.packed
	size := padded(len(list))
	row.entries, row.costs = scratch.Sized(row.entries, size), scratch.Sized(row.costs, size)
	p.side, p.lower, p.upper = scratch.Sized(p.side, size), scratch.Sized(p.lower, size), scratch.Sized(p.upper, size)
	for k, v := range list {
		row.entries[k], row.costs[k] = row.values[v], s.costs[v]
		p.side[k], p.lower[k], p.upper[k] = s.side[v], s.lower[v], s.upper[v]
	}
	clear(p.side[len(list):])
	s.ticks += packedRatioTestCost(len(list), len(row.marks))
	j := t.choose(row.entries, row.costs, p, direction, excess, s.tuning.ratioScans)
	if j == noEntering {
		return j
	}
	for k, at := range t.flips {
		t.flips[k] = list[at]
	}
	return int(list[j])
}

// updateCosts adds factor times the pivot row to the reduced costs.
func (s *Sparse) updateCosts(factor float64) {
	if s.row.full {
		addMultiples(s.costs, s.row.values, []multiple{{0, factor}})
		return
	}
	for _, v := range s.row.list {
		s.costs[v] += factor * s.row.values[v]
	}
}

// step pivots so that the variable at position r becomes feasible. If none can
// enter, it sets the multipliers to a Farkas ray and returns false.
func (s *Sparse) step(r int32, excess float64) bool {
	f := &s.factors
	s.computeRho(r)
	s.computePivotRow()
	direction := math.Copysign(1, excess)
	j := s.entering(direction, math.Abs(excess))
	if j == noEntering {
		for _, at := range s.rho.list {
			s.addMultiplier(s.rows[at], -direction*s.rho.values[at])
		}
		return false
	}
	entering, leaving := variable(j), s.head[r]
	s.addColumn(entering, 1)
	f.ftranL(&s.input)
	s.spike.set(&s.input)
	f.ftranU(&s.column, &s.input)
	// The pivot is known from the column and from the row, with opposite signs.
	// If the two disagree, the updates have lost accuracy.
	const agreementTol = 1e-6
	alpha, entry := s.column.values[r], s.row.values[j]
	if math.Abs(alpha+entry) > agreementTol*math.Abs(alpha) {
		if len(f.updates) > 0 {
			s.refactor()
			return true
		}
		alpha = -entry
	}
	for _, v := range s.ratios.flips {
		s.flip(variable(v))
	}
	s.applyMoves()

	bound := s.lower[leaving]
	if direction < 0 {
		bound = s.upper[leaving]
	}
	primal := (s.values[leaving] - bound) / alpha
	s.subtractColumn(&s.column, primal)
	s.updateWeights(r, alpha)
	s.values[entering] += primal
	if s.costs[j]*s.side[j] > 0 {
		s.updateCosts(-s.costs[j] / entry)
	}
	s.head[r] = entering
	s.costs[j], s.side[j] = 0, 0
	s.values[leaving] = bound
	if s.lower[leaving] < s.upper[leaving] {
		s.side[leaving] = direction
	}
	f.replace(r, &s.spike, &s.halfRow, alpha)
	s.updateTicks += work.Ticks(s.tuning.updateCost * f.updateSize())
	s.ticks += sparsePivotCost(len(s.input.marks))
	s.pivots++
	return true
}

// updateWeights updates the steepest-edge weights for a pivot alpha at position r.
func (s *Sparse) updateWeights(r int32, alpha float64) {
	const minWeight = 1e-4 // rounding errors must not make a weight 0 or negative
	inverse := 1 / alpha
	norm := 0.0
	for _, i := range s.rho.list {
		norm += s.rho.values[i] * s.rho.values[i]
	}
	if len(s.rho.list) > s.tuning.devexRatio*len(s.column.list) {
		// The exact update would cost more than the rest of the step, so estimate as Devex does.
		for _, i := range s.column.list {
			a := s.column.values[i] * inverse
			s.weights[i] = max(s.weights[i], a*a*norm)
		}
		s.weights[r] = max(norm*inverse*inverse, minWeight)
		return
	}
	s.factors.ftranL(&s.rho)
	s.factors.ftranU(&s.tau, &s.rho)
	for _, i := range s.column.list {
		a := s.column.values[i] * inverse
		s.weights[i] = max(s.weights[i]+a*(a*norm-2*s.tau.values[i]), minWeight)
	}
	s.weights[r] = max(norm*inverse*inverse, minWeight)
}
