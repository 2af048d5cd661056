package local

import (
	"math"
	"math/bits"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file has the pickers of neighbourhood.go, apart from those that follow the relaxation.

// picker gives each decision a key. Those with the least keys are freed, and size says how many will be.
type picker struct {
	name string
	rank func(w *worker, a *aim, size int)
	// prepare, if not nil, comes before the decisions are listed, and may change the state. It reports whether to go on.
	prepare func(w *worker, a *aim) bool
}

func pickersOf(m *matrix, t *tuning) []picker {
	pickers := []picker{
		{name: "cheap", rank: (*worker).rankByCost},
		{name: "ball", rank: (*worker).rankByBall},
		{name: "differing", rank: (*worker).rankByDifference},
		{name: "random", rank: func(*worker, *aim, int) {}},
	}
	if len(m.integers) > 1 && len(m.booleans) > 0 {
		pickers = append(pickers, picker{name: "window", rank: (*worker).rankByWindow}, picker{name: "quantities", rank: (*worker).rankByQuantities})
	}
	if len(m.entries) <= t.relaxationTerms {
		pickers = append(pickers,
			picker{name: "rins", rank: (*worker).rankByRelaxation, prepare: (*worker).relax},
			picker{name: "rens", rank: (*worker).rankByRelaxation, prepare: (*worker).relaxAndRound})
	}
	return pickers
}

// rankByCost prefers the decisions that cost least to change, with some noise.
func (w *worker) rankByCost(*aim, int) {
	s, n := w.state, &w.neighbourhood
	noise := math.Pow(0.002, w.random.Float64())
	var total float64
	for _, j := range n.decisions {
		total += math.Abs(w.costs[j])
	}
	mean := total/float64(len(n.decisions)) + math.SmallestNonzeroFloat32
	for _, j := range n.decisions {
		cost := w.costs[j]
		if s.values[j] > 0 {
			cost = -cost
		}
		if holder := s.holder(j); holder != noColumn && holder != j {
			cost += float64(w.costs[holder] * float64(s.flip(holder).delta))
		}
		n.keys[j] = float32(cost/mean + float64(noise*float64(n.keys[j])))
	}
}

// rankByDifference prefers the decisions in which other seeds differ, nearby ones first.
// That is the crossover of Rothberg (2007).
func (w *worker) rankByDifference(a *aim, size int) {
	const tries = 12
	s, n := w.state, &w.neighbourhood
	for try := 0; try < tries && size > 0; try++ {
		others := a.nearby
		if try >= min(2*len(others)-2, tries/2) {
			others = w.front.seeds
		}
		for i, word := range others[w.random.IntN(len(others))].x[:len(s.bits)] {
			for word ^= s.bits[i]; word != 0; word &= word - 1 {
				j := s.owner(logic.Var(64*i + bits.TrailingZeros64(word)))
				if n.isDecision[j] && n.keys[j] >= 0 {
					n.keys[j] -= float32(tries - try + 1)
					size--
				}
				s.ticks += entryCost
			}
		}
	}
}

// rankByBall prefers the decisions that rows connect with a random one. From each row that it
// reaches, it also goes on through a cheap column that is no decision.
func (w *worker) rankByBall(_ *aim, size int) {
	s, n := w.state, &w.neighbourhood
	var rows []rowID
	reach := func(j column) {
		for _, c := range s.constraints(j) {
			if !n.visited[c.row] {
				n.visited[c.row] = true
				rows = append(rows, c.row)
			}
		}
		s.ticks += harmCost(s.degree(j))
	}
	picked, perRow := 0, max(size/(2+w.random.IntN(4)), 1)
	pick := func(j column) {
		n.keys[j] = float32(picked - size - 1)
		picked++
		reach(j)
	}
	for next := 0; picked < size; next++ {
		for next == len(rows) && picked < size {
			if j := n.decisions[w.random.IntN(len(n.decisions))]; n.keys[j] >= 0 {
				pick(j)
			}
		}
		if next == len(rows) {
			break
		}
		other := next + w.random.IntN(min(len(rows)-next, 1+next))
		rows[next], rows[other] = rows[other], rows[next]
		entries := s.row(rows[next])
		at, last, bridge := w.random.IntN(len(entries)), min(picked+perRow, size), noColumn
		for i := 0; i < len(entries) && picked < last; i++ {
			j := entries[(at+i)%len(entries)].Var
			switch {
			case n.isDecision[j] && n.keys[j] >= 0:
				pick(j)
			case !n.isDecision[j] && (bridge == noColumn || w.costs[j] < w.costs[bridge] && w.random.IntN(2) == 0):
				bridge = j
			}
			s.ticks += 2 * entryCost
		}
		if bridge != noColumn {
			reach(bridge)
		}
	}
	for _, r := range rows {
		n.visited[r] = false
	}
}

// rankByWindow prefers the decisions whose integers all have values near that of a random one. In a schedule, that is a window of time.
func (w *worker) rankByWindow(*aim, int) {
	s := w.state
	time := func(j column) int64 { return s.values[j] }
	if g := w.graph; g != nil {
		depths := g.depths()
		time = func(j column) int64 { return depths[g.nodeOf[j]] }
	}
	centre := time(s.integers[w.random.IntN(len(s.integers))])
	distance := func(j column) float32 { return float32(math.Abs(float64(time(j) - centre))) }
	w.rankByIntegers(distance, func(a, b float32) float32 { return max(a, b) })
}

// rankByQuantities prefers all decisions that bear on a few integers. In a schedule, those tasks may go anywhere.
// The integers are random ones, or follow each other in the model, as those of one job or product tend to.
func (w *worker) rankByQuantities(*aim, int) {
	s := w.state
	centre, salt := s.integers[w.random.IntN(len(s.integers))], w.random.Uint32()|1
	key := func(j column) float32 { return float32(uint32(j+1) * salt >> 16) }
	if w.random.IntN(2) == 0 {
		key = func(j column) float32 { return float32(max(j-centre, centre-j)) }
	}
	w.rankByIntegers(key, func(a, b float32) float32 { return min(a, b) })
}

// rankByIntegers gives each decision the joined keys of the integers in its short rows.
func (w *worker) rankByIntegers(key func(column) float32, join func(a, b float32) float32) {
	s, n := w.state, &w.neighbourhood
	for _, j := range n.decisions {
		joined, found := key(j), s.columns[j].span > 1
		for _, c := range s.constraints(j) {
			entries := s.row(c.row)
			if len(entries) > shortRow || s.columns[j].span > 1 {
				continue
			}
			for _, e := range entries {
				switch {
				case s.columns[e.Var].span == 1:
				case found:
					joined = join(joined, key(e.Var))
				default:
					joined, found = key(e.Var), true
				}
			}
			s.ticks += 3 * entryCost * work.Ticks(len(entries))
		}
		if found {
			n.keys[j] += joined
		} else {
			n.keys[j] *= 1 << 16
		}
	}
}
