package sat

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// This file tells from the shape of a problem which solver suits it, and whether the engine should lead.

// wantsIntegers reports whether a problem is one for lazy clause generation. A formula of
// clauses with a few narrow integers is not. It gains more from core boosting and totalizers, which work on bits.
func wantsIntegers(p *linear.Problem, set *params.Set) bool {
	entries := 0
	for _, r := range p.Mixed {
		entries += len(r.Entries)
	}
	narrow := p.Spans == nil || slices.Max(p.Spans) <= int64(set.Int(params.SATNarrowSpan))
	if p.Spans != nil && (!narrow || entries*set.Int(params.SATClausesPerEntry) >= p.Clauses.NumLits()) {
		return true
	}
	return set.On(params.SATGroupIntegers) && hidesIntegers(p)
}

// isDisjunctive reports whether most mixed rows relate two integers under a Boolean that only
// orders them: one that is in no objective, and in no row on Booleans.
func isDisjunctive(p *linear.Problem) bool {
	if len(p.Mixed) == 0 {
		return false
	}
	counted := make([]bool, p.NumVars)
	for _, o := range p.Objectives {
		for _, t := range o.Terms {
			counted[t.Lit.Var()] = true
		}
	}
	for _, r := range p.Rows {
		for _, t := range r.Terms {
			counted[t.Lit.Var()] = true
		}
	}
	disjunctions := 0
	for _, r := range p.Mixed {
		integers, orders := 0, false
		for _, e := range p.Spans.BigM(r).Entries {
			if p.Spans.IsBoolean(e.Var) {
				orders = orders || !counted[e.Var]
			} else {
				integers++
			}
		}
		if integers > 1 && orders {
			disjunctions++
		}
	}
	return 2*disjunctions > len(p.Mixed)
}
