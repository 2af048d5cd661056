package symmetry

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds the problem as a graph, and checks its symmetries exactly. The nodes are the literals
// and the rows, and each term is an edge with its coefficient.

// node is a literal, or a row after all literals.
type node int32

const noNode node = -1

type edge struct {
	to   node
	coef int64
}

type graph struct {
	*sparse.Matrix
	colours []colour // by node
	costs   [][]cost // by literal
	ticks   work.Ticks

	marks []mark // by node: scratch
	stamp int32  // the marks that have it are valid
}

// cost is a term of an objective, as its literal lists it.
type cost struct {
	objective int
	coef      int64
}

func (c cost) equal(d cost) bool { return c.objective == d.objective && c.coef == d.coef }

type mark struct {
	stamp int32
	coef  int64
}

func newGraph(m *sparse.Matrix, colours []colour) *graph {
	m.Index()
	g := &graph{Matrix: m, colours: colours, costs: make([][]cost, m.NumLits()), marks: make([]mark, len(colours))}
	for k, o := range m.Problem.Objectives {
		for _, t := range o.Terms {
			g.costs[t.Lit] = append(g.costs[t.Lit], cost{objective: k, coef: t.Coef})
		}
	}
	g.ticks = matrixCost(len(m.Entries)+len(colours)) + sortCost(m.Problem.Objectives.NumTerms())
	return g
}

func (g *graph) isLit(n node) bool { return n < node(g.NumLits()) }

func (g *graph) row(n node) sparse.RowID { return sparse.RowID(n - node(g.NumLits())) }

// edges returns those of a node, in the memory that it is given.
func (g *graph) edges(into []edge, n node) []edge {
	into = into[:0]
	if g.isLit(n) {
		for _, i := range g.Column(logic.Lit(n)) {
			e := g.Entries[i]
			into = append(into, edge{node(g.NumLits()) + node(e.Row), e.Coef})
		}
	} else {
		for _, e := range g.Row(g.row(n)) {
			into = append(into, edge{node(e.Lit), e.Coef})
		}
	}
	g.ticks += neighboursCost(len(into))
	return into
}

// markAll marks the ends of the edges, and no other node.
func (g *graph) markAll(edges []edge) {
	g.stamp++
	for _, e := range edges {
		g.marks[e.to] = mark{stamp: g.stamp, coef: e.coef}
	}
}

func (g *graph) isMarked(e edge) bool {
	m := g.marks[e.to]
	return m.stamp == g.stamp && m.coef == e.coef
}

// alike reports whether two nodes are the same but for their edges.
func (g *graph) alike(u, v node) bool {
	if !g.isLit(u) || !g.isLit(v) {
		return g.isLit(u) == g.isLit(v) && g.Degrees[g.row(u)] == g.Degrees[g.row(v)]
	}
	return g.Span(logic.Lit(u)) == g.Span(logic.Lit(v)) && slices.EqualFunc(g.costs[u], g.costs[v], cost.equal)
}

// cells returns the sets of two or more nodes that have one colour, the smallest first. It leaves out the
// literals in no row. Either their mirrors are in one, or nothing constrains them.
func (g *graph) cells() [][]node {
	counter := newCensus(len(g.colours))
	slots := make([]int32, len(g.colours))
	for n, c := range g.colours {
		slots[n] = -1
		if !g.isLit(node(n)) || len(g.Column(logic.Lit(n))) > 0 {
			slots[n] = int32(counter.slot(c))
			counter.counts[slots[n]]++
		}
	}
	var cells [][]node
	places := make([]int32, len(counter.counts)) // by slot: 1 + the place of its cell
	for n, slot := range slots {
		if slot < 0 || counter.counts[slot] < 2 {
			continue
		}
		if places[slot] == 0 {
			cells = append(cells, make([]node, 0, counter.counts[slot]))
			places[slot] = int32(len(cells))
		}
		cells[places[slot]-1] = append(cells[places[slot]-1], node(n))
	}
	slices.SortFunc(cells, func(a, b []node) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a[0], b[0])) })
	g.ticks += 2*censusCost(len(g.colours)) + sortCost(len(cells))
	return cells
}
