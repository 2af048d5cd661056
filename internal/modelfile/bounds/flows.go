package bounds

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Production, stock, shipments and deviations meet in balance equations, where none can
// decrease alone. But they form a flow, and a flow loses nothing if its cycles are
// removed (flow decomposition: Ford and Fulkerson, "Flows in networks", 1962).
//
// The balances are the nodes of a network. A member that is in two of them is an arc from one to the
// other, and one that is in a single balance is an arc from or to a root. Its flow is what it has above its
// core, the value that is enough for all other rows. The right side and all other
// terms of a balance are its supply or its demand. Without cycles, no arc carries more than all supplies or all demands.
//
// An arc has a weight, the flow in one unit of it: 10 for a batch of ten. Cycles are removed in common
// multiples of the weights. Each cycle that is left then has an arc that carries less than such a multiple.

// network is one pass of the proof by flows.
type network struct {
	*demands
	nodes map[*mip.Row]*balance
	arcs  map[view]*arc // by member
	core  []mip.Limit   // by view; the upper bound of one that is no arc
}

// balance is a node.
type balance struct {
	// sides are its binding inequalities. If there is one, its slack is a further arc.
	sides []*inequality
	// scale times the sum of the first side is the inflow less the outflow. It is 0 until the node is reached.
	scale rational.Number
}

// arc lists the balances of a member, with its coefficient in the first side of each.
type arc struct {
	ends   []arcEnd
	weight rational.Number // 0 until the arc is reached
}

type arcEnd struct {
	node *balance
	coef rational.Number
}

func (e arcEnd) inflow() rational.Number { return e.node.scale.Mul(e.coef) }

// capByFlows takes equations as balances, and then also inequalities in which members stand against each other.
func (s *system) capByFlows(members []bool) {
	lastNodes := 0
	for _, inequalitiesToo := range []bool{false, true} {
		n := &network{demands: s.newDemands(), nodes: map[*mip.Row]*balance{}, arcs: map[view]*arc{}}
		nodes := n.findBalances(members, inequalitiesToo)
		if len(nodes) == lastNodes {
			continue
		}
		lastNodes = len(nodes)
		n.findArcs(members)
		for _, node := range nodes {
			if node.scale.IsZero() && !s.stopped() {
				n.capArcs(n.connect(node))
			}
		}
	}
}

func (n *network) findBalances(members []bool, inequalitiesToo bool) (nodes []*balance) {
	for i := range n.inequalities {
		q := &n.inequalities[i]
		if !n.binding[i] || !n.enforced(q) || n.nodes[q.row] != nil {
			continue
		}
		var columns, needed, helping int
		for _, t := range q.terms {
			if members[t.view] {
				helping++
			}
			if members[t.view.negated()] {
				needed++
			}
			if members[t.view] || members[t.view.negated()] {
				columns++
			}
		}
		n.spend(len(q.terms))
		sides := []*inequality{q}
		if next := i + 1; next < len(n.inequalities) && n.inequalities[next].row == q.row && n.binding[next] {
			sides = append(sides, &n.inequalities[next])
		}
		if columns > 1 && (len(sides) == 2 || inequalitiesToo && needed > 0 && helping > 0) {
			n.nodes[q.row] = &balance{sides: sides}
			nodes = append(nodes, n.nodes[q.row])
		}
	}
	return nodes
}

func (n *network) findArcs(members []bool) {
	n.core = slices.Clone(n.upper)
	isBalance := func(i int32) bool { return n.nodes[n.inequalities[i].row] != nil }
	for i, isMember := range members {
		if !isMember {
			continue
		}
		v, a := view(i), new(arc)
		for _, side := range []view{v, v.negated()} {
			for _, o := range n.occurrences[side] {
				q := &n.inequalities[o.inequality]
				if node := n.nodes[q.row]; node != nil && node.sides[0] == q {
					a.ends = append(a.ends, arcEnd{node, q.terms[o.term].of(v)})
				}
			}
		}
		if core := n.enough(v, isBalance); len(a.ends) > 0 && len(a.ends) <= 2 && n.improves(v, core) {
			n.arcs[v], n.core[v] = a, core
		}
	}
}

// connect returns the nodes and arcs that hang together with a node, and scales the nodes so that an arc
// takes from one end what it brings to the other. A member for which that fails is no arc after all.
func (n *network) connect(start *balance) (nodes []*balance, arcs []view) {
	start.scale, nodes = one, []*balance{start}
	for i := 0; i < len(nodes); i++ {
		for _, t := range nodes[i].sides[0].terms {
			for _, v := range []view{t.view, t.view.negated()} {
				a := n.arcs[v]
				if a == nil || !a.weight.IsZero() {
					continue
				}
				here, there := a.ends[0], a.ends[len(a.ends)-1]
				if here.node != nodes[i] {
					here, there = there, here
				}
				if scale := here.inflow().Quo(there.coef).Neg(); there.node.scale.IsZero() && isShort(scale) {
					there.node.scale, nodes = scale, append(nodes, there.node)
				}
				if len(a.ends) == 2 && !here.inflow().Add(there.inflow()).IsZero() {
					delete(n.arcs, v)
					n.core[v] = n.upper[v]
					continue
				}
				a.weight, arcs = here.inflow().Abs(), append(arcs, v)
			}
		}
		n.spend(len(nodes[i].sides[0].terms))
	}
	return nodes, arcs
}

// isShort reports whether a fraction has no more digits than are of use. Yields along a chain would let them grow without end.
func isShort(x rational.Number) bool {
	return x.Abs().Cmp(largest) <= 0 && x.Denominator().Cmp(largest) <= 0
}

// capArcs caps the arcs of one connected network.
func (n *network) capArcs(nodes []*balance, arcs []view) {
	var weights []rational.Number
	var fromRoot, toRoot bool
	add := func(inflow rational.Number, atRoot bool) {
		weights = append(weights, inflow.Abs())
		fromRoot, toRoot = fromRoot || atRoot && inflow.Sign() > 0, toRoot || atRoot && inflow.Sign() < 0
	}
	for _, v := range arcs {
		add(n.arcs[v].ends[0].inflow(), len(n.arcs[v].ends) == 1)
	}
	supply, demand := mip.At(zero), mip.At(zero)
	for _, node := range nodes {
		if len(node.sides) == 1 {
			add(node.scale, true)
		}
		inflow := n.netInflow(node)
		supply = supply.Plus(greater(negative(inflow.Lower), mip.At(zero)))
		demand = demand.Plus(greater(inflow.Upper, mip.At(zero)))
	}
	circulation := leftInCycles(weights)
	for _, v := range arcs {
		// A path that has left the root ends at a demand, and one that gets to the root began at a supply.
		a, most := n.arcs[v], greater(supply, demand)
		if !toRoot || len(a.ends) == 1 && a.ends[0].inflow().Sign() > 0 {
			most = lesser(most, demand)
		}
		if !fromRoot || len(a.ends) == 1 && a.ends[0].inflow().Sign() < 0 {
			most = lesser(most, supply)
		}
		n.setCap(v, n.core[v].Plus(roundDown(total{}.with(one, most.Plus(circulation)).over(a.weight))))
	}
}

// netInflow returns the range of what the arcs bring to a node, less what they take from it.
func (n *network) netInflow(node *balance) mip.Interval {
	first := node.sides[0]
	sum := mip.Point(first.bound)
	if len(node.sides) == 2 {
		sum.Lower = mip.At(node.sides[1].bound.Neg())
	}
	for _, t := range first.terms {
		sum = sum.Plus(between(n.core[t.view.negated()], n.core[t.view]).Times(t.coef.Neg()))
	}
	return sum.Times(node.scale)
}

// leftInCycles bounds the flow in the cycles that cannot be removed in whole units of arcs with these weights.
func leftInCycles(weights []rational.Number) mip.Limit {
	var multiple, left rational.Number
	for _, w := range weights {
		if multiple.IsZero() {
			multiple = w
		}
		multiple = multiple.Quo(rational.GCD(multiple, w)).Mul(w)
		if !isShort(multiple) {
			return mip.Limit{}
		}
	}
	for _, w := range weights {
		left = left.Add(multiple.Sub(w))
	}
	return mip.At(left)
}
