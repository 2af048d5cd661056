package encoding

import (
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// This file encodes a problem whose columns are the counts of operands that a model already has.

func encoderOver(p *mip.Problem, operands []*model.Operand, m *model.Model, size *input.Size) *encoder {
	e := &encoder{Problem: p, size: size, model: m}
	for _, o := range operands {
		e.forms = append(e.forms, &form{o.Terms, o.Constant})
	}
	return e
}

// RowsOver returns the rows of p as constraints that hold unless an escape is true.
func RowsOver(p *mip.Problem, operands []*model.Operand, escapes []logic.Lit, size *input.Size) ([]model.Constraint, error) {
	plain := new(model.Model)
	e := encoderOver(p, operands, plain, size)
	for i := range p.Rows {
		if err := e.addRow(&p.Rows[i]); err != nil {
			return nil, err
		}
	}
	var constraints []model.Constraint
	for i := range plain.NumConstraints() {
		sides, err := plain.Constraint(i).UnlessAny(escapes)
		if err != nil {
			return nil, err
		}
		constraints = append(constraints, sides...)
	}
	return constraints, nil
}

// AddObjectiveOver adds the one objective of p to m. If it fails, m is as it was.
func AddObjectiveOver(p *mip.Problem, operands []*model.Operand, m *model.Model, size *input.Size) error {
	return encoderOver(p, operands, m, size).addObjective(&p.Objectives[0])
}
