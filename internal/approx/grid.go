package approx

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/linear"
	"github.com/mobo-solver/mobo/internal/logic"
	"github.com/mobo-solver/mobo/internal/model"
)

// maxSteps bounds the memory of a grid. Only a tiny ε on a huge range needs
// more, and from there on the grid holds every integer, which is still within ε.
const maxSteps = 1 << 20

// Grid is the geometric sequence of section 3.2.1 of the paper: the value
// after d is the largest that covers d, and at least d+1.
type Grid struct {
	// steps are the intervals that hold more than one value, ascending.
	// Every integer outside of them is on the grid.
	steps []step
}

type step struct{ from, to int64 }

// NewGrid returns the grid that starts at lower, for values up to upper.
func NewGrid(f Factor, lower, upper int64) Grid {
	var g Grid
	for d := lower; d <= upper && len(g.steps) < maxSteps && !f.IsOne(); {
		if next := f.Reach(d); next > d+1 {
			g.steps = append(g.steps, step{d, next})
			d = next
		} else {
			// Steps of 1 go on through zero, up to the least d with d*ε >= 2.
			d = max(d+1, scale(2, f.den, f.num-f.den, true))
		}
	}
	return g
}

// Interval returns the grid value at or below v, and the one after it.
func (g Grid) Interval(v int64) (from, to int64) {
	i, found := slices.BinarySearchFunc(g.steps, v, func(s step, v int64) int {
		switch {
		case s.to <= v:
			return -1
		case s.from > v:
			return 1
		}
		return 0
	})
	if found {
		return g.steps[i].from, g.steps[i].to
	}
	return v, v + 1
}

// RoundCoefficients returns a function f' with few distinct coefficients such
// that f'(x) <= o(x) and o(x) covers f'(x) for all x (section 3.2.2 of the
// paper). An objective that takes values on both sides of zero has no such
// rounding, and is returned as it is.
func RoundCoefficients(o linear.Objective, f Factor) linear.Objective {
	upper := o.Upper()
	if len(o.Terms) == 0 || o.Constant < 0 && upper > 0 {
		return o
	}
	largest := o.Terms[0].Coef
	ladder := NewGrid(f, o.Terms[len(o.Terms)-1].Coef, largest)
	rounded := linear.Objective{Terms: make([]logic.Term, len(o.Terms)), Constant: o.Constant}
	for i, t := range o.Terms {
		coef, above := ladder.Interval(t.Coef)
		if o.Constant < 0 && coef < t.Coef {
			// Below zero the objective is upper minus terms, and those must grow.
			coef = min(above, largest)
			if rounded.Constant < coef-t.Coef-model.MaxMagnitude {
				return o
			}
			rounded.Constant -= coef - t.Coef
		}
		rounded.Terms[i] = logic.Term{Coef: coef, Lit: t.Lit}
	}
	linear.SortTerms(rounded.Terms)
	return rounded
}
