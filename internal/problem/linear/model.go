package linear

import (
	"context"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// FromModel returns the normal form of m. Its variables are those of m, followed
// by one for each NotEqual constraint, which is true if the sum exceeds the bound.
// It fails only if ctx ends.
func FromModel(ctx context.Context, m *model.Model) (*Problem, error) {
	b := NewBuilder(m.NumVars())
	b.Problem.Clauses.Reserve(m.NumConstraints(), 3*m.NumConstraints())
	for _, n := range m.Integers() {
		if n.Bits() > 1 {
			if b.Problem.Spans == nil {
				b.Problem.Spans = make(Spans, 0, m.NumVars())
			}
			b.Problem.Spans = b.Problem.Spans.With(n.First, n.Upper-n.Lower)
		}
	}
	for i := range m.NumConstraints() {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		b.constrain(m.Constraint(i))
	}
	for _, n := range m.Integers() {
		if n.Bits() != 1 {
			continue
		}
		if limit, needed := n.Limit(); needed {
			b.constrain(limit)
		}
	}
	// A product implies each of its factors, and all factors together imply the product.
	var converse []logic.Term
	for _, p := range m.Products() {
		converse = append(converse[:0], logic.Term{Coef: 1, Lit: p.Var.Pos()})
		for _, l := range p.Factors {
			if !b.Problem.Spans.IsBoolean(l.Var()) {
				b.dropIntegers()
			}
			b.Problem.Clauses.Add(p.Var.Neg(), l)
			converse = append(converse, logic.Term{Coef: 1, Lit: l.Not()})
		}
		b.AtLeast(converse, 1)
	}
	for _, o := range m.Objectives() {
		b.Minimize(o.Terms, o.Constant, sign(o))
	}
	return b.Problem, nil
}

func (b *Builder) constrain(c model.Constraint) {
	switch c.Relation {
	case model.AtLeast:
		b.AtLeast(c.Terms, c.Bound)
	case model.AtMost:
		b.AtMost(c.Terms, c.Bound)
	case model.Equal:
		b.Equal(c.Terms, c.Bound)
	case model.NotEqual:
		above := logic.Var(b.Problem.NumVars).Pos()
		b.Problem.NumVars++
		b.weight = append(b.weight, 0)
		for _, side := range c.Sides(above) {
			b.constrain(side)
		}
	}
}

// Extender returns a function that adds to an assignment of m the variables
// that the normal form has beyond those of m.
func Extender(m *model.Model) func(logic.Assignment) logic.Assignment {
	var unequal []model.Constraint
	for i := range m.NumConstraints() {
		if c := m.Constraint(i); c.Relation == model.NotEqual {
			unequal = append(unequal, c)
		}
	}
	return func(x logic.Assignment) logic.Assignment {
		extended := logic.NewAssignment(m.NumVars() + len(unequal))
		copy(extended, x)
		for i, c := range unequal {
			extended.Set(logic.Var(m.NumVars() + i).Is(x.Sum(c.Terms) > c.Bound))
		}
		return extended
	}
}

// ModelValue turns a value of the normal form back into o's units and sense.
func ModelValue(o model.Objective, value int64) decimal.Number {
	return decimal.New(sign(o)*value, o.Places)
}

func sign(o model.Objective) int64 {
	if o.Maximize {
		return -1
	}
	return 1
}
