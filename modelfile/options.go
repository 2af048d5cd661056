package modelfile

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/lowering"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Options say how to read LP, MPS and MathOptFormat. The other formats have
// exact numbers and no continuous variables. The zero Options are the defaults.
type Options struct {
	// LiteralNumbers takes every number exactly as it is written, with no
	// allowance for the noise of floating-point arithmetic.
	LiteralNumbers bool
	// Step, unless it is 0, confines each continuous variable that no equation
	// defines to the whole multiples of that number.
	Step mobo.Decimal
	// Steps does the same for single continuous variables, by name.
	Steps map[string]mobo.Decimal
	// NoObjectives reads the file as if it had none. That lets [mobo.Explain] take a
	// model which is refused for its objectives, as one with an infinite front is.
	NoObjectives bool
}

// Read is like the function [Read], with these options.
func (o Options) Read(ctx context.Context, r io.Reader, name string, format Format) (*mobo.Problem, error) {
	return o.read(ctx, func() (io.ReadCloser, error) { return io.NopCloser(r), nil }, name, format)
}

// ReadFile is like the function [ReadFile], with these options.
func (o Options) ReadFile(ctx context.Context, path string, format Format) (*mobo.Problem, error) {
	return o.read(ctx, func() (io.ReadCloser, error) { return os.Open(path) }, path, format)
}

func (o Options) lowering() (lowering.Options, error) {
	l := lowering.Options{LiteralNumbers: o.LiteralNumbers, NoObjectives: o.NoObjectives}
	l.Steps.Others, l.Steps.ByName = rational.FromDecimal(decimal.Number(o.Step)), map[string]rational.Number{}
	if l.Steps.Others.Sign() < 0 {
		return l, fmt.Errorf("the step %v is negative", o.Step)
	}
	for name, step := range o.Steps {
		l.Steps.ByName[name] = rational.FromDecimal(decimal.Number(step))
		if l.Steps.ByName[name].Sign() <= 0 {
			return l, fmt.Errorf("the step of %q must be above 0, not %v", name, step)
		}
	}
	return l, nil
}

// reading returns the options as a model records them for its results.
func (o Options) reading() model.Reading {
	r := model.Reading{LiteralNumbers: o.LiteralNumbers, Step: decimal.Number(o.Step), Steps: map[string]decimal.Number{}}
	for name, step := range o.Steps {
		r.Steps[name] = decimal.Number(step)
	}
	return r
}

// refuseNamedSteps is for the formats without continuous variables.
func (o Options) refuseNamedSteps() error {
	if len(o.Steps) == 0 {
		return nil
	}
	return fmt.Errorf("there is a step for %q, but %w", slices.Min(slices.Collect(maps.Keys(o.Steps))), model.ErrStep)
}

// Notes returns what a user should be told about a problem that was read: each way
// in which it differs from its file, and each reading that the author may not have meant.
func Notes(p *mobo.Problem) []string {
	m := (*model.Model)(p)
	return append(append([]string(nil), m.Adjustments()...), m.Notes()...)
}
