package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Bound tightening (Savelsbergh, ORSA Journal on Computing 1994) bounds each variable
// of a row by what the others can contribute at best. With x and y from 0 to 10, the row
// y - x >= 4 gives y >= 4 and x <= 6. A row that cannot hold makes its condition false.
// The members of a group contribute their best one, and not their sum.
//
// Rows that push each other in a cycle can go on for as long as the domains are wide,
// so the step has a budget.

// box holds the bounds of each Boolean and integer.
type box struct{ lower, upper []int64 }

func newBox(p *linear.Problem) box {
	b := box{make([]int64, p.NumVars), make([]int64, p.NumVars)}
	for v := range b.upper {
		b.upper[v] = p.Spans.Of(logic.Var(v))
	}
	return b
}

func (b box) canHold(l logic.Lit) bool {
	if l.Negated() {
		return b.lower[l.Var()] == 0
	}
	return b.upper[l.Var()] == 1
}

// reduction returns the one that confines p to the box, or nil if that changes nothing.
func (b box) reduction(p *linear.Problem) *reduction {
	red, changed := newReduction(p), false
	for v := range logic.Var(p.NumVars) {
		span := b.upper[v] - b.lower[v]
		switch {
		case span == p.Spans.Of(v):
			continue
		case p.Spans.IsBoolean(v):
			red.set(v.Is(b.lower[v] == 1), always)
		case span == 0:
			red.define(v, linear.Function{Constant: b.lower[v]}, 0)
		default:
			red.define(v, linear.Function{Entries: []linear.Entry{{Coef: 1, Var: v}}, Constant: b.lower[v]}, span)
		}
		changed = true
	}
	if !changed || red.definitions != nil && !red.objectivesFit(p.Objectives) {
		return nil
	}
	return red
}

// groupedRow is an inequality whose sum is divided into choices and further entries.
type groupedRow struct {
	choices    []linear.Choice
	rest       []linear.Entry
	bound      int64
	conditions []logic.Lit
}

func grouped(r linear.MixedRow, groups *linear.Groups) groupedRow {
	choices, rest := groups.Split(r.Entries)
	return groupedRow{choices, rest, r.Bound, r.Conditions}
}

// groupedRows returns the inequalities that unit propagation does not see in full:
// those of mixed rows, and those of other rows that have a choice with different coefficients.
func (pre *presolver) groupedRows() []groupedRow {
	p := pre.Problem
	groups := pre.groups()
	var rows []groupedRow
	for _, r := range p.Mixed {
		for _, side := range r.Sides() {
			rows = append(rows, grouped(side, groups))
		}
	}
	for _, r := range p.Rows {
		if groups.Len() == 0 || r.Terms[0].Coef == 1 {
			continue
		}
		for _, side := range r.AsMixed().Sides() {
			if g := grouped(side, groups); len(g.choices) > 0 {
				rows = append(rows, g)
			}
		}
	}
	return rows
}

// groups returns the groups of the problem, or none if they are switched off or no row could use them.
func (pre *presolver) groups() *linear.Groups {
	p := pre.Problem
	weighted := func(r linear.Row) bool { return r.Terms[0].Coef > 1 }
	if !pre.params.On(params.PresolveGroups) || len(p.Mixed) == 0 && !slices.ContainsFunc(p.Rows, weighted) {
		return new(linear.Groups)
	}
	pre.meter.Spend(groupsCost(p.NumTerms()))
	return linear.GroupsOf(p)
}

// tightener is the state of the step.
type tightener struct {
	box
	rows   []groupedRow
	rowsOf index[int32] // by the positive literal of a variable
	queue  []int32
	queued []bool
	ticks  work.Ticks
}

func tightenBounds(pre *presolver) *reduction {
	p := pre.Problem
	t := &tightener{rows: pre.groupedRows()}
	if len(t.rows) == 0 {
		return nil
	}
	t.box, t.queued = newBox(p), make([]bool, len(t.rows))
	t.rowsOf = newIndex(p.NumVars, t.listRows)
	for i := range t.rows {
		t.enqueue(int32(i))
	}
	// A second sweep goes backwards. A chain of rows passes bounds in both
	// directions, and the queue alone would need a sweep for each link against its order.
	for i := range slices.Backward(t.rows) {
		t.queue = append(t.queue, int32(i))
	}
	budget := pre.params.Ticks(params.PresolveBoundsBudget) * work.Ticks(len(t.rowsOf.items))
	defer func() { pre.meter.Spend(t.ticks) }()
	for head := 0; head < len(t.queue) && t.ticks < budget; head++ {
		i := t.queue[head]
		if !t.queued[i] {
			continue
		}
		t.queued[i] = false
		satisfiable := t.visit(&t.rows[i])
		if !satisfiable {
			return refutation(p)
		}
	}
	return t.reduction(p)
}

func (t *tightener) listRows(add func(logic.Lit, int32)) {
	for i, r := range t.rows {
		for _, e := range r.rest {
			add(e.Var.Pos(), int32(i))
		}
		for _, c := range r.choices {
			for _, term := range c.Terms {
				add(term.Lit.Var().Pos(), int32(i))
			}
		}
		for _, l := range r.conditions {
			add(l.Var().Pos(), int32(i))
		}
	}
}

func (t *tightener) enqueue(i int32) {
	if !t.queued[i] {
		t.queued[i] = true
		t.queue = append(t.queue, i)
	}
}

func (t *tightener) narrow(v logic.Var, lower, upper int64) {
	t.lower[v], t.upper[v] = lower, upper
	rows := t.rowsOf.of(v.Pos())
	for _, i := range rows {
		t.enqueue(i)
	}
	t.ticks += visitRowCost(len(rows))
}

func (t *tightener) falsify(l logic.Lit) {
	value := int64(l & 1)
	t.narrow(l.Var(), value, value)
}

// best returns the greatest coefficient that a choice can still take, and false if it can take none.
func (t *tightener) best(c linear.Choice) (most int64, possible bool) {
	possible = !c.Complete
	for _, term := range c.Terms {
		if t.canHold(term.Lit) && (!possible || term.Coef > most) {
			most, possible = term.Coef, true
		}
	}
	t.ticks += visitRowCost(len(c.Terms))
	return most, possible
}

// slack returns how far the greatest sum of a row is above its bound, and false if a choice has no member left.
func (t *tightener) slack(r *groupedRow) (int64, bool) {
	var most int64
	for _, e := range r.rest {
		most += max(e.Coef*t.lower[e.Var], e.Coef*t.upper[e.Var])
	}
	for _, c := range r.choices {
		best, possible := t.best(c)
		if !possible {
			return 0, false
		}
		most += c.Base + best
	}
	t.ticks += visitRowCost(len(r.rest))
	return most - r.bound, true
}

// visit draws the consequences of one row. It returns false if the problem has no solution.
func (t *tightener) visit(r *groupedRow) bool {
	open, last := 0, logic.NoLit // the conditions that are not fixed
	for _, l := range r.conditions {
		if !t.canHold(l) {
			return true
		}
		if t.canHold(l.Not()) {
			open, last = open+1, l
		}
	}
	slack, possible := t.slack(r)
	switch {
	case !possible || slack < 0 && open == 0:
		return false
	case slack < 0 && open == 1:
		t.falsify(last)
	case open == 0:
		t.enforce(r, slack)
	}
	return true
}

// enforce rules out the values that lose more than the slack.
func (t *tightener) enforce(r *groupedRow, slack int64) {
	for _, e := range r.rest {
		lower, upper := t.lower[e.Var], t.upper[e.Var]
		switch reach := slack / max(e.Coef, -e.Coef); {
		case reach >= upper-lower:
		case e.Coef > 0:
			t.narrow(e.Var, upper-reach, upper)
		default:
			t.narrow(e.Var, lower, lower+reach)
		}
	}
	for _, c := range r.choices {
		best, _ := t.best(c)
		for _, term := range c.Terms {
			if best-term.Coef > slack && t.lower[term.Lit.Var()] < t.upper[term.Lit.Var()] {
				t.falsify(term.Lit)
			}
		}
	}
}
