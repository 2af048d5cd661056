// Package continuous rids a program of its continuous variables, where that
// leaves the front as it is.
//
// A variable that an equation defines is substituted, and one that nothing uses
// is fixed. The others fall into components, which are linked by rows that hold
// two or more of them. Once the integers have values, each component is a linear
// program of its own. If each of its efficient solutions is matched by one whose
// variables are whole multiples of some steps, the variables are put on that grid.
// There are three proofs of this, in rounding.go, unimodular.go and vertices.go. A
// component that has none is refused, unless the user gives a step.
package continuous

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Steps are the grids that the user asks for. Each step is positive.
type Steps struct {
	// ByName has the steps of single variables.
	ByName map[string]rational.Number
	// Others is the step of all other continuous variables that no equation defines. It is 0 for none.
	Others rational.Number
}

// Discretize makes every live column of p an integer, or says why it cannot.
func Discretize(p *mip.Problem, steps Steps) error {
	d := newDiscretizer(p)
	if len(d.pending) == 0 && len(steps.ByName) == 0 {
		return nil
	}
	if err := d.applyNamedSteps(steps.ByName); err != nil {
		return err
	}
	d.applySpacings()
	d.fixConstantsAndUnused()
	d.resolveLoneEquations()
	d.substituteTotals(d.isTotal)
	if !steps.Others.IsZero() {
		d.substituteWhere(d.isOnlyDefined)
		d.applyCommonStep(steps.Others)
	}
	if err := d.proveAll(); err != nil {
		return err
	}
	d.writeBack()
	return d.err
}

// proveAll puts all components on their grids, or refuses one.
func (d *discretizer) proveAll() error {
	unproven := d.proveComponents(stepsByStructure)
	if len(unproven) > 0 {
		for _, c := range unproven {
			d.resolveForced(c.columns)
		}
		d.resolveLoneEquations()
		unproven = d.proveComponents(stepsByStructure)
	}
	if len(unproven) > 0 && d.err == nil && !d.proveBySubstitution() && (d.err == nil || errors.Is(d.err, model.ErrOverflow)) {
		return d.refuse(unproven) // in the form in which the user wrote them
	}
	if d.err != nil {
		return d.err
	}
	if named := d.named(d.proven); len(named) > 0 {
		slices.Sort(named)
		d.Adjustf("continuous variables take whole multiples of a step only, which is proven to keep the front: %s",
			d.DescribeWith(named, "step "+d.Columns[named[0]].Step.String()))
	}
	d.Restricted = d.Restricted || len(d.proven) > 0
	return nil
}

// proveBySubstitution tries the proofs on ever more substituted forms, and reports whether
// all have one. Substitution can bring a component into a form that has a proof, but
// it can also spoil one. So the kinds that are least likely to do that come first.
func (d *discretizer) proveBySubstitution() bool {
	for _, substitute := range []func(){
		func() { d.substituteTotals(d.isPressed) },
		func() { d.substituteWhere(d.isSlack) },
		func() { d.substituteWhere(d.isAlias) },
		func() { d.substituteWhere(anyColumn) },
	} {
		before := len(d.pending)
		substitute()
		if len(d.pending) < before && len(d.proveComponents(stepsByStructure)) == 0 {
			return d.err == nil
		}
	}
	// Substitution leaves the vertices as they are, and fewer columns to put on their fine grids.
	spare := spareEffort
	byVertices := func(c *component) []rational.Number { return c.stepsByVertices(&spare) }
	return len(d.proveComponents(byVertices)) == 0 && d.err == nil
}

// proof returns a step for each column of a component, or nil if it does not apply.
type proof func(*component) []rational.Number

func stepsByStructure(c *component) []rational.Number {
	if steps := c.stepsByRounding(); steps != nil {
		return steps
	}
	return c.stepsByUnimodularity()
}

// proveComponents puts each component that has a proof on its grid, and returns the others.
func (d *discretizer) proveComponents(prove proof) (unproven []*component) {
	d.dropImpliedLimits()
	d.fixConstantsAndUnused()
	d.resolveLoneEquations()
	for _, c := range d.componentsWithoutBudgets() {
		if d.err != nil {
			break
		}
		steps := prove(c)
		if steps == nil {
			unproven = append(unproven, c)
			continue
		}
		for j, id := range c.columns {
			if d.Columns[id].Product == nil {
				d.putOnGrid(id, steps[j])
			}
		}
		d.proven = append(d.proven, c.columns...)
	}
	return unproven
}

func (d *discretizer) applyNamedSteps(steps map[string]rational.Number) error {
	ids := map[string]mip.ColumnID{}
	for _, id := range d.pendingColumns() {
		ids[d.Columns[id].Name] = id
	}
	for _, name := range slices.Sorted(maps.Keys(steps)) {
		id, known := ids[name]
		if !known || name == "" {
			return fmt.Errorf("there is a step for %q, but %w", name, model.ErrStep)
		}
		d.putOnGrid(id, steps[name])
		d.Columns[id].StepAsked = true
		d.Adjustf("%q takes whole multiples of %v only, as asked", name, steps[name])
	}
	return nil
}

// applySpacings puts on a grid the columns that can take no other values anyway.
func (d *discretizer) applySpacings() {
	for _, id := range d.pendingColumns() {
		if c := &d.Columns[id]; c.Product == nil && !c.Spacing.IsZero() {
			d.putOnGrid(id, c.Spacing)
		}
	}
}

// applyCommonStep leaves products alone, as they follow their factors.
func (d *discretizer) applyCommonStep(step rational.Number) {
	named := d.named(d.pendingColumns())
	for _, id := range named {
		d.putOnGrid(id, step)
		d.Columns[id].StepAsked = true
	}
	if len(named) > 0 {
		d.Adjustf("continuous variables take whole multiples of %v only, as asked: %s", step, d.Describe(named))
	}
	d.resolveLoneEquations()
}

func (d *discretizer) named(ids []mip.ColumnID) []mip.ColumnID {
	return slices.DeleteFunc(slices.Clone(ids), func(id mip.ColumnID) bool { return d.Columns[id].Name == "" })
}

// refuse says why a component cannot be put on a grid, and what the user can do.
func (d *discretizer) refuse(unproven []*component) error {
	c, worst := unproven[0], -1
	for _, other := range unproven {
		if cause := d.gravity(other); cause > worst {
			c, worst = other, cause
		}
	}
	first, second, blamed := c.conflict()
	column := &d.Columns[c.columns[blamed]]
	if named := d.named(c.columns); column.Name == "" && len(named) > 0 {
		column = &d.Columns[named[0]]
	}
	const remedy = "put it on a grid with --step, or declare it integer"
	switch {
	case first >= 0:
		return column.Errorf("is continuous and can trade one objective for another, %q for %q, which gives an infinite front unless the constraints prevent it: %s",
			d.Objectives[first].Name, d.Objectives[second].Name, remedy)
	case c.strict:
		return column.Errorf("is continuous and occurs in a constraint that must be false, which leaves it no best value: %s", remedy)
	}
	return column.Errorf("is continuous, and no step is found whose whole multiples are proven to keep the front: %s", remedy)
}

// gravity ranks the causes for a refusal. A trade-off comes first, since no proof could ever cover it.
func (d *discretizer) gravity(c *component) int {
	switch first, _, _ := c.conflict(); {
	case !slices.ContainsFunc(c.columns, d.isPending):
		return 0
	case first >= 0:
		return 3
	case c.strict:
		return 2
	}
	return 1
}
