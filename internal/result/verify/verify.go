// Package verify rechecks a result against its model.
//
// It shares no arithmetic and no data structure with the search, so that a
// fault there cannot hide itself here. It works on the model as written. With
// the package state it shares only the layout and the hashes of a stored state.
package verify

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/state"
)

// maxFaults is the number of faults after which a check gives up.
const maxFaults = 20

// Findings say, in plain sentences, what became of a result's claims.
type Findings struct {
	// Faults are the claims that are false. The result passes if there are none.
	Faults []string
	// Checked are the claims that hold. It is empty if there are faults.
	Checked []string
	// Unchecked is the claim that only a search could confirm, if there is one.
	Unchecked string
}

// Check rechecks every claim of r that needs no search.
func Check(p *mobo.Problem, r *mobo.Result) Findings {
	c := checker{model: (*model.Model)(p), result: r, state: stateOf(r), all: r.Points}
	if c.state != nil {
		c.all = slices.Concat(r.Points, c.state.Spare)
	}
	empty := len(r.Points) == 0 && len(r.Bounds) == 0 && c.state == nil && !r.Ratio.Defined() && r.Gap == nil
	if r.Status == mobo.StatusUnknown && r.Model.Fingerprint == "" && empty {
		c.confirm("the run stopped before it had read a model, and claims nothing")
		return c.Findings
	}
	// Each step relies on those before it.
	steps := []func(){
		c.identity, c.shape, c.stateShape, c.solutions, c.listings, c.objectiveBounds, c.tolerances,
		c.dominance, c.claims, c.stateClaims, c.cubes, c.demandSolutions,
	}
	for _, step := range steps {
		step()
		if len(c.Faults) > 0 {
			return Findings{Faults: c.Faults}
		}
	}
	return c.Findings
}

// checker holds what the steps of Check share.
type checker struct {
	Findings
	model          *model.Model
	result         *mobo.Result
	state          *state.Content[mobo.Point] // or nil
	all            []mobo.Point               // the listed points, and then the spare ones of the state
	points, bounds []vector                   // all, and the result's bounds, as vectors; set by shape
	front          *index                     // of the listed points; set by dominance
	known          *index                     // of all points; set by dominance
}

func (c *checker) fault(format string, args ...any) {
	if !c.givenUp() {
		c.Faults = append(c.Faults, fmt.Sprintf(format, args...))
	}
}

func (c *checker) givenUp() bool { return len(c.Faults) == maxFaults }

func (c *checker) confirm(format string, args ...any) {
	c.Checked = append(c.Checked, fmt.Sprintf(format, args...))
}

// identity checks that the result is about this model.
func (c *checker) identity() {
	info, objectives := c.result.Model, c.model.Objectives()
	if own := c.model.Fingerprint(); info.Fingerprint != own {
		c.fault("the result is of another model: its fingerprint is %q, and this model's is %q", info.Fingerprint, own)
		return
	}
	if info.Variables != c.model.NumReportedVars() && !c.omitsFixedFractions() || info.Constraints != c.model.NumConstraints() {
		c.fault("the result counts %d variables and %d constraints, but the model has %d and %d",
			info.Variables, info.Constraints, c.model.NumReportedVars(), c.model.NumConstraints())
	}
	if len(c.result.Objectives) != len(objectives) {
		c.fault("the result has %d objectives, but the model has %d", len(c.result.Objectives), len(objectives))
		return
	}
	for k, o := range objectives {
		own := mobo.Objective{Name: o.Name, Sense: mobo.Min}
		if o.Maximize {
			own.Sense = mobo.Max
		}
		if stated := c.result.Objectives[k]; stated != own {
			c.fault("objective %d is %s %q in the result, but %s %q in the model", k+1, stated.Sense, stated.Name, own.Sense, own.Name)
		}
	}
	if len(c.model.Adjustments()) > 0 {
		c.confirm("the result is of this model, as it was adjusted in reading")
	} else {
		c.confirm("the result is of this model")
	}
}

// shape checks that the result has what its status calls for, and scales its values.
func (c *checker) shape() {
	r := c.result
	solved := r.Status != mobo.StatusInfeasible && r.Status != mobo.StatusUnknown
	if solved != (len(r.Points) > 0) {
		c.fault("the status is %s, but the number of points is %d", r.Status, len(r.Points))
	}
	if !solved && len(r.Bounds) > 0 {
		c.fault("the status is %s, but the number of bounds is %d", r.Status, len(r.Bounds))
	}
	if !solved && r.Ratio.Defined() {
		c.fault("the status is %s, but there is a ratio", r.Status)
	}
	if !solved && r.Gap != nil {
		c.fault("the status is %s, but there is a gap", r.Status)
	}
	if want := len(r.Objectives); len(r.Epsilon) != want {
		c.fault("the target has %d values for %d objectives", len(r.Epsilon), want)
	}
	for _, epsilon := range r.Epsilon {
		if epsilon.Rat().Sign() < 0 {
			c.fault("the target ε = %s is negative", epsilon)
		}
	}
	for i, p := range c.all {
		if len(p.Solutions) == 0 && r.SolutionForm != mobo.SolutionsNone {
			c.fault("%s has no solution", c.pointName(i))
		}
		v, err := toVector(p.Values, c.model.Objectives())
		if err != nil {
			c.fault("%s: %v", c.pointName(i), err)
		}
		c.points = append(c.points, v)
	}
	for i, bound := range r.Bounds {
		v, err := toVector(bound, c.model.Objectives())
		if err != nil {
			c.fault("%s: %v", c.boundName(i), err)
		}
		c.bounds = append(c.bounds, v)
	}
}

// dominance checks that the listed points are sorted, and that all are mutually nondominated.
func (c *checker) dominance() {
	listed := len(c.result.Points)
	c.front = newIndex(c.points[:listed])
	c.known = c.front
	if len(c.points) > listed {
		c.known = newIndex(c.points)
	}
	for i := 0; i < len(c.points) && !c.givenUp(); i++ {
		if other, found := c.known.atMost(c.points[i], i); found {
			c.fault("%s is no better in any objective than %s", c.pointName(i), c.pointName(other))
		}
		if 0 < i && i < listed && compareWritten(c.points[i-1], c.points[i], c.model.Objectives()) > 0 {
			c.fault("%s is out of order", c.pointName(i))
		}
	}
	if len(c.points) > 0 {
		c.confirm("no point dominates or repeats another")
	}
}

// boundSet checks the bound set against the only feasible points at hand.
func (c *checker) boundSet() {
	c.demandBounded(newIndex(c.bounds), "the bound set")
	c.confirm("every point is weakly dominated by a bound")
}

// demandBounded checks that each point has a bound in the named set.
func (c *checker) demandBounded(bounds *index, name string) {
	for i := 0; i < len(c.points) && !c.givenUp(); i++ {
		if _, found := bounds.atMost(c.points[i], none); !found {
			c.fault("%s is wrong: no bound weakly dominates %s", name, c.pointName(i))
		}
	}
}

func (c *checker) pointName(i int) string {
	if spare := i - len(c.result.Points); spare >= 0 {
		return fmt.Sprintf("spare point %d %v", spare+1, c.all[i].Values)
	}
	return fmt.Sprintf("point %d %v", i+1, c.all[i].Values)
}

func (c *checker) boundName(i int) string {
	return fmt.Sprintf("bound %d %v", i+1, c.result.Bounds[i])
}
