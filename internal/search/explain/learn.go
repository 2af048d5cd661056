package explain

import (
	"context"

	"github.com/mobo-solver/mobo/internal/kernel/lcg"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file searches a box by clause learning on integers. The rows of each member hold under a
// selector of their own, and all selectors are assumed, so a refutation names the members that it used.
// A row whose numbers are too large is left out. That keeps a refutation true, and solutions are checked.

// roomy is the greatest magnitude of a bound or a sum that the kernel is given. A few of them add up without overflow.
var roomy = rational.Int(1 << 60)

// pollInterval is how many rows are loaded between two looks at the context.
const pollInterval = 1024

// learner is the kernel with a box loaded.
type learner struct {
	solver    *lcg.Solver
	ranges    []stated.Range // by column
	vars      []lcg.Var      // by column, unless that is fixed
	selectors map[stated.MemberID]lcg.Lit
	members   map[lcg.Var]stated.MemberID // by selector
	assumed   []lcg.Lit
}

// learn returns a solution of the box, or the members of rows that have none within the bounds that the kernel was given.
func (b *box) learn(ctx context.Context, effort work.Ticks) (verdict Verdict, values []rational.Number, core []stated.MemberID) {
	l := &learner{solver: lcg.New(0, nil), selectors: map[stated.MemberID]lcg.Lit{stated.Always: lcg.True}, members: map[lcg.Var]stated.MemberID{}}
	l.solver.Reserve(len(b.rows))
	l.ranges = make([]stated.Range, 0, len(b.ranges))
	for id := range b.ranges {
		fits := l.addColumn(b.loosened(id))
		if !fits {
			return Unknown, nil, nil
		}
	}
	for i := range b.rows {
		if i%pollInterval == 0 && ctx.Err() != nil {
			return Unknown, nil, nil
		}
		l.addRow(&b.rows[i])
	}
	meter := work.Unlimited()
	switch l.solver.Solve(meter, func() bool { return meter.Spent() > effort || ctx.Err() != nil }, l.assumed...) {
	case lcg.Satisfiable:
		values = l.values()
		if b.solves(values) {
			return Feasible, values, nil
		}
	case lcg.Unsatisfiable:
		for _, selector := range l.solver.Core() {
			core = append(core, l.members[selector.View.Var()])
		}
		return Infeasible, nil, core
	case lcg.Unknown:
	}
	return Unknown, nil, nil
}

// loosened returns the range of a column with each supplied end moved well out. A refutation
// that needs a derived bound then tends to use the row behind it, which so gets into the core.
func (b *box) loosened(id int) stated.Range {
	within := b.ranges[id]
	if b.given[id].Bounded() {
		return within
	}
	margin := within[stated.Lower].Value.Abs().Add(within[stated.Upper].Value.Abs()).Add(rational.Int(4)).Mul(rational.Int(4))
	for side, outward := range [2]rational.Number{margin.Neg(), margin} {
		if !b.given[id][side].Finite {
			within[side].Value = within[side].Value.Add(outward)
		}
	}
	return within
}

// small returns x, which must be within roomy.
func small(x rational.Number) int64 {
	n, _ := x.Int64()
	return n
}

func (l *learner) addColumn(within stated.Range) (fits bool) {
	lower, upper := within[stated.Lower].Value, within[stated.Upper].Value
	if within.Empty() || lower.Abs().Add(upper.Abs()).Cmp(roomy) > 0 {
		return false
	}
	var v lcg.Var
	switch small(upper) - small(lower) {
	case 0:
	case 1:
		v = l.solver.NewVar(small(lower), small(upper), lcg.Choice)
	default:
		v = l.solver.NewVar(small(lower), small(upper), lcg.Quantity)
	}
	l.ranges, l.vars = append(l.ranges, within), append(l.vars, v)
	return true
}

// values returns those of the columns in the solution just found.
func (l *learner) values() []rational.Number {
	values := make([]rational.Number, len(l.vars))
	for id, within := range l.ranges {
		values[id] = within[stated.Lower].Value
		if !within.IsPoint() {
			values[id] = rational.Int(l.solver.Value(l.vars[id]))
		}
	}
	return values
}

// literal returns the kernel's form of a literal.
func (l *learner) literal(of stated.Literal) lcg.Lit {
	switch within := l.ranges[of.Column]; {
	case !within.IsPoint():
		return l.vars[of.Column].Is(of.Value)
	case within[stated.Lower].Value.IsZero() == of.Value:
		return lcg.True.Not()
	}
	return lcg.True
}

func (l *learner) selector(member stated.MemberID) lcg.Lit {
	if _, known := l.selectors[member]; !known {
		v := l.solver.NewVar(0, 1, lcg.Choice)
		l.selectors[member], l.members[v] = v.Is(true), member
		l.assumed = append(l.assumed, v.Is(true))
	}
	return l.selectors[member]
}

// condition returns a literal that is true where a row has to hold. It is on a variable that no row has a term of.
func (l *learner) condition(r *stated.Row) lcg.Lit {
	selector := l.selector(r.Member)
	if len(r.Unless) == 0 {
		return selector
	}
	active := l.solver.NewVar(0, 1, lcg.Choice).Is(true)
	clause := []lcg.Lit{active, selector.Not()}
	seen := map[stated.Literal]bool{}
	for _, escape := range r.Unless {
		if !seen[escape] {
			seen[escape], clause = true, append(clause, l.literal(escape))
		}
	}
	l.solver.AddClause(clause...)
	return active
}

func (l *learner) addRow(r *stated.Row) {
	size := r.Range[stated.Lower].Value.Abs().Add(r.Range[stated.Upper].Value.Abs())
	for _, t := range r.Terms {
		within := l.ranges[t.Column]
		size = size.Add(t.Coef.Abs().Mul(rational.One.Add(within[stated.Lower].Value.Abs()).Add(within[stated.Upper].Value.Abs())))
	}
	if size.Cmp(roomy) > 0 {
		return
	}
	condition := l.condition(r)
	for side, sign := range [2]int64{-1, +1} {
		if r.Range[side].Finite {
			l.addAtMost(r.Terms, sign, sign*small(r.Range[side].Value), condition)
		}
	}
}

// addAtMost adds sign * sum <= limit under a condition: as a clause or a precedence if it is one, and else with a big M.
func (l *learner) addAtMost(sum []stated.Term, sign, limit int64, condition lcg.Lit) {
	var (
		terms  []lcg.Term
		clause []lcg.Lit // says that some term is below its greatest value
		excess = -limit  // how far the sum can pass the limit
	)
	for _, t := range sum {
		coef, within := sign*small(t.Coef), l.ranges[t.Column]
		if within.IsPoint() {
			fixed := coef * small(within[stated.Lower].Value)
			limit, excess = limit-fixed, excess+fixed
			continue
		}
		view, greatest := l.vars[t.Column].Plus(), small(within[stated.Upper].Value)
		if coef < 0 {
			coef, view, greatest = -coef, view.Negated(), -small(within[stated.Lower].Value)
		}
		terms, clause = append(terms, lcg.Term{Coef: coef, View: view}), append(clause, view.AtMost(greatest-1))
		excess += coef * greatest
	}
	isClause := true
	for _, t := range terms {
		isClause = isClause && t.Coef >= excess
	}
	switch {
	case excess <= 0:
	case isClause:
		l.solver.AddClause(append(clause, condition.Not())...)
	case len(terms) == 2 && terms[0].Coef == 1 && terms[1].Coef == 1:
		l.solver.AddPrecedence(terms[0].View, -limit, terms[1].View.Negated(), condition)
	default:
		l.solver.AddRow(append(terms, lcg.Term{Coef: excess, View: condition.View}), limit+excess)
	}
}
