package mobo

import (
	"context"
	"errors"
)

// Solve finds the Pareto front of p, or an approximation within opts.Epsilon.
func Solve(ctx context.Context, p *Problem, opts Options) (*Result, error) {
	return nil, errors.ErrUnsupported
}
