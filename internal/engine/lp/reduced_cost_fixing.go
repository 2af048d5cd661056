package lp

import "github.com/mobo-solver/mobo/internal/problem/wide"

// This file has reduced-cost fixing (Crowder, Johnson and Padberg, Operations
// Research 1983).
//
// The relaxation of a node proves a lower bound on the objective. Each free column
// has a reduced cost, which says by how much that bound rises if the column leaves
// the value that the bound assumes. The gap is how far the bound may rise before no
// wanted solution is left. So a column whose reduced cost exceeds the gap keeps its value.
//
// For example, minimise f = 2a + 3b + 7c subject to a + b + c >= 2. The relaxation
// proves f >= 5 + (1-a) + 4c, so the reduced costs are -1, 0 and 4. If only solutions
// with f <= 7 are wanted, the gap is 2, and c is fixed to 0. If they must have
// f <= 5, the gap is 0, and a is also fixed to 1.
//
// An integer column may move as many steps as the gap pays for, which tightens its other bound.
//
// With several objectives, f is a sum of their multiples, and each zone has a gap of
// its own. A node serves several zones, so it fixes by the widest. The bound and
// the reduced costs are exact integers, from proof.go.

// fixByReducedCost fixes each column whose reduced cost exceeds the gap in
// magnitude. No column may have been fixed since the proof was derived.
func (sub *subproblem) fixByReducedCost(p *proof, wideGap wide.Int) {
	if sub.mixed {
		sub.narrowByReducedCost(p, wideGap)
		return
	}
	gap := wideGap.Clamped()
	if p.maxCost <= gap {
		return
	}
	// Fixing swaps a column with the last free one. Going backward, that has had its turn.
	for at := sub.free - 1; at >= 0; at-- {
		if cost := p.costs[at]; cost > gap {
			sub.fix(sub.order[at], 0)
		} else if -cost > gap {
			sub.fix(sub.order[at], 1)
		}
	}
}

// narrowByReducedCost is fixByReducedCost for a system with integers.
func (sub *subproblem) narrowByReducedCost(p *proof, gap wide.Int) {
	for at := sub.free - 1; at >= 0; at-- {
		j, cost := sub.order[at], p.costs[at]
		switch width := sub.width(j); {
		case !gap.Less(wide.Product(max(cost, -cost), width)):
		case cost > 0:
			sub.limit(j, gap.Over(cost), width, true)
		default:
			sub.limit(j, width, gap.Over(-cost), true)
		}
	}
}

// freeWithin counts the columns that reduced-cost fixing leaves free at a gap.
func (p *proof) freeWithin(gap int64) (free int) {
	for _, cost := range p.costs {
		if max(cost, -cost) <= gap {
			free++
		}
	}
	return free
}
