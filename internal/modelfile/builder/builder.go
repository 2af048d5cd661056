// Package builder builds a model from terms over Boolean variables. It gives the
// variables their order, and scales sums of decimals to whole numbers.
package builder

import (
	"context"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Builder holds the model that is being read. The parsers of OPB and DIMACS add
// to it over provisional variables from Vars, which Finish renames in place.
type Builder struct {
	input.Size
	Model *model.Model
	Vars  Variables
	// Program is what LP, MPS and MathOptFormat give in place of a model.
	Program *program.Program
}

// New returns a builder with an empty model. Its work stops when ctx ends.
func New(ctx context.Context) *Builder {
	b := &Builder{Model: new(model.Model)}
	b.Ctx = ctx
	b.Vars.size = &b.Size
	return b
}

// AddConstraint adds c, which stands on the given line.
func (b *Builder) AddConstraint(c model.Constraint, line int) error {
	if err := b.Model.AddConstraint(c); err != nil {
		return err
	}
	b.Model.Locate(line)
	return nil
}

// ConstraintError names the constraint that is being read.
func (b *Builder) ConstraintError(err error) error {
	return fmt.Errorf("constraint %d: %w", b.Model.NumConstraints()+1, err)
}

// ObjectiveError names objective k, counted from 1.
func ObjectiveError(k int, err error) error { return fmt.Errorf("objective f%d: %w", k, err) }

// Finish gives the model its final variables, and an empty objective if it has
// none.
func (b *Builder) Finish() error {
	m := b.Model
	if len(m.Objectives()) == 0 {
		_ = m.AddObjective(model.Objective{}) // an empty sum cannot overflow
	}
	if b.Vars.count == 0 {
		return nil
	}
	final, err := b.Vars.declare(m, &b.Poller)
	if err != nil {
		return err
	}
	for i := range m.NumConstraints() {
		if err := b.rename(m.Constraint(i).Terms, final); err != nil {
			return err
		}
	}
	for _, o := range m.Objectives() {
		if err := b.rename(o.Terms, final); err != nil {
			return err
		}
	}
	return nil
}

func (b *Builder) rename(terms []logic.Term, final renaming) error {
	for i, t := range terms {
		terms[i].Lit = final.lit(t.Lit)
	}
	return b.Poll()
}
