package query

import (
	"cmp"
	"context"

	"github.com/mobo-solver/mobo/internal/kernel/cdcl"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file enumerates the solutions of a point with blocking clauses.
//
// The solutions of a nondominated point y are those with f(x) <= y. A CDCL solver
// finds one after another. Each is ruled out by a clause that negates the decisions
// that led to it. Propagation set all other variables, so the clause is short and
// excludes nothing else. Where the solver stalls, as it does on long sums with
// many different coefficients, the methods of finders.go take over for one solution.

// enumerator finds the solutions of one point at a time, on one goroutine.
type enumerator struct {
	ctx     context.Context
	problem *linear.Problem
	cfg     search.Config
	finders []finder   // the last to succeed comes first
	effort  work.Ticks // the budget with which it did

	delivery *delivery // shared by all enumerators of a run

	point    pareto.Point
	blocked  linear.Clauses // one for each solution of the point so far
	solver   *cdcl.Solver
	meter    *work.Meter
	loadWork work.Ticks // the work of loading the solver
	inModel  bool       // the solver holds the first solution that is not blocked
}

// answer is a further solution, the proof that there is none, or neither.
type answer struct {
	solution logic.Assignment
	none     bool
}

func (a answer) open() bool { return a.solution == nil && !a.none }

// begin turns to a point, and loads a new solver with the problem and f(x) <= y.
func (e *enumerator) begin(y pareto.Point) {
	p := e.problem
	s := cdcl.New(p.NumVars, e.cfg.Seed, e.cfg.Params)
	e.point = y
	e.blocked = linear.Clauses{}
	e.solver = s
	e.inModel = false
	e.meter = e.newMeter(e.cfg.Budget)
	for clause := range p.Clauses.All() {
		s.AddClause(clause...)
		if !s.Report(e.meter) {
			return
		}
	}
	for _, r := range p.Rows {
		s.AddSum(linear.Negated(r.Terms), linear.Total(r.Terms)-r.Degree)
		if r.Equal {
			s.AddSum(r.Terms, r.Degree)
		}
		if !s.Report(e.meter) {
			return
		}
	}
	for k, f := range p.Objectives {
		s.AddSum(f.Terms, y[k]-f.Constant)
	}
	s.Report(e.meter)
	e.loadWork = e.meter.Spent()
}

// newMeter returns a meter that aborts with the context, or after a budget other than 0.
func (e *enumerator) newMeter(budget work.Ticks) *work.Meter {
	var m *work.Meter
	budget = cmp.Or(budget, cdcl.NoBudget)
	slice := min(budget, e.cfg.Params.Ticks(params.QuerySlice))
	m = work.NewMeter(slice, func() bool { return e.ctx.Err() == nil && m.Spent() < budget })
	return m
}

// block rules out a solution, unless the run is stopped.
func (e *enumerator) block(x logic.Assignment) {
	if !e.inModel {
		ok := e.setModel(x)
		if !ok {
			return
		}
	}
	clause := e.solver.Decisions()
	for i, l := range clause {
		clause[i] = l.Not()
	}
	e.solver.AddClause(clause...)
	e.blocked.Add(clause...)
	e.inModel = false
}

// next looks for a solution that is not blocked. The answer is open only if the run is stopped.
func (e *enumerator) next() answer {
	a := e.byLearning(e.scaledBudget(params.QueryStallWork, params.QueryStallLoads))
	if !a.open() {
		return a
	}
	return e.tryFinders()
}

// scaledBudget returns some fixed work plus that of loading the solver so many times.
func (e *enumerator) scaledBudget(fixed params.Ticks, loads params.Int) work.Ticks {
	return e.cfg.Params.Ticks(fixed) + work.Ticks(e.cfg.Params.Int(loads))*e.loadWork
}

// setModel makes x the solver's model, unless the run is stopped. True variables
// are assumed first, since they tend to imply the most.
func (e *enumerator) setModel(x logic.Assignment) bool {
	lits := make([]logic.Lit, 0, e.problem.NumVars)
	for v := range x.True() {
		lits = append(lits, v.Pos())
	}
	for v := range logic.Var(e.problem.NumVars) {
		if x.Holds(v.Neg()) {
			lits = append(lits, v.Neg())
		}
	}
	return e.solver.Solve(e.meter, cdcl.NoBudget, lits...) == cdcl.Satisfiable
}

// remaining returns a builder for the problem without the solutions so far.
func (e *enumerator) remaining() *linear.Builder {
	b := linear.Extend(e.problem)
	b.Problem.Clauses.AddAll(&e.blocked)
	return b
}
