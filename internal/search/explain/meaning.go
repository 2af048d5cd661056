package explain

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// This file states what a program has added by its meaning, in place of the constraints that the model has for it.

// addMeaning adds the rows of a member. If it cannot state them, it adds none and reports false.
func (t *translator) addMeaning(member stated.MemberID, meaning *model.Meaning) bool {
	var rows []stated.Row
	for _, demand := range slices.Concat(meaning.All, meaning.Any) {
		sum, ok := t.namedSum(demand.Sum)
		if !ok {
			return false
		}
		r := stated.Row{Member: member, Terms: sum.Terms, Loose: sum.Loose}
		r.Range = rangeOf(demand.Relation, sum.Constant.Neg())
		rows = append(rows, r)
	}
	var unless []stated.Literal
	for _, l := range meaning.When {
		unless = append(unless, stated.Literal{Column: t.reaching(t.named(l.Name), rational.One, 1), Value: !l.Value})
	}
	for _, r := range rows[:len(meaning.All)] {
		r.Unless = unless
		t.system.AddRow(r)
	}
	choice := stated.Row{Member: member, Range: rangeOf(model.AtLeast, rational.One)}
	for _, r := range rows[len(meaning.All):] {
		chosen := t.addBinary()
		r.Unless, r.Alternative = []stated.Literal{{Column: chosen, Value: false}}, true
		t.system.AddRow(r)
		choice.Terms = append(choice.Terms, stated.Term{Column: chosen, Coef: rational.One})
	}
	if len(meaning.Any) > 0 {
		t.system.AddRow(choice)
	}
	return true
}

// isPlain reports whether a meaning is in exact multiples of variables, so that addMeaning is sure to state it.
func isPlain(meaning *model.Meaning) bool {
	return !slices.ContainsFunc(slices.Concat(meaning.All, meaning.Any), func(d model.Demand) bool {
		return slices.ContainsFunc(d.Sum, func(t model.NamedTerm) bool { return t.Objective || t.Approximate })
	})
}

// namedSum returns a sum on columns. It reports false for one that has a
// product, or an approximate number and no reader to decide it.
func (t *translator) namedSum(terms []model.NamedTerm) (sum stated.Sum, ok bool) {
	for _, term := range terms {
		of := stated.Sum{Constant: rational.One}
		switch {
		case term.Objective:
			of, ok = t.objective(slices.IndexFunc(t.model.Objectives(), func(o model.Objective) bool { return o.Name == term.Name }))
			if !ok {
				return sum, false
			}
		case term.Name != "":
			of = stated.Sum{Terms: []stated.Term{{Column: t.named(term.Name), Coef: rational.One}}}
		}
		sum.Constant, sum.Loose = sum.Constant.Add(term.Coef.Mul(of.Constant)), sum.Loose || of.Loose || term.Approximate
		for _, inner := range of.Terms {
			sum.Terms = append(sum.Terms, stated.Term{Column: inner.Column, Coef: inner.Coef.Mul(term.Coef)})
		}
	}
	sum.Terms = stated.Combine(sum.Terms)
	return sum, !sum.Loose || t.ofFile != nil
}

// objective returns objective k as its author gave it. It reports false where namedSum would.
func (t *translator) objective(k int) (stated.Sum, bool) {
	if k < len(t.system.Objectives) {
		sum := t.system.Objectives[k]
		return sum, !sum.Nonlinear
	}
	if terms, recorded := t.model.ObjectiveSum(k); recorded {
		return t.namedSum(terms)
	}
	return t.objectiveOfModel(k), true
}

// objectiveOfModel returns objective k as the model has it.
func (t *translator) objectiveOfModel(k int) stated.Sum {
	o := t.model.Objectives()[k]
	terms, constant := t.sum(o.Terms)
	unit := rational.Int(o.Places.Unit())
	for i := range terms {
		terms[i].Coef = terms[i].Coef.Quo(unit)
	}
	return stated.Sum{Terms: terms, Constant: constant.Add(rational.Int(o.Constant)).Quo(unit)}
}

// named returns the column of a variable of the file or of the model.
func (t *translator) named(name string) stated.ColumnID {
	if id, ofFile := t.ofFile[name]; ofFile {
		return id
	}
	if t.byName == nil {
		t.byName = map[string]logic.Var{}
		for v, name := range t.model.Names() {
			t.byName[name] = logic.Var(v)
		}
	}
	return t.column(t.byName[name])
}
