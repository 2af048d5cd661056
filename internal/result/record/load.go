package record

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/objective/scaling"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/state"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// Loaded is what a record proves, as the search sees it.
type Loaded struct {
	// Prior has its points sorted. After Load they lack their assignments, which
	// only a model can give.
	Prior *search.Prior
	// Solutions has one for each point of Prior. In the form None they are zero.
	Solutions []model.Solution
	// Share is the part of objective space that a shard works on, or nil.
	Share []region.Box
	// Cubes is its share if that consists of cubes. Only Resume sets it.
	Cubes []cube.Cube
	// Coarse says that the record is of a shard that has no share yet, and holds its coarse result.
	Coarse bool
}

// Load scales the record's values, and checks all that can be checked without the model.
func (r *Record) Load(scale scaling.Scaling) (Loaded, error) {
	loaded, err := r.scaled(scale)
	if err == nil && r.State != nil {
		err = r.checkState(scale, loaded.Prior)
	}
	if err == nil {
		err = r.checkClaims(scale, loaded.Prior)
	}
	if err != nil {
		return Loaded{}, Damaged(err)
	}
	return loaded, nil
}

// scaled converts the points, the spare ones too, the bounds and the proofs.
func (r *Record) scaled(scale scaling.Scaling) (Loaded, error) {
	points, err := r.scaledPoints(scale)
	if err != nil {
		return Loaded{}, err
	}
	prior := new(search.Prior)
	loaded := Loaded{Prior: prior, Solutions: make([]model.Solution, len(points))}
	for i, p := range points {
		prior.Solutions = append(prior.Solutions, region.Solution{Point: p.Point})
		if p.Item != nil {
			loaded.Solutions[i] = *p.Item
		}
	}
	for _, values := range r.Bounds {
		bound, err := scale.Point(values)
		if err != nil {
			return Loaded{}, err
		}
		prior.Bounds = append(prior.Bounds, bound)
	}
	pareto.Sort(prior.Bounds)
	switch {
	case r.State != nil:
		prior.BoundSets = r.State.BoundSets
		prior.Corners = r.State.Corners
		prior.Proofs = r.ledger().Proofs
		loaded.Share, loaded.Coarse = r.State.Share, r.ledger().Coarse
	case r.Status != Unknown: // the empty bound set of an unknown result is no proof of infeasibility
		prior.BoundSets = [][]pareto.Point{prior.Bounds}
	}
	return loaded, nil
}

// scaledPoints returns the listed and the spare points, sorted, each with its solution.
func (r *Record) scaledPoints(scale scaling.Scaling) ([]pareto.Entry[*model.Solution], error) {
	entries := make([]pareto.Entry[*model.Solution], 0, len(r.Points)+len(r.spare()))
	for _, points := range [][]Point{r.Points, r.spare()} {
		for _, p := range points {
			y, err := scale.Point(p.Values)
			if err != nil {
				return nil, err
			}
			if p.Solution == nil && r.Form != None {
				return nil, fmt.Errorf("the point %v has no solution", p.Values)
			}
			entries = append(entries, pareto.Entry[*model.Solution]{Point: y, Item: p.Solution})
		}
	}
	slices.SortFunc(entries, func(a, b pareto.Entry[*model.Solution]) int { return slices.Compare(a.Point, b.Point) })
	return entries, nil
}

// checkState checks the shape of the state, and then its checksum.
func (r *Record) checkState(scale scaling.Scaling, prior *search.Prior) error {
	c := r.State
	vectors := slices.Concat(c.Corners, slices.Concat(c.BoundSets...))
	for _, box := range c.Share {
		vectors = append(vectors, box.From, box.To)
	}
	for _, proof := range r.ledger().Proofs {
		vectors = append(append(vectors, proof.Bounds...), proof.Corners...)
	}
	wrongLength := func(y pareto.Point) bool { return len(y) != len(scale.Places) }
	switch {
	case r.Status == Infeasible:
		return errors.New("its status is infeasible, but it has the state of an unfinished run")
	case !slices.Equal(c.Places, scale.Places) || slices.ContainsFunc(vectors, wrongLength):
		return errors.New("its state does not fit the objectives")
	case c.Checksum != state.Checksum(r.Subject, c, prior.Points(), prior.Bounds):
		return errors.New("its points, bounds or state do not match its checksum")
	}
	return r.checkCubes()
}

// checkClaims checks that the status, the points and the proofs agree.
func (r *Record) checkClaims(scale scaling.Scaling, prior *search.Prior) error {
	solved := r.Status != Infeasible && r.Status != Unknown
	isPoint := func(bound pareto.Point, s region.Solution) bool { return slices.Equal(bound, s.Point) }
	switch {
	case solved != (len(r.Points) > 0) || solved != (len(r.Bounds) > 0):
		return fmt.Errorf("its status is %s, but it has %d points and %d bounds", r.Status, len(r.Points), len(r.Bounds))
	case r.Status == Exact && !slices.EqualFunc(prior.Bounds, prior.Solutions, isPoint):
		return errors.New("its status is exact, but its bounds are not its points")
	case len(region.Union(prior.Knowledge).Solutions) != len(prior.Solutions):
		return errors.New("one of its points dominates or repeats another")
	}
	if y, found := prior.Contradiction(); found {
		return fmt.Errorf("it has the point %v where it claims that there is none", scale.Values(y))
	}
	return nil
}
