package search

import (
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// This file reads the proofs of cubes that a prior holds.

// hasProofsFor reports whether the prior has proofs of cubes that a run can use.
func (p *Prior) hasProofsFor(cfg Config) bool {
	if p == nil || len(p.Solutions) == 0 || cfg.Space == nil {
		return false
	}
	return slices.ContainsFunc(p.Proofs, func(proof cube.Proof) bool { return proof.Encoding == cfg.Space().Encoding })
}

// withProofs returns a copy of the prior with proofs in place of those that it has of the same cubes.
func (p *Prior) withProofs(proofs ...cube.Proof) *Prior {
	changed := *p
	for _, proof := range proofs {
		changed.Proofs = cube.Replace(changed.Proofs, proof)
	}
	return &changed
}

// settled returns a test of whether the prior's points cover a bound set within the factors.
func (p *Prior) settled(within approx.Factors) cube.Settled {
	points := sync.OnceValue(func() *pareto.Set[struct{}] { return pareto.Indexed(p.Points()) })
	return func(bounds []pareto.Point) bool { return approx.Covers(points(), bounds, within) }
}

// divide cuts the cubes along those that the prior has proofs of. It returns the parts that
// are open at the target, and a proof for each of the others.
func (p *Prior) divide(cfg Config, cubes []cube.Cube) (open []cube.Cube, closed []cube.Proof) {
	settled := p.settled(cfg.Target.Factors())
	for _, whole := range cubes {
		for _, part := range cube.Divide(whole, p.Proofs, settled) {
			if proof, found := part.SettledBy(settled); found {
				closed = append(closed, proof)
			} else {
				open = append(open, part.Cube)
			}
		}
	}
	return open, closed
}

// within returns what the prior says of a cube: all that it says of the whole, and of the cubes that hold this one.
func (p *Prior) within(part cube.Cube) *Prior {
	inner := &Prior{Knowledge: p.Knowledge, Bounds: p.Bounds}
	for _, proof := range p.Proofs {
		if part.Within(proof.Cube) {
			inner.BoundSets = append(slices.Clip(inner.BoundSets), proof.Bounds)
			inner.Corners = slices.Concat(inner.Corners, proof.Corners)
			inner.Bounds = region.Meet(proof.Bounds, inner.Bounds, cube.MeetEffort)
		}
	}
	return inner
}

// coveredBounds returns the bound sets that the proofs of cubes give for the whole problem.
func (p *Prior) coveredBounds() [][]pareto.Point {
	if len(p.Proofs) == 0 || len(p.Solutions) == 0 {
		return nil
	}
	return cube.BoundSets(p.Proofs, p.settled(slices.Repeat(approx.Factors{approx.One}, len(p.Solutions[0].Point))))
}
