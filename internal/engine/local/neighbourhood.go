package local

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file chooses the columns that a large neighbourhood leaves free, in two steps.
//
// A class says which columns count as decisions. All others are always free, so that they can follow:
// start times follow an order, and flows follow the arcs that are open. A picker (pickers.go) then frees
// some of the decisions, and the rest keep the values that they have in the seed.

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
	// addPart adds a class of some Booleans, unless they are nearly all, or too few to narrow the search.
	addPart := func(name string, has func(column) bool) {
		const fewest = 5
		count := 0
		for _, j := range m.booleans {
			if has(j) {
				count++
			}
		}
		if count >= fewest && 10*count < 9*len(m.booleans) {
			classes = append(classes, class{name, func(_ *state, j column) bool { return isBoolean(j) && has(j) }})
		}
	}
	addPart("costed", m.isCosted)
	usual := m.usualDegree()
	addPart("hubs", func(j column) bool { return m.degree(j) > 3*usual })
	return classes
}

// usualDegree returns the median number of entries of a Boolean.
func (m *matrix) usualDegree() int {
	degrees := []int{0}
	for _, j := range m.booleans {
		degrees = append(degrees, m.degree(j))
	}
	slices.Sort(degrees)
	return degrees[len(degrees)/2]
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
