package search

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// A run that meets a fault, which is a mistake of the solver itself, keeps its
// solutions and gives up all of its proofs.

// salvage returns the outcome of a run that met a fault. The fault may lie in
// the region or in presolve, and then costs the solutions that it touches.
func (r *run) salvage(err error) Outcome {
	var archive, lifted []region.Solution
	_ = fault.Catch(func() { archive = r.rounds.Region.Archive() }) // the first fault is the one to report
	for _, s := range archive {
		_ = fault.Catch(func() { lifted = append(lifted, r.lift(s)) })
	}
	return Salvage(r.problem, lifted, r.cfg.Prior, r.cfg.Target, err)
}

// Salvage returns what is left of a run on p after a fault: its solutions, the
// trivial bounds, and all that the prior knew. The prior may be nil. Its proofs
// go too if a solution contradicts them.
func Salvage(p *linear.Problem, solutions []region.Solution, prior *Prior, target approx.Epsilons, err error) Outcome {
	k, bounds := region.Union(region.Knowledge{Solutions: solutions}), []pareto.Point{p.Objectives.Lower()}
	if prior != nil {
		k = region.Union(prior.Knowledge, k)
		if _, found := k.Contradiction(); found {
			k = region.Knowledge{Solutions: k.Solutions}
		} else if len(prior.Bounds) > 0 {
			bounds = prior.Bounds
		}
	}
	o := Judge(k, bounds, target)
	o.Fault = err
	if len(k.BoundSets)+len(k.Corners) > 0 {
		o.Ledger.Proofs = slices.DeleteFunc(slices.Clone(prior.proofs()), func(proof cube.Proof) bool {
			return !(cube.Space{Encoding: proof.Encoding, Variables: p.NumVars}).Fits(proof.Cube) || proof.RefutedBy(k.Solutions)
		})
	}
	return o
}
