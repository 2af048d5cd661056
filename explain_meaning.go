package mobo

import (
	"math/big"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file records what a program has added in its own variables, for Explain.
// That is needed only where the model's constraints rest on bounds or on other rows.

// needsMeaning reports whether the model holds a sum in other terms than its own.
func (s Sum) needsMeaning() bool { return !s.plain() || slices.ContainsFunc(s, Term.replaced) }

// needsMeaning is that of a constraint.
func (c Constrainer) needsMeaning(sum Sum) bool {
	return sum.needsMeaning() || count(c.when).needsMeaning()
}

// meaning returns that of a constraint.
func (c Constrainer) meaning(sum Sum, relation model.Relation, bound Decimal) model.Meaning {
	minusBound := model.NamedTerm{Coef: rational.FromDecimal(decimal.Number(bound)).Neg()}
	return model.Meaning{
		All:  []model.Demand{{Sum: append(sum.named(), minusBound), Relation: relation}},
		When: each(c.when, Lit.named),
	}
}

// meaningOfExtremum says that the named variable is the greatest or the least of the sums.
func meaningOfExtremum(name string, sense Sense, sums []Sum) model.Meaning {
	within, reaching := relationsOfExtremum(sense)
	meaning := model.Meaning{Defines: name}
	for _, sum := range sums {
		difference := append(sum.named(), model.NamedTerm{Coef: rational.One.Neg(), Name: name})
		meaning.All = append(meaning.All, model.Demand{Sum: difference, Relation: within})
		meaning.Any = append(meaning.Any, model.Demand{Sum: difference, Relation: reaching})
	}
	return meaning
}

// named returns the terms of a sum that has no mistake.
func (s Sum) named() (terms []model.NamedTerm) {
	for _, t := range s {
		term := model.NamedTerm{Coef: rational.FromDecimal(decimal.Number(t.coef)), Objective: t.kind == objectiveTerm}
		if t.float != 0 {
			written, _ := new(big.Rat).SetString(formatFloat(t.float)) // it is finite
			term.Coef, term.Approximate = rational.FromRat(written), !written.IsInt()
		}
		switch t.kind {
		case constantTerm:
		case literalTerm:
			l := t.lit().named()
			if !l.Value {
				terms = append(terms, term) // the constant of 1 - x
				term.Coef = term.Coef.Neg()
			}
			term.Name = l.Name
		default:
			term.Name = t.name()
		}
		terms = append(terms, term)
	}
	return terms
}

func (l Lit) named() model.NamedLiteral {
	m, v := l.owner.model(), l.lit.Var()
	// The literal of a variable that is fixed to 1 is the negation of its bit.
	return model.NamedLiteral{Name: m.Names()[v], Value: l.lit.Negated() == (m.IntegerAt(v).Lower == 1)}
}
