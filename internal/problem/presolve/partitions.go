package presolve

import (
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// A set partitioning row wants exactly one of its literals true. If one such row
// lies within another, the further literals of the larger are false, and it can
// be dropped (Balas and Padberg, SIAM Review 1976). For example, a + b = 1 and
// a + b + c = 1 leave the first row, and c false.

func isPartition(row linear.Row) bool { return row.Equal && row.Degree == 1 && row.Terms[0].Coef == 1 }

func dropNestedPartitions(pre *presolver) *reduction {
	p := pre.Problem
	rowsOf := newIndex(p.NumVars, func(add func(logic.Lit, int32)) {
		for i, row := range p.Rows {
			if isPartition(row) {
				for _, t := range row.Terms {
					add(t.Lit, int32(i))
				}
			}
		}
	})
	var units linear.Clauses
	dropped := make([]bool, len(p.Rows))
	shared := make([]int, len(p.Rows)) // by row: how many of the first literals of row i it has
	within := make([]int, 2*p.NumVars) // by literal: 1 + the last row that was seen to have it
	for i, row := range p.Rows {
		if !isPartition(row) || dropped[i] {
			continue
		}
		// A row that contains this one has its first literal. Each further literal thins those rows out.
		others := rowsOf.of(row.Terms[0].Lit)
		for _, other := range others {
			shared[other] = 0
		}
		for k, t := range row.Terms {
			within[t.Lit] = i + 1
			left := 0
			for _, other := range rowsOf.of(t.Lit) {
				if shared[other] == k {
					shared[other]++
					left++
				}
			}
			if left == 1 { // which is row i itself
				others = nil
				break
			}
		}
		for _, other := range others {
			if int(other) != i && shared[other] == len(row.Terms) && !dropped[other] {
				dropped[other] = true
				for _, t := range p.Rows[other].Terms {
					if within[t.Lit] != i+1 {
						units.Add(t.Lit.Not())
					}
				}
			}
		}
	}
	var kept []linear.Row
	for i, row := range p.Rows {
		if !dropped[i] {
			kept = append(kept, row)
		}
	}
	return replacingRows(p, kept, &units)
}
