package local

import (
	"math"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file has the pickers that follow the linear relaxation. It is solved for the point where the
// aim's zone begins to hold relaxed solutions: it minimises t, where each weighted objective is at most
// t above its value at the zone's corner. Another aim only changes right sides, so the basis carries over.
//
// RINS frees the decisions in which the seed differs from the relaxed solution (Danna, Rothberg and Le Pape,
// 2005). RENS starts from the rounded relaxed solution, and frees what was fractional (Berthold, 2014).
// Both go on with the decisions of least reduced cost, as kernel search does.

// relaxation is the linear program. Its columns are scaled to run from 0 to 1, and the last is t.
type relaxation struct {
	program simplex.Problem
	solver  simplex.Solver
	scales  []float64 // by objective
	reduced []float64 // by column: the reduced cost
}

// tRange bounds t. An objective is scaled to a range of at most 1.
const tRange = 4

func newRelaxation(m *matrix, spans []float64, set *params.Set) *relaxation {
	const eagerRows = 200
	n := len(m.columns)
	x := &relaxation{reduced: make([]float64, n)}
	p := &x.program
	p.Reset(n + 1)
	// Objectives are in spans of the front, and then all scaled alike.
	var widest float64
	for k := range m.objectives {
		widest = max(widest, (float64(m.limits[k].upper)-float64(m.limits[k].lower))/spans[k])
	}
	size := float64(n + 1)
	p.Objective = simplex.Col(n)
	p.SetBounds(p.Objective, -tRange*size, tRange*size)
	for r := range rowID(len(m.limits)) {
		scale := 1.0
		if r < m.objectives {
			scale = size / max(widest*spans[r], 1)
			x.scales = append(x.scales, scale)
		}
		for _, e := range m.row(r) {
			p.Add(simplex.Col(e.Var), scale*float64(e.Coef)*float64(m.columns[e.Var].span))
		}
		l := m.limits[r]
		if r < m.objectives {
			p.Add(p.Objective, -1)
			p.EndRow(-4*tRange*size, 2*tRange*size, false)
			continue
		}
		lazy := len(m.limits) > eagerRows && l.lower < l.upper
		p.EndRow(float64(l.lower), float64(l.upper), lazy)
	}
	p.Finish(func(j simplex.Col) uint32 { return uint32(j) })
	x.solver = simplex.NewSparse(set)
	x.solver.Load(p, simplex.Basis{})
	return x
}

// relax solves the relaxation for an aim, and reports whether it got there within a budget. If not, the next call goes on.
func (w *worker) relax(a *aim) bool {
	const burst = 20
	s := w.state
	deadline := w.now() + 10*w.stepBudget() + w.now()/50
	if w.relaxation == nil {
		w.relaxation = newRelaxation(s.matrix, w.front.span, w.hasty)
		s.ticks += matrixCost(len(s.entries))
	}
	x := w.relaxation
	for k, scale := range x.scales {
		most := float64(min(a.zone[k], s.offsets[k]+s.limits[k].upper)) - float64(s.offsets[k])
		if a.zone[k] != math.MaxInt64 {
			most = min(most, float64(a.seed.point[k]-s.offsets[k])+w.front.span[k]*w.random.Float64()/4)
		}
		x.solver.SetUpper(simplex.Row(k), scale*most)
	}
	status := simplex.Unfinished
	for status == simplex.Unfinished && w.before(deadline) {
		status = x.solver.Solve(math.Inf(1), burst)
		ticks, pivots := x.solver.TakeWork()
		s.ticks += ticks
		w.meter.Counts.Pivots += pivots
	}
	if status != simplex.Optimal {
		return false
	}
	clear(x.reduced)
	for _, m := range x.solver.Multipliers() {
		value := m.Value
		if int(m.Row) < len(x.scales) {
			value *= x.scales[m.Row]
		}
		for _, e := range s.row(rowID(m.Row)) {
			x.reduced[e.Var] -= float64(value * float64(e.Coef))
		}
		s.ticks += entryCost * work.Ticks(len(s.row(rowID(m.Row))))
	}
	return true
}

// relaxAndRound is relax, and then moves the state to the relaxed solution, rounded. That may be infeasible.
func (w *worker) relaxAndRound(a *aim) bool {
	s := w.state
	if !w.relax(a) {
		return false
	}
	for j, value := range w.relaxation.solver.Values()[:len(s.columns)] {
		span := s.columns[j].span
		rounded := span
		if value*float64(span) < float64(span) {
			rounded = max(0, min(int64(math.Round(value*float64(span))), span))
		}
		if rounded != s.values[j] {
			s.apply(move{column(j), rounded - s.values[j]})
		}
	}
	s.ticks += 2 * entryCost * work.Ticks(len(s.columns))
	return true
}

// rankByRelaxation prefers the decisions that differ from the last relaxed solution, and then those of least reduced cost.
func (w *worker) rankByRelaxation(*aim, int) {
	const tolerance = 1e-6
	s, n, x := w.state, &w.neighbourhood, w.relaxation
	values := x.solver.Values()
	for _, j := range n.decisions {
		difference := math.Abs(values[j]*float64(s.columns[j].span) - float64(s.values[j]))
		reduced := math.Abs(x.reduced[j])
		if g := s.columns[j].group; g != noRow && s.isOn(j) { // its cheapest rival tells more than its own cost does
			reduced = math.Inf(1)
			for _, e := range s.row(g) {
				if e.Var != j {
					reduced = min(reduced, math.Abs(x.reduced[e.Var]))
				}
			}
			s.ticks += entryCost * work.Ticks(len(s.row(g)))
		}
		if difference > tolerance {
			n.keys[j] = -n.keys[j] - 1
		} else {
			n.keys[j] = float32((reduced + 1e-9) * float64(0.5+n.keys[j]))
		}
	}
	s.ticks += 3 * entryCost * work.Ticks(len(n.decisions))
}
