package search

import (
	"iter"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/presolve"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// Prior is what earlier runs on the same problem found and proved.
type Prior struct {
	region.Knowledge
	// Bounds is the bound set that they stated, which the knowledge implies.
	// It is empty if there is no solution.
	Bounds []pareto.Point
	// Proofs hold for the solutions in their cubes alone.
	Proofs []cube.Proof
}

// Prior returns the outcome as the start of a further run.
func (o Outcome) Prior() *Prior { return &Prior{o.Knowledge.Compact(), o.Bounds, o.Ledger.Proofs} }

// proofs returns those of cubes. A nil prior has none.
func (p *Prior) proofs() []cube.Proof {
	if p == nil {
		return nil
	}
	return p.Proofs
}

// outcome states what the prior proves of a target. A nil prior proves nothing.
func (p *Prior) outcome(target approx.Epsilons) Outcome {
	if p == nil {
		return Outcome{Ratio: approx.Undefined}
	}
	o := Judge(p.Knowledge, p.Bounds, target)
	o.Finished = o.Status != Unknown && o.Status != Partial
	o.Ledger.Proofs = p.Proofs
	return o
}

// starts yields an even sample of the prior's solutions, in the variables that presolve has left.
func (p *Prior) starts(reduced *presolve.Reduced) iter.Seq[logic.Assignment] {
	const enough = 100 // local search soon finds what lies between them
	return func(yield func(logic.Assignment) bool) {
		count := min(len(p.Solutions), enough)
		for i := range count {
			x := p.Solutions[i*(len(p.Solutions)-1)/max(count-1, 1)].Item
			if x != nil && !yield(reduced.Project(x)) {
				return
			}
		}
	}
}

// Join returns all that the priors prove together.
func Join(priors ...*Prior) *Prior {
	var parts []region.Knowledge
	var proofs []cube.Proof
	for _, p := range priors {
		proofs = append(proofs, p.Proofs...)
		parts = append(parts, p.Knowledge)
		if len(p.Bounds) > 0 {
			parts = append(parts, region.Knowledge{BoundSets: [][]pareto.Point{p.Bounds}})
		}
	}
	joined := Prior{Knowledge: region.Union(parts...), Proofs: cube.Combine(proofs)}
	joined.BoundSets = append(joined.BoundSets, joined.coveredBounds()...)
	if len(joined.BoundSets) > 0 {
		joined.Knowledge, joined.Bounds = joined.Joined()
	}
	return &joined
}
