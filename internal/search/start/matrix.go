package start

import (
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// matrix holds the constraints of a model by row and by column. A column is a Boolean
// or a whole integer, and goes by its first bit.
type matrix struct {
	model       *model.Model
	rows        []model.Constraint // the model's, and those that define its products
	columnOf    []logic.Var        // by variable
	entries     [][]entry          // by column, in the order of the rows
	hidden      []logic.Var        // the columns without a name
	integers    []logic.Var        // the named columns that have over two values
	hasBooleans bool               // some named column has two
}

// entry says that a column occurs in a row.
type entry struct {
	row int
	// gain is what the row's sum gains if the column is a Boolean, and turns true.
	gain int64
}

func newMatrix(m *model.Model) matrix {
	a := matrix{model: m, columnOf: make([]logic.Var, m.NumVars()), entries: make([][]entry, m.NumVars())}
	for i := range m.NumConstraints() {
		a.rows = append(a.rows, m.Constraint(i))
	}
	for _, p := range m.Products() {
		a.rows = append(a.rows, productRows(p)...)
	}
	for v := 0; v < m.NumVars(); {
		n := m.IntegerAt(logic.Var(v))
		switch {
		case m.Names()[v] == "":
			a.hidden = append(a.hidden, n.First)
		case n.Bits() > 1:
			a.integers = append(a.integers, n.First)
		case n.Lower < n.Upper:
			a.hasBooleans = true
		}
		for range n.Bits() {
			a.columnOf[v] = n.First
			v++
		}
	}
	for i, row := range a.rows {
		for _, t := range row.Terms {
			a.addEntry(i, t)
		}
	}
	return a
}

// productRows says that a product implies each of its factors, and that all of them imply it.
func productRows(p model.Product) []model.Constraint {
	var rows []model.Constraint
	converse := []logic.Term{{Coef: 1, Lit: p.Var.Pos()}}
	for _, l := range p.Factors {
		implied := []logic.Term{{Coef: 1, Lit: p.Var.Neg()}, {Coef: 1, Lit: l}}
		rows = append(rows, model.Constraint{Terms: implied, Relation: model.AtLeast, Bound: 1})
		converse = append(converse, logic.Term{Coef: 1, Lit: l.Not()})
	}
	return append(rows, model.Constraint{Terms: converse, Relation: model.AtLeast, Bound: 1})
}

func (a *matrix) addEntry(row int, t logic.Term) {
	column := a.columnOf[t.Lit.Var()]
	list := a.entries[column]
	if len(list) == 0 || list[len(list)-1].row != row {
		list = append(list, entry{row: row})
	}
	list[len(list)-1].gain += gainOf(t)
	a.entries[column] = list
}

// gainOf returns what a term gains when its variable turns true.
func gainOf(t logic.Term) int64 {
	if t.Lit.Negated() {
		return -t.Coef
	}
	return t.Coef
}

// evaluate returns the sum of each row under x, and the rows that x violates.
func (a *matrix) evaluate(x logic.Assignment) (sums []int64, violated []int) {
	sums = make([]int64, len(a.rows))
	for i, row := range a.rows {
		sums[i] = x.Sum(row.Terms)
		if !row.HoldsAt(sums[i]) {
			violated = append(violated, i)
		}
	}
	return sums, violated
}
