package mobo

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Max adds a variable that equals the greatest of one or more sums, whose terms must take
// whole values. Its name must be unique and not empty, and also names the constraint that defines it.
func (p *Problem) Max(name string, sums ...Sum) Var { return p.extremum(name, Max, sums) }

// Min is like [Problem.Max] for the least of the sums.
func (p *Problem) Min(name string, sums ...Sum) Var { return p.extremum(name, Min, sums) }

func (p *Problem) extremum(name string, sense Sense, sums []Sum) Var {
	m := p.model()
	lower, upper, err := p.rangeOfExtremum(sense, sums)
	n := p.IntVar(name, lower, upper)
	first := m.NumConstraints()
	if err == nil {
		err = p.defineExtremum(n, sense, sums)
	}
	if err != nil {
		m.Fail(fmt.Errorf("variable %q: %w", name, err))
	} else {
		text := fmt.Sprintf("%s = %s(%s)", name, sense, listOfSums(sums))
		m.State(first, name, func() string { return text })
		m.Mean(meaningOfExtremum(name, sense, sums))
	}
	return Var{p, model.Place{Index: int(n.integer.First)}}
}

// defineExtremum puts n beyond or at each sum, and at one of them. Comparisons
// say at which, so that each solution has one assignment even where sums tie.
func (p *Problem) defineExtremum(n IntVar, sense Sense, sums []Sum) error {
	m := p.model()
	within, reaching := model.AtMost, model.AtLeast
	if sense == Min {
		within, reaching = reaching, within
	}
	someReaches := model.Constraint{Relation: model.AtLeast, Bound: 1}
	for _, sum := range sums {
		difference := append(slices.Clip(sum), n.Times(-1))
		limits, limitErr := p.unless(nil, difference, within, decimal.Number{})
		tests, testErr := p.unless(nil, difference, reaching, decimal.Number{})
		if limitErr != nil || testErr != nil {
			return model.ErrOverflow // rangeOfExtremum has found any other mistake
		}
		for _, c := range limits {
			if err := m.AddConstraint(c); err != nil {
				return err
			}
		}
		if len(tests) == 0 { // it always reaches n
			someReaches.Bound = 0
			continue
		}
		reaches, err := m.AddComparison(tests[0])
		if err != nil {
			return err
		}
		someReaches.Terms = append(someReaches.Terms, logic.Term{Coef: 1, Lit: reaches})
	}
	return m.AddConstraint(someReaches)
}

// rangeOfExtremum returns bounds that the extremum keeps to, or 0 and 0 with an error.
func (p *Problem) rangeOfExtremum(sense Sense, sums []Sum) (lower, upper int64, err error) {
	if len(sums) == 0 {
		return 0, 0, errors.New("it needs at least one sum")
	}
	pick := rational.Max
	if sense == Min {
		pick = rational.Min
	}
	var least, most rational.Number
	for i, sum := range sums {
		low, high, err := p.wholeRange(sum)
		if err != nil {
			return 0, 0, fmt.Errorf("sum %d: %w", i+1, err)
		}
		if i == 0 {
			least, most = low, high
		}
		least, most = pick(least, low), pick(most, high)
	}
	lower, lowerFits := least.Int64()
	upper, upperFits := most.Int64()
	if !lowerFits || !upperFits {
		return 0, 0, model.ErrOverflow
	}
	return lower, upper, nil
}

// wholeRange returns bounds on a sum. It fails unless each term takes whole values only.
func (p *Problem) wholeRange(sum Sum) (low, high rational.Number, err error) {
	summands, err := p.summands(sum, wishFixed)
	if err != nil {
		return low, high, err
	}
	for i, s := range summands {
		unit, from, to := rational.FromDecimal(s.Coef), rational.One, rational.One
		if s.Float != 0 {
			exact, err := decimal.Parse(formatFloat(s.Float))
			if err != nil {
				return low, high, fmt.Errorf("term %d: %v %w", i+1, s.Float, err)
			}
			unit = rational.FromDecimal(exact)
		}
		if o := s.Operand; o != nil {
			unit, from, to = unit.Mul(o.Step), o.Least, o.Most
		}
		if !unit.IsInt() || s.Operand != nil && !s.Operand.Slack.IsZero() {
			return low, high, fmt.Errorf("term %d can be a fraction; use a smaller unit", i+1)
		}
		low = low.Add(rational.Min(unit.Mul(from), unit.Mul(to)))
		high = high.Add(rational.Max(unit.Mul(from), unit.Mul(to)))
	}
	return low, high, nil
}

// listOfSums words the first few sums.
func listOfSums(sums []Sum) string {
	const shown = 6
	parts := each(sums[:min(len(sums), shown)], Sum.text)
	if len(sums) > shown {
		parts = append(parts, fmt.Sprintf("... (%d sums)", len(sums)))
	}
	return strings.Join(parts, ", ")
}
