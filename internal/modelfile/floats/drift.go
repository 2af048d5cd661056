package floats

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/disjoint"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file decides how to widen rows with continuous variables, which are on grids by now.
//
// The row makespan >= a x + b y needs no widening, as the makespan absorbs the errors of a
// and b. Widening each such row by its own error would even part makespans that tie. Call a side
// of a row pushing if it holds a variable back from where the objectives want it, which is down
// if they do not care. What a variable absorbs, it passes on to the next, as start times do. That
// is the drift. So the other sides and bounds, such as deadlines, allow for the drift too.

// drift knows how far the continuous variables may be from the author's.
type drift struct {
	*mip.Problem
	wanted []side // by column: where the objectives want it
	links  disjoint.Sets[int32]
	// amounts is by the column of a set of links, in the units of the variables. A chain of rows
	// meets each variable once, so it is the sum over those of the greatest error in their rows.
	amounts []float64
}

func newDrift(p *mip.Problem) *drift {
	d := &drift{Problem: p, wanted: make([]side, len(p.Columns)), links: disjoint.New[int32](len(p.Columns)), amounts: make([]float64, len(p.Columns))}
	for i := range d.wanted {
		d.wanted[i] = lower
	}
	for k := range p.Objectives {
		for _, t := range p.Objectives[k].Terms {
			if p.Objectives[k].Cost(t).Sign() < 0 {
				d.wanted[t.Column] = upper
			}
		}
	}
	absorbed := make([]float64, len(p.Columns))
	for i := range p.Rows {
		r := &p.Rows[i]
		first := slices.IndexFunc(r.Terms, d.onGrid)
		if first < 0 || r.Dropped() {
			continue
		}
		own := r.Error + errorOf(p, r.Terms, smallRange) // as loose bounds say nothing of the values
		for _, t := range r.Terms {
			if d.onGrid(t) {
				d.links.Join(int32(r.Terms[first].Column), int32(t.Column))
				absorbed[t.Column] = max(absorbed[t.Column], own/d.coefficient(t))
			}
		}
	}
	for column, amount := range absorbed {
		d.amounts[d.links.Find(int32(column))] += amount
	}
	return d
}

func (d *drift) onGrid(t mip.Term) bool { return d != nil && !d.Columns[t.Column].Step.IsZero() }

// coefficient returns the magnitude of the coefficient that the variable of a term has.
func (d *drift) coefficient(t mip.Term) float64 {
	return math.Abs(t.Coef.Float64()) / stepOf(&d.Columns[t.Column])
}

func (d *drift) of(column mip.ColumnID) float64 { return d.amounts[d.links.Find(int32(column))] }

// affects reports whether a variable of the row has drifted.
func (d *drift) affects(r *mip.Row) bool {
	return slices.ContainsFunc(r.Terms, func(t mip.Term) bool { return d.onGrid(t) && d.of(t.Column) > 0 })
}

// allow returns how far to move a side of a row whose own numbers have the given error.
// A nil drift is that of a problem with no continuous variables.
func (d *drift) allow(r *mip.Row, s side, own float64) float64 {
	total, pushing, absorbs := own, false, false
	for _, t := range r.Terms {
		if !d.onGrid(t) {
			continue
		}
		total += d.coefficient(t) * d.of(t.Column)
		if side(t.Coef.Sign())*d.wanted[t.Column] == s {
			pushing = true
			// A coarse grid, such as a user asks for, would turn a small error into a whole step.
			absorbs = absorbs || math.Abs(t.Coef.Float64()) <= own
		}
	}
	switch {
	case !pushing:
		return total
	case absorbs:
		return 0
	}
	return own
}

// widenBounds moves the bounds that drift may push a variable across.
func (d *drift) widenBounds() {
	for i := range d.Columns {
		c := &d.Columns[i]
		away := -d.wanted[i]
		end := away.of(&c.Range)
		if c.Live() && !c.Step.IsZero() && end.Finite && d.of(mip.ColumnID(i)) > 0 {
			end.Value = end.Value.Add(above(d.of(mip.ColumnID(i)) / stepOf(c)).Mul(rational.Int(int64(away))))
		}
	}
}
