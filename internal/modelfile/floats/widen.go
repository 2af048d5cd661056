package floats

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file widens rows. If a and b may each be off by e, and x and y are binary, then
// a x + b y <= c becomes a x + b y <= c + 2e, which holds wherever the author's row does.
// For an x with no upper bound, or a large one, a becomes a - e instead.

const (
	// smallRange is the greatest magnitude of a column whose error goes into the ends of a row.
	smallRange = 100
	// hugeRange is the magnitude beyond which a bound is unlikely to be meant.
	hugeRange = 1e6
)

// Widen loosens each row by the errors of its numbers, so that it holds wherever
// the author's does. All live columns must be integer.
func Widen(p *mip.Problem) error {
	for k := range p.Objectives {
		o := &p.Objectives[k]
		if slack := errorOf(p, o.Terms, hugeRange); slack > 0 {
			o.Slack = o.Slack.Add(above(slack))
		}
	}
	if !slices.ContainsFunc(p.Rows, isApproximate) {
		return nil
	}
	d := newDrift(p)
	widened, most := 0, 0.0
	for i := range p.Rows { // but not those that are added
		if err := p.Poll(); err != nil {
			return err
		}
		r := &p.Rows[i]
		if r.Dropped() || r.DefinesProduct {
			continue
		}
		second, amount := widenRow(p, r, d)
		if amount > 0 {
			widened++
			most = max(most, amount)
		}
		if second != nil {
			p.Rows = append(p.Rows, *second)
		}
	}
	d.widenBounds()
	if widened > 0 {
		reportWidening(p, widened, most)
	}
	return nil
}

func isApproximate(r mip.Row) bool {
	return r.Error > 0 || slices.ContainsFunc(r.Terms, func(t mip.Term) bool { return t.Error > 0 })
}

// reachOf returns the greatest magnitude of a column, which may be infinite.
func reachOf(c *mip.Column) float64 {
	if !c.Range.Bounded() {
		return math.Inf(1)
	}
	return max(math.Abs(c.Range.Lower.Value.Float64()), math.Abs(c.Range.Upper.Value.Float64()))
}

// stepOf returns what 1 in a column is worth in its variable.
func stepOf(c *mip.Column) float64 {
	if c.Step.IsZero() {
		return 1
	}
	return c.Step.Float64()
}

// errorOf estimates the error of a sum. A variable that may pass the limit counts as smallRange.
func errorOf(p *mip.Problem, terms []mip.Term, limit float64) (total float64) {
	for _, t := range terms {
		if t.Error == 0 {
			continue
		}
		c := &p.Columns[t.Column]
		reach := reachOf(c)
		if reach*stepOf(c) > limit {
			reach = smallRange / stepOf(c)
		}
		total += t.Error * reach
	}
	return total
}

// allowance is what a row has to allow for.
type allowance struct {
	ends float64 // how far to move the ends
	// moves has, by term, what to add to its coefficient to make the sum no less than the author's.
	// It is nil if no coefficient moves.
	moves []rational.Number
	// largestMove is the largest magnitude among them.
	largestMove float64
}

func allowanceOf(p *mip.Problem, r *mip.Row) allowance {
	a := allowance{ends: r.Error}
	var moved []int
	var bounded, unbounded float64 // what the terms of small range add up to, and the relative error of the others
	for i, t := range r.Terms {
		c := &p.Columns[t.Column]
		reach := reachOf(c)
		switch {
		case reach*stepOf(c) <= smallRange:
			a.ends += t.Error * reach
			bounded += math.Abs(t.Coef.Float64()) * reach
		case t.Error == 0:
		case c.Step.IsZero() && signOf(c) != 0:
			moved = append(moved, i)
			a.largestMove = max(a.largestMove, t.Error)
		case reach*stepOf(c) <= hugeRange:
			a.ends += t.Error * reach
		default:
			unbounded += t.Error / math.Abs(t.Coef.Float64())
		}
	}
	// Nothing bounds these terms, so they are taken to be no larger than the rest of a tight row.
	a.ends += unbounded * (bounded + max(math.Abs(r.Range.Lower.Value.Float64()), math.Abs(r.Range.Upper.Value.Float64())))
	if len(moved) == 0 {
		return a
	}
	a.moves = make([]rational.Number, len(r.Terms))
	// Each move is a multiple of one part of the row's divisor, so that the row gains few digits.
	unit := mip.Divisor(r.Terms)
	unit = unit.Mul(powerOfTen(min(0, decade(a.largestMove/unit.Float64()))))
	for _, i := range moved {
		t := r.Terms[i]
		move := above(t.Error).Quo(unit).Ceil().Mul(unit)
		a.moves[i] = move.Mul(rational.Int(signOf(&p.Columns[t.Column])))
		a.largestMove = max(a.largestMove, move.Float64())
	}
	return a
}

// signOf returns 1 for a column that is never negative, -1 for one that is never positive, and else 0.
func signOf(c *mip.Column) int64 {
	switch {
	case c.Range.Lower.Finite && c.Range.Lower.Value.Sign() >= 0:
		return 1
	case c.Range.Upper.Finite && c.Range.Upper.Value.Sign() <= 0:
		return -1
	}
	return 0
}

// side is an end of a row, as the direction that leads out of the row there.
type side int

const (
	lower side = -1
	upper side = 1
)

func (s side) of(in *mip.Interval) *mip.Limit {
	if s == lower {
		return &in.Lower
	}
	return &in.Upper
}

// widenRow widens r, and returns by how much at most, or 0 if that makes no difference. If
// coefficients move, the two ends need rows of their own, and it also returns the second.
func widenRow(p *mip.Problem, r *mip.Row, d *drift) (second *mip.Row, amount float64) {
	if !isApproximate(*r) && !d.affects(r) {
		return nil, 0
	}
	a := allowanceOf(p, r)
	if a.moves != nil && r.Range.Bounded() {
		other := *r
		other.Terms = slices.Clone(r.Terms)
		other.Range.Lower, r.Range.Upper = mip.Limit{}, mip.Limit{}
		return &other, max(a.apply(r, lower, d), a.apply(&other, upper, d))
	}
	return nil, max(a.apply(r, lower, d), a.apply(r, upper, d))
}

// apply widens one side of a row, and returns by how much. A strict row negates
// another, so it gives up exactly what that gains.
func (a allowance) apply(r *mip.Row, s side, d *drift) (amount float64) {
	end := s.of(&r.Range)
	if !end.Finite {
		return 0
	}
	widened := s // the side of the row that is not strict
	if r.Strict {
		widened = -s
	}
	direction := rational.Int(int64(widened))
	ends := d.allow(r, widened, a.ends)
	if a.moves != nil {
		terms := slices.Clone(r.Terms)
		for i, move := range a.moves {
			terms[i].Coef = terms[i].Coef.Sub(move.Mul(direction))
		}
		r.Terms = mip.Combine(terms)
	}
	if ends == 0 {
		return a.largestMove
	}
	// The sum takes only multiples of its divisor, so the end need not pass the last of those.
	old, moved := end.Value.Mul(direction), end.Value.Mul(direction).Add(above(ends))
	divisor := mip.Divisor(r.Terms)
	switch {
	case !divisor.IsZero():
		moved = rational.Max(old, moved.Quo(divisor).Floor().Mul(divisor))
	case old.Sign() < 0 && moved.Sign() >= 0:
		moved = rational.Number{}
	default:
		moved = old
	}
	end.Value = moved.Mul(direction)
	return max(a.largestMove, distance(moved, old))
}

// above returns a short decimal that is at least the positive x, and at most 10% more.
func above(x float64) rational.Number {
	x = min(x, hugest)
	exponent := digitAt(x, 2)
	return program.Scientific(int64(x/math.Pow10(exponent))+1, exponent).Rational()
}
