package bounds

import "math"

// strongComponents visits the strongly connected components of a graph, each after all that
// it leads to, until visit returns false. Successor returns the kth node that a node leads to, if there is one.
// This is Tarjan's algorithm with a stack of its own, since a chain may have millions of links.
func strongComponents(nodes int, successor func(node int32, k int) (int32, bool), visit func(component []int32) bool) {
	type call struct {
		node  int32
		next  int   // the successor to look at
		place int32 // of the node in open, from 1
	}
	const unseen, done = 0, math.MaxInt32
	var calls []call
	var open []int32            // the nodes that are seen and in no component yet
	low := make([]int32, nodes) // the first place in open that a node is known to reach
	enter := func(node int32) {
		open = append(open, node)
		low[node] = int32(len(open))
		calls = append(calls, call{node: node, place: low[node]})
	}
	for root := range int32(nodes) {
		if low[root] == unseen {
			enter(root)
		}
		for len(calls) > 0 {
			c := &calls[len(calls)-1]
			next, more := successor(c.node, c.next)
			switch {
			case more && low[next] == unseen:
				enter(next)
				continue
			case more:
				low[c.node] = min(low[c.node], low[next])
				c.next++
				continue
			case low[c.node] == c.place:
				component := open[c.place-1:]
				for _, node := range component {
					low[node] = done
				}
				if !visit(component) {
					return
				}
				open = open[:c.place-1]
			}
			calls = calls[:len(calls)-1]
		}
	}
}
