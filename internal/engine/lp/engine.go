// Package lp is the lp engine: branch and bound with a linear relaxation at each node.
//
// It searches zones. A zone is a box of objective space that may still hold a new
// point. It consists of the points that are below its corner in every objective.
// One tree serves a group of neighbouring zones. A node solves the relaxation for
// one of them, and turns the dual multipliers into an integer inequality that holds
// for the whole node. That inequality prunes zones and fixes columns. A solution
// splits the zones that hold it, and the tree goes on with their parts.
//
// The files, from the outside in:
//
//	kind.go, engine.go       what the portfolio sees, and what workers share
//	worker.go, pool.go       a worker takes tasks from the pool of a round
//	group.go                 which zones share a tree
//	root_relaxation.go       the first solve for a group
//	objective_cut.go         cuts in objective space from that solve
//	target_cutoff.go         a heuristic: search just above the bound first
//	dive.go                  a heuristic for anytime rounds
//	tree.go, node.go         the depth-first search
//	branching.go             reliability branching
//	proof.go, prune.go       the integer inequality, and pruning by it
//	fractions.go             more bits for that inequality, on rows with huge coefficients
//	reduced_cost_fixing.go   fixing columns by it
//	relaxation.go            the linear program of a node
//	subproblem.go            the state of a node; compact.go shrinks it
//	system.go                the rows in integers; propagation.go propagates them
//	narrowing.go             the bounds of integer columns; zone_bounds.go has zones set them
//	scaling.go               huge spans in floats
//	clique.go, flow_rows.go  stronger rows than those of the problem
//	cut_trial.go             whether cutting planes pay; separation.go finds them
//	root_cuts.go             cuts for all zones; cut_pool.go keeps them
//	local_cuts.go            cuts for one subtree
//	restart.go               giving up a tree that has barely begun
//	tuning.go, cost.go       the parameters, and the costs in ticks
package lp

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// technique is a set of the techniques that can be switched off.
type technique uint32

const (
	cliques technique = 1 << iota
	flowRows
	targetCutoffs
	objectiveCuts
	bottlenecks
	smallerBigM
	restarts
	localCuts
)

// Engine is what the workers on one problem share.
type Engine struct {
	problem       *linear.Problem
	params        *params.Set
	tuning        tuning
	postponesHard bool          // see New
	used          atomic.Uint32 // the techniques that have had an effect, for tests
	// basis is that of the first relaxation to be solved. Later workers start from it.
	basis atomic.Pointer[simplex.Basis]

	// slow is set once that relaxation has taken so long that the anytime worker waits for it no more.
	slow atomic.Bool

	cuts     cutPool
	cutsPay  atomic.Bool   // the verdict of the last trial
	cutKinds atomic.Uint32 // those that have entered a relaxation, for tests

	mu         sync.Mutex // never held across a pause of a meter
	pools      []*pool
	rows       []linear.Row // the strengthened constraints, once objectives is set
	objectives linear.Objectives
	system     *system // for those objectives
}

// New returns an engine that has done no work yet. With postponesHard it gives
// each tree a budget, and so puts hard zones off until the easy ones are closed.
// That suits a run in which another engine may do the hard ones better.
func New(p *linear.Problem, set *params.Set, postponesHard bool) *Engine {
	return &Engine{problem: p, params: set, tuning: newTuning(set), postponesHard: postponesHard}
}

// NewWorkers returns a worker for the main rounds, and one for the coarse anytime
// rounds beside them. They share their pseudocosts, and so must not run at the
// same time. A seed other than 0 varies the choice of columns to branch on.
func (e *Engine) NewWorkers(seed uint64) (main, anytime *Worker) {
	shared := &pseudocosts{seed: seed, tuning: &e.tuning}
	main, anytime = newWorker(e, shared), newWorker(e, shared)
	anytime.anytime = true
	return main, anytime
}

// note records that a technique has had an effect.
func (e *Engine) note(t technique) { e.used.Or(uint32(t)) }

// begun reports whether some relaxation has been solved.
func (e *Engine) begun() bool { return e.basis.Load() != nil }

// join returns the pool of a round, and whether the caller is the first in it.
func (e *Engine) join(r *region.Round) (*pool, bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.pools = slices.DeleteFunc(e.pools, func(p *pool) bool { return p.round.Done.Load() })
	for _, p := range e.pools {
		if p.round == r {
			return p, false
		}
	}
	e.pools = append(e.pools, newPool(r))
	return e.pools[len(e.pools)-1], true
}

// systemOf returns the system of the problem with the given objectives, and the
// work that building it took. The system is nil if the problem has an empty clause.
func (e *Engine) systemOf(objectives linear.Objectives) (*system, work.Ticks) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.objectives.Equal(objectives) {
		return e.system, 0
	}
	var ticks work.Ticks
	if e.objectives == nil {
		for clause := range e.problem.Clauses.All() {
			if len(clause) == 0 {
				return nil, 0
			}
		}
		e.rows, ticks = e.strengthenedRows()
	}
	e.objectives, e.system = objectives, newSystem(e.problem, objectives, e.rows)
	return e.system, ticks + newSystemCost(len(e.system.byRow))
}
