package bounds

import (
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// refuseUnbounded returns an error if a column lacks a bound that a model can hold.
func (s *system) refuseUnbounded() error {
	blamed := noView
	for i := range s.upper {
		v := view(i)
		if s.blame(v) > 0 && (blamed == noView || s.blame(v) > s.blame(blamed)) {
			blamed = v
		}
	}
	if blamed == noView {
		return nil
	}
	growing, improved := s.proveUnbounded()
	if s.err != nil {
		return s.err
	}
	if growing != noView {
		return s.Columns[growing.column()].Errorf("is unbounded, and improves objective %q without limit if the model has a solution: "+
			"give it %s bound, or check the objective's direction", improved.Name, [2]string{"an upper", "a lower"}[growing&1])
	}
	c, end := &s.Columns[blamed.column()], "upper"
	within := inFileUnits(c, c.Range)
	bound := within.Upper
	if blamed.isNegative() {
		end, bound = "lower", within.Lower
	}
	switch {
	case !bound.Finite:
		return c.Errorf("has no %s bound that could be derived: state one", end)
	case c.Step.IsZero():
		return c.Errorf("has no %s bound within ±10^18 that could be derived, only %.3g: state one (%w)", end, bound.Value.Float64(), model.ErrOverflow)
	}
	return c.Errorf("has no %s bound within ±10^18 steps of %v that could be derived, only %.3g: state one (%w)",
		end, c.Step, bound.Value.Float64(), model.ErrOverflow)
}

// blame is 0 for a view whose upper bound will do. Otherwise it is the greater, the more likely that bound is the one to state.
// A bound that an objective pushes against comes first, since others often follow from it.
func (s *system) blame(v view) int {
	c := &s.Columns[v.column()]
	if !needsRange(c) || atMost(s.upper[v], largest) {
		return 0
	}
	blame := 1
	if !s.harmless[v] {
		blame++
	}
	if c.Name != "" {
		blame += 2
	}
	return blame
}

func needsRange(c *mip.Column) bool { return c.Live() && c.Product == nil && !c.Selector }
