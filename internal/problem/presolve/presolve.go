// Package presolve shrinks a problem and keeps its front.
//
// To lift a solution of the reduced problem is to turn it into one of the
// original, which is also called postsolve. The lifted solution has the same
// point, and each solution of the original is weakly dominated by a lifted one.
//
// steps.go lists the steps and gives their order. Each has a file of its own, and
// returns a reduction (reduction.go), which is applied to the problem and kept
// for lifting (lift.go).
package presolve

import (
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/stats"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Options steer presolve.
type Options struct {
	// Off leaves the problem as it is.
	Off bool
	// AnyWeights leaves out the steps that compare the weights in objectives. The
	// front is then kept for all objectives on the same literals as the problem's
	// own, whatever their positive weights, and so also for rounded ones.
	AnyWeights bool
	Params     *params.Set
}

// Reduced is a problem after presolve, with what is needed to lift its solutions.
type Reduced struct {
	Problem *linear.Problem

	unbroken      *linear.Problem // Problem without the rows that break symmetries, if it has any
	before, after stats.Size      // of the original, and of Problem
	// These two only grow, so a copy of a Reduced stays valid while presolve goes on.
	reductions []*reduction // in the order in which they were applied
	removals   []stats.Step // one for each time that a step changed the problem
}

// Run presolves p, which it does not change. If the meter says stop, it returns what it has.
func Run(p *linear.Problem, o Options, meter *work.Meter) *Reduced {
	size := sizeOf(p)
	r := Reduced{Problem: p, before: size, after: size}
	if !o.Off {
		pre := newPresolver(r, o, meter)
		pre.runSteps()
		r = pre.Reduced
	}
	return &r
}

// Objective rewrites a function of the original variables over the reduced ones.
// It must have terms only on literals that the problem's own objectives have.
func (r *Reduced) Objective(o linear.Objective) linear.Objective {
	for _, red := range r.reductions {
		b := linear.NewBuilder(red.numVars)
		red.addObjective(b, o)
		o = b.Problem.Objectives[0]
	}
	return o
}
