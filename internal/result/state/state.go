// Package state holds what a result knows beyond the points and bounds that it
// lists, so that a later run can go on from it. That is the solutions that were
// not needed to reach the target, and the space that was proven empty.
package state

import (
	"sync"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// Content is a state. Its vectors are scaled: each value is multiplied by
// 10^Places, and negated if its objective is maximised. P is the type of a point
// with its solutions. In a result it is mobo.Point, which this package cannot name.
type Content[P any] struct {
	// Checksum covers the state and the claims of its result. No search could
	// notice a proof that was damaged, and it would lose points.
	Checksum  string
	Places    []decimal.Places
	Share     []region.Box     // nil unless the result is of a shard that knows its share
	Spare     []P              // nondominated points that the result does not list, with one solution each
	BoundSets [][]pareto.Point // each holds on its own
	Corners   []pareto.Point   // no feasible point is below one of these in every objective
	Cubes     *Cubes           // nil unless shards have split on variables
}

// Cubes is the part of a state that speaks of cubes. All else in a result holds without it, so a
// reader may pass over it, as the releases before it do. That is why it has a checksum of its own.
type Cubes struct {
	Checksum string
	cube.Ledger
}

// CubeProof is one of the proofs in Cubes.
type CubeProof = cube.Proof

// MapSpare returns a copy of c with the spare points that change makes of its own.
// It returns nil if c is nil.
func MapSpare[P, Q any](c *Content[P], change func([]P) []Q) *Content[Q] {
	if c == nil {
		return nil
	}
	return &Content[Q]{c.Checksum, c.Places, c.Share, change(c.Spare), c.BoundSets, c.Corners, c.Cubes}
}

// Sealed hides a content from other modules. mobo.State is defined as Sealed.
type Sealed[P any] struct{ content func() *Content[P] }

// Seal returns a state that is put together when it is first opened, as most never are.
func Seal[P any](content func() *Content[P]) *Sealed[P] { return &Sealed[P]{sync.OnceValue(content)} }

// Open returns the content, which must not be changed. It is nil if s is nil or zero.
func (s *Sealed[P]) Open() *Content[P] {
	if s == nil || s.content == nil {
		return nil
	}
	return s.content()
}
