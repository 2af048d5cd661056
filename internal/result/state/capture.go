package state

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// Source is what a search knew when it ended, and what its result shows of that.
type Source struct {
	Subject   Subject
	Places    []decimal.Places
	Share     []region.Box
	Ledger    cube.Ledger
	Knowledge region.Knowledge
	// Listed and Bounds are the points and the bound set of the result. The listed
	// solutions are among those of the knowledge, and in the same order.
	Listed []region.Solution
	Bounds []pareto.Point
}

// Capture returns the state that keeps all of s. It calls spare for each solution
// that the result does not list, but not before the state is opened.
func Capture[P any](s Source, spare func(region.Solution) P) *Sealed[P] {
	return Seal(func() *Content[P] {
		k := s.Knowledge.Compact()
		c := &Content[P]{Places: s.Places, Share: s.Share, BoundSets: k.BoundSets, Corners: k.Corners}
		listed := s.Listed
		for _, solution := range k.Solutions {
			if len(listed) > 0 && slices.Equal(listed[0].Point, solution.Point) {
				listed = listed[1:]
			} else {
				c.Spare = append(c.Spare, spare(solution))
			}
		}
		c.Checksum = Checksum(s.Subject, c, k.Points(), s.Bounds)
		if !s.Ledger.Empty() {
			c.Cubes = &Cubes{CubesChecksum(c.Checksum, s.Ledger), s.Ledger}
		}
		return c
	})
}
