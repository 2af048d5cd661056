package simplex

import (
	"math"

	"github.com/mobo-solver/mobo/internal/scratch"
)

// This file has the bound-flipping ratio test (Fourer, 1994; Koberstein, 2005),
// which picks the variable that enters the basis.
//
// The plain test takes the variable with the least ratio of reduced cost to pivot
// entry. This one flips that variable to its other bound instead, if the leaving
// variable is still infeasible after that, and looks at the next. Say that the leaving
// variable must rise by 2.5, and each candidate lies between 0 and 1 and has the entry 1.
// Then two are flipped and the third enters, in one pivot instead of three.

// nonbasics describes the variables that a pivot row has entries for. The
// slices are padded with zeros to whole vectors.
type nonbasics struct {
	// side is 1 at the lower bound, -1 at the upper one, and 0 for a
	// variable that cannot enter the basis.
	side         []float64
	lower, upper []float64
}

// ratioTest is the working memory of the test. Among near ties it prefers large pivots.
type ratioTest struct {
	ratios []float64 // by variable; +Inf if it cannot enter or is to be flipped
	heap   []int32   // variables, with the least ratio first
	flips  []int32   // the variables that the caller of choose must flip
}

const noEntering = -1

// choose returns the variable that enters when the basic variable of row has
// to move by excess in the given direction, or noEntering if it cannot.
// It scans for the least ratio so many times, and then builds a heap.
func (t *ratioTest) choose(row, costs []float64, n *nonbasics, direction, excess float64, scans int) int {
	t.ratios = scratch.Sized(t.ratios, len(row))
	t.flips, t.heap = t.flips[:0], t.heap[:0]
	j := fillRatios(t.ratios, row, costs, n.side, direction)
	for j != noEntering {
		excess -= math.Abs(row[j]) * (n.upper[j] - n.lower[j])
		if excess < primalTol {
			return j
		}
		t.flips = append(t.flips, int32(j))
		t.ratios[j] = math.Inf(1)
		switch {
		case len(t.flips) < scans:
			j = least(t.ratios)
		case len(t.flips) == scans:
			t.buildHeap()
			fallthrough
		default:
			j = t.pop()
		}
	}
	return noEntering
}

func (t *ratioTest) buildHeap() {
	for j, r := range t.ratios {
		if r < math.MaxFloat64 {
			t.heap = append(t.heap, int32(j))
		}
	}
	for i := len(t.heap)/2 - 1; i >= 0; i-- {
		t.sink(i)
	}
}

func (t *ratioTest) pop() int {
	if len(t.heap) == 0 {
		return noEntering
	}
	j, last := t.heap[0], len(t.heap)-1
	t.heap[0] = t.heap[last]
	t.heap = t.heap[:last]
	t.sink(0)
	return int(j)
}

func (t *ratioTest) sink(i int) {
	h, r := t.heap, t.ratios
	for child := 2*i + 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && r[h[child+1]] < r[h[child]] {
			child++
		}
		if r[h[i]] <= r[h[child]] {
			return
		}
		h[i], h[child] = h[child], h[i]
	}
}
