package bounds

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
)

// Dual bound strengthening (Achterberg, Bixby, Gu, Rothberg and Weninger, "Presolve
// reductions in mixed integer programming", 2020): a view whose decrease hurts no
// objective need not exceed the greatest demand on it. A makespan need not exceed
// the greatest load of a machine, nor a number of trucks what carries all the goods.
//
// A demand depends on the upper bounds of the other terms. So members are capped in
// the order of that dependence, and those that depend on each other together, by cycles.go.

// dual is one pass of dual bound strengthening. No column has both its views among the members.
type dual struct {
	*demands
	members []bool // by view
	inGroup []bool // by view: it is among those that are being capped together
}

// capByDualBounds takes a column whose views are both members one way first, and then the other.
func (s *system) capByDualBounds(members []bool) {
	var last []bool
	for _, negativeFirst := range []bool{false, true} {
		oneWay := slices.Clone(members)
		for v := range oneWay {
			oneWay[v] = members[v] && (!members[view(v).negated()] || view(v).isNegative() == negativeFirst)
		}
		if !slices.Equal(oneWay, last) {
			s.effort = leastEffort + dualEffortPerTerm*s.size
			d := &dual{s.newDemands(), oneWay, make([]bool, len(members))}
			d.run()
		}
		last = oneWay
	}
}

// run searches a graph whose nodes are the views, and then the inequalities. A member
// leads to the inequalities that need it, and those lead to the members among their terms.
func (d *dual) run() {
	views := int32(len(d.members))
	successor := func(node int32, k int) (next int32, more bool) {
		if node >= views {
			terms := d.inequalities[node-views].terms
			if k == len(terms) {
				return 0, false
			}
			return int32(terms[k].view), d.binding[node-views]
		}
		needing := d.occurrences[view(node).negated()]
		if k == len(needing) {
			return 0, false
		}
		return views + needing[k].inequality, d.members[node]
	}
	var group []view
	var links []int32
	strongComponents(int(views)+len(d.inequalities), successor, func(nodes []int32) bool {
		group, links = group[:0], links[:0]
		for _, node := range nodes {
			if node >= views {
				links = append(links, node-views)
			} else if d.members[node] {
				group = append(group, view(node))
			}
		}
		if len(group) > 1 {
			d.capCycle(group, links)
		}
		for _, v := range group {
			d.cap(v, d.enough(v, nil))
		}
		d.spend(0)
		return !d.stopped()
	})
}

// cap sets a cap, and lets the demands on other members profit.
func (d *dual) cap(v view, l mip.Limit) {
	d.setCap(v, l)
	d.reckonWith(v, d.upper[v])
}
