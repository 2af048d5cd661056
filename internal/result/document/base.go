package document

// The best base for a solution is the earlier one that differs in the fewest
// variables. Comparing all pairs would take seconds on a large front, so the
// search is approximate. Each solution gets a sketch, an even sample of its
// variables (the bit sampling of Indyk and Motwani, STOC 1998). The sketches of
// the latest solutions pick a few finalists, and only those are compared whole.

import (
	"math/bits"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

const (
	// sketchBits is the most variables in a sketch.
	sketchBits = 1024
	// finalists is the number of solutions that are compared whole.
	finalists = 8
	// Only a window of the latest solutions is searched, since solutions that are
	// close in the file tend to be alike. It has a slot for each variablesPerSlot
	// variables, within these ends, so the search costs little beside writing a solution.
	minWindow, maxWindow = 16, 2048
	variablesPerSlot     = 8
	// An entry of set, and the field base, each take about as much text as so many flips.
	entryFlips, baseFlips = 4, 4
)

// noBase is the number of the solution with all variables 0, which no file lists.
const noBase = -1

// baseFinder chooses the base of each solution in turn.
type baseFinder struct {
	variables int
	stride    int // from one sampled variable to the next
	words     int // of a sketch
	window    int
	count     int // of the solutions so far
	// Solution n has slot n % window of these.
	rows     []model.Row
	sketches []uint64
	sketch   logic.Assignment // of the present solution
}

func newBaseFinder(variables int) *baseFinder {
	// An odd stride does not fall in step with blocks of an even size.
	f := &baseFinder{variables: variables, stride: (variables+sketchBits-1)/sketchBits | 1}
	f.sketch = logic.NewAssignment((variables + f.stride - 1) / f.stride)
	f.words, f.window = len(f.sketch), min(max(variables/variablesPerSlot, minWindow), maxWindow)
	f.rows, f.sketches = make([]model.Row, f.window), make([]uint64, f.window*f.words)
	return f
}

// next returns the base for row with its number, and keeps row for later ones.
func (f *baseFinder) next(row model.Row) (base model.Row, number int) {
	f.sample(row)
	number, least := noBase, distance(model.Row{}, row)
	for _, c := range f.nearest() {
		earlier := f.rows[c.number%f.window]
		if d := distance(earlier, row) + baseFlips; d < least {
			base, number, least = earlier, c.number, d
		}
	}
	slot := f.count % f.window
	f.rows[slot] = row
	copy(f.sketches[slot*f.words:], f.sketch)
	f.count++
	return base, number
}

// sample takes the lowest bit of each sampled variable's value.
func (f *baseFinder) sample(row model.Row) {
	if f.stride == 1 {
		copy(f.sketch, row.NonZero)
	} else {
		for i, v := logic.Var(0), 0; v < f.variables; i, v = i+1, v+f.stride {
			f.sketch.Set(i.Is(row.NonZero.Holds(logic.Var(v).Pos())))
		}
	}
	for _, e := range row.Others {
		if int(e.Var)%f.stride == 0 {
			f.sketch.Set(logic.Var(int(e.Var) / f.stride).Is(e.Value.Odd()))
		}
	}
}

// candidate is an earlier solution, with the distance of its sketch.
type candidate struct{ number, distance int }

// nearest returns the finalists, nearest first. Of equals it prefers the later.
func (f *baseFinder) nearest() []candidate {
	best := make([]candidate, 0, finalists)
	slot := f.count % f.window
	for n := f.count - 1; n >= max(f.count-f.window, 0); n-- {
		if slot == 0 {
			slot = f.window
		}
		slot--
		c := candidate{n, hamming(f.sketch, f.sketches[slot*f.words:])}
		if len(best) < finalists {
			best = append(best, c)
		} else if c.distance >= best[finalists-1].distance {
			continue
		}
		i := len(best) - 1
		for ; i > 0 && best[i-1].distance > c.distance; i-- {
			best[i] = best[i-1]
		}
		best[i] = c
	}
	return best
}

// hamming counts the bits of a that differ in b, which is no shorter.
func hamming(a, b []uint64) int {
	b = b[:len(a)]
	n := 0
	for i, word := range a {
		n += bits.OnesCount64(word ^ b[i])
	}
	return n
}

// distance estimates the text of the difference, in flips. The zero base has all variables 0.
func distance(base, row model.Row) int {
	n := hamming(base.NonZero, row.NonZero)
	for _, word := range row.NonZero[len(base.NonZero):] {
		n += bits.OnesCount64(word)
	}
	for range changedOthers(base, row) {
		n += entryFlips
	}
	return n
}
