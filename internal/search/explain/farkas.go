package explain

import (
	"context"
	"math"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// If the linear relaxation of a part is infeasible, some multiples of its rows add up to one that the
// bounds cannot meet (Farkas' lemma). The rows and bounds that take part are a core, and those of a
// basic solution are nearly irreducible (Gleeson and Ryan, 1990). This finds the counting
// arguments on which clause learning is slow. The simplex suggests the multipliers, and exact arithmetic checks them.

const (
	// farEnd stands in the simplex for a missing bound, in multiples of the largest end of a row or a column.
	farEnd = 1e3
	// pivotBatch is how many pivots are made between two looks at the effort and the clock.
	pivotBatch = 50
	// Multipliers count as fractions if they are within fractionTolerance of some with a common denominator up to mostDenominator.
	fractionTolerance = 1e-9
	mostDenominator   = 1 << 24
	// fineDenominator is what they are rounded to otherwise.
	fineDenominator = 1 << 40
)

// relax solves the relaxation of p. If that is infeasible it returns a core, and whether that is proven.
func (p *part) relax(ctx context.Context, effort work.Ticks) (core stated.Set, found, proven bool) {
	problem, rows := p.relaxation()
	if len(rows) == 0 {
		return nil, false, false
	}
	solver := simplex.NewSparse(nil)
	solver.Load(problem, simplex.Basis{})
	status := simplex.Unfinished
	for status == simplex.Unfinished && effort > 0 && ctx.Err() == nil {
		status = solver.Solve(math.Inf(1), pivotBatch)
		spent, _ := solver.TakeWork()
		effort -= max(spent, work.Microsecond)
	}
	if status != simplex.Infeasible {
		return nil, false, false
	}
	multipliers := solver.Multipliers()
	denominator := commonDenominator(multipliers)
	core, proven = p.combine(rows, multipliers, denominator)
	if !proven && denominator != fineDenominator {
		core, proven = p.combine(rows, multipliers, fineDenominator)
	}
	return core, true, proven
}

// relaxation returns the rows without conditions as a linear program, and those rows.
func (p *part) relaxation() (*simplex.Problem, []*stated.Row) {
	var rows []*stated.Row
	largest := 1.0
	for i := range p.rows {
		if r := &p.rows[i]; len(r.Unless) == 0 && len(r.Terms) > 0 && r.Range != (stated.Range{}) {
			rows, largest = append(rows, r), max(largest, magnitude(r.Range))
		}
	}
	for _, c := range p.columns {
		largest = max(largest, magnitude(c.within))
	}
	problem := &simplex.Problem{Objective: simplex.Col(len(p.columns))} // a column that no row uses
	problem.Reset(len(p.columns) + 1)
	reaches := make([]float64, len(p.columns))
	for id, c := range p.columns {
		lower, upper := floatEnds(c.within, farEnd*largest)
		problem.SetBounds(simplex.Col(id), lower, upper)
		reaches[id] = max(-lower, upper)
	}
	for _, r := range rows {
		reach := magnitude(r.Range) + 1
		for _, t := range r.Terms {
			problem.Add(simplex.Col(t.Column), t.Coef.Float64())
			reach += math.Abs(t.Coef.Float64()) * reaches[t.Column]
		}
		lower, upper := floatEnds(r.Range, 2*reach)
		problem.EndRow(lower, upper, false)
	}
	problem.Finish(func(c simplex.Col) uint32 { return uint32(c) })
	return problem, rows
}

// magnitude returns that of the greater finite end.
func magnitude(r stated.Range) float64 {
	return max(math.Abs(r[stated.Lower].Value.Float64()), math.Abs(r[stated.Upper].Value.Float64()))
}

func floatEnds(r stated.Range, far float64) (lower, upper float64) {
	ends := [2]float64{-far, far}
	for side, end := range r {
		if end.Finite {
			ends[side] = end.Value.Float64()
		}
	}
	return ends[stated.Lower], ends[stated.Upper]
}

func largestOf(multipliers []simplex.Multiplier) (largest float64) {
	for _, m := range multipliers {
		largest = max(largest, math.Abs(m.Value))
	}
	return largest
}

// commonDenominator returns one for the ratios of the multipliers to the largest. The terms of a
// column without a bound must cancel exactly, and they do only if those fractions are recovered.
func commonDenominator(multipliers []simplex.Multiplier) float64 {
	largest, common := largestOf(multipliers), 1.0
	for _, m := range multipliers {
		// The convergents of the continued fraction have the denominators q.
		x := math.Abs(m.Value) / largest * common
		rest, before, q := x, 0.0, 1.0
		for math.Abs(x*q-math.Round(x*q)) > fractionTolerance*common*q && common*q <= mostDenominator {
			rest = 1 / (rest - math.Floor(rest))
			before, q = q, math.Floor(rest)*q+before
		}
		common *= q
		if !(common <= mostDenominator) {
			return fineDenominator
		}
	}
	return common
}

// combine adds up the rows, with the multipliers rounded to a denominator. It
// returns the members that it has used, and whether they are proven infeasible.
func (p *part) combine(rows []*stated.Row, multipliers []simplex.Multiplier, denominator float64) (core stated.Set, proven bool) {
	var (
		terms []stated.Term
		least rational.Number // that the rows demand of the terms
	)
	proven = true
	scale := denominator / largestOf(multipliers)
	for _, m := range multipliers {
		r, factor := rows[m.Row], rational.Int(int64(math.Round(m.Value*scale)))
		end := r.Range[stated.Lower.Times(factor)]
		if factor.IsZero() || !end.Finite {
			continue
		}
		core, least = append(core, r.Member), least.Add(factor.Mul(end.Value))
		for _, t := range r.Terms {
			terms = append(terms, stated.Term{Column: t.Column, Coef: t.Coef.Mul(factor)})
		}
	}
	var most rational.Number // that the bounds allow them
	for _, t := range stated.Combine(terms) {
		c, side := &p.columns[t.Column], stated.Upper.Times(t.Coef)
		core, most = append(core, c.members[side]), most.Add(t.Coef.Mul(c.within[side].Value))
		proven = proven && c.within[side].Finite
	}
	return setOf(core), proven && most.Cmp(least) < 0
}
