package lowering

import (
	"errors"

	"github.com/mobo-solver/mobo/internal/modelfile/bounds"
	"github.com/mobo-solver/mobo/internal/modelfile/continuous"
	"github.com/mobo-solver/mobo/internal/modelfile/encoding"
	"github.com/mobo-solver/mobo/internal/modelfile/floats"
	"github.com/mobo-solver/mobo/internal/modelfile/linearize"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// lowerInGeneral keeps as many digits of approximate numbers as let the model fit in 64 bits.
func lowerInGeneral(p *program.Program, m *model.Model, o Options) (err error) {
	precisions := []floats.Precision{floats.Literal}
	if !o.LiteralNumbers {
		precisions = floats.Precisions(p)
	}
	for _, precision := range precisions {
		err = attempt(p, m, func(m *model.Model) error { return lowerAt(precision, p, m, o) })
		if !errors.Is(err, model.ErrOverflow) {
			break
		}
	}
	return err
}

// lowerAt is the general lowering. Each step may refuse the program with a
// located error, and may rely on all that come before it.
func lowerAt(precision floats.Precision, p *program.Program, m *model.Model, o Options) error {
	q, err := floats.Convert(p, precision)
	if err != nil {
		return err
	}
	origin := newDigest(p, q, o.Steps)
	unsteady := findUnsteady(p, q, precision)
	for _, step := range []func(*mip.Problem) error{
		func(q *mip.Problem) error { return linearize.Apply(precision, p, q) },
		func(q *mip.Problem) error { return continuous.Discretize(q, o.Steps) },
		floats.Widen,
		(*mip.Problem).MakeWhole,
		bounds.Complete,
		func(q *mip.Problem) error { return encoding.Encode(q, m, p.Size) },
	} {
		if err := step(q); err != nil {
			return err
		}
	}
	m.SetOrigin(origin.finish(m))
	unsteady.withhold(p, q, m)
	p.Steps = map[program.ColumnID]rational.Number{}
	for id := range p.Columns {
		if c := &q.Columns[id]; c.StepAsked {
			p.Steps[program.ColumnID(id)] = c.Step
		}
	}
	return nil
}
