package mobo

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/sums"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// AtLeast adds the constraint sum >= bound.
func (p *Problem) AtLeast(sum Sum, bound Decimal) { p.If().AtLeast(sum, bound) }

// AtMost adds the constraint sum <= bound.
func (p *Problem) AtMost(sum Sum, bound Decimal) { p.If().AtMost(sum, bound) }

// Equal adds the constraint sum = bound.
func (p *Problem) Equal(sum Sum, bound Decimal) { p.If().Equal(sum, bound) }

// Clause adds the constraint that at least one of the literals is true.
func (p *Problem) Clause(lits ...Lit) { p.If().Clause(lits...) }

// ExactlyOne adds the constraint that exactly one of the literals is true.
func (p *Problem) ExactlyOne(lits ...Lit) { p.If().ExactlyOne(lits...) }

// Constrainer adds constraints that have a name or a condition to a problem, as in
//
//	p.Named("parking").If(depot.Not()).AtMost(mobo.Sum{trucks.Times(1)}, mobo.Int(1))
//
// It comes from [Problem.Named] or [Problem.If], and may be used for any number of constraints.
type Constrainer struct {
	owner *Problem
	name  string
	when  []Lit
}

// Named gives a name to constraints, for errors and for [Explain]. It need not be unique.
func (p *Problem) Named(name string) Constrainer { return Constrainer{owner: p, name: name} }

// If makes constraints that need hold only if all the literals are true. They take no big-M value.
func (p *Problem) If(lits ...Lit) Constrainer { return Constrainer{owner: p}.If(lits...) }

// If returns a copy of c with further conditions, as in [Problem.If].
func (c Constrainer) If(lits ...Lit) Constrainer {
	c.when = slices.Concat(c.when, lits)
	return c
}

// AtLeast adds the constraint sum >= bound.
func (c Constrainer) AtLeast(sum Sum, bound Decimal) { c.add(sum, model.AtLeast, bound) }

// AtMost adds the constraint sum <= bound.
func (c Constrainer) AtMost(sum Sum, bound Decimal) { c.add(sum, model.AtMost, bound) }

// Equal adds the constraint sum = bound.
func (c Constrainer) Equal(sum Sum, bound Decimal) { c.add(sum, model.Equal, bound) }

// Clause adds the constraint that at least one of the literals is true.
func (c Constrainer) Clause(lits ...Lit) { c.AtLeast(count(lits), Int(1)) }

// ExactlyOne adds the constraint that exactly one of the literals is true.
func (c Constrainer) ExactlyOne(lits ...Lit) { c.Equal(count(lits), Int(1)) }

func count(lits []Lit) Sum { return each(lits, func(l Lit) Term { return l.Times(1) }) }

func (c Constrainer) add(sum Sum, relation model.Relation, bound Decimal) {
	m := c.owner.model()
	first := m.NumConstraints()
	constraints, err := c.constraints(sum, relation, decimal.Number(bound))
	for i := 0; i < len(constraints) && err == nil; i++ {
		err = m.AddConstraint(constraints[i])
	}
	switch {
	case m.Err() != nil: // only the first mistake is kept
	case err != nil && c.name != "":
		m.Fail(fmt.Errorf("constraint %q: %w", c.name, err))
	case err != nil:
		m.Fail(fmt.Errorf("constraint %d: %w", m.NumStated()+1, err))
	case c.needsMeaning(sum):
		m.State(first, c.name, c.text(sum, relation, bound))
		m.Mean(c.meaning(sum, relation, bound))
	case sum.places() > 0 || decimal.Number(bound).Places() > 0:
		m.State(first, c.name, c.text(sum, relation, bound))
	case c.name != "" || len(constraints) != 1:
		m.State(first, c.name, nil) // the model holds it as it was written
	}
}

// constraints returns those of the model that stand for one of the user.
func (c Constrainer) constraints(sum Sum, relation model.Relation, bound decimal.Number) ([]model.Constraint, error) {
	var escapes []logic.Lit
	waived := false
	for _, l := range c.when {
		if l.owner != c.owner {
			return nil, errForeign
		}
		if value, fixed := l.constant(); fixed {
			waived = waived || !value
		} else {
			escapes = append(escapes, l.lit.Not())
		}
	}
	constraints, err := c.owner.unless(escapes, sum, relation, bound)
	if waived {
		return nil, err
	}
	return constraints, err
}

// unless returns constraints that say that sum has the relation to bound, unless an escape is true.
func (p *Problem) unless(escapes []logic.Lit, sum Sum, relation model.Relation, bound decimal.Number) ([]model.Constraint, error) {
	if !sum.plain() {
		wishes := [...]wish{model.AtLeast: wishLarge, model.AtMost: wishSmall, model.Equal: wishFixed}
		summands, err := p.summands(sum, wishes[relation])
		if err != nil {
			return nil, err
		}
		return sums.Constraints(p.model(), summands, relation, bound, escapes)
	}
	places := max(sum.places(), bound.Places())
	terms, constant, err := p.scale(sum, places)
	if err != nil {
		return nil, err
	}
	right, ok := bound.Scaled(places)
	constant.Sub(big.NewInt(right), constant)
	if !ok || !constant.IsInt64() {
		return nil, model.ErrOverflow
	}
	return model.Constraint{Terms: terms, Relation: relation, Bound: constant.Int64()}.UnlessAny(escapes)
}

// text returns the words for a constraint that the model holds in other numbers.
func (c Constrainer) text(sum Sum, relation model.Relation, bound Decimal) func() string {
	signs := [...]string{model.AtLeast: ">=", model.AtMost: "<=", model.Equal: "="}
	parts := []string{sum.text() + " " + signs[relation] + " " + bound.String()}
	for _, l := range c.when {
		parts = append(parts, l.Times(1).name())
	}
	text := strings.Join(parts, " if ")
	return func() string { return text }
}
