// Package simplex solves linear programs by the bounded dual simplex method,
// in floating point (Koberstein, 2005). Its answers are suggestions: callers
// prove what they rely on from the dual multipliers.
//
// Every column and row has two finite bounds. So any basis becomes dual feasible
// by moving nonbasic variables to their other bound, and there is no first phase.
//
// Build a [Problem] and give it to a [Solver], of which there are two. [Dense]
// keeps a tableau and suits small programs. [Sparse] keeps an LU factorisation.
package simplex

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/scratch"
)

// Col is a column of a Problem, counted from 0.
type Col int32

// Row is a row of a Problem, counted from 0.
type Row int32

// Problem asks for the least value of one column, its Objective. Build it with
// Reset, SetBounds, Add and EndRow, and then Finish.
type Problem struct {
	Objective Col

	lower, upper []float64 // by column
	cost         []float64 // 1 for Objective, and tiny for the others
	rows         []rowInfo
	byRow, byCol matrix // scaled
	lazy         int    // the number of lazy rows
}

type rowInfo struct {
	lower, upper float64 // scaled
	scale        float64
	lazy         bool
}

// Reset leaves n columns between 0 and 1, and no row.
func (p *Problem) Reset(n int) {
	p.lower, p.upper = zeros(p.lower, n), scratch.Sized(p.upper, n)
	for j := range p.upper {
		p.upper[j] = 1
	}
	p.rows = p.rows[:0]
	p.lazy = 0
	p.byRow.reset()
}

// Reserve makes room for so many more rows and entries.
func (p *Problem) Reserve(rows, entries int) {
	m := &p.byRow
	p.rows, m.starts = slices.Grow(p.rows, rows), slices.Grow(m.starts, rows)
	m.index, m.value = slices.Grow(m.index, entries), slices.Grow(m.value, entries)
}

// SetBounds changes the bounds of a column.
func (p *Problem) SetBounds(j Col, lower, upper float64) { p.lower[j], p.upper[j] = lower, upper }

// Add adds an entry to the row being built.
func (p *Problem) Add(j Col, value float64) { p.byRow.add(int32(j), value) }

// EndRow ends a row, and scales it to entries of about 1. A solver leaves a lazy
// row out until a solution violates it.
func (p *Problem) EndRow(lower, upper float64, lazy bool) {
	p.byRow.end()
	_, values := p.byRow.at(len(p.rows))
	total, scale := 0.0, 1.0
	for _, v := range values {
		total += math.Abs(v)
	}
	if total != float64(len(values)) && total > 0 {
		scale = float64(len(values)) / total
		for k := range values {
			values[k] *= scale
		}
	}
	p.rows = append(p.rows, rowInfo{lower * scale, upper * scale, scale, lazy})
	if lazy {
		p.lazy++
	}
}

// Finish readies the problem for a solver. The costs are perturbed against
// stalling, each by an amount that depends on key(column) alone, so that a
// basis stays optimal for a smaller problem with the same keys. A wide column
// gets less, so that none can move the objective by more than a Boolean can.
func (p *Problem) Finish(key func(Col) uint32) {
	const golden = 2654435761 // 2^32 over the golden ratio, which spreads the keys evenly
	n := len(p.lower)
	p.cost = scratch.Sized(p.cost, n)
	for j := range p.cost {
		p.cost[j] = perturbation * (1 + float64(key(Col(j))*golden>>8)/(1<<24)) / max(1, p.upper[j]-p.lower[j])
	}
	p.cost[p.Objective] = 1
	p.byCol.transpose(&p.byRow, n)
}
