package lp

import (
	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/scratch"
)

// subproblem is the state of a node: a system, the columns that are fixed in it,
// and a solver for its relaxation. The search changes it in place, and goes back
// by push and pop. A worker's first subproblem has the system of the whole
// problem, and the others have compacted ones.
type subproblem struct {
	domain
	scaling
	tuning    *tuning
	compacted system // the system of the domain; in the first subproblem only while it has cuts
	program   simplex.Problem
	lp        simplex.Solver // dense or sparse
	dense     *simplex.Dense
	sparse    *simplex.Sparse
	initial   int  // how many columns were free at first
	synced    mark // lp has been told of all up to here

	weights []int64       // scratch for derive: by row, and 0 between calls
	renamed []int32       // scratch for compact: by column, its index in the next subproblem
	tight   []int32       // scratch for compact: by row, 1 if the basis has it at a bound
	start   simplex.Basis // the basis that compact has left for this subproblem
}

func (e *Engine) newSubproblem() *subproblem {
	return &subproblem{tuning: &e.tuning, dense: simplex.NewDense(e.params), sparse: simplex.NewSparse(e.params)}
}

// suitsDense reports whether a pivot on a tableau of that size should cost less than
// one on LU factors. A tableau is copied at each level of the tree, so it must also be small.
func (t *tuning) suitsDense(rows, cols, entries int) bool {
	return rows*cols <= min(t.denseCells+t.denseCellsPerEntry*entries, t.denseMaxCells)
}

// load starts on a system with all columns free, and picks the solver. The caller
// expects about basics columns to be basic.
func (sub *subproblem) load(s *system, base scaling, start simplex.Basis, basics int) {
	sub.reset(s)
	n := len(s.vars)
	sub.scale(s, base)
	eager := sub.buildRelaxation()
	sub.lp = sub.sparse
	if sub.tuning.suitsDense(max(basics, eager)+len(s.offsets), n, len(s.byRow)) {
		sub.lp = sub.dense
	}
	sub.lp.Load(&sub.program, start)
	sub.initial, sub.synced = n, sub.position()
	sub.weights = scratch.Sized(sub.weights, len(s.rows))
	clear(sub.weights)
	sub.ticks += loadCost(len(s.rows), n, len(s.byRow))
}

// propagateToLP propagates, and tells the solver what is fixed. It returns false on a conflict.
func (sub *subproblem) propagateToLP() bool {
	if !sub.propagate() {
		return false
	}
	for _, j := range sub.order[sub.free:sub.synced.free] {
		sub.lp.Fix(j, float64(sub.valueOf(j))/sub.unit(j))
	}
	for _, n := range sub.narrowings[sub.synced.narrowings:] {
		if j := n.column; sub.values[j] == unfixed {
			sub.lp.Narrow(j, float64(sub.lower[j])/sub.unit(j), float64(sub.upper[j])/sub.unit(j))
		}
	}
	for _, i := range sub.completed {
		sub.lp.DropEquality(i)
	}
	sub.synced = sub.position()
	sub.completed = sub.completed[:0]
	return true
}

// push saves the state, and returns the mark with which pop goes back to it.
// No column may have been fixed since propagateToLP.
func (sub *subproblem) push() mark {
	sub.lp.Push()
	return sub.position()
}

func (sub *subproblem) pop(to mark) {
	sub.lp.Pop()
	sub.release(to)
	sub.synced = to
}

// decide imposes a bound on a variable that the subproblem has. It returns false if no value meets it.
func (sub *subproblem) decide(b bound) bool {
	j := sub.columnOf(b.variable)
	split := b.split - sub.bases[j]
	lower, upper := sub.lower[j], sub.upper[j]
	if sub.values[j] != unfixed {
		lower, upper = sub.valueOf(j), sub.valueOf(j)
	}
	if split < lower || split >= upper {
		return b.above == (split < lower)
	}
	sub.divide(j, split, b.above)
	return true
}

// divide keeps the values of a free column that are above split, or else the others. Both kinds must be there.
func (sub *subproblem) divide(j column, split int64, above bool) {
	if above {
		sub.restrict(j, split+1, sub.upper[j])
	} else {
		sub.restrict(j, sub.lower[j], split)
	}
}
