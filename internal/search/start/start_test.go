package start

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// sample is a small model, whose variables all have the values from 0 to top.
type sample struct {
	*model.Model
	problem *linear.Problem
	columns []model.Integer
	top     int64
}

func newSample(variables int, top int64) *sample {
	s := &sample{Model: new(model.Model), top: top}
	for i := range variables {
		s.columns = append(s.columns, s.AddInteger(fmt.Sprint("x", i), 0, top))
	}
	return s
}

func (s *sample) sum(coefs ...int64) (terms []logic.Term) {
	for i, coef := range coefs {
		if coef != 0 {
			terms, _, _ = s.columns[i].Times(terms, coef)
		}
	}
	return terms
}

func (s *sample) finish(t *testing.T) {
	t.Helper()
	p, err := linear.FromModel(t.Context(), s.Model)
	if err != nil || s.Err() != nil {
		t.Fatal(err, s.Err())
	}
	s.problem = p
}

// open stands for a variable that a start leaves open.
const open = -1

func (s *sample) start(values []int64) model.Start {
	var names []string
	row := model.Row{NonZero: logic.NewAssignment(len(values))}
	for i, value := range values {
		if value != open {
			row.Append(logic.Var(len(names)), model.Whole(value))
			names = append(names, fmt.Sprint("x", i))
		}
	}
	return model.NewLegend(names).PartialStart(row, nil)
}

func (s *sample) changes(x logic.Assignment, values []int64) (count int) {
	for i, value := range values {
		if value != open && s.columns[i].Value(x) != value {
			count++
		}
	}
	return count
}

// fewestChanges enumerates. It returns -1 if the model has no solution.
func (s *sample) fewestChanges(values []int64) int {
	fewest, extend := -1, linear.Extender(s.Model)
	for bits := range uint64(1) << s.NumVars() {
		x := extend(logic.Assignment{bits})
		if s.problem.Feasible(x) && (fewest < 0 || s.changes(x, values) < fewest) {
			fewest = s.changes(x, values)
		}
	}
	return fewest
}

// In dense rows the first ring has all variables, so a repair must be a nearest solution.
func TestRepairsChangeTheFewestValues(t *testing.T) {
	repaired := 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		s := []*sample{newSample(8, 1), newSample(4, 5)}[seed%2]
		draw := func() []logic.Term {
			coefs := make([]int64, len(s.columns))
			for i := range coefs {
				coefs[i] = (1 + r.Int64N(5)) * (2*r.Int64N(2) - 1)
			}
			return s.sum(coefs...)
		}
		for range 1 + r.IntN(3) {
			s.Fail(s.AddConstraint(model.Constraint{Terms: draw(), Relation: model.Relation(r.IntN(4)), Bound: r.Int64N(13) - 6}))
		}
		for k := range 2 {
			s.Fail(s.AddObjective(model.Objective{Terms: draw(), Maximize: k == 1}))
		}
		s.finish(t)
		values := make([]int64, len(s.columns))
		for i := range values {
			values[i] = r.Int64N(s.top + 1)
			if seed%3 == 0 && r.IntN(3) == 0 {
				values[i] = open
			}
		}
		want := s.fewestChanges(values)
		var points [][]string
		for _, tuning := range []*params.Set{nil, (*params.Set)(nil).Without(params.StartFlips)} {
			solutions, report, err := Solutions(t.Context(), s.Model, s.problem, []model.Start{s.start(values)}, search.Config{Params: tuning})
			if err != nil || (want < 0) != (len(solutions) == 0) || (want < 0) != (report.Skipped == 1) {
				t.Fatalf("seed %d: %d solutions, %+v and %v, where %d changes are needed", seed, len(solutions), report, err, want)
			}
			var found []string
			for _, solution := range solutions {
				if got := s.changes(solution.Item, values); got != want || !s.problem.Feasible(solution.Item) {
					t.Fatalf("seed %d: a repair has %d changes, not %d, or is infeasible", seed, got, want)
				}
				found = append(found, fmt.Sprint(solution.Point))
			}
			points = append(points, found)
			repaired += report.Repaired
		}
		if !slices.Equal(points[0], points[1]) {
			t.Fatalf("seed %d: flips give %v, and the search %v", seed, points[0], points[1])
		}
	}
	if repaired < 200 {
		t.Errorf("only %d starts were repaired", repaired)
	}
}

// chain returns a model in which x0 is 1, and each of the first five variables implies the next.
func chain(t *testing.T) *sample {
	s := newSample(8, 1)
	s.Fail(s.AddConstraint(model.Constraint{Terms: s.sum(1), Bound: 1}))
	for i := range 5 {
		s.Fail(s.AddConstraint(model.Constraint{Terms: s.sum(append(make([]int64, i), -1, 1)...)}))
	}
	s.Fail(s.AddObjective(model.Objective{Terms: s.sum(1, 1, 1, 1, 1, 1, 1, 1)}))
	s.finish(t)
	return s
}

func TestRingsGrowAlongAChain(t *testing.T) {
	s := chain(t)
	solutions, _, err := Solutions(t.Context(), s.Model, s.problem, []model.Start{s.start([]int64{0, 0, 0, 0, 0, 0, 1, 0})}, search.Config{})
	if err != nil || len(solutions) != 1 || solutions[0].Item[0] != 0b01111111 {
		t.Errorf("got %v and %v", solutions, err)
	}
}

func TestRepairsEndWithTheirBudget(t *testing.T) {
	s := chain(t)
	tuning, _ := params.New(map[string]float64{"start.budget": 1e6})
	starts := slices.Repeat([]model.Start{s.start(make([]int64, 8))}, 100)
	_, report, err := Solutions(t.Context(), s.Model, s.problem, starts, search.Config{Params: tuning, Threads: 2})
	if err != nil || report.Repaired == 0 || report.Skipped < 50 || report.Repaired+report.Skipped != len(starts) {
		t.Errorf("got %+v and %v", report, err)
	}
}

// A demand of 3 has arisen in the last period. The fewest changes pay for a set-up there.
func TestIntegersFollowTheDecisions(t *testing.T) {
	s := newSample(4, 7) // made first, two stocks, made last
	s.columns = append(s.columns, s.AddInteger("x4", 0, 1))
	s.Fail(s.AddConstraint(model.Constraint{Terms: s.sum(1, -1), Relation: model.Equal}))
	s.Fail(s.AddConstraint(model.Constraint{Terms: s.sum(0, 1, -1), Relation: model.Equal}))
	s.Fail(s.AddConstraint(model.Constraint{Terms: s.sum(0, 0, 1, 1), Relation: model.Equal, Bound: 3}))
	s.Fail(s.AddConstraint(model.Constraint{Terms: s.sum(0, 0, 0, -1, 7)}))
	s.Fail(s.AddObjective(model.Objective{Terms: s.sum(0, 1, 1, 0, 100)}))
	s.finish(t)
	solutions, _, err := Solutions(t.Context(), s.Model, s.problem, []model.Start{s.start(make([]int64, 5))}, search.Config{})
	if err != nil || len(solutions) != 1 || solutions[0].Point[0] != 6 {
		t.Errorf("got %v and %v", solutions, err)
	}
}
