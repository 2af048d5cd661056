package local

import (
	"math"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file searches through infeasible assignments, by the feasibility jump of Luteberget and
// Sartor (2023). Each row has a weight. A step takes a violated row, and of the moves that mend it
// makes the one that most lowers the weighted excess of all rows. Where none does, the weights of the
// violated rows rise. A move within a group is compound: one member goes off and another on
// (Davies, Didier and Perron, 2024). A column that has moved is tabu for a few steps.
//
// That finds a first solution. With the objectives confined to a zone, it finds a new point.

// jumper is what that search keeps from step to step.
type jumper struct {
	steps     int64
	tabuUntil []int64 // by column
	raised    []rowID // the rows whose weight is not the first one
}

// compound is one or two moves, with what they add to the weighted excess.
type compound struct {
	first, second move
	harm          float32
}

// jumpToZones looks for a point in the aim's zone, and then for others nearby, for so much work.
func (w *worker) jumpToZones(p *ray, budget work.Ticks) {
	deadline := w.now() + budget
	a := w.front.aimAt(p, w.random)
	w.state.load(a.seed.x)
	for found := true; found; {
		w.state.confine(w.front.zoneAt(p, w.random))
		found = w.jump(deadline)
	}
	w.state.confine(nil)
	w.resetWeights()
}

// jump steps until no row is violated, and reports whether it got there by the deadline.
func (w *worker) jump(deadline work.Ticks) bool {
	s := w.state
	for w.before(deadline) {
		if len(s.violated) == 0 {
			return w.record()
		}
		w.jumpStep()
		if len(s.violated) > 0 && len(w.front.seeds) > 0 && s.feasible() {
			w.record()
		}
	}
	return false
}

func (w *worker) jumpStep() {
	s, j := w.state, &w.jumper
	j.steps++
	s.ticks += stepCost
	r := s.violated[w.random.IntN(len(s.violated))]
	best := w.bestJump(r)
	if best.harm >= 0 {
		w.raiseWeights(r)
		if best.first == noMove || w.random.Float64() >= w.tuning.uphill {
			return
		}
	}
	for _, mv := range [...]move{best.first, best.second} {
		if mv != noMove {
			s.apply(mv)
			j.tabuUntil[mv.column] = j.steps + 2 + w.random.Int64N(w.tuning.tabuSteps)
		}
	}
}

// bestJump returns the best of a sample of the moves that help a violated row.
func (w *worker) bestJump(r rowID) compound {
	s := w.state
	best := compound{noMove, noMove, math.MaxFloat32}
	entries, need := s.row(r), s.need(r)
	at, left := w.random.IntN(len(entries)), w.tuning.jumpSample
	stride := w.stride(len(entries))
	for range entries {
		e := entries[at]
		at += stride
		if at >= len(entries) {
			at -= len(entries)
		}
		s.ticks += entryCost
		delta := s.mend(e.Var, e.Coef, need)
		if delta == 0 || w.jumper.tabuUntil[e.Var] > w.jumper.steps {
			continue
		}
		left -= w.weighJump(move{e.Var, delta}, &best)
		if left <= 0 {
			break
		}
	}
	return best
}

// stride returns a step that visits all of n places, and leaves those that follow each other far apart.
func (w *worker) stride(n int) int {
	const prime = 7919
	if n%prime == 0 {
		return 1
	}
	return prime % n
}

// weighJump compares a move, with each partner that its group needs, with the best so far. It returns how many it tried.
func (w *worker) weighJump(mv move, best *compound) (tried int) {
	s := w.state
	harm := s.harm(mv.column, mv.delta)
	holder := s.holder(mv.column)
	if holder == noColumn {
		if harm < best.harm {
			*best = compound{mv, noMove, harm}
		}
		return 1
	}
	s.shift(mv.column, mv.delta)
	weigh := func(partner column) {
		if partner == mv.column || w.jumper.tabuUntil[partner] > w.jumper.steps {
			return
		}
		second := s.flip(partner)
		if total := harm + s.harm(partner, second.delta); total < best.harm {
			*best = compound{mv, second, total}
		}
	}
	tried = 1
	if holder != mv.column {
		weigh(holder)
	} else {
		members := s.row(s.columns[holder].group)
		at, count := w.random.IntN(len(members)), min(len(members), w.tuning.jumpSample)
		for i := range count {
			weigh(members[(at+i)%len(members)].Var)
		}
		tried += count / 8
	}
	s.shift(mv.column, -mv.delta)
	return tried
}

// raiseWeights raises the weight of a violated row, and of the others if they are few.
func (w *worker) raiseWeights(r rowID) {
	const few = 16
	s := w.state
	rows := s.violated
	if len(rows) > few {
		rows = rows[s.rows[r].place:][:1]
	}
	for _, r := range rows {
		if s.rows[r].weight == s.units[r] {
			w.jumper.raised = append(w.jumper.raised, r)
		}
		s.rows[r].weight += s.units[r]
	}
	s.ticks += cellCost * work.Ticks(len(rows))
}

func (w *worker) resetWeights() {
	for _, r := range w.jumper.raised {
		w.state.rows[r].weight = w.state.units[r]
	}
	w.jumper.raised = w.jumper.raised[:0]
}
