package record

import (
	"errors"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/result/state"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// ledger returns what the state holds of cubes, which may be nothing.
func (r *Record) ledger() cube.Ledger {
	if r.State == nil || r.State.Cubes == nil {
		return cube.Ledger{}
	}
	return r.State.Cubes.Ledger
}

// checkCubes checks what can be checked of the state's cubes without the model.
func (r *Record) checkCubes() error {
	switch c := r.State.Cubes; {
	case c == nil:
		return nil
	case c.Checksum != state.CubesChecksum(r.State.Checksum, c.Ledger):
		return errors.New("its cubes do not match their checksum")
	case slices.ContainsFunc(c.Cubes(), func(c cube.Cube) bool { return !c.Distinct() }):
		return errors.New("one of its cubes has a variable twice")
	case len(r.Points) == 0:
		return errors.New("it has cubes, but no points")
	case len(c.Share) > 0 && (r.Subject.ShardCount == 0 || len(r.State.Share) > 0):
		return errors.New("it has a share of cubes, but is no shard or has boxes too")
	}
	return nil
}

// resumeCubes checks the cubes against the model and the solutions, and returns the share. That is
// nil if it is of another encoding, as a release that reads the model otherwise must find a new one.
func resumeCubes(l cube.Ledger, space cube.Space, solutions []region.Solution) ([]cube.Cube, error) {
	if slices.ContainsFunc(l.Cubes(), func(c cube.Cube) bool { return !space.Fits(c) }) {
		return nil, Damaged(errors.New("one of its cubes has a variable that the model lacks"))
	}
	if slices.ContainsFunc(l.Proofs, func(p cube.Proof) bool { return p.Encoding == space.Encoding && p.RefutedBy(solutions) }) {
		return nil, Damaged(errors.New("one of its solutions lies where it claims that a cube has none"))
	}
	if len(l.Share) == 0 || slices.ContainsFunc(l.Share, func(c cube.Cube) bool { return c.Encoding != space.Encoding }) {
		return nil, nil
	}
	return l.Share, nil
}
