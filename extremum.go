package mobo

import (
	"errors"
	"fmt"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/sums"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Max adds a variable that equals the greatest of one or more sums. Its name must be unique
// and not empty, and also names the constraint that defines it. Read it with [Solution.Rat] or
// [Solution.Decimal] if a term can be a fraction.
//
// The variable is exact, so a long float must stand for a decimal or a small fraction, as
// 0.1*3 and 1.0/3 do. Any other, such as the root of 2, is a mistake: round it first.
func (p *Problem) Max(name string, sums ...Sum) Var { return p.extremum(name, Max, sums) }

// Min is like [Problem.Max] for the least of the sums.
func (p *Problem) Min(name string, sums ...Sum) Var { return p.extremum(name, Min, sums) }

func (p *Problem) extremum(name string, sense Sense, operands []Sum) Var {
	m := p.model()
	counts, step, err := p.inCommonStep(operands)
	lower, upper := rangeOfExtremum(sense, counts)
	n := p.addMultiple(name, step, lower, upper)
	first := m.NumConstraints()
	if err == nil {
		err = defineExtremum(m, n, sense, counts)
	}
	if err != nil {
		m.Fail(fmt.Errorf("variable %q: %w", name, err))
	} else {
		text := fmt.Sprintf("%s = %s(%s)", name, sense, listOfSums(operands))
		m.State(first, name, func() string { return text })
		m.Mean(meaningOfExtremum(name, sense, operands))
	}
	return Var{p, model.Place{Index: int(n.First)}}
}

// relationsOfExtremum returns how each sum relates to the extremum, and how one that reaches it does.
func relationsOfExtremum(sense Sense) (within, reaching model.Relation) {
	if sense == Min {
		return model.AtLeast, model.AtMost
	}
	return model.AtMost, model.AtLeast
}

// defineExtremum puts n beyond or at each count, and at one of them. Comparisons
// say at which, so that each solution has one assignment even where counts tie.
func defineExtremum(m *model.Model, n model.Integer, sense Sense, counts []sums.Count) error {
	within, reaching := relationsOfExtremum(sense)
	someReaches := model.Constraint{Relation: model.AtLeast, Bound: 1}
	for _, count := range counts {
		difference, offset, fits := n.Times(count.Terms, -1)
		if !fits {
			return model.ErrOverflow
		}
		bound := -count.Constant - offset
		if err := m.AddConstraint(model.Constraint{Terms: difference, Relation: within, Bound: bound}); err != nil {
			return err
		}
		reaches, err := m.AddComparison(model.Constraint{Terms: difference, Relation: reaching, Bound: bound})
		if err != nil {
			return err
		}
		someReaches.Terms = append(someReaches.Terms, logic.Term{Coef: 1, Lit: reaches})
	}
	return m.AddConstraint(someReaches)
}

// inCommonStep returns the sums as counts of a step that divides 1. With an error it returns no counts.
func (p *Problem) inCommonStep(operands []Sum) (counts []sums.Count, step rational.Number, err error) {
	if len(operands) == 0 {
		return nil, rational.One, errors.New("it needs at least one sum")
	}
	exact := make([]sums.Exact, len(operands))
	step = rational.One
	for i, sum := range operands {
		summands, err := p.summands(sum, wishFixed)
		if err == nil {
			exact[i], err = sums.ReadExactly(summands)
		}
		if err != nil {
			return nil, rational.One, fmt.Errorf("sum %d: %w", i+1, err)
		}
		step = rational.GCD(step, exact[i].Step())
	}
	counts = make([]sums.Count, len(operands))
	for i, sum := range exact {
		if counts[i], err = sum.Count(step); err != nil {
			return nil, rational.One, fmt.Errorf("sum %d: %w", i+1, err)
		}
	}
	return counts, step, nil
}

// rangeOfExtremum returns bounds that the extremum of the counts keeps to.
func rangeOfExtremum(sense Sense, counts []sums.Count) (lower, upper int64) {
	for i, c := range counts {
		switch {
		case i == 0:
			lower, upper = c.Least, c.Most
		case sense == Min:
			lower, upper = min(lower, c.Least), min(upper, c.Most)
		default:
			lower, upper = max(lower, c.Least), max(upper, c.Most)
		}
	}
	return lower, upper
}

// listOfSums words the first few sums.
func listOfSums(operands []Sum) string {
	const shown = 6
	parts := each(operands[:min(len(operands), shown)], Sum.text)
	if len(operands) > shown {
		parts = append(parts, fmt.Sprintf("... (%d sums)", len(operands)))
	}
	return strings.Join(parts, ", ")
}
