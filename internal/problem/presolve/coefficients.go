package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
)

// Coefficient tightening (Savelsbergh, ORSA Journal on Computing 1994) lowers a
// coefficient that lifts a row by more than it can fall short. The solutions stay the
// same, and the relaxation gets tighter. The normal form does that by itself with the
// bounds of single variables. This step does it with those of groups, and drops the
// rows that cannot fall short at all.
//
// For example, let exactly one of a and b be true. Then 3a + 5b + 9y >= 5 falls short by
// at most 2, and becomes 3a + 5b + 2y >= 5.

func tightenCoefficients(pre *presolver) *reduction {
	p := pre.Problem
	groups := pre.groups()
	if groups.Len() == 0 {
		return nil
	}
	red := newReduction(p)
	red.rows, red.mixed = nil, nil
	changed := false
	for _, r := range p.Mixed {
		tight, differs := tightened(p.Spans, r, groups)
		red.mixed = append(red.mixed, tight)
		changed = changed || differs
	}
	for _, r := range p.Rows {
		if r.Terms[0].Coef > 1 {
			if tight, differs := tightened(nil, r.AsMixed(), groups); differs {
				red.mixed = append(red.mixed, tight)
				changed = true
				continue
			}
		}
		red.rows = append(red.rows, r)
	}
	pre.meter.Spend(groupsCost(p.NumTerms()))
	if !changed {
		return nil
	}
	return red
}

// tightened returns an inequality with smaller coefficients, or the empty one if it always holds.
// It returns the row as it is, and false, if groups give neither.
func tightened(spans linear.Spans, r linear.MixedRow, groups *linear.Groups) (linear.MixedRow, bool) {
	choices, rest := groups.Split(r.Entries)
	if r.Equal || len(choices) == 0 {
		return r, false
	}
	least, _ := spans.Range(rest)
	for _, c := range choices {
		low, _ := c.Range()
		least += low
	}
	shortfall := r.Bound - least
	if shortfall <= 0 {
		return linear.MixedRow{}, true
	}
	tooLarge := func(e linear.Entry) bool { return max(e.Coef, -e.Coef) > shortfall }
	if !slices.ContainsFunc(rest, tooLarge) {
		return r, false
	}
	// The changes are further entries, which the builder merges with the old ones.
	r.Entries = slices.Clip(r.Entries)
	for _, e := range rest {
		if change := max(-shortfall, min(e.Coef, shortfall)) - e.Coef; change != 0 {
			r.Entries = append(r.Entries, linear.Entry{Coef: change, Var: e.Var})
			r.Bound += max(change, 0) * spans.Of(e.Var)
		}
	}
	return r, true
}
