package sums

import (
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/floats"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file reads a sum that a variable is to equal, which leaves no room for an error.

// Exact is a sum without approximate numbers. The step of each operand includes its coefficient, and may have any sign.
type Exact []model.Operand

// ReadExactly takes each float as the fraction that it stands for. It fails if one stands for none.
func ReadExactly(sum []Summand) (Exact, error) {
	exact := make(Exact, len(sum))
	for i, s := range sum {
		coef, known := floats.Recovered(s.coefficient())
		exact[i] = model.ConstantOperand(1)
		if s.Operand != nil {
			exact[i] = *s.Operand
		}
		switch {
		case !known:
			return nil, fmt.Errorf("term %d: %v is no short decimal or small fraction; round it", i+1, s.Float)
		case !exact[i].Slack.IsZero():
			return nil, fmt.Errorf("term %d is an objective whose numbers were rounded", i+1)
		}
		exact[i].Step = exact[i].Step.Mul(coef)
	}
	return exact, nil
}

// Step returns the greatest number of which each term is a whole multiple, or 0 if all are 0.
func (e Exact) Step() (step rational.Number) {
	for _, o := range e {
		step = rational.GCD(step, o.Step)
	}
	return step
}

// Count is a sum in whole steps: Constant plus Terms, which lies from Least to Most.
type Count struct {
	Terms                 []logic.Term
	Constant, Least, Most int64
}

// Count returns the sum in a step that divides its own. It fails if a number then exceeds model.MaxBound.
func (e Exact) Count(step rational.Number) (c Count, err error) {
	whole := func(x rational.Number) int64 {
		if x.Abs().Cmp(rational.Int(model.MaxBound)) > 0 {
			err = model.ErrOverflow
		}
		n, _ := x.Int64()
		return n
	}
	var constant, least, most rational.Number
	for _, o := range e {
		factor := o.Step.Quo(step)
		for _, t := range o.Terms {
			c.Terms = append(c.Terms, logic.Term{Coef: whole(factor.Mul(rational.Int(t.Coef))), Lit: t.Lit})
		}
		from, to := factor.Mul(o.Least), factor.Mul(o.Most)
		constant = constant.Add(factor.Mul(rational.Int(o.Constant)))
		least, most = least.Add(rational.Min(from, to)), most.Add(rational.Max(from, to))
	}
	c.Constant, c.Least, c.Most = whole(constant), whole(least), whole(most)
	return c, err
}
