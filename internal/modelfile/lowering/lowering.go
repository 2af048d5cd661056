// Package lowering turns a parsed program into a model over Boolean variables.
// It has two ways to do that.
//
// The direct lowering takes programs in short numbers and bounded integers, as
// they are. Result files store the fingerprint of a model, so whatever it accepts
// must keep the variables, constraints and order that it has.
//
// The general lowering takes the rest: approximate numbers, logic, continuous
// variables, and bounds that are missing or too loose. It works in exact fractions.
package lowering

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/continuous"
	"github.com/mobo-solver/mobo/internal/modelfile/floats"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/linearize"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Options steer the lowering.
type Options struct {
	// LiteralNumbers takes every number exactly as it is written.
	LiteralNumbers bool
	Steps          continuous.Steps
	NoObjectives   bool
}

// Lower adds the variables, constraints and objectives of p to m, which has none.
// It changes p.
func Lower(p *program.Program, m *model.Model, o Options) error {
	if o.NoObjectives {
		dropObjectives(p)
	}
	p.GroupEntries()
	for _, note := range p.Notes {
		m.Note(note)
	}
	for _, step := range []func(*program.Program) error{checkBounds, checkRows, settleObjectives, simplifyEquations} {
		if err := step(p); err != nil {
			return err
		}
	}
	if len(o.Steps.ByName) == 0 && !linearize.Needed(p) && (o.LiteralNumbers || !floats.Changes(p)) {
		err := attempt(p, m, func(m *model.Model) error { return lowerDirectly(p, m) })
		if err == nil || p.Ctx.Err() != nil {
			return err
		}
	}
	return lowerInGeneral(p, m, o)
}

// attempt runs a lowering, and leaves no trace of it if it fails.
func attempt(p *program.Program, m *model.Model, lower func(*model.Model) error) error {
	trial, items := *m, p.Items
	if err := lower(&trial); err != nil {
		p.Items = items
		return err
	}
	*m = trial
	return nil
}

// dropObjectives leaves their rows empty, and without a use.
func dropObjectives(p *program.Program) {
	dropped := map[program.RowID]bool{}
	for _, o := range p.Objectives {
		dropped[o.Row] = true
	}
	p.Objectives = nil
	p.Entries = slices.DeleteFunc(p.Entries, func(e program.Entry) bool { return dropped[e.Row] })
}

// checkRows refuses a row that has to reach an infinity.
func checkRows(p *program.Program) error {
	for r := range p.Rows {
		if err := p.Rows[r].Check(); err != nil {
			return rowError(p, "constraint", program.RowID(r), err)
		}
	}
	return nil
}

// settleObjectives gives all objectives a rank if one has any, and turns a
// negative weight into a positive one in the opposite direction.
func settleObjectives(p *program.Program) error {
	ranked := false
	for _, o := range p.Objectives {
		ranked = ranked || o.Rank != nil
	}
	names := map[string]bool{}
	for k := range p.Objectives {
		o := &p.Objectives[k]
		r := &p.Rows[o.Row]
		if names[r.Name] {
			return input.AtLine(r.Line, fmt.Errorf("two objectives are named %q", r.Name))
		}
		names[r.Name] = true
		if ranked && o.Rank == nil {
			o.Rank = program.DefaultRank()
		}
		if ranked && o.Rank.Weight.Units() < 0 {
			o.Maximize = !o.Maximize
			o.Rank.Weight = o.Rank.Weight.Neg()
		}
	}
	return nil
}

// rowError gives err the line and the name of row r, which is called what.
func rowError(p *program.Program, what string, r program.RowID, err error) error {
	if name := p.Rows[r].Name; name != "" {
		what += " " + name
	}
	return input.AtLine(p.Rows[r].Line, fmt.Errorf("%s: %w", what, err))
}

// errNotDirect says that a program needs the general lowering.
var errNotDirect = errors.New("the program is not in short numbers and bounded integers")
