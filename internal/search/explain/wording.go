package explain

import (
	"fmt"
	"strings"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// variables says what the hidden variables of a model stand for.
type variables struct {
	model       *model.Model
	higher      []bool                    // by variable: it is a bit of an integer, and not the first
	factors     map[logic.Var][]logic.Lit // of each product
	comparisons map[logic.Var]int         // the first constraint of each
}

func newVariables(m *model.Model) *variables {
	vs := &variables{m, make([]bool, m.NumVars()), map[logic.Var][]logic.Lit{}, map[logic.Var]int{}}
	for _, n := range m.Integers() {
		for i := 1; i < n.Bits(); i++ {
			vs.higher[n.Bit(i).Var()] = true
		}
	}
	for _, p := range m.Products() {
		vs.factors[p.Var] = p.Factors
	}
	for _, c := range m.Comparisons() {
		vs.comparisons[c.Var] = c.First
	}
	return vs
}

// statementText words a statement that has no text of its own, by those of its constraints that define no comparison.
func (vs *variables) statementText(s model.Statement, defining map[int]bool) string {
	var parts []string
	for i := s.First; i < s.End; i++ {
		if defining[i] {
			continue
		}
		c, escapes := vs.model.Conditional(i)
		text := vs.constraintText(c)
		for _, l := range escapes {
			text += " if " + vs.literalText(l.Not())
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, " and ")
}

func (vs *variables) constraintText(c model.Constraint) string {
	var sum stated.Wording
	bound := rational.Int(c.Bound)
	for _, t := range c.Terms {
		if v := t.Lit.Var(); !vs.higher[v] && t.Coef != 0 {
			coef := rational.Int(t.Coef)
			bound = bound.Add(coef.Mul(rational.Int(vs.model.IntegerAt(v).Lower)))
			sum.Add(coef.Quo(vs.model.StepAt(v)).String(), vs.literalText(t.Lit))
		}
	}
	signs := [...]string{model.AtLeast: ">=", model.AtMost: "<=", model.Equal: "=", model.NotEqual: "!="}
	return fmt.Sprintf("%s %s %v", sum.String(), signs[c.Relation], bound)
}

// literalText writes a negation as OPB does, with "~".
func (vs *variables) literalText(l logic.Lit) string {
	v := l.Var()
	name := vs.model.Names()[v]
	if factors, isProduct := vs.factors[v]; isProduct {
		var parts []string
		for _, factor := range factors {
			parts = append(parts, vs.literalText(factor))
		}
		name = "(" + strings.Join(parts, " * ") + ")"
	} else if first, isComparison := vs.comparisons[v]; isComparison {
		c, _ := vs.model.Conditional(first)
		name = "(" + vs.constraintText(c) + ")"
	} else if name == "" {
		name = fmt.Sprint("#", v)
	}
	if l.Negated() {
		return "~" + name
	}
	return name
}
