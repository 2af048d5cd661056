package local

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file moves from one solution to another by an ejection chain (Glover, 1996). A chain
// changes one column, mends each row that this violates by the cheapest further change, and then
// makes the changes that have become possible and lower the weighted sum of the objectives.
//
// In a knapsack that is a swap of items. Over implications it is the closure of a flip. In a location
// model it opens one site, closes another, and sends each customer to the nearest.

// chain is the moves since the last solution.
type chain struct {
	moves   []move
	number  int32   // counts the chains
	movedIn []int32 // by column: the number of the last chain that moved it, negated if that was down
	// loosened has the rows that have gained slack, and waiting says by row whether it is among them.
	loosened []rowID
	waiting  []bool
	penalty  float64 // the cost of a typical excess in a row, while mending
}

// tryChain makes a chain that starts with a move, and reports whether it has reached a solution.
// If not, or if that is not wanted, undoChain goes back.
func (w *worker) tryChain(first move) bool {
	s, c := w.state, &w.chain
	c.moves = c.moves[:0]
	c.number = c.number%math.MaxInt32 + 1
	s.ticks += stepCost
	w.extend(first)
	// A chain may mend what its first moves violate, but is given up if it only goes on and on.
	// Integers push each other along, so they have an allowance of their own.
	allowed, pushes := w.tuning.chainSlack, 2*len(s.integers)
	for len(s.violated) > 0 {
		if len(c.moves) <= 3 {
			allowed += 4 * len(s.violated)
		}
		mv := w.cheapestMend(s.violated[len(s.violated)-1])
		if mv == noMove || len(c.moves) > allowed || !w.charge() {
			return false
		}
		if s.columns[mv.column].span > 1 && pushes > 0 {
			allowed, pushes = allowed+1, pushes-1
		}
		w.extend(mv)
	}
	for _, mv := range c.moves {
		w.noteLoosened(mv)
	}
	w.descend()
	return true
}

func (w *worker) extend(mv move) {
	c := &w.chain
	w.state.apply(mv)
	c.moves = append(c.moves, mv)
	c.movedIn[mv.column] = c.number
	if mv.delta < 0 {
		c.movedIn[mv.column] = -c.number
	}
}

// reverses reports whether a move would take back one of the chain.
func (c *chain) reverses(j column, delta int64) bool {
	return c.movedIn[j] == c.number && delta < 0 || c.movedIn[j] == -c.number && delta > 0
}

func (w *worker) undoChain() {
	for _, mv := range slices.Backward(w.chain.moves) {
		w.state.apply(move{mv.column, -mv.delta})
	}
	w.chain.moves = w.chain.moves[:0]
}

// window returns the entries of a row, or a random stretch of a very long one. The stretch
// shrinks as the chain grows, since one chain may have to fill a whole knapsack.
func (w *worker) window(r rowID) []linear.Entry {
	const longChain, narrowest = 256, 16
	entries, most := w.state.row(r), max(w.tuning.rowWindow/(1+len(w.chain.moves)/longChain), narrowest)
	if len(entries) > most {
		entries = entries[w.random.IntN(len(entries)-most+1):][:most]
	}
	w.state.ticks += entryCost * work.Ticks(len(entries))
	return entries
}

// cheapestMend returns the move that helps a violated row at the least cost and harm.
func (w *worker) cheapestMend(r rowID) move {
	const muchLonger = 8
	s, c := w.state, &w.chain
	need := s.need(r)
	relief := -float64(s.rows[r].weight) * math.Abs(float64(need)) // the harm of a move that mends the row and does nothing else
	best, least, clean := noMove, math.Inf(1), false
	for _, e := range w.window(r) {
		delta := s.mend(e.Var, e.Coef, need)
		if delta == 0 || c.reverses(e.Var, delta) {
			continue
		}
		cost := float64(w.costs[e.Var] * float64(delta))
		if len(s.violated) == 1 && cost+float64(c.penalty*relief) >= least || clean && s.degree(e.Var) > muchLonger*s.degree(best.column) {
			continue
		}
		harm := float64(s.harm(e.Var, delta))
		if score := cost + float64(c.penalty*harm); score < least {
			best, least, clean = move{e.Var, delta}, score, harm <= 0.999*relief
		}
	}
	return best
}

// noteLoosened lists the inequalities that a move has given slack.
func (w *worker) noteLoosened(mv move) {
	s, c := w.state, &w.chain
	cells := s.constraints(mv.column)
	for _, cell := range cells {
		if (cell.coef > 0) == (mv.delta > 0) && !c.waiting[cell.row] && s.rows[cell.row].sum > s.rows[cell.row].lower {
			c.waiting[cell.row] = true
			c.loosened = append(c.loosened, cell.row)
		}
	}
	s.ticks += cellCost * work.Ticks(len(cells))
}

// descend uses up the slack of the loosened rows, by moves that keep the solution feasible and lower its cost.
func (w *worker) descend() {
	c := &w.chain
	for len(c.loosened) > 0 {
		r := c.loosened[len(c.loosened)-1]
		first, second := noMove, noMove
		if len(c.moves) <= len(c.movedIn)+w.tuning.chainSlack && w.charge() {
			first, second = w.bestUseOf(r)
		}
		if first == noMove {
			c.loosened, c.waiting[r] = c.loosened[:len(c.loosened)-1], false
			continue
		}
		w.extend(first)
		if second != noMove {
			w.extend(second)
			w.noteLoosened(second)
		}
		w.noteLoosened(first)
	}
}

// bestUseOf returns the move, or the pair within a group, that saves most by taking slack from an inequality.
func (w *worker) bestUseOf(r rowID) (first, second move) {
	s := w.state
	first, second = noMove, noMove
	slack := s.rows[r].sum - s.rows[r].lower
	if slack == 0 {
		return first, second
	}
	var least float64
	for _, e := range w.window(r) {
		j, direction := e.Var, int64(1)
		if e.Coef > 0 {
			direction = -1
		}
		info := s.columns[j]
		if -direction*e.Coef > slack || uint64(s.values[j]+direction) > uint64(info.span) || info.span == 1 && w.chain.reverses(j, direction) {
			continue
		}
		cost := w.costs[j] * float64(direction)
		if info.group == noRow {
			if cost < least || cost < 0 && info.span > 1 {
				if reach := s.reach(j, direction); cost*float64(reach) < least {
					first, second, least = move{j, direction * reach}, noMove, cost*float64(reach)
				}
			}
			continue
		}
		partner := s.flip(s.holders[info.group])
		cost += float64(w.costs[partner.column] * float64(partner.delta))
		if partner.column != j && cost < least && w.pairFits(move{j, direction}, partner) {
			first, second, least = move{j, direction}, partner, cost
		}
	}
	return first, second
}

// pairFits reports whether a solution would still be one after two moves.
func (w *worker) pairFits(a, b move) bool {
	s := w.state
	s.shift(b.column, b.delta)
	fits := s.fits(a.column, a.delta)
	if fits {
		s.shift(a.column, a.delta)
		fits = s.fits(b.column, 0)
		s.shift(a.column, -a.delta)
	}
	s.shift(b.column, -b.delta)
	return fits
}
