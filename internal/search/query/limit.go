package query

import (
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Limit is a constraint on an objective of the normal form.
type Limit struct {
	objective int
	atMost    bool            // or else at least
	value     rational.Number // whole; it may lie far outside the objective's range
}

// NewLimit says that objective k of m is at most, or else at least, a value in
// the model's own units and sense. A value that misses it by the objective's slack meets it.
func NewLimit(m *model.Model, k int, atMost bool, value decimal.Number) Limit {
	o := m.Objectives()[k]
	limit := rational.FromDecimal(value)
	if o.Maximize {
		limit, atMost = limit.Neg(), !atMost
	}
	// The objective is an integer, so an upper limit rounds down and a lower one up.
	unit := rational.Int(o.Places.Unit())
	if atMost {
		return Limit{k, true, limit.Add(o.Slack).Mul(unit).Floor()}
	}
	return Limit{k, false, limit.Sub(o.Slack).Mul(unit).Ceil()}
}

// Limited returns p with the limits as constraints.
func Limited(p *linear.Problem, limits []Limit) *linear.Problem {
	if len(limits) == 0 {
		return p
	}
	b := linear.Extend(p)
	for _, l := range limits {
		f := p.Objectives[l.objective]
		value, _ := rational.Max(rational.Int(f.Constant-1), rational.Min(l.value, rational.Int(f.Upper()+1))).Int64()
		if l.atMost {
			keepAtMost(b, f, value)
		} else {
			b.AtLeast(f.Terms, value-f.Constant)
		}
	}
	return b.Problem
}

// keepAtMost adds the constraint f <= value.
func keepAtMost(b *linear.Builder, f linear.Objective, value int64) {
	b.AtMost(f.Terms, value-f.Constant)
}
