package query

import (
	"context"
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/rounds"
)

// Lexicographic minimises the functions of the stages in turn, each under the
// optima of those before it, or within their tolerances. The outcome has the best
// solution found, and is Exact if that is proven best. It has no bounds and no
// ratio, and the callbacks OnRound and OnRatio are not called.
func Lexicographic(ctx context.Context, p *linear.Problem, stages []Stage, cfg search.Config) search.Outcome {
	var order linear.Objectives
	for _, s := range stages {
		order = append(order, s.Function)
	}
	best := &incumbent{order: order, objectives: p.Objectives, onBetter: cfg.OnSolution}
	outcome := search.Outcome{Status: search.Exact, Finished: true, Ratio: approx.Undefined}
	cfg.Live.Show(best.outcome)
	b := linear.Extend(p)
	for i, f := range order {
		// A stage is needless if the best solution already has the least value that f can take.
		if values := best.values(); values == nil || values[i] > f.Constant {
			stage := linear.Extend(b.Problem)
			stage.Problem.Objectives = nil
			stage.Minimize(f.Terms, f.Constant, 1)
			o := search.Run(ctx, stage.Problem, stageConfig(cfg, best, i))
			for _, s := range o.Solutions {
				best.offer(s.Item)
			}
			outcome.Stats = outcome.Stats.Plus(o.Stats)
			if o.Fault != nil {
				outcome.Status, outcome.Finished, outcome.Fault = search.Unknown, false, o.Fault
				break
			}
			if o.Status != search.Exact {
				outcome.Status, outcome.Finished, outcome.OutOfMemory, outcome.Refused = o.Status, o.Finished, o.OutOfMemory, o.Refused
				outcome.Stalled = o.Stalled
				break
			}
		}
		limit := min(stages[i].allowance.limit(best.values()[i]), f.Upper())
		keepAtMost(b, f, limit)
		best.settle(limit)
	}
	outcome.Solutions = best.solutions()
	if outcome.Solutions != nil && outcome.Status != search.Exact {
		outcome.Status = search.Partial
	}
	return outcome
}

// stageConfig returns the configuration for minimising function i of the order.
func stageConfig(cfg search.Config, best *incumbent, i int) search.Config {
	cfg.Target = make(approx.Epsilons, 1)
	cfg.OnRound, cfg.OnRatio, cfg.Live = nil, nil, nil
	cfg.OnSolution = func(s region.Solution) { best.offer(s.Item) }
	if onProgress := cfg.OnProgress; onProgress != nil {
		cfg.OnProgress = func(p rounds.Progress) {
			settled := (float64(i) + p.Settled) / float64(len(best.order))
			onProgress(rounds.Progress{Points: len(best.solutions()), Ratio: approx.Undefined, Settled: settled})
		}
	}
	return cfg
}

// incumbent is the best solution of all stages. A stage starts afresh, so its
// first solutions may be worse than the last of the stage before.
type incumbent struct {
	order, objectives linear.Objectives
	onBetter          func(region.Solution) // may be nil

	mu       sync.Mutex
	solution []region.Solution // one or none
	image    pareto.Point      // under order, and raised to the limits
	// limits has, for each finished stage, the value up to which all are equally good.
	limits pareto.Point
}

func (c *incumbent) offer(x logic.Assignment) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if image := c.order.Image(x).Raised(c.limits); c.image == nil || slices.Compare(image, c.image) < 0 {
		c.image = image
		c.solution = []region.Solution{{Point: c.objectives.Image(x), Item: x}}
		if c.onBetter != nil {
			c.onBetter(c.solution[0])
		}
	}
}

// settle ends a stage, with the given limit on its function.
func (c *incumbent) settle(limit int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.limits = append(c.limits, limit)
	c.image = c.image.Raised(c.limits)
}

// values returns the solution's value in each function of the order, nil if there is no solution.
func (c *incumbent) values() pareto.Point {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.image
}

func (c *incumbent) solutions() []region.Solution {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.solution
}

// outcome states what holds before the last stage is over.
func (c *incumbent) outcome() search.Outcome {
	o := search.Outcome{Solutions: c.solutions(), Ratio: approx.Undefined}
	if o.Solutions != nil {
		o.Status = search.Partial
	}
	return o
}
