package continuous

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// The proof by vertices covers small components with any coefficients, such as a
// blend of a few materials, or the weights on the corners of a broken line.
//
// If all objectives pull a component in the same direction, a vertex is best. At a
// vertex, as many independent rows hold with equality as there are columns. They form
// a basis, whose inverse gives the columns by the right sides. Each right side is a
// multiple of its row's spacing, so going through all bases yields a step for each
// column. Every column has a row for its bounds. Where there are none, that row
// stands for the value 0, which picks a point from a face that has no vertex.

// finestDenominator limits the steps. Finer ones make equations in integers so wide that the search stalls on them.
const finestDenominator = 1_000_000

// spareEffort is what all components together may spend beyond the shares of their sizes.
const spareEffort = 3_000_000

// vertices is a walk through the bases of a component.
type vertices struct {
	rows   []row
	steps  []rational.Number
	effort int // how many more products it may compute
}

// stepsByVertices returns a step for each column, or nil if there are too many bases or the steps are too fine.
// What it spends beyond the share of its size comes out of spare.
func (c *component) stepsByVertices(spare *int) []rational.Number {
	const effortPerRow, maxColumns = 200, 40
	n := len(c.columns)
	if n > maxColumns || !c.vertexIsBest() {
		return nil
	}
	v := &vertices{rows: c.rowsBySpacing(), steps: make([]rational.Number, n), effort: *spare + effortPerRow*len(c.rows)}
	identity := make([][]rational.Number, n)
	for j := range identity {
		identity[j] = make([]rational.Number, n)
		identity[j][j] = rational.One
	}
	complete := v.extend(nil, identity, 0)
	*spare = min(*spare, max(v.effort, 0))
	if !complete {
		return nil
	}
	for j, step := range v.steps {
		v.steps[j] = positive(step)
	}
	return v.steps
}

// rowsBySpacing returns the rows with the spacings of their right sides. Those with one entry join the bounds, which come last.
func (c *component) rowsBySpacing() (rows []row) {
	bounds := slices.Clone(c.rows[:len(c.columns)])
	for _, r := range c.rows {
		r.spacing = r.rightSpacing()
		if e := r.entries[0]; len(r.entries) == 1 {
			bounds[e.column].spacing = rational.GCD(bounds[e.column].spacing, r.spacing.Quo(e.coef))
		} else {
			rows = append(rows, r)
		}
	}
	return append(rows, bounds...)
}

// extend adds rows from the given one on to a part of a basis, in all ways. The
// points at which that part holds are sums of whole multiples of the tied vectors
// and any multiples of the free ones. It returns false if the walk is given up.
func (v *vertices) extend(tied, free [][]rational.Number, from int) bool {
	if len(free) == 0 {
		return v.refine(tied)
	}
	for i := from; i+len(free) <= len(v.rows); i++ {
		r := v.rows[i]
		v.effort -= len(free) * len(r.entries)
		at := slices.IndexFunc(free, func(vector []rational.Number) bool { return !r.at(vector).IsZero() })
		if v.effort < 0 {
			return false
		}
		if at < 0 {
			continue // the row depends on those before it
		}
		// Only the pivot may change the row's sum, and each whole multiple of it does so by the spacing.
		pivot := multiple(free[at], rational.One.Quo(r.at(free[at])))
		nowTied := append(v.cleared(tied, r, pivot), multiple(pivot, r.spacing))
		if !v.extend(nowTied, v.cleared(slices.Concat(free[:at], free[at+1:]), r, pivot), i+1) {
			return false
		}
	}
	return true
}

// refine has the steps divide the vectors of a basis, and reports whether they are still coarse enough.
func (v *vertices) refine(basis [][]rational.Number) bool {
	v.effort -= len(basis) * len(basis)
	for _, vector := range basis {
		for j, x := range vector {
			v.steps[j] = rational.GCD(v.steps[j], x)
			if v.steps[j].Denominator().Cmp(rational.Int(finestDenominator)) > 0 {
				return false
			}
		}
	}
	return true
}

// cleared takes from each vector the multiple of the pivot that brings the row's sum to 0.
func (v *vertices) cleared(vectors [][]rational.Number, r row, pivot []rational.Number) [][]rational.Number {
	vectors = slices.Clone(vectors)
	for k, vector := range vectors {
		v.effort -= len(r.entries)
		if excess := r.at(vector); !excess.IsZero() {
			v.effort -= len(vector)
			vectors[k] = multiple(pivot, excess.Neg())
			for j, x := range vector {
				vectors[k][j] = vectors[k][j].Add(x)
			}
		}
	}
	return vectors
}

// at returns the sum of the row's entries at a vector.
func (r row) at(vector []rational.Number) (sum rational.Number) {
	for _, e := range r.entries {
		sum = sum.Add(e.coef.Mul(vector[e.column]))
	}
	return sum
}

func multiple(vector []rational.Number, factor rational.Number) []rational.Number {
	scaled := make([]rational.Number, len(vector))
	for j, x := range vector {
		scaled[j] = x.Mul(factor)
	}
	return scaled
}
