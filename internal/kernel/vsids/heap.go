// Package vsids orders variables by their activity in conflicts, as EVSIDS does (Biere and
// Fröhlich, SAT 2015). Bumping adds to a variable's score. The amount grows with each
// conflict, which is the same as having all scores decay.
package vsids

import "slices"

// Heap holds a score for each variable, and some of the variables in a max-heap by score.
// Variables are numbered from 0.
type Heap[V ~int32] struct {
	scores    []float64 // by variable
	heap      []V
	positions []int32 // by variable: its index in heap, or absent
	increment float64 // what a bump adds to a score
	decay     float64
}

const absent = -1

// maxIncrement is where all scores are scaled down, long before they could overflow.
const maxIncrement = 1e100

// New returns a heap without variables. Each conflict multiplies all scores by decay.
func New[V ~int32](decay float64) Heap[V] { return Heap[V]{increment: 1, decay: decay} }

// Reserve makes room for n more variables.
func (h *Heap[V]) Reserve(n int) {
	h.scores, h.positions = slices.Grow(h.scores, n), slices.Grow(h.positions, n)
}

// Grow adds the next variable with a score, and leaves it out of the heap.
func (h *Heap[V]) Grow(score float64) {
	h.scores, h.positions = append(h.scores, score), append(h.positions, absent)
}

// Score returns the score of v.
func (h *Heap[V]) Score(v V) float64 { return h.scores[v] }

// Empty reports whether the heap holds no variable.
func (h *Heap[V]) Empty() bool { return len(h.heap) == 0 }

// Top returns the variable of the heap with the highest score.
func (h *Heap[V]) Top() V { return h.heap[0] }

// Insert puts v in the heap, unless it is there.
func (h *Heap[V]) Insert(v V) {
	if h.positions[v] == absent {
		h.push(v)
	}
}

func (h *Heap[V]) push(v V) {
	h.heap = append(h.heap, v)
	h.siftUp(v, int32(len(h.heap)-1))
}

// Bump raises the score of v.
func (h *Heap[V]) Bump(v V) {
	h.scores[v] += h.increment
	if at := h.positions[v]; at != absent {
		h.siftUp(v, at)
	}
}

// Decay ends a conflict.
func (h *Heap[V]) Decay() {
	h.increment /= h.decay
	if h.increment > maxIncrement {
		for v := range h.scores {
			h.scores[v] /= h.increment
		}
		h.increment = 1
	}
}

// siftUp puts v at an index of the heap, or as far above it as its score asks.
func (h *Heap[V]) siftUp(v V, at int32) {
	score := h.scores[v]
	for at > 0 {
		parent := h.heap[(at-1)/2]
		if h.scores[parent] >= score {
			break
		}
		h.heap[at], h.positions[parent] = parent, at
		at = (at - 1) / 2
	}
	h.heap[at], h.positions[v] = v, at
}

// Pop removes the top of the heap.
func (h *Heap[V]) Pop() {
	last := len(h.heap) - 1
	v := h.heap[last]
	h.positions[h.heap[0]] = absent
	h.heap = h.heap[:last]
	if last == 0 {
		return
	}
	heap, scores := h.heap, h.scores
	score := scores[v]
	at := 0
	for child := 1; child < last; child = 2*at + 1 {
		if child+1 < last && scores[heap[child+1]] > scores[heap[child]] {
			child++
		}
		if scores[heap[child]] <= score {
			break
		}
		heap[at], h.positions[heap[child]] = heap[child], int32(at)
		at = child
	}
	heap[at], h.positions[v] = v, int32(at)
}
