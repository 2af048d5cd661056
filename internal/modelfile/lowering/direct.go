package lowering

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// directSteps are the direct lowering, in order. Each may rely on all that come
// before it. If one fails, the general lowering takes over, and has the last word on errors.
var directSteps = []func(*lowering) error{
	(*lowering).checkNumbers,
	(*lowering).classifyContinuous,
	// These give the columns whole bounds.
	(*lowering).roundBounds,
	(*lowering).inferBounds,
	// These fill the model.
	(*lowering).addVariables,
	(*lowering).addConstraints,
	(*lowering).addSemiIntegerGaps,
	(*lowering).addObjectives,
}

// lowering is what the direct steps work on.
type lowering struct {
	*program.Program // with its entries grouped by row
	model            *model.Model

	upper    upperBounds     // set by roundBounds, and completed by inferBounds
	integers []model.Integer // by column; set by addVariables

	columnSum, bitSum builder.Sum // the current row, over columns and over their bits
}

// lowerDirectly leaves p as it is.
func lowerDirectly(p *program.Program, m *model.Model) error {
	own := *p
	own.Columns = slices.Clone(p.Columns)
	l := &lowering{Program: &own, model: m}
	for _, step := range directSteps {
		if err := step(l); err != nil {
			return err
		}
	}
	return nil
}

// checkNumbers makes sure that every number is a decimal that fits in 64 bits.
func (l *lowering) checkNumbers() error {
	isLong := func(n program.Number) bool {
		_, fits := n.Decimal()
		return !fits
	}
	hasLong := func(in program.Interval) bool { return isLong(in.Lower.Value) || isLong(in.Upper.Value) }
	if slices.ContainsFunc(l.Entries, func(e program.Entry) bool { return isLong(e.Coef) }) ||
		slices.ContainsFunc(l.Columns, func(c program.Column) bool { return hasLong(c.Interval) }) ||
		slices.ContainsFunc(l.Rows, func(r program.Row) bool { return hasLong(r.Interval) }) {
		return errNotDirect
	}
	return nil
}

func (l *lowering) addObjectives() error {
	for _, o := range l.Objectives {
		if err := l.sumOverBits(o.Row); err != nil {
			return err
		}
		err := l.model.AddObjective(model.Objective{
			Name: l.Rows[o.Row].Name, Maximize: o.Maximize, Terms: l.bitSum.Terms, Constant: l.bitSum.Constant, Places: l.bitSum.Places, Rank: o.Rank,
		})
		if err != nil {
			return err
		}
	}
	return nil
}
