// Package linearize writes logic and products as linear rows with conditions.
//
// It needs no big-M values and no bounds. A choice among alternatives becomes a
// selector for each of them, and a product becomes a column of its own. The
// variables of the file decide the values of both, so each solution of the file has
// exactly one form. Where plain rows say the same, they are preferred, since the
// proofs on continuous variables and on bounds can make more of them.
package linearize

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/floats"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// Needed reports whether p has logic or products that only this package can write.
func Needed(p *program.Program) bool {
	isEquivalence := func(r program.Row) bool { return r.Indicator != nil && r.Indicator.Equivalent }
	return len(p.Products) > 0 || len(p.Sets) > 0 || len(p.Generals) > 0 || slices.ContainsFunc(p.Rows, isEquivalence)
}

// linearizer adds to one problem.
type linearizer struct {
	*mip.Problem
	file      *program.Program
	precision floats.Precision

	ordered       [][]mip.ColumnID              // the members of each set, by their weights
	zeroSelectors map[mip.ColumnID]mip.ColumnID // by the column that each holds at 0
	err           error                         // of a read that is cancelled or has grown too large
}

// Apply adds to q, which has the columns and rows of p at that precision, what says the rest of p.
func Apply(precision floats.Precision, p *program.Program, q *mip.Problem) error {
	l := &linearizer{Problem: q, file: p, precision: precision, zeroSelectors: map[mip.ColumnID]mip.ColumnID{}}
	for _, step := range []func() error{
		l.checkOperands,
		// These settle the ranges of columns, by which the later steps tell what is binary or fixed.
		l.addSemiColumns,
		l.makeOperandsBinary,
		l.findImpliedBinaries,
		l.addGenerals,
		l.addSets,
		// An equivalence copies its row, so the products in it come first.
		l.addProducts,
		l.addIndicators,
		l.findSpacings,
	} {
		if err := step(); err != nil {
			return err
		}
		if l.err != nil {
			return l.err
		}
	}
	return nil
}

// checkOperands refuses logic on a variable that has been taken for the range of a row, and is gone.
func (l *linearizer) checkOperands() error {
	var factors []mip.ColumnID
	for _, c := range l.file.Columns {
		if c.Product != nil {
			factors = append(factors, mip.ColumnID(c.Product.First), mip.ColumnID(c.Product.Second))
		}
	}
	for _, id := range append(factors, l.logicColumns()...) {
		if c := &l.file.Columns[id]; c.Kind == program.RangeSlack {
			return c.Errorf("is named like the range of a constraint, but also occurs in a product or in logic: rename it")
		}
	}
	return nil
}

// logicColumns returns the columns of all ordered sets and general constraints, some more than once.
func (l *linearizer) logicColumns() (columns []mip.ColumnID) {
	for _, set := range l.file.Sets {
		for _, member := range set.Members {
			columns = append(columns, mip.ColumnID(member.Column))
		}
	}
	for _, g := range l.file.Generals {
		columns = append(append(columns, mip.ColumnID(g.Result)), operandsOf(g)...)
	}
	return columns
}

// origin is the statement of the file that some rows stand for.
type origin struct {
	name string
	line int
}

// addRow adds r, whose terms may be in any order, on behalf of a statement.
func (l *linearizer) addRow(from origin, r mip.Row) {
	r.Name, r.Line, r.Terms = from.name, from.line, mip.Combine(r.Terms)
	l.Rows = append(input.Grow(l.Rows, 1), r)
	l.count(1 + len(r.Terms))
}

func (l *linearizer) count(items int) {
	if err := l.file.Count(items); err != nil {
		l.err = err
	}
}
