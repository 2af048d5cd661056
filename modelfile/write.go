package modelfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/dimacs"
	"github.com/mobo-solver/mobo/internal/modelfile/lp"
	"github.com/mobo-solver/mobo/internal/modelfile/mps"
	"github.com/mobo-solver/mobo/internal/modelfile/opb"
	"github.com/mobo-solver/mobo/internal/modelfile/output"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

var writers = map[Format]func(*output.Writer) error{OPB: opb.Write, MCNF: dimacs.WriteMCNF, LP: lp.Write, MPS: mps.Write}

// Write writes p as LP, MPS, OPB or MCNF. It returns a sentence for each thing that
// the format could not hold, and the file's comments give the details.
//
// Reading the file gives the front of p. Only MCNF may have to negate, scale or
// shift an objective, which a sentence then states.
func Write(ctx context.Context, w io.Writer, p *mobo.Problem, format Format) (changes []string, err error) {
	return WriteOptions{}.Write(ctx, w, p, format)
}

// WriteOptions say what to write of a problem. The zero WriteOptions write all of it.
type WriteOptions struct {
	// Objective, unless it is empty, names the only objective to write, for a solver that takes one.
	Objective string
}

// Write is like the function [Write], with these options.
func (o WriteOptions) Write(ctx context.Context, w io.Writer, p *mobo.Problem, format Format) (changes []string, err error) {
	write, ok := writers[format]
	if !ok {
		return nil, fmt.Errorf("cannot write the format %q: use lp, mps, opb or mcnf", format)
	}
	if p == nil {
		return nil, errors.New("the problem is nil")
	}
	m := (*model.Model)(p)
	if err := m.Check(); err != nil {
		return nil, err
	}
	if o.Objective != "" {
		k := slices.IndexFunc(m.Objectives(), func(objective model.Objective) bool { return objective.Name == o.Objective })
		if k < 0 {
			return nil, fmt.Errorf("the problem has no objective named %q", o.Objective)
		}
		m = m.WithOnlyObjective(k)
	}
	out := output.New(ctx, w, m)
	if err := write(out); err != nil {
		return nil, err
	}
	return out.Changes, out.Flush()
}
