package search

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
)

// Solutions to start from become part of the prior. They are of the problem before
// presolve, so the region inherits their points alone, as it does those of an earlier run.

// With returns the prior with further solutions of the problem. A nil prior has none, and one without
// a bound set gets the trivial bounds. It also returns those of the solutions that it has gained.
func (p *Prior) With(problem *linear.Problem, solutions []region.Solution) (joined *Prior, gained []region.Solution) {
	if len(solutions) == 0 {
		return p, nil
	}
	joined = new(Prior)
	if p != nil {
		*joined = *p
	}
	before := *joined
	joined.Knowledge = region.Union(joined.Knowledge, region.Knowledge{Solutions: solutions})
	if len(joined.Bounds) == 0 {
		joined.Bounds = []pareto.Point{problem.Objectives.Lower()}
		joined.BoundSets = append(joined.BoundSets, joined.Bounds)
	}
	return joined, gainedSince(&before, joined.Solutions)
}

// gainedSince returns the solutions that no point of the prior weakly dominates.
func gainedSince(p *Prior, solutions []region.Solution) []region.Solution {
	known := pareto.Indexed(p.Points())
	return slices.DeleteFunc(slices.Clone(solutions), func(s region.Solution) bool { return known.WeaklyDominates(s.Point) })
}

// withCandidates returns cfg with the candidates that are solutions of p in its prior, and
// tells the listener of them. Of those with the same point it takes the first.
func (cfg Config) withCandidates(p *linear.Problem) Config {
	var feasible region.Archive
	for _, x := range cfg.Candidates {
		if p.Feasible(x) {
			feasible.Add(p.Objectives.Image(x), x)
		}
	}
	prior, gained := cfg.Prior.With(p, feasible.Entries())
	cfg.Prior = prior
	if cfg.OnSolution != nil {
		for _, s := range gained {
			cfg.OnSolution(s)
		}
	}
	return cfg
}
