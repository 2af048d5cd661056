package job

import (
	"context"
	"errors"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/result/record"
	"github.com/mobo-solver/mobo/internal/search/start"
)

// useStarts has the search begin with the solutions that the starts give. It
// fails if one of them refutes the result to resume.
func (r *run) useStarts(ctx context.Context, p *linear.Problem) error {
	if len(r.Starts) == 0 {
		return nil
	}
	solutions, report, err := start.Solutions(ctx, r.Model, p, r.Starts, r.Search)
	r.listener.fail(err)
	if r.OnStart != nil {
		r.listener.call(func() { r.OnStart(report) })
	}
	if r.Lexicographic {
		r.startStages(solutions)
		return nil
	}
	prior, gained := r.Search.Prior.With(p, solutions)
	if r.Earlier != nil && len(gained) > 0 {
		if _, found := prior.Contradiction(); found {
			return record.Damaged(errors.New("a solution to start from lies where it claims that there is none"))
		}
	}
	r.Search.Prior = prior
	r.announce(gained)
	return nil
}

// startStages offers the solutions to each stage of a lexicographic search. They
// are sorted by the order, so that a stage breaks ties as the later ones would.
func (r *run) startStages(solutions []region.Solution) {
	var order linear.Objectives
	for _, stage := range r.order {
		order = append(order, stage.Function)
	}
	for i, s := range solutions {
		solutions[i].Point = order.Image(s.Item)
	}
	slices.SortStableFunc(solutions, func(a, b region.Solution) int { return slices.Compare(a.Point, b.Point) })
	for _, s := range solutions {
		r.Search.Candidates = append(r.Search.Candidates, s.Item)
	}
}

// announce tells the listener of the solutions. From then on it hears of none that they
// weakly dominate, which the pilot run of a shard could find, as that knows no starts.
func (r *run) announce(solutions []region.Solution) {
	onSolution := r.Search.OnSolution
	if onSolution == nil {
		return
	}
	for _, s := range solutions {
		onSolution(s)
	}
	told := pareto.Indexed(region.Knowledge{Solutions: solutions}.Points())
	r.Search.OnSolution = func(s region.Solution) {
		r.listener.call(func() {
			if !told.WeaklyDominates(s.Point) {
				r.listener.onSolution(s)
			}
		})
	}
}
