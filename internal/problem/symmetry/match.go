package symmetry

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file looks for a symmetry that exchanges two given nodes and moves little else. As in saucy
// (Darga, Sakallah and Markov, DAC 2008), its work is in proportion to what it moves.
//
// It individualises the two nodes, and goes on from each pair to its neighbours. Those that the two have
// in common stay, and the others are paired by colour and coefficient. Where that leaves a tie, a node
// takes the partner with which it shares most neighbours, as an item does its row in every bin. No
// choice is taken back, so a symmetry may be missed. What comes out is checked exactly.

type pair struct{ left, right node }

// tie is two sets of nodes that must be paired in some way.
type tie struct{ left, right []node }

// keyed is a node with what its partner must also have.
type keyed struct {
	key colour
	node
}

type matcher struct {
	*graph
	deadline work.Ticks
	images   []node // by node: its partner, or noNode
	pairs    []pair
	followed int // the pairs before it have had their neighbours paired
	ties     []tie

	// Scratch.
	near, far   []edge
	left, right []keyed
	ballots     []ballot // by node
	election    int32
}

// ballot counts the neighbours that a candidate of an election shares with a node.
type ballot struct{ election, votes int32 }

func newMatcher(g *graph) *matcher {
	return &matcher{graph: g, images: slices.Repeat([]node{noNode}, len(g.colours)), ballots: make([]ballot, len(g.colours))}
}

// swap returns the pairs of a symmetry that exchanges u and v, or nil. They are valid until the next call.
func (m *matcher) swap(u, v node) []pair {
	for _, p := range m.pairs {
		m.images[p.left], m.images[p.right] = noNode, noNode
	}
	m.pairs, m.ties, m.followed = m.pairs[:0], m.ties[:0], 0
	going := m.join(u, v)
	for i := 0; going && i < len(m.ties); i++ {
		going = m.settle(m.ties[i])
	}
	if !going || !m.isSymmetry() {
		return nil
	}
	return m.pairs
}

func (m *matcher) image(n node) node {
	if m.images[n] == noNode {
		return n
	}
	return m.images[n]
}

// isSymmetry reports whether exchanging each pair keeps the objectives and the set of rows.
func (m *matcher) isSymmetry() bool {
	for _, p := range m.pairs {
		m.near, m.far = m.edges(m.near, p.left), m.edges(m.far, p.right)
		if !m.alike(p.left, p.right) || len(m.near) != len(m.far) {
			return false
		}
		m.markAll(m.far)
		for _, e := range m.near {
			if !m.isMarked(edge{m.image(e.to), e.coef}) {
				return false
			}
		}
	}
	return true
}

// join pairs two nodes, and all that follows. Like the other steps, it returns false if it fails.
func (m *matcher) join(u, v node) bool {
	going := m.add(u, v)
	for ; going && m.followed < len(m.pairs); m.followed++ {
		going = m.ticks < m.deadline && m.follow(m.pairs[m.followed])
	}
	return going
}

// add pairs two nodes, and the mirrors of two literals.
func (m *matcher) add(u, v node) bool {
	if m.images[u] != noNode || m.images[v] != noNode || u == v || m.isLit(u) != m.isLit(v) {
		return m.images[u] == v
	}
	m.images[u], m.images[v] = v, u
	m.pairs = append(m.pairs, pair{u, v})
	if m.isLit(u) && u^1 != v {
		m.images[u^1], m.images[v^1] = v^1, u^1
		m.pairs = append(m.pairs, pair{u ^ 1, v ^ 1})
	}
	return true
}

// follow pairs the neighbours of a pair, or notes their ties.
func (m *matcher) follow(p pair) bool {
	m.near, m.far = m.edges(m.near, p.left), m.edges(m.far, p.right)
	m.left, m.right = m.unpaired(m.left, m.near, m.far), m.unpaired(m.right, m.far, m.near)
	if !slices.EqualFunc(m.left, m.right, func(a, b keyed) bool { return a.key == b.key }) {
		return false
	}
	for from, to := 0, 0; from < len(m.left); from = to {
		for to < len(m.left) && m.left[to].key == m.left[from].key {
			to++
		}
		if to > from+1 {
			m.ties = append(m.ties, tie{nodesOf(m.left[from:to]), nodesOf(m.right[from:to])})
		} else if !m.add(m.left[from].node, m.right[from].node) {
			return false
		}
	}
	return true
}

// unpaired returns, sorted by key, the ends of the own edges that have no partner and are not among the others.
func (m *matcher) unpaired(into []keyed, own, others []edge) []keyed {
	into = into[:0]
	m.markAll(others)
	for _, e := range own {
		if m.images[e.to] == noNode && !m.isMarked(e) {
			into = append(into, keyed{m.colours[e.to].with(e.coef), e.to})
		}
	}
	if len(into) > 1 {
		slices.SortFunc(into, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.node, b.node)) })
		m.ticks += sortCost(len(into))
	}
	return into
}

func nodesOf(list []keyed) []node {
	nodes := make([]node, len(list))
	for i, k := range list {
		nodes[i] = k.node
	}
	return nodes
}

// settle pairs the nodes of a tie. Short rows share no neighbours, so their literals go first.
func (m *matcher) settle(t tie) bool {
	if !m.isLit(t.left[0]) && !m.elect(tie{m.literalsOf(t.left), m.literalsOf(t.right)}) {
		return false
	}
	if !m.elect(t) {
		return false
	}
	paired := func(n node) bool { return m.images[n] != noNode }
	for _, u := range t.left {
		for len(t.right) > 0 && paired(t.right[0]) {
			t.right = t.right[1:]
		}
		if paired(u) {
			continue
		}
		wanted := m.signature(u, m.image)
		i := slices.IndexFunc(t.right, func(v node) bool { return !paired(v) && m.signature(v, same) == wanted })
		if i < 0 || !m.join(u, t.right[i]) {
			return false
		}
	}
	return true
}

func same(n node) node { return n }

// signature hashes the paired neighbours of a node, under a map.
func (m *matcher) signature(n node, mapped func(node) node) (sum colour) {
	m.near = m.edges(m.near, n)
	for _, e := range m.near {
		if m.images[e.to] != noNode {
			sum += colour(Mix(uint64(mapped(e.to)))).with(e.coef)
		}
	}
	return sum
}

// literalsOf returns the literals without a partner in the rows without one.
func (m *matcher) literalsOf(rows []node) (lits []node) {
	for _, r := range rows {
		if m.images[r] != noNode {
			continue
		}
		m.near = m.edges(m.near, r)
		for _, e := range m.near {
			if m.images[e.to] == noNode {
				lits = append(lits, e.to)
			}
		}
	}
	return lits
}

// elect pairs each node on the left with the one on the right that shares most of its neighbours, if any does.
// A node on both sides is left alone.
func (m *matcher) elect(t tie) bool {
	m.election++
	for _, v := range t.right {
		m.ballots[v] = ballot{election: m.election}
	}
	for _, u := range t.left {
		if m.images[u] != noNode || m.ballots[u].election == m.election {
			continue
		}
		v := m.favourite(u)
		if m.ticks >= m.deadline || v != noNode && !m.join(u, v) {
			return false
		}
	}
	return true
}

// favourite returns the candidate that shares most unpaired neighbours with u, or noNode if none or several do.
func (m *matcher) favourite(u node) node {
	var voted []node
	sides := node(1)
	if m.isLit(u) {
		sides = 2
	}
	for side := range sides {
		m.near = m.edges(m.near, u^side)
		for _, shared := range m.near {
			if m.images[shared.to] != noNode {
				continue
			}
			m.far = m.edges(m.far, shared.to)
			for _, e := range m.far {
				v := e.to ^ side
				if m.ballots[v].election == m.election && e.coef == shared.coef && m.images[v] == noNode && m.colours[v] == m.colours[u] {
					m.ballots[v].votes++
					voted = append(voted, v)
				}
			}
		}
	}
	best, most := noNode, int32(0)
	for _, v := range voted {
		switch votes := m.ballots[v].votes; {
		case votes > most:
			best, most = v, votes
		case votes == most:
			best = noNode
		}
		m.ballots[v].votes = 0
	}
	return best
}

// swapOf returns the columns that the pairs exchange.
func (m *matcher) swapOf(pairs []pair) (s Swap) {
	for _, p := range pairs {
		if left := logic.Lit(p.left); m.isLit(p.left) && (!left.Negated() || p.right == p.left^1) {
			s = append(s, Exchange{left, logic.Lit(p.right)})
		}
	}
	return s
}
