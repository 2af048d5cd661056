package mixed

import (
	"fmt"
	"math/big"
	"slices"
)

// Subset names some constraints and bounds of a model. A constraint has the
// name that LP gives it, and a bound is "NAME>=" or "NAME<=".
type Subset map[string]bool

// HasSolution reports whether the subset of m can hold. A variable with a step is enumerated, so a
// bound of it that is left out moves by the margin only. It gives up if there are more than most assignments.
func (m *Model) HasSolution(kept Subset, margin int64, most float64) (has, decided bool) {
	sub := &Model{
		Rows: keep(m.Rows, "c", kept), Functions: keep(m.Functions, "g", kept), Sets: keep(m.Sets, "s", kept),
		Vars: make([]Var, len(m.Vars)), Objectives: []Objective{{}}, // variables without bounds, for now
	}
	used := map[int]bool{}
	for _, c := range sub.choices() {
		for _, v := range c.variables() {
			used[v] = true
		}
	}
	assignments := 1.0
	for i, v := range m.Vars {
		v = v.relaxed(kept, margin)
		if v.Step != nil {
			values := v.values()
			if first := slices.IndexFunc(values, v.allows); !used[i] && first >= 0 {
				v.Lower, v.Upper, v.Semi = values[first], values[first], false
			}
			assignments *= float64(len(v.values()))
		}
		sub.Vars[i] = v
	}
	if assignments > most {
		return false, false
	}
	return slices.ContainsFunc(sub.pieces(), piece.hasPoint), true
}

func keep[T any](all []T, prefix string, kept Subset) (some []T) {
	for i, item := range all {
		if kept[fmt.Sprint(prefix, i)] {
			some = append(some, item)
		}
	}
	return some
}

func (v Var) allows(x *big.Rat) bool {
	return v.Semi && x.Sign() == 0 || v.Lower.Cmp(x) <= 0 && x.Cmp(v.Upper) <= 0
}

// relaxed returns v without the bounds that are not kept. Those of a binary variable are its type, and stay.
func (v Var) relaxed(kept Subset, margin int64) Var {
	if v.Integer && v.Lower.Sign() == 0 && v.Upper.Cmp(one) == 0 {
		return v
	}
	var lower, upper *big.Rat
	if v.Step != nil {
		ends := []*big.Rat{v.Lower, v.Upper} // which may cross
		lower = add(slices.MinFunc(ends, (*big.Rat).Cmp), big.NewRat(-margin, 1))
		upper = add(slices.MaxFunc(ends, (*big.Rat).Cmp), big.NewRat(margin, 1))
	}
	if !kept[v.Name+">="] {
		v.Lower = lower
	}
	if !kept[v.Name+"<="] {
		v.Upper = upper
	}
	return v
}
