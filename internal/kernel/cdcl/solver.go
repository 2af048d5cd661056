// Package cdcl is an incremental SAT solver by conflict-driven clause learning,
// which also propagates linear sums of literals natively. It knows nothing of objectives.
//
// The solver decides a variable, propagates what follows, and on a conflict
// learns a clause and jumps back (Marques-Silva and Sakallah, 1999). The loop
// that does so is in search.go.
//
// Variables, clauses, sums and bounds may be added whenever Solve is not
// running. A call ends with a model, which is a satisfying assignment, or with a core,
// which is a set of assumptions that cannot all hold. Either can be read until the
// next such change.
package cdcl

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Solver holds a formula and all that was learned about it.
type Solver struct {
	values        []truth      // by literal
	lists         []watchLists // by literal
	vars          []varInfo    // by variable
	trail         []logic.Lit  // the true literals, in the order of their assignment; it has room for every variable
	head          int          // the trail is propagated up to here
	levels        []levelInfo  // by decision level, from 0 to the current one
	unsatisfiable bool         // the formula has no model, whatever is assumed

	// The constraint that the last failed propagation found false.
	conflict     reason
	conflictRest pair // its other literals, if it is a short clause

	clauses  clauseStore
	sums     sumStore
	cover    cover
	order    decisionOrder
	phases   phases
	analysis analysis
	restarts restarts
	modes    modes
	schedule schedule
	settings settings
	fired    techniques // those that have had an effect, for tests

	assumptions []logic.Lit
	core        []logic.Lit
	scratch     []logic.Lit
	onLearn     func(lits []logic.Lit, glue int)

	// The work and the conflicts so far, and how much of each a meter has been told.
	ticks, reportedTicks         work.Ticks
	conflicts, reportedConflicts int64
}

// New returns a solver for n variables and no constraints. A seed other than 0
// shuffles the order of decisions. A nil set has the default parameters.
func New(n int, seed uint64, set *params.Set) *Solver {
	s := &Solver{levels: make([]levelInfo, 1), settings: readSettings(set)}
	s.clauses.init()
	s.order.init(s.settings.scoreDecay)
	s.restarts.reset(0)
	s.schedule.reduceAt = s.settings.reduceInterval
	s.grow(n)
	s.Shuffle(seed)
	return s
}

// NewVar adds a variable, which is tried as false first.
func (s *Solver) NewVar() logic.Var {
	s.grow(1)
	return logic.Var(len(s.vars) - 1)
}

// extend appends n zero items. It does not clear them, so the slice must never have been longer.
func extend[T any](items []T, n int) []T {
	return slices.Grow(items, n)[:len(items)+n]
}

// grow adds n variables.
func (s *Solver) grow(n int) {
	first := len(s.vars)
	if cap(s.vars) == 0 {
		s.reserve(n + n/8 + 64)
	}
	s.values = extend(s.values, 2*n)
	s.lists = extend(s.lists, 2*n)
	s.vars = extend(s.vars, n)
	s.trail = slices.Grow(s.trail, len(s.vars)-len(s.trail))
	s.sums.listOf = extend(s.sums.listOf, 2*n)
	s.analysis.marks = extend(s.analysis.marks, n)
	s.phases.grow(n)
	for v := first; v < first+n; v++ {
		s.order.add(logic.Var(v))
	}
}

// reserve makes room for n variables in the largest tables. Its caller asks for some to
// spare, so that the first NewVar does not have to copy the tables of a large formula.
func (s *Solver) reserve(n int) {
	s.values = make([]truth, 0, 2*n)
	s.lists = make([]watchLists, 0, 2*n)
	s.vars = make([]varInfo, 0, n)
	s.order.reserve(n)
}

// NumVars counts the variables.
func (s *Solver) NumVars() int { return len(s.vars) }

// AddClause adds the constraint that one of the literals is true.
func (s *Solver) AddClause(lits ...logic.Lit) { s.add(lits, original) }

// add stores a clause without its false and repeated literals. It drops one that
// is satisfied, or that holds a literal and its negation.
func (s *Solver) add(lits []logic.Lit, i info) {
	s.backtrack(0)
	s.ticks += addClauseCost(len(lits))
	clause := s.scratch[:0]
	satisfied := false
	marks := s.analysis.marks // borrowed: 1 if the clause has the variable, and 2 if its negation
	for _, l := range lits {
		sign := mark(1 + l&1)
		opposite := 3 - sign
		switch m := marks[l.Var()]; {
		case s.values[l] == yes || m == opposite:
			satisfied = true
		case s.values[l] == unset && m == 0:
			marks[l.Var()] = sign
			clause = append(clause, l)
		}
	}
	for _, l := range clause {
		marks[l.Var()] = 0
	}
	s.scratch = clause
	switch {
	case satisfied:
	case len(clause) == 0:
		s.unsatisfiable = true
	case len(clause) == 1:
		s.assign(clause[0], noReason)
	default:
		s.attach(clause, i)
	}
}

// Propagate draws the direct consequences of what was added, so that Fixed
// knows them. It returns false if the formula is seen to be unsatisfiable.
func (s *Solver) Propagate() bool {
	s.backtrack(0)
	if !s.unsatisfiable {
		s.unsatisfiable = !s.propagate()
	}
	return !s.unsatisfiable
}

// Probe returns the literals that propagation derives from an unassigned
// literal, or false if it finds a conflict. They are valid until the next call of any method.
func (s *Solver) Probe(l logic.Lit) (implied []logic.Lit, holds bool) {
	s.Propagate()
	if s.unsatisfiable {
		return nil, false
	}
	s.decide(l)
	holds = s.propagate()
	return s.trail[s.levels[1].start+1:], holds
}

// Fixed reports whether l is known to hold in every model.
func (s *Solver) Fixed(l logic.Lit) bool {
	return s.values[l] == yes && s.vars[l.Var()].level == 0
}

// Holds reports whether l is true in the model just found.
func (s *Solver) Holds(l logic.Lit) bool { return s.values[l] == yes }

// Model returns the values of the first n variables in the model just found.
func (s *Solver) Model(n int) logic.Assignment {
	x := logic.NewAssignment(n)
	for v := range n {
		bit := uint64(s.values[2*v]+1) >> 1 // 1 for yes and 0 for no, without a branch
		x[v>>6] |= bit << (v & 63)
	}
	s.ticks += modelCost(n)
	return x
}

// Decisions returns the literals of the model just found that were decided or
// assumed. Propagation gave the rest, so no other model has them all.
func (s *Solver) Decisions() []logic.Lit {
	var decisions []logic.Lit
	for _, l := range s.trail {
		if v := &s.vars[l.Var()]; v.level > 0 && v.reason == noReason {
			decisions = append(decisions, l)
		}
	}
	return decisions
}
