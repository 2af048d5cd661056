package verify

import (
	"fmt"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/state"
)

// This file checks the cubes of a state. A cube is a set of literals. Its proof has bounds
// and corners as a state does, which speak only of the solutions in which those literals hold.

// cubes checks their form and their checksum, and each proof against the solutions in its cube.
func (c *checker) cubes() {
	if c.state == nil || c.state.Cubes == nil {
		return
	}
	stored, space := c.state.Cubes, state.SpaceOf(c.model)
	c.cubesShape(stored)
	for _, cube := range stored.Cubes() {
		if !cube.Distinct() || !space.Fits(cube) {
			c.fault("a cube of the state has a variable twice, or one that the model lacks")
		}
	}
	if stored.Checksum != state.CubesChecksum(c.state.Checksum, stored.Ledger) {
		c.fault("the cubes of the state do not match their checksum")
	}
	if len(c.Faults) > 0 {
		return
	}
	assignments, foreign := c.assignments(), 0
	for i, proof := range stored.Proofs {
		if proof.Encoding == space.Encoding {
			c.cubeProof(proof, fmt.Sprintf("the proof of cube %d", i+1), assignments)
		} else {
			foreign++
		}
	}
	c.confirm("the cubes match their checksum, and no solution contradicts the proof of a cube that it lies in")
	if foreign > 0 {
		c.confirm("%d of those proofs are on the variables of another release, so only their form was checked", foreign)
	}
}

func (c *checker) cubesShape(l *state.Cubes) {
	if len(c.result.Points) == 0 {
		c.fault("the state has cubes, but there are no points")
	}
	if len(l.Share) > 0 && (c.result.Shard == nil || len(c.state.Share) > 0) {
		c.fault("the state has a share of cubes, but the result is of no shard or has boxes too")
	}
	unfit := func(y vector) bool { return len(y) != len(c.result.Objectives) || slices.Contains(y, math.MinInt64) }
	for i, proof := range l.Proofs {
		if some(proof.Bounds, unfit) || some(proof.Corners, unfit) {
			c.fault("the proof of cube %d has a bound or a corner that does not fit the objectives", i+1)
		}
	}
}

// assignments returns those of the solutions of each point. They have all been checked.
func (c *checker) assignments() [][]logic.Assignment {
	encoder := c.model.NewEncoder()
	all := make([][]logic.Assignment, len(c.all))
	for i, p := range c.all {
		for _, s := range p.Solutions {
			if x, err := encoder.EncodeNamed(model.Solution(s)); err == nil {
				decideHidden(c.model, x)
				all[i] = append(all[i], x)
			}
		}
	}
	return all
}

func (c *checker) cubeProof(proof state.CubeProof, name string, assignments [][]logic.Assignment) {
	for i, y := range c.points {
		if !slices.ContainsFunc(assignments[i], proof.Holds) {
			continue
		}
		if !some(proof.Bounds, func(bound vector) bool { return bound.atMost(y) }) {
			c.fault("%s is wrong: no bound weakly dominates %s, whose solution lies in the cube", name, c.pointName(i))
		}
		if some(proof.Corners, func(corner vector) bool { return y.atMost(justBelow(corner)) }) {
			c.fault("%s is wrong: %s is below one of its corners, and its solution lies in the cube", name, c.pointName(i))
		}
	}
}

// some reports whether one of the vectors passes a test.
func some[V ~[]int64](vectors []V, test func(vector) bool) bool {
	return slices.ContainsFunc(vectors, func(v V) bool { return test(vector(v)) })
}
