// Package mip holds a mixed-integer program in exact fractions. It is what the
// steps of the general lowering pass on, from a program as its file states it to
// one in bounded integers that a model can hold.
//
// A step may change rows and ranges, but never moves or deletes a column or a
// row, so that their IDs stay valid. A row is dropped by making its range All.
package mip

import (
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Problem is a mixed-integer program with several objectives.
type Problem struct {
	Columns    []Column
	Rows       []Row
	Objectives []Objective
	// Adjustments are sentences for the user, one on each way in which the problem
	// has come to differ from its file.
	Adjustments []string
	// Restricted is set once a step has dropped solutions on the ground that
	// others are at least as good in every objective.
	Restricted bool
	// Poller lets long loops notice that the read is cancelled.
	*input.Poller
}

// ColumnID is the position of a column.
type ColumnID int32

// Column is a variable.
type Column struct {
	Name    string // "" for one that stands for a piece of logic, and that solutions do not list
	Line    int
	Integer bool
	Range   Interval

	// Spacing is 0 unless the column is continuous and is a whole multiple of it in every solution.
	Spacing rational.Number
	// Step is 0 unless the file's variable is continuous and has been put on a grid.
	// The column is then an integer that counts the steps: the variable is worth Step times it.
	Step rational.Number
	// StepAsked says that the step is the user's choice, and so is part of the problem.
	StepAsked bool
	// MayHaveMoved says that the proof of a cap may have given the column another value.
	MayHaveMoved bool
	// Definition is nil unless the column has been substituted. It then occurs in
	// no row and no objective. A definition may use columns that were substituted later.
	Definition *Sum
	// Product is nil unless the column is nameless and stands for a product. Two rows with
	// the binary factor as their condition say so too, so that steps may treat it like
	// any column. It is integer if its factors are.
	// Neither a product nor its factors may be substituted.
	Product *Product
	// Selector marks a nameless binary column that chooses among alternatives, which are
	// the rows that have it at 1 as their condition. Otherwise it occurs only where 1 is
	// the easier value. So it can be set to 1 exactly when its rows hold, and the model does that.
	Selector bool
}

// Product is a binary column times any other.
type Product struct{ Binary, Other ColumnID }

// Live reports whether the column has not been substituted.
func (c *Column) Live() bool { return c.Definition == nil }

// Errorf returns an error about the column, located at its first mention. The
// message is the rest of a sentence whose subject is the variable.
func (c *Column) Errorf(format string, args ...any) error {
	subject := "a product or a condition"
	if c.Name != "" {
		subject = fmt.Sprintf("variable %q", c.Name)
	}
	return input.AtLine(c.Line, fmt.Errorf("%s %w", subject, fmt.Errorf(format, args...)))
}

// Term is a multiple of a column.
type Term struct {
	Column ColumnID
	Coef   rational.Number // not 0
	// Error bounds how far Coef may be from what the author meant. It is 0 for an exact number.
	Error float64
}

// Sum is a linear expression. Its terms have distinct columns, in ascending order.
type Sum struct {
	Terms    []Term
	Constant rational.Number
}

// Row keeps the sum of its terms within a range. Its terms have distinct columns, in ascending order.
type Row struct {
	Name  string
	Line  int
	Terms []Term
	Range Interval
	// Error bounds how far the ends of the range may be from what the author meant.
	Error float64
	// Strict leaves the ends out of the range, as in the negation of an inequality.
	Strict bool
	// DefinesProduct marks the rows that say what a product column is worth.
	DefinesProduct bool
	// When is nil unless the row has to hold only under a condition.
	When *Condition
}

// Dropped reports whether the row constrains nothing.
func (r *Row) Dropped() bool { return !r.Range.Lower.Finite && !r.Range.Upper.Finite }

// Wrap returns err as an error about the row, at its line.
func (r *Row) Wrap(err error) error {
	if r.Name == "" {
		return input.AtLine(r.Line, fmt.Errorf("constraint: %w", err))
	}
	return input.AtLine(r.Line, fmt.Errorf("constraint %s: %w", r.Name, err))
}

// Condition says that a binary column has a value.
type Condition struct {
	Column ColumnID
	Value  bool
}

// Objective is a sum to be made small or large.
type Objective struct {
	Name     string
	Line     int
	Maximize bool        // a negative weight in the file has been taken into account
	Rank     *model.Rank // nil unless the file gives one
	Sum
	// Slack bounds how far a value may be from the author's, where numbers had to
	// be rounded although the author's are known, as thirds are.
	Slack rational.Number
}

// Cost returns the coefficient of a term of o as if o were minimised.
func (o *Objective) Cost(t Term) rational.Number {
	if o.Maximize {
		return t.Coef.Neg()
	}
	return t.Coef
}

// Wrap returns err as an error about the objective, at its line.
func (o *Objective) Wrap(err error) error {
	return input.AtLine(o.Line, fmt.Errorf("objective %s: %w", o.Name, err))
}

// Adjustf records an adjustment.
func (p *Problem) Adjustf(format string, args ...any) {
	p.Adjustments = append(p.Adjustments, fmt.Sprintf(format, args...))
}

// Describe names one or more columns in a sentence, as in `"x", "y" and 3 more`.
func (p *Problem) Describe(columns []ColumnID) string { return p.DescribeWith(columns, "") }

// DescribeWith is like Describe, and puts a remark in brackets after the first name.
func (p *Problem) DescribeWith(columns []ColumnID, remark string) string {
	first := fmt.Sprintf("%q", p.Columns[columns[0]].Name)
	if remark != "" {
		first += " (" + remark + ")"
	}
	switch len(columns) {
	case 1:
		return first
	case 2:
		return fmt.Sprintf("%s and %q", first, p.Columns[columns[1]].Name)
	default:
		return fmt.Sprintf("%s, %q and %d more", first, p.Columns[columns[1]].Name, len(columns)-2)
	}
}

// NumTerms counts the terms of all rows and objectives.
func (p *Problem) NumTerms() int {
	n := 0
	for i := range p.Rows {
		n += len(p.Rows[i].Terms)
	}
	for i := range p.Objectives {
		n += len(p.Objectives[i].Terms)
	}
	return n
}
