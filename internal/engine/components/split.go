package components

import (
	"github.com/mobo-solver/mobo/internal/disjoint"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file splits a problem into the connected components of its constraints.

// labels numbers the components.
type labels struct {
	of    []int32 // by variable
	count int
}

// label returns the components of p. The bits of an integer are in one.
func label(p *linear.Problem) labels {
	sets := disjoint.New[logic.Var](p.NumVars)
	join := func(v, w logic.Var) { // the least variable of a set is its root
		v, w = sets.Find(v), sets.Find(w)
		sets.Join(min(v, w), max(v, w))
	}
	for v := range logic.Var(p.NumVars) {
		if p.Spans.Of(v) == 0 {
			join(v-1, v)
		}
	}
	for clause := range p.Clauses.All() {
		for _, l := range clause {
			join(l.Var(), clause[0].Var())
		}
	}
	for _, r := range p.Rows {
		for _, t := range r.Terms {
			join(t.Lit.Var(), r.Terms[0].Lit.Var())
		}
	}
	for _, r := range p.Mixed {
		for _, e := range r.Entries {
			join(e.Var, r.Entries[0].Var)
		}
		for _, l := range r.Conditions {
			join(l.Var(), r.Entries[0].Var)
		}
	}
	all := labels{of: make([]int32, p.NumVars)}
	for v := range logic.Var(p.NumVars) {
		if first := sets.Find(v); first < v {
			all.of[v] = all.of[first]
		} else {
			all.of[v] = int32(all.count)
			all.count++
		}
	}
	return all
}

// largestShare returns the greatest share of the objectives' terms that one component has, or 1 if there are none.
func (all labels) largestShare(objectives linear.Objectives) float64 {
	terms, most := make([]int, all.count), 0
	for _, o := range objectives {
		for _, t := range o.Terms {
			i := all.of[t.Lit.Var()]
			terms[i]++
			most = max(most, terms[i])
		}
	}
	if most == 0 {
		return 1
	}
	return float64(most) / float64(objectives.NumTerms())
}

// component is a problem of its own. Its objectives have no constants.
type component struct {
	problem linear.Problem
	vars    []logic.Var // by variable: that of the whole problem
}

// split returns the components of a problem that has some.
func split(p *linear.Problem, all labels) []component {
	parts := make([]component, all.count)
	local := make([]logic.Var, p.NumVars)
	partOf := func(v logic.Var) *linear.Problem { return &parts[all.of[v]].problem }
	lit := func(l logic.Lit) logic.Lit { return local[l.Var()].Is(!l.Negated()) }
	for v := range logic.Var(p.NumVars) {
		c := &parts[all.of[v]]
		local[v] = logic.Var(len(c.vars))
		c.vars = append(c.vars, v)
		c.problem.NumVars++
		if span := p.Spans.Of(v); span > 1 {
			c.problem.Spans = c.problem.Spans.With(local[v], span)
		}
	}
	var lits []logic.Lit
	for clause := range p.Clauses.All() {
		lits = lits[:0]
		owner := logic.Var(0) // the empty clause may go anywhere
		for _, l := range clause {
			lits, owner = append(lits, lit(l)), l.Var()
		}
		partOf(owner).Clauses.Add(lits...)
	}
	for _, r := range p.Rows {
		q, image := partOf(r.Terms[0].Lit.Var()), linear.Row{Degree: r.Degree, Equal: r.Equal}
		for _, t := range r.Terms {
			image.Terms = append(image.Terms, logic.Term{Coef: t.Coef, Lit: lit(t.Lit)})
		}
		q.Rows = append(q.Rows, image)
	}
	for _, r := range p.Mixed {
		q, image := partOf(r.Entries[0].Var), linear.MixedRow{Bound: r.Bound, Equal: r.Equal}
		for _, e := range r.Entries {
			image.Entries = append(image.Entries, linear.Entry{Coef: e.Coef, Var: local[e.Var]})
		}
		for _, l := range r.Conditions {
			image.Conditions = append(image.Conditions, lit(l))
		}
		q.Mixed = append(q.Mixed, image)
	}
	for i := range parts {
		parts[i].problem.Objectives = make(linear.Objectives, len(p.Objectives))
	}
	for k, o := range p.Objectives {
		for _, t := range o.Terms {
			own := &partOf(t.Lit.Var()).Objectives[k]
			own.Terms = append(own.Terms, logic.Term{Coef: t.Coef, Lit: lit(t.Lit)})
		}
	}
	return parts
}
