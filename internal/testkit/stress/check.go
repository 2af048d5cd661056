package stress

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/verify"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// checks has a row for each kind of claim. A check relies on those before it.
var checks = []struct {
	kind  string
	check func(*claims) error
}{
	{kindInternal, (*claims).noInternalError},
	{"values", (*claims).readValues},
	{"solutions", (*claims).solutions},
	{"status", (*claims).status},
	{"listing", (*claims).listings},
	{"bound set", (*claims).boundSet},
	{"ratio", (*claims).ratio},
	{"target", (*claims).target},
	{"gap", (*claims).gap},
	{"state", (*claims).state},
	{"verify", (*claims).verified},
}

// claims is a result beside the truth.
type claims struct {
	*mobo.Result
	model          *oracle.Model
	problem        *mobo.Problem
	front          oracle.Front
	points, bounds []oracle.Point // of the result
}

// check returns a failure if a claim of the result is false.
func (r *runner) check(result *mobo.Result) error {
	c := &claims{Result: result, model: r.Model, problem: r.problem, front: r.front}
	for _, row := range checks {
		if err := row.check(c); err != nil {
			return failure{row.kind, err}
		}
	}
	return nil
}

// show returns a point in the model's own units and senses.
func (c *claims) show(y oracle.Point) []mobo.Decimal { return valuesOf(c.model, y) }

func (c *claims) noInternalError() error {
	if c.StoppedBy == mobo.StoppedByError {
		return errors.New("the solve was stopped by an error")
	}
	return nil
}

func (c *claims) readValues() error {
	var lists [][]mobo.Decimal
	for _, p := range c.Points {
		lists = append(lists, p.Values)
	}
	var all []oracle.Point
	for _, values := range append(lists, c.Bounds...) {
		y, err := pointOf(c.model, values)
		if err != nil {
			return err
		}
		all = append(all, y)
	}
	c.points, c.bounds = all[:len(c.Points)], all[len(c.Points):]
	return nil
}

func (c *claims) solutions() error {
	for i, p := range c.Points {
		// This is all that can be checked of a point whose solutions were left out.
		if !slices.ContainsFunc(c.front, func(l oracle.Label) bool { return l.Point.AtMost(c.points[i]) }) {
			return fmt.Errorf("no solution is as good as the point %v", p.Values)
		}
		var earlier []oracle.Assignment
		for _, s := range p.Solutions {
			x := assignmentOf(c.model, s)
			switch y := c.model.Image(x); {
			case !c.model.Feasible(x):
				return fmt.Errorf("a solution of %v is infeasible", p.Values)
			case !slices.Equal(y, c.points[i]):
				return fmt.Errorf("a solution of %v has the values %v", p.Values, c.show(y))
			case slices.ContainsFunc(earlier, func(other oracle.Assignment) bool { return slices.Equal(x, other) }):
				return fmt.Errorf("a solution of %v is listed twice", p.Values)
			}
			earlier = append(earlier, x)
		}
	}
	return nil
}

func (c *claims) status() error {
	switch {
	case c.Status == mobo.StatusInfeasible && len(c.front) > 0:
		return fmt.Errorf("it is infeasible, but %v has a solution", c.show(c.front[0].Point))
	case c.Status != mobo.StatusExact:
		return nil
	case len(c.front) == 0:
		return errors.New("it is exact, but the model is infeasible")
	}
	want := []oracle.Point{c.model.Lexicographic(c.front, tolerancesOf(c.model, c.Tolerances)...)}
	if c.Mode != mobo.ModeLexicographic {
		want = pointsOf(c.front)
	}
	for _, y := range want {
		if !slices.ContainsFunc(c.points, func(p oracle.Point) bool { return slices.Equal(p, y) }) {
			return fmt.Errorf("it is exact, but lacks the point %v", c.show(y))
		}
	}
	if len(c.points) != len(want) {
		return fmt.Errorf("it is exact, but has %d points and not %d", len(c.points), len(want))
	}
	return nil
}

func pointsOf(front oracle.Front) []oracle.Point {
	points := make([]oracle.Point, len(front))
	for i, l := range front {
		points[i] = l.Point
	}
	return points
}

// listings checks what a result with all solutions says of their number.
func (c *claims) listings() error {
	for i, p := range c.Points {
		truth, _ := c.front.Find(c.points[i])
		if c.MaxSolutions == 0 || truth.Solutions == 0 {
			continue
		}
		listed := int64(len(p.Solutions) + p.OmittedSolutions)
		right := listed == truth.Solutions
		if p.MoreSolutions {
			right = c.StoppedBy != "" || listed == int64(c.MaxSolutions) && listed < truth.Solutions
		}
		if !right {
			return fmt.Errorf("%v has %d solutions, but %d are listed and more_solutions is %t", p.Values, truth.Solutions, listed, p.MoreSolutions)
		}
	}
	return nil
}

// verified checks that "mobo verify" passes a result that is true. Points
// without their solutions must fail it, and for that reason alone.
func (c *claims) verified() error {
	faults := verify.Check(c.problem, c.Result).Faults
	bare := c.SolutionForm == mobo.SolutionsNone && len(c.Points) > 0
	switch {
	case bare && len(faults) == 0:
		return errors.New("it passes points that have no solutions")
	case len(faults) == 0, bare && strings.Contains(faults[0], "its other checks pass"):
		return nil
	}
	return errors.New(faults[0])
}
