package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// This file holds unit propagation and pure literal elimination, which share one pass.
//
// Unit propagation fixes each literal without which a constraint cannot be met.
// For example, 3a + b + c >= 3 forces a.
//
// A constraint is open until the fixed literals satisfy it. A literal is pure if
// its negation is in no open constraint, so that making it true can violate
// nothing. It is fixed too, unless it may worsen an objective. In integer
// programming this is called dual fixing.

// inequality says that some terms must reach a degree. An equality makes two.
type inequality struct {
	terms []logic.Term // by falling coefficient
	slack int64        // the sum of the terms that are not false, minus the degree
	lack  int64        // the degree minus the sum of the true terms; it is open while this is positive
	next  int          // the terms before it are fixed
}

func inequalitiesOf(rows []linear.Row) []inequality {
	var all []inequality
	for _, row := range rows {
		spare := linear.Total(row.Terms) - row.Degree
		all = append(all, inequality{terms: row.Terms, slack: spare, lack: row.Degree})
		if row.Equal {
			all = append(all, inequality{terms: linear.Negated(row.Terms), slack: row.Degree, lack: spare})
		}
	}
	return all
}

// rowOccurrence is a term of an inequality, as its literal lists it.
type rowOccurrence struct {
	inequality int32
	coef       int64
}

// propagator is the state of the pass. It fixes literals in its reduction.
type propagator struct {
	*reduction
	problem      *linear.Problem
	inequalities []inequality
	inRows       index[rowOccurrence]
	inClauses    index[int32]
	notFalse     []int32     // by clause: how many of its literals are not false, or the constant satisfied
	needed       []int32     // by literal: how many open constraints it is in
	costly       []bool      // by literal; nil if pure literals are not to be fixed
	trail        []logic.Lit // the literals that were made true, in order
	pure         []bool      // by variable: whether it was fixed as pure, and not forced
	conflict     bool
}

const satisfied = -1

// propagate fixes forced and pure literals until none is left.
func (pre *presolver) propagate() {
	if pre.over() {
		return
	}
	u := newPropagator(pre.Problem)
	if pre.params.On(params.PresolvePureLiterals) {
		u.costly = pre.costly
	}
	u.run()
	pre.meter.Spend(propagationCost(len(u.inRows.items)+len(u.inClauses.items), pre.Problem.NumVars))
	if !pre.meter.Running() || !u.conflict && len(u.trail) == 0 {
		return
	}
	red, name := u.reduction, unitPropagation
	switch {
	case u.conflict:
		red = refutation(pre.Problem)
	case slices.Contains(u.pure, true):
		name = pureLiterals
		if slices.ContainsFunc(u.trail, func(l logic.Lit) bool { return !u.pure[l.Var()] }) {
			pre.credit(unitPropagation, u.sizeWithoutPure())
		}
	}
	pre.apply(red)
	pre.credit(name, sizeOf(pre.Problem))
}

func newPropagator(p *linear.Problem) *propagator {
	u := &propagator{
		reduction: newReduction(p), problem: p, inequalities: inequalitiesOf(p.Rows), inClauses: occurrences(p),
		notFalse: make([]int32, p.Clauses.Len()), needed: make([]int32, 2*p.NumVars), pure: make([]bool, p.NumVars),
	}
	u.inRows = newIndex(p.NumVars, func(add func(logic.Lit, rowOccurrence)) {
		for i, q := range u.inequalities {
			for _, t := range q.terms {
				add(t.Lit, rowOccurrence{int32(i), t.Coef})
			}
		}
	})
	return u
}

func (u *propagator) run() {
	for i := range u.notFalse {
		clause := u.problem.Clauses.At(i)
		u.notFalse[i] = int32(len(clause))
		if len(clause) == 1 {
			u.force(clause[0])
		}
	}
	for i := range u.inequalities {
		u.enforce(&u.inequalities[i])
	}
	held := heldByIntegers(u.problem)
	for l := range logic.Lit(len(u.needed)) {
		u.needed[l] = int32(len(u.inRows.of(l)) + len(u.inClauses.of(l)))
		if held[l] {
			u.needed[l]++
		}
		if u.needed[l] == 0 {
			u.fixIfPure(l.Not())
		}
	}
	for head := 0; head < len(u.trail) && !u.conflict; head++ {
		u.updateClauses(u.trail[head])
		u.updateInequalities(u.trail[head])
	}
}

// force makes l true, or notes a conflict if it is false.
func (u *propagator) force(l logic.Lit) {
	if u.free(l) {
		u.set(l, always)
		u.trail = append(u.trail, l)
	} else if u.of(l) == never {
		u.conflict = true
	}
}

// release notes that a constraint with l in it is no longer open.
func (u *propagator) release(l logic.Lit) {
	u.needed[l]--
	if u.needed[l] == 0 {
		u.fixIfPure(l.Not())
	}
}

// fixIfPure is given a literal whose negation is in no open constraint.
func (u *propagator) fixIfPure(l logic.Lit) {
	if u.costly != nil && u.free(l) && !u.costly[l] {
		u.force(l)
		u.pure[l.Var()] = true
	}
}

// enforce forces the terms that an inequality cannot do without.
func (u *propagator) enforce(q *inequality) {
	if q.slack < 0 {
		u.conflict = true
	}
	for ; q.next < len(q.terms) && q.terms[q.next].Coef > q.slack; q.next++ {
		l := q.terms[q.next].Lit
		if u.free(l) {
			u.force(l)
		} else if q.lack > 0 && u.of(l) == always {
			// Once half of an equality is met, its literals look pure, though the other half forces them.
			u.pure[l.Var()] = false
		}
	}
}

// updateClauses tells the clauses that l has become true.
func (u *propagator) updateClauses(l logic.Lit) {
	clauses := &u.problem.Clauses
	for _, i := range u.inClauses.of(l) {
		if u.notFalse[i] != satisfied {
			u.notFalse[i] = satisfied
			for _, m := range clauses.At(int(i)) {
				u.release(m)
			}
		}
	}
	for _, i := range u.inClauses.of(l.Not()) {
		if u.notFalse[i] == satisfied {
			continue
		}
		u.notFalse[i]--
		if u.notFalse[i] > 1 {
			continue
		}
		last := l.Not() // if all are false, forcing this one notes the conflict
		for _, m := range clauses.At(int(i)) {
			if u.of(m) != never {
				last = m
			}
		}
		u.force(last)
	}
}

// updateInequalities tells the inequalities that l has become true.
func (u *propagator) updateInequalities(l logic.Lit) {
	for _, o := range u.inRows.of(l) {
		q := &u.inequalities[o.inequality]
		if q.lack <= 0 {
			continue
		}
		q.lack -= o.coef
		if q.lack <= 0 {
			for _, t := range q.terms {
				u.release(t.Lit)
			}
		}
	}
	for _, o := range u.inRows.of(l.Not()) {
		q := &u.inequalities[o.inequality]
		q.slack -= o.coef
		u.enforce(q)
	}
}
