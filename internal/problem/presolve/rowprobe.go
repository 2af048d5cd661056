package presolve

import (
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// Probing on rows (Savelsbergh, ORSA Journal on Computing 1994) tries both values of each Boolean, and
// propagates bounds through all constraints. It finds what probe.go does, and two things more:
//
//   - An integer has the weaker of the bounds that the two values imply.
//   - If a literal l implies that a row holds with d to spare, the row may demand d more where l is
//     true. With l -> a, the row 5l + 2a + 2b + c >= 5 has 2 to spare, and becomes 3l + 2a + 2b + c >= 5.
//     The solutions stay the same, and the relaxation gets tighter.
//
// A row with conditions keeps its coefficients, as the engines reason on those as they are.

type rowProber struct {
	*sparse.Matrix
	domains      *sparse.Domains
	equivalences linear.Clauses
	strengthened []bool // by row
	finds        int

	// Scratch.
	first  []int64 // by literal: how far the first value lowered its bound; 0 between probes
	raised []int64 // by row: how far the probe has raised its least sum; 0 between probes
}

func probeRows(pre *presolver) *reduction {
	p := pre.Problem
	if !hasWeightedRows(p) {
		return nil
	}
	m := pre.matrix()
	if m == nil {
		return nil
	}
	budget := pre.allowance(m, params.PresolveRowProbingBudget)
	r := &rowProber{
		Matrix: m, domains: sparse.NewDomains(m, budget.first/4), strengthened: make([]bool, m.NumRows()),
		first: make([]int64, m.NumLits()), raised: make([]int64, m.NumRows()),
	}
	d := r.domains
	defer func() { pre.meter.Spend(d.Ticks) }()
	for _, v := range r.candidates() {
		if d.Ticks >= budget.after(r.finds) {
			break
		}
		feasible := r.probe(v)
		if !feasible {
			return refutation(p)
		}
	}
	if r.finds == 0 {
		return nil
	}
	pre.lastMatrix = nil // its coefficients may have changed
	return r.reduction()
}

// hasWeightedRows reports whether a constraint holds an integer or a coefficient above 1.
func hasWeightedRows(p *linear.Problem) bool {
	for _, r := range p.Rows {
		if r.Terms[0].Coef > 1 {
			return true
		}
	}
	return len(p.Mixed) > 0
}

// candidates returns the Booleans in an order that jumps about, so that a small budget samples all kinds of them.
func (r *rowProber) candidates() (vars []logic.Var) {
	const stride = 61
	for start := range logic.Var(stride) {
		for v := start; int(v) < r.Problem.NumVars; v += stride {
			if r.Problem.Spans.IsBoolean(v) {
				vars = append(vars, v)
			}
		}
	}
	return vars
}

// probe tries both values of v, and keeps the bounds that follow. It returns false if there is no solution.
func (r *rowProber) probe(v logic.Var) bool {
	d := r.domains
	if d.Width(v.Pos()) == 0 {
		return true
	}
	var implied [2][]sparse.Change
	for side, l := range [...]logic.Lit{v.Pos(), v.Neg()} {
		changes, holds := r.assume(l)
		if !holds {
			r.finds++
			return d.Assume(l.Not())
		}
		implied[side] = changes
	}
	return r.keepCommon(v, implied[0], implied[1])
}

// assume returns the bounds that l implies beyond itself, and strengthens its rows by them.
func (r *rowProber) assume(l logic.Lit) (implied []sparse.Change, holds bool) {
	d := r.domains
	mark := len(d.Trail())
	holds = d.Assume(l)
	implied = append(implied, d.Trail()[mark+1:]...)
	d.Undo(mark)
	if holds && len(implied) > 0 {
		r.strengthen(l, implied)
	}
	return implied, holds
}

// keepCommon applies the bounds that both values of v imply, and notes the literals that are equivalent to v.
func (r *rowProber) keepCommon(v logic.Var, ifTrue, ifFalse []sparse.Change) bool {
	d := r.domains
	for _, c := range ifTrue {
		r.first[c.Lit] += c.Drop
	}
	type limit struct {
		lit   logic.Lit
		upper int64
	}
	var limits []limit
	for _, c := range ifFalse {
		if drop := min(c.Drop, r.first[c.Lit]); drop > 0 {
			limits = append(limits, limit{c.Lit, d.Upper(c.Lit) - drop})
		} else if r.first[c.Lit.Not()] > 0 && r.Span(c.Lit) == 1 && c.Lit.Var() > v {
			r.equivalences.Add(v.Neg(), c.Lit)
			r.equivalences.Add(v.Pos(), c.Lit.Not())
			r.finds++
		}
	}
	for _, c := range ifTrue {
		r.first[c.Lit] = 0
	}
	for _, l := range limits {
		r.finds++
		consistent := d.Limit(l.lit, l.upper)
		if !consistent {
			return false
		}
	}
	return true
}

// strengthen changes the coefficient of l's variable in each row that has something to spare once l is true.
func (r *rowProber) strengthen(l logic.Lit, implied []sparse.Change) {
	r.raise(implied, 1)
	for _, own := range [...]logic.Lit{l, l.Not()} {
		for _, i := range r.Column(own) {
			e := &r.Entries[i]
			if r.raised[e.Row] == 0 || !r.mayStrengthen(e.Row) {
				continue
			}
			spare := r.raised[e.Row] - r.Degrees[e.Row]
			if own == l {
				spare = min(spare+e.Coef, e.Coef)
			}
			if spare <= 0 || own != l && r.Total(e.Row) > sparse.MaxTotal-spare {
				continue
			}
			if own == l {
				e.Coef -= spare
			} else {
				e.Coef += spare
				r.Degrees[e.Row] += spare
			}
			r.strengthened[e.Row] = true
			r.domains.Refresh(e.Row)
			r.finds++
		}
	}
	r.raise(implied, 0)
}

// raise adds up what the changes add to the least sum of each row, times a factor. A factor of 0 clears the sums.
func (r *rowProber) raise(changes []sparse.Change, factor int64) {
	for _, c := range changes {
		column := r.Column(c.Lit.Not())
		for _, i := range column {
			e := r.Entries[i]
			r.raised[e.Row] = factor * (r.raised[e.Row] + e.Coef*c.Drop)
		}
		r.domains.Ticks += visitRowCost(len(column)) / 2
	}
}

// mayStrengthen reports whether a row is an inequality without conditions, and more than a count.
func (r *rowProber) mayStrengthen(row sparse.RowID) bool {
	p := r.Problem
	switch i := int(r.Sources[row]) - p.Clauses.Len(); {
	case i < 0:
		return false
	case i < len(p.Rows):
		return !p.Rows[i].Equal && p.Rows[i].Terms[0].Coef > 1
	default:
		mixed := p.Mixed[i-len(p.Rows)]
		return !mixed.Equal && len(mixed.Conditions) == 0
	}
}

func (r *rowProber) reduction() *reduction {
	rest := replaceRows(r.Matrix, r.strengthened)
	b := newBox(rest)
	for v := range logic.Var(rest.NumVars) {
		b.lower[v], b.upper[v] = r.Span(v.Pos())-r.domains.Upper(v.Neg()), r.domains.Upper(v.Pos())
	}
	red := b.reduction(rest)
	if red == nil && len(r.domains.Trail()) > 0 { // the new rows may rest on the bounds, which cannot be applied
		return nil
	}
	if red == nil {
		red = newReduction(rest)
	}
	red.addClauses(&r.equivalences)
	return red
}

// replaceRows returns the problem with the marked rows as the matrix now has them. They are not in normal form.
func replaceRows(m *sparse.Matrix, changed []bool) *linear.Problem {
	dropped := make([]bool, sparse.NumConstraints(m.Problem))
	var added []linear.MixedRow
	for row := range m.NumRows() {
		if changed[row] {
			dropped[m.Sources[row]] = true
			added = append(added, m.AsMixed(m.Row(row), m.Degrees[row]))
		}
	}
	rest := sparse.Without(m.Problem, dropped)
	rest.Mixed = append(rest.Mixed, added...)
	return rest
}
