package presolve

// This file turns solutions of the reduced problem into ones of the original, by
// undoing the reductions from the last to the first. Each gives the old variables
// the values of the literals that replaced them, and then repairs the clauses that it
// removed, which are on its reconstruction stack (reduction.go).
//
// Lifting a whole front one solution at a time can take longer than a stopped
// run may. So 64 solutions are lifted together, by bit slicing: each variable
// has one word, a bit slice, whose bit i is its value in solution i.

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Lift turns a solution of the reduced problem into one of the original.
func (r *Reduced) Lift(x logic.Assignment) logic.Assignment {
	for _, red := range slices.Backward(r.reductions) {
		x = red.lift(x)
	}
	return x
}

func (red *reduction) lift(x logic.Assignment) logic.Assignment {
	old := logic.NewAssignment(len(red.image))
	for v, l := range red.image {
		if l == always || l >= 0 && x.Holds(l) {
			old.Set(logic.Var(v).Pos())
		}
	}
	for i := red.reconstruction.Len() - 1; i >= 0; i-- {
		if clause := red.reconstruction.At(i); !slices.ContainsFunc(clause, old.Holds) {
			old.Set(clause[0])
		}
	}
	return red.finishLift(old)
}

// finishLift does the part of lifting that cannot be done by bit slicing.
func (red *reduction) finishLift(x logic.Assignment) logic.Assignment {
	red.restore(x)
	if red.sorting != nil {
		red.sorting.Sort(x)
	}
	if red.breaker != nil {
		return red.breaker.lift(x)
	}
	return x
}

// sliceWidth is the number of bits in a word.
const sliceWidth = 64

// LiftAll returns what Lift returns for each of the solutions.
func (r *Reduced) LiftAll(solutions []logic.Assignment) []logic.Assignment {
	if len(r.reductions) == 0 {
		return solutions
	}
	lifted := make([]logic.Assignment, 0, len(solutions))
	for batch := range slices.Chunk(solutions, sliceWidth) {
		values := sliced(batch)
		for _, red := range slices.Backward(r.reductions) {
			values = red.liftSliced(values, len(batch))
		}
		lifted = append(lifted, unsliced(values, len(batch))...)
	}
	return lifted
}

// liftSliced is lift for count solutions at once.
func (red *reduction) liftSliced(values []uint64, count int) []uint64 {
	old := make([]uint64, sliceWidth*len(logic.NewAssignment(len(red.image))))
	for v, l := range red.image {
		if l == always {
			old[v] = ^uint64(0)
		} else if l >= 0 {
			old[v] = holding(values, l)
		}
	}
	for i := red.reconstruction.Len() - 1; i >= 0; i-- {
		clause := red.reconstruction.At(i)
		var satisfied uint64
		for _, l := range clause {
			satisfied |= holding(old, l)
		}
		old[clause[0].Var()] ^= ^satisfied // the witness is false where the clause is, so this makes it true
	}
	if red.breaker == nil && red.sorting == nil && len(red.changing) == 0 {
		return old
	}
	batch := unsliced(old, count)
	for i, x := range batch {
		batch[i] = red.finishLift(x)
	}
	return sliced(batch)
}

// holding returns the solutions in which l is true.
func holding(values []uint64, l logic.Lit) uint64 {
	if l.Negated() {
		return ^values[l.Var()]
	}
	return values[l.Var()]
}

// sliced returns the bit slice of each variable, for up to 64 solutions.
func sliced(batch []logic.Assignment) []uint64 {
	words := 0
	for _, x := range batch {
		words = max(words, len(x))
	}
	values := make([]uint64, sliceWidth*words)
	for w := range words {
		square := (*[sliceWidth]uint64)(values[sliceWidth*w:])
		for i, x := range batch {
			if w < len(x) {
				square[i] = x[w]
			}
		}
		transpose(square)
	}
	return values
}

// unsliced is the inverse of sliced. It overwrites values.
func unsliced(values []uint64, count int) []logic.Assignment {
	batch := make([]logic.Assignment, count)
	for i := range batch {
		batch[i] = logic.NewAssignment(len(values))
	}
	for w := range len(values) / sliceWidth {
		square := (*[sliceWidth]uint64)(values[sliceWidth*w:])
		transpose(square)
		for i, x := range batch {
			x[w] = square[i]
		}
	}
	return batch
}

// transpose mirrors a square of bits, by swapping the off-diagonal quarters of ever smaller squares.
func transpose(square *[sliceWidth]uint64) {
	low := uint64(1)<<(sliceWidth/2) - 1 // the left half of each square
	for half := sliceWidth / 2; half > 0; half /= 2 {
		for top := 0; top < sliceWidth; top += 2 * half {
			for i := top; i < top+half; i++ {
				differing := (square[i]>>half ^ square[i+half]) & low
				square[i] ^= differing << half
				square[i+half] ^= differing
			}
		}
		low ^= low << (half / 2)
	}
}
