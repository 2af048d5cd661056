package start

import (
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// price says whether it counts as a change if a free column leaves its value in the guess.
type price bool

const (
	counted price = true
	gratis  price = false
)

// neighbourhood is the set of the columns that a repair may change.
type neighbourhood struct {
	*matrix
	guess logic.Assignment
	free  map[logic.Var]price
}

func newNeighbourhood(a *matrix, guess logic.Assignment, loose []logic.Var) *neighbourhood {
	n := &neighbourhood{a, guess, map[logic.Var]price{}}
	for _, v := range loose {
		n.free[v] = gratis
	}
	return n
}

// freeRows frees all columns of the rows.
func (n *neighbourhood) freeRows(rows []int) {
	for _, i := range rows {
		for _, t := range n.rows[i].Terms {
			v := n.columnOf[t.Lit.Var()]
			if _, free := n.free[v]; !free {
				n.free[v] = counted
			}
		}
	}
}

// grow adds a ring, and reports whether that has a column.
func (n *neighbourhood) grow() bool {
	before := len(n.free)
	n.freeRows(n.touchedRows())
	return len(n.free) > before
}

// touchedRows returns the rows that have a free column, in order.
func (n *neighbourhood) touchedRows() []int {
	var rows []int
	seen := make([]bool, len(n.rows))
	for v := range n.free {
		for _, e := range n.entries[v] {
			if !seen[e.row] {
				seen[e.row] = true
				rows = append(rows, e.row)
			}
		}
	}
	slices.Sort(rows)
	return rows
}

// subproblem is a model on the free columns of a neighbourhood.
type subproblem struct {
	*neighbourhood
	renaming    model.Renaming
	columns     []model.Integer // of the subproblem, in order
	constraints []model.Constraint
	changes     []logic.Term // their sum counts the given values that change
}

func (n *neighbourhood) subproblem() *subproblem {
	s := &subproblem{neighbourhood: n, renaming: model.Renaming{}}
	for _, v := range slices.Sorted(maps.Keys(n.free)) {
		whole := n.model.IntegerAt(v)
		own := s.addColumn(whole.Lower, whole.Upper)
		for i := range whole.Bits() {
			s.renaming[whole.Bit(i).Var()] = own.Bit(i).Var()
		}
		if n.free[v] == counted {
			s.countChange(own, whole.Value(n.guess))
		}
	}
	for _, i := range n.touchedRows() {
		s.constraints = append(s.constraints, s.renaming.Constraint(n.rows[i], n.guess))
	}
	return s
}

func (s *subproblem) addColumn(lower, upper int64) model.Integer {
	next := model.Integer{Lower: lower, Upper: upper}
	if len(s.columns) > 0 {
		last := s.columns[len(s.columns)-1]
		next.First = last.First + logic.Var(last.Bits())
	}
	s.columns = append(s.columns, next)
	return next
}

// countChange adds 1 to the changes if the column leaves the value. For an integer that
// takes a new Boolean, without which the integer is at least and at most the value.
func (s *subproblem) countChange(column model.Integer, value int64) {
	if column.Bits() == 1 {
		s.changes = append(s.changes, logic.Term{Coef: 1, Lit: column.Is(value)[0].Not()})
		return
	}
	changed := s.addColumn(0, 1).Bit(0)
	s.changes = append(s.changes, logic.Term{Coef: 1, Lit: changed})
	bits, _, _ := column.Times(nil, 1) // the bounds of an integer leave room for this, and for the terms below
	offset, room := value-column.Lower, column.Upper-value
	s.constraints = append(s.constraints,
		model.Constraint{Terms: append(slices.Clip(bits), logic.Term{Coef: offset, Lit: changed}), Relation: model.AtLeast, Bound: offset},
		model.Constraint{Terms: append(slices.Clip(bits), logic.Term{Coef: -room, Lit: changed}), Relation: model.AtMost, Bound: offset})
}

// newModel returns the columns and constraints. No sum is longer than one of the
// whole model, so an overflow would be a fault, which the model's Err then has.
func (s *subproblem) newModel() *model.Model {
	m := new(model.Model)
	for _, column := range s.columns {
		m.AddInteger("", column.Lower, column.Upper)
	}
	for _, c := range s.constraints {
		m.Fail(m.AddConstraint(c))
	}
	return m
}

// fewestChanges returns the model that minimises the changes.
func (s *subproblem) fewestChanges() *model.Model {
	m := s.newModel()
	m.Fail(m.AddObjective(model.Objective{Terms: s.changes}))
	return m
}

// within returns the model that has the true objectives, and allows so many changes.
func (s *subproblem) within(changes int64) *model.Model {
	m := s.newModel()
	m.Fail(m.AddConstraint(model.Constraint{Terms: s.changes, Relation: model.AtMost, Bound: changes}))
	for _, o := range s.model.Objectives() {
		terms, _ := s.renaming.Sum(o.Terms, s.guess)
		m.Fail(m.AddObjective(model.Objective{Terms: terms, Maximize: o.Maximize}))
	}
	return m
}

// lift returns the guess, with the free columns as a solution of the subproblem has them.
func (s *subproblem) lift(solution logic.Assignment) logic.Assignment {
	x := slices.Clone(s.guess)
	for whole, own := range s.renaming {
		x.Set(whole.Is(solution.Holds(own.Pos())))
	}
	return x
}
