package local

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file sees a schedule in the matrix. A row x - y + (Booleans) >= d on two integers is an arc from y to x,
// whose lag depends on the Booleans. A switch is a Boolean that is in such rows only: it orders tasks. Once the
// Booleans have values, the least value of each integer is the longest path to it.

// node numbers the integers. One more node, the origin, is always 0, and starts the arcs of rows with one integer.
type node int32

// arc says that its head is at least its tail plus its lag.
type arc struct {
	lag  int64
	tail node
	row  rowID
}

// arcInfo is what is known of a row that is an arc.
type arcInfo struct {
	head, tail node   // head is -1 for any other row
	toggle     column // a switch of the row, or noColumn
	place      int32  // among the arcs into its head
}

// graph holds the arcs and the longest paths.
type graph struct {
	*state
	nodeOf []node    // by column
	arcs   []arcInfo // by row
	// into has the arcs into each node. The first live[node] of them can bind, and the others have been switched off.
	into     [][]arc
	live     []int32
	start    []int64 // by node: its value
	highest  []int64 // by node: its span
	sequence []node  // all but the origin, each after those that it has live arcs from, cycles apart
	placeOf  []int32 // by node, in the sequence
	flipped  []bool  // by column: the switch has another value than in the state
	switches []column

	// What the last call of settle has met.
	visited      []node
	cyclic, late bool
}

// newGraph returns the graph of a state's matrix, or nil if it has no switch.
func newGraph(s *state) *graph {
	if len(s.integers) < 2 {
		return nil
	}
	n := len(s.integers)
	g := &graph{
		state: s, nodeOf: make([]node, len(s.columns)), arcs: make([]arcInfo, len(s.rows)), flipped: make([]bool, len(s.columns)),
		into: make([][]arc, n), live: make([]int32, n), start: make([]int64, n+1),
		highest: make([]int64, n+1), placeOf: make([]int32, n),
	}
	for v, j := range s.integers {
		g.nodeOf[j], g.sequence = node(v), append(g.sequence, node(v))
		g.highest[v] = s.columns[j].span
	}
	for r := range rowID(len(s.rows)) {
		g.arcs[r] = g.readArc(r)
		if a := &g.arcs[r]; a.head >= 0 {
			a.place = int32(len(g.into[a.head]))
			g.into[a.head] = append(g.into[a.head], arc{tail: a.tail, row: r})
		}
	}
	for _, j := range s.booleans {
		cells := s.column(j)
		if len(cells) > 1 && !slices.ContainsFunc(cells, func(c cell) bool { return g.arcs[c.row].head < 0 }) {
			g.switches = append(g.switches, j)
			for _, c := range cells {
				g.arcs[c.row].toggle = j
			}
		}
	}
	if len(g.switches) == 0 {
		return nil
	}
	return g
}

func (g *graph) origin() node { return node(len(g.integers)) }

func (g *graph) readArc(r rowID) arcInfo {
	none := arcInfo{head: -1, tail: g.origin(), toggle: noColumn}
	if r < g.objectives || g.limits[r].lower == g.limits[r].upper {
		return none
	}
	a := none
	for _, e := range g.row(r) {
		switch {
		case g.columns[e.Var].span == 1:
		case e.Coef == 1 && a.head < 0:
			a.head = g.nodeOf[e.Var]
		case e.Coef == -1 && a.tail == g.origin():
			a.tail = g.nodeOf[e.Var]
		default:
			return none
		}
	}
	return a
}

// read takes the lags from the state, and reports whether the nodes have settled.
func (g *graph) read() bool {
	for v, j := range g.integers {
		g.start[v] = g.values[j]
	}
	for _, j := range g.switches {
		g.flipped[j] = false
	}
	for r, info := range g.arcs {
		if info.head >= 0 {
			row := &g.rows[r]
			g.setLag(rowID(r), (row.lower-row.sum)+(g.start[info.head]-g.start[info.tail]))
		}
	}
	g.ticks += 3 * cellCost * work.Ticks(len(g.arcs))
	settled := g.settle(0)
	g.keepSequence()
	return settled
}

// setLag sets the lag of an arc, and moves that among the live ones or out of them.
func (g *graph) setLag(r rowID, lag int64) {
	info := &g.arcs[r]
	arcs, live := g.into[info.head], &g.live[info.head]
	arcs[info.place].lag = lag
	border := *live
	switch binds := lag > -g.highest[info.tail]; {
	case binds == (info.place < border):
		return
	case binds:
		*live++
	default:
		*live--
		border--
	}
	arcs[info.place], arcs[border] = arcs[border], arcs[info.place]
	g.arcs[arcs[info.place].row].place, info.place = info.place, border
}

// toggle gives a switch its other value. It returns the first place in the sequence whose node may change.
func (g *graph) toggle(j column) (from int) {
	delta := g.flip(j).delta
	if g.flipped[j] {
		delta = -delta
	}
	g.flipped[j] = !g.flipped[j]
	from = len(g.sequence)
	for _, c := range g.column(j) {
		info := g.arcs[c.row]
		g.setLag(c.row, g.into[info.head][info.place].lag-c.coef*delta)
		from = min(from, int(g.placeOf[info.head]))
	}
	g.ticks += 10 * cellCost * work.Ticks(g.degree(j))
	return from
}

// While settle runs, these stand for the value of a node that it has yet to visit, and of one that it is visiting.
const (
	unvisited = -1
	visiting  = -2
)

// settle gives the nodes from a place in the sequence on their least values, and lists them in g.visited. It reports
// false if one passes its span, or if the arcs have a cycle that a few passes do not settle.
func (g *graph) settle(from int) bool {
	const passes = 3
	nodes := g.sequence[from:]
	for _, v := range nodes {
		g.start[v] = unvisited
	}
	g.visited, g.cyclic, g.late = g.visited[:0], false, false
	for _, v := range nodes {
		if g.start[v] == unvisited {
			g.visit(v)
		}
	}
	for pass := 0; g.cyclic && !g.late; pass++ {
		if pass == passes {
			return false
		}
		g.cyclic = g.raise(g.sequence[:from])
		g.cyclic = g.raise(g.visited) || g.cyclic
	}
	return !g.late
}

// visit sets the value of a node, after those of the nodes before it.
func (g *graph) visit(v node) {
	start := g.start
	start[v] = visiting
	var value int64
	for _, a := range g.into[v][:g.live[v]] {
		if start[a.tail] < 0 {
			if start[a.tail] == visiting {
				g.cyclic = true
				continue
			}
			g.visit(a.tail)
		}
		value = max(value, start[a.tail]+a.lag)
	}
	g.set(v, value)
	g.visited = append(g.visited, v)
	g.ticks += work.Ticks(12 + g.live[v])
}

func (g *graph) set(v node, value int64) {
	g.late = g.late || value > g.highest[v]
	g.start[v] = min(value, g.highest[v])
}

// raise lifts nodes to what their arcs ask for, and reports whether any has risen.
func (g *graph) raise(nodes []node) (rose bool) {
	for _, v := range nodes {
		for _, a := range g.into[v][:g.live[v]] {
			if value := g.start[a.tail] + a.lag; value > g.start[v] {
				g.set(v, value)
				rose = true
			}
		}
		g.ticks += work.Ticks(5 + g.live[v])
	}
	return rose
}

// keepSequence takes over the order in which the last call of settle visited the nodes.
func (g *graph) keepSequence() {
	from := len(g.sequence) - len(g.visited)
	for i, v := range g.visited {
		g.sequence[from+i], g.placeOf[v] = v, int32(from+i)
	}
	g.ticks += work.Ticks(len(g.visited))
}

// depths returns, by node, the most arcs on a path to it in the state. That measures time, which the
// values need not do, since presolve shifts each integer by its own lower bound.
func (g *graph) depths() []int64 {
	g.read()
	depths := make([]int64, len(g.start))
	for _, v := range g.sequence {
		for _, a := range g.into[v][:g.live[v]] {
			depths[v] = max(depths[v], depths[a.tail]+1)
		}
	}
	return depths
}

// write gives the state the values of the switches and the nodes.
func (g *graph) write() {
	for _, j := range g.switches {
		if g.flipped[j] {
			g.apply(g.flip(j))
			g.flipped[j] = false
		}
	}
	for v, j := range g.integers {
		if delta := g.start[v] - g.values[j]; delta != 0 {
			g.apply(move{j, delta})
		}
	}
	g.ticks += work.Ticks(len(g.switches) + len(g.integers))
}
