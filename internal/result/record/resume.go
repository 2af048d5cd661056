package record

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/scaling"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// Resume is Load for a solve that goes on from r. That solve is of the problem
// that want describes, with the model m and its normal form p, and the variables of space.
// Each solution is checked against p, and its point in the prior gets the assignment.
func (r *Record) Resume(want Header, m *model.Model, p *linear.Problem, space func() cube.Space) (Loaded, error) {
	if err := r.checkResumable(want); err != nil {
		return Loaded{}, err
	}
	scale := scaling.Of(m)
	loaded, err := r.Load(scale)
	if err != nil {
		return Loaded{}, err
	}
	encoder := m.NewEncoder()
	extend := linear.Extender(m)
	for i, solution := range loaded.Solutions {
		y := loaded.Prior.Solutions[i].Point
		x, err := encoder.Encode(solution)
		if err == nil {
			x = extend(x)
			err = checkAssignment(p, scale, x, y)
		}
		if err != nil {
			return Loaded{}, Damaged(fmt.Errorf("the solution of the point %v %w", scale.Values(y), err))
		}
		loaded.Prior.Solutions[i].Item = x
	}
	if l := r.ledger(); !l.Empty() {
		loaded.Cubes, err = resumeCubes(l, space(), loaded.Prior.Solutions)
	}
	return loaded, err
}

func (r *Record) checkResumable(want Header) error {
	if err := r.CheckAbout(want); err != nil {
		return err
	}
	own, asked := r.Subject, want.Subject
	switch {
	case own.ShardCount != 0 && (own.ShardIndex != asked.ShardIndex || own.ShardCount != asked.ShardCount):
		return fmt.Errorf("it is shard %d/%d and keeps its share, so it cannot go on as shard %d/%d",
			own.ShardIndex, own.ShardCount, asked.ShardIndex, asked.ShardCount)
	case r.LacksSolutions():
		return errors.New("its solutions were left out (the form none), and a run can go on only from points with their solutions")
	}
	return nil
}

// checkAssignment fails unless x is a solution of p with the point y.
func checkAssignment(p *linear.Problem, scale scaling.Scaling, x logic.Assignment, y pareto.Point) error {
	if !p.Feasible(x) {
		return errors.New("violates a constraint")
	}
	if image := p.Objectives.Image(x); !slices.Equal(image, y) {
		return fmt.Errorf("has the values %v", scale.Values(image))
	}
	return nil
}
