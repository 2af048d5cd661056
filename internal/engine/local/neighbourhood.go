package local

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file chooses the columns that a large neighbourhood leaves free, in two steps.
//
// A class says which columns count as decisions. All others are always free, so that they can follow:
// start times follow an order, and flows follow the arcs that are open. A picker then frees some of
// the decisions, and the rest keep the values that they have in the seed.

// class tells whether a column is a decision, in the current state.
type class struct {
	name       string
	isDecision func(s *state, j column) bool
}

// classesOf returns the classes that differ on a matrix.
func classesOf(m *matrix) []class {
	var classes []class
	isBoolean := func(j column) bool { return m.columns[j].span == 1 }
	if len(m.booleans) > 0 {
		classes = append(classes,
			class{"booleans", func(_ *state, j column) bool { return isBoolean(j) }},
			class{"on", func(s *state, j column) bool { return isBoolean(j) && s.isOn(j) }},
			class{"off", func(s *state, j column) bool { return isBoolean(j) && !s.isOn(j) }})
	}
	if len(m.integers) > 0 {
		classes = append(classes, class{"columns", func(*state, column) bool { return true }})
	}
	if m.groups > 0 {
		classes = append(classes, class{"choices", func(s *state, j column) bool { return m.columns[j].group != noRow && s.isOn(j) }})
	}
	costed := func(j column) bool { return isBoolean(j) && len(m.constraints(j)) < m.degree(j) }
	if slices.ContainsFunc(m.booleans, costed) && slices.ContainsFunc(m.booleans, func(j column) bool { return !costed(j) }) {
		classes = append(classes, class{"costed", func(_ *state, j column) bool { return costed(j) }})
	}
	// A hub is a Boolean with several times the entries of most.
	degrees := make([]int, len(m.booleans))
	for i, j := range m.booleans {
		degrees[i] = m.degree(j)
	}
	slices.Sort(degrees)
	if len(degrees) > 0 && degrees[len(degrees)-1] > 3*degrees[len(degrees)/2] {
		least := 3 * degrees[len(degrees)/2]
		classes = append(classes, class{"hubs", func(_ *state, j column) bool { return isBoolean(j) && m.degree(j) > least }})
	}
	return classes
}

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

// neighbourhood holds the columns of the current one.
type neighbourhood struct {
	decisions  []column
	isDecision []bool    // by column
	keys       []float32 // by column; those of decisions start at random between 0 and 1
	free       []column
	visited    []bool // by row: scratch, and false between calls
}

// chooseFree sets the free columns: some decisions, and all other columns. It frees as many
// decisions as the scale times the square root of their number, and returns that size.
func (w *worker) chooseFree(c class, p picker, a *aim, scale float64) (size int) {
	s, n := w.state, &w.neighbourhood
	n.decisions, n.free = n.decisions[:0], n.free[:0]
	for j := range column(len(s.columns)) {
		n.isDecision[j] = s.columns[j].span > 0 && c.isDecision(s, j)
		if n.isDecision[j] {
			n.decisions, n.keys[j] = append(n.decisions, j), w.random.Float32()
		}
	}
	size = max(int(min(scale*math.Sqrt(float64(len(n.decisions))), float64(len(n.decisions)))), 1)
	threshold := float32(math.Inf(1))
	if size < len(n.decisions) {
		p.rank(w, a, size)
		threshold = w.keyAt(size)
	}
	for j := range column(len(s.columns)) {
		if s.columns[j].span > 0 && (!n.isDecision[j] || n.keys[j] < threshold) {
			n.free = append(n.free, j)
		}
	}
	s.ticks += 20 * work.Ticks(len(s.columns))
	return size
}

// keyAt returns the key that so many decisions are below. Among very many, it judges by a sample.
func (w *worker) keyAt(rank int) float32 {
	const enough = 100 // keys of the sample below the answer
	n := &w.neighbourhood
	step := max(rank/enough, 1)
	keys := make([]float32, 0, len(n.decisions)/step+1)
	for i := 0; i < len(n.decisions); i += step {
		keys = append(keys, n.keys[n.decisions[min(i+w.random.IntN(step), len(n.decisions)-1)]])
	}
	slices.SortFunc(keys, cmp.Compare)
	w.state.ticks += sortCost(len(keys)) / 2
	return keys[min(rank/step, len(keys)-1)]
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
