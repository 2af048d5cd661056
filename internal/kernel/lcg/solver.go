// Package lcg is an incremental solver for bounded integers by lazy clause generation
// (Ohrimenko, Stuckey and Codish, Constraints 2009). It knows nothing of objectives.
//
// Its literals are bounds, such as x >= 7, and a Boolean is a variable from 0 to 1.
// Constraints move bounds, and explain a move by other bounds when conflict analysis
// asks. The solver learns clauses of such literals. A literal is a pair of a variable
// and a number, and no Boolean is made for it, as in Aries (Bit-Monnot, ECAI 2023). So a
// domain of 10^18 values costs no more than one of 10.
//
// The files:
//
//	solver.go, trail.go     variables, literals, and the record of their bounds
//	search.go, decide.go    the main loop, and its decisions
//	dispatch.go             the first descent on a large schedule
//	clause.go, reduce.go    clauses, and forgetting the learned ones
//	precedence.go           constraints x + d <= y, each under a condition
//	linear.go               all other sums
//	disjunctive.go          tasks that share a machine; machines.go finds them
//	cycle.go                constraints that push each other without end
//	analyze.go, minimize.go learning from a conflict
//	settings.go, cost.go    the parameters, and the costs in ticks
//
// Variables and constraints may be added whenever Solve is not running.
package lcg

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Var is a variable, counted from 0.
type Var int32

// View is a variable or minus that variable. An upper bound on one is a lower bound on the other.
type View int32

// Plus returns the view that is worth v.
func (v Var) Plus() View { return View(v << 1) }

// Minus returns the view that is worth -v.
func (v Var) Minus() View { return View(v<<1 | 1) }

// Is returns the literal that gives a Boolean the value.
func (v Var) Is(value bool) Lit {
	if value {
		return v.Plus().AtLeast(1)
	}
	return v.Minus().AtLeast(0)
}

// Var returns the variable of the view.
func (x View) Var() Var { return Var(x >> 1) }

// Negated returns the view that is worth -x.
func (x View) Negated() View { return x ^ 1 }

// AtLeast returns the literal x >= bound.
func (x View) AtLeast(bound int64) Lit { return Lit{x, bound} }

// AtMost returns the literal x <= bound.
func (x View) AtMost(bound int64) Lit { return Lit{x ^ 1, -bound} }

// Lit says that a view is at least Bound. The magnitude of that is at most 1 above that of a value.
type Lit struct {
	View  View
	Bound int64
}

// Not returns the opposite of l.
func (l Lit) Not() Lit { return Lit{l.View ^ 1, 1 - l.Bound} }

// True always holds. It is about variable 0, which every solver has and which is 1.
var True = Var(0).Is(true)

// Solver holds variables, constraints, and all that was learned about them.
type Solver struct {
	trail
	boolean       []bool // by variable
	unsatisfiable bool   // there is no solution, whatever is assumed
	conflict      []Lit  // true literals that cannot all hold, after a failed propagation

	clauses     clauseStore
	precedences precedenceStore
	rows        rowStore
	machines    machineStore
	stored      storedExplanations
	order       decisionOrder
	tasks       startQueue // that dispatching has yet to start
	analysis    analysis
	schedule    schedule
	settings    settings
	fired       techniques // those that have had an effect, for tests

	assumptions []Lit
	core        []Lit

	// The work and the conflicts so far, and how much of each a meter has been told.
	ticks, reportedTicks         work.Ticks
	conflicts, reportedConflicts int64
}

// New returns a solver with no constraints. A seed other than 0 shuffles the order
// of decisions. A nil set has the default parameters.
func New(seed uint64, set *params.Set) *Solver {
	s := &Solver{settings: readSettings(set)}
	s.order.init(seed, s.settings.scoreDecay)
	s.schedule.reduceAt = s.settings.reduceInterval
	s.NewVar(1, 1, Derived)
	return s
}

// Reserve makes room for n more variables, which spares NewVar many copies.
func (s *Solver) Reserve(n int) {
	views := 2 * n
	s.lower, s.root, s.latest = slices.Grow(s.lower, views), slices.Grow(s.root, views), slices.Grow(s.latest, views)
	s.clauses.buckets, s.clauses.lists = slices.Grow(s.clauses.buckets, views), slices.Grow(s.clauses.lists, views)
	s.precedences.from, s.precedences.enabled = slices.Grow(s.precedences.from, views), slices.Grow(s.precedences.enabled, views)
	s.rows.occurrences, s.analysis.held = slices.Grow(s.rows.occurrences, views), slices.Grow(s.analysis.held, views)
	s.boolean, s.order.vars = slices.Grow(s.boolean, n), slices.Grow(s.order.vars, n)
	for i := range s.order.heaps {
		s.order.heaps[i].Reserve(n)
	}
}

// NewVar adds a variable with the given bounds, whose difference must fit in an int64.
// It is tried at its lower bound first.
func (s *Solver) NewVar(lower, upper int64, role Role) Var {
	s.backtrack(0)
	v := Var(len(s.lower) / 2)
	s.lower, s.root = append(s.lower, lower, -upper), append(s.root, lower, -upper)
	s.latest = append(s.latest, none, none)
	s.boolean = append(s.boolean, lower == 0 && upper == 1)
	s.clauses.grow()
	s.precedences.grow()
	s.rows.occurrences = append(s.rows.occurrences, nil, nil)
	s.analysis.held = append(s.analysis.held, none, none)
	s.order.add(v, role, lower)
	s.ticks += newVarCost
	return v
}

// IsBoolean reports whether v was added as a variable from 0 to 1.
func (s *Solver) IsBoolean(v Var) bool { return s.boolean[v] }

// NumVars counts the variables.
func (s *Solver) NumVars() int { return len(s.lower) / 2 }

// Propagate draws the direct consequences of what was added, so that Least knows
// them. It returns false if there is seen to be no solution.
func (s *Solver) Propagate() bool {
	s.backtrack(0)
	if !s.unsatisfiable {
		s.unsatisfiable = !s.propagate()
	}
	if !s.unsatisfiable {
		s.settleFacts()
	}
	return !s.unsatisfiable
}

// Least returns a lower bound on a view in every solution.
func (s *Solver) Least(x View) int64 { return s.root[x] }

// Value returns the value of a variable in the solution just found.
func (s *Solver) Value(v Var) int64 { return s.lower[v.Plus()] }

// Holds reports whether l is true at this moment of a search.
func (s *Solver) Holds(l Lit) bool { return s.holds(l) }

// propagate moves all bounds that are forced. It returns false on a conflict. Rows and
// then machines go last, and one at a time, as they cost most and give the longest explanations.
func (s *Solver) propagate() bool {
	for {
		for s.head < eventID(len(s.events)) {
			e := s.events[s.head]
			s.head++
			s.countInRows(e.view, e.bound-e.old)
			s.machines.wake(e.view.Var())
			consistent := s.visitPrecedences(e.view, e.bound) && s.visitClauses(e.view, e.old, e.bound)
			if !consistent {
				return false
			}
		}
		row, waiting := s.rows.next()
		var consistent bool
		switch {
		case waiting:
			consistent = s.enforce(row)
		case len(s.machines.queue) > 0 && !s.dispatching():
			consistent = s.passMachine()
		default:
			return true
		}
		if !consistent {
			return false
		}
	}
}
