// Package sums treats the sums of a Go program as the readers treat the rows of
// a file: it reads floats as approximations, and makes fractions whole.
package sums

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/mobo-solver/mobo/internal/modelfile/encoding"
	"github.com/mobo-solver/mobo/internal/modelfile/floats"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Summand is a multiple of an operand, or a constant.
type Summand struct {
	// The coefficient is Float, which is finite, or Coef if that is 0.
	Coef    decimal.Number
	Float   float64
	Operand *model.Operand // nil for a constant
}

func (s Summand) coefficient() program.Number {
	if s.Float == 0 {
		return program.Exactly(s.Coef)
	}
	n, _ := program.ParseCoefficient(strconv.AppendFloat(nil, s.Float, 'g', -1, 64)) // it takes any finite double
	return n
}

// adjustment stands for the sentences on all sums, of which there may be thousands.
const adjustment = "floats with many digits are read as approximations, and constraints allow for their errors"

// Constraints returns those that say that sum has the relation to bound, unless an escape
// is true. It adds nothing to m but a record of adjustments.
func Constraints(m *model.Model, sum []Summand, relation model.Relation, bound decimal.Number, escapes []logic.Lit) ([]model.Constraint, error) {
	s := newSingle(sum)
	s.Rows[0].Set(relation, program.Bound{Value: program.Exactly(bound)})
	var constraints []model.Constraint
	err := s.lower(m, func(q *mip.Problem) (err error) {
		constraints, err = encoding.RowsOver(q, s.operands, escapes, s.Size)
		return err
	})
	return constraints, err
}

// AddObjective adds an objective to m.
func AddObjective(m *model.Model, sum []Summand, name string, maximize bool) error {
	s := newSingle(sum)
	s.Rows[0].Name = name
	s.Objectives = []program.Objective{{Maximize: maximize}}
	return s.lower(m, func(q *mip.Problem) error {
		q.Adjustments = nil
		err := encoding.AddObjectiveOver(q, s.operands, m, s.Size)
		for _, sentence := range q.Adjustments {
			m.Adjust(sentence)
		}
		return err
	})
}

// single is a program of one row, with a column for each operand.
type single struct {
	*program.Program
	operands  []*model.Operand // by column
	hasFloats bool
}

func newSingle(sum []Summand) *single {
	s := &single{Program: program.New(&input.Size{Poller: input.Poller{Ctx: context.Background()}})}
	s.Rows = []program.Row{{Interval: program.Unbounded}}
	for _, summand := range sum {
		e := program.Entry{Coef: summand.coefficient(), Column: program.ConstantColumn}
		s.hasFloats = s.hasFloats || summand.Float != 0
		if o := summand.Operand; o != nil {
			e.Column = program.ColumnID(len(s.Columns))
			within := program.Interval{
				Lower: program.Bound{Value: program.Nearest(o.Least.Mul(o.Step).Floor())},
				Upper: program.Bound{Value: program.Nearest(o.Most.Mul(o.Step).Ceil())},
			}
			s.Columns = append(s.Columns, program.Column{Kind: program.Integer, Interval: within})
			s.operands = append(s.operands, o)
		}
		s.Entries = append(s.Entries, e)
	}
	s.GroupEntries()
	return s
}

// lower keeps as many digits of the floats as let encode succeed.
func (s *single) lower(m *model.Model, encode func(*mip.Problem) error) (err error) {
	precisions := []floats.Precision{floats.Literal}
	if s.hasFloats {
		precisions = floats.Precisions(s.Program)
	}
	for _, precision := range precisions {
		var q *mip.Problem
		if q, err = s.convert(precision); err != nil {
			return err
		}
		adjusted := len(q.Adjustments) > 0
		err = encode(q)
		if err == nil && adjusted && !slices.Contains(m.Adjustments(), adjustment) {
			m.Adjust(adjustment)
		}
		if !errors.Is(err, model.ErrOverflow) {
			break
		}
	}
	return err
}

// convert returns the program in whole rows over the counts of the operands.
func (s *single) convert(precision floats.Precision) (*mip.Problem, error) {
	q, err := floats.Convert(s.Program, precision)
	if err != nil {
		return nil, err
	}
	for id, o := range s.operands {
		q.Columns[id].Range = mip.Interval{Lower: mip.At(o.Least), Upper: mip.At(o.Most)}
	}
	q.Rows[0].Error += s.toCounts(q.Rows[0].Terms).Float64()
	for k := range q.Objectives {
		q.Objectives[k].Slack = s.toCounts(q.Objectives[k].Terms)
	}
	if err := floats.Widen(q); err != nil {
		return nil, err
	}
	return q, q.MakeWhole()
}

// toCounts turns terms on operands into terms on their counts, and returns the slack that they bring.
func (s *single) toCounts(terms []mip.Term) (slack rational.Number) {
	for i, t := range terms {
		o := s.operands[t.Column]
		slack = slack.Add(o.Slack.Mul(t.Coef.Abs()))
		terms[i].Coef, terms[i].Error = t.Coef.Mul(o.Step), t.Error*math.Abs(o.Step.Float64())
	}
	return slack
}
