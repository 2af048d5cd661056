package lowering

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/floats"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// A program may add constraints and objectives to a model that it has read. The general lowering
// can drop solutions, each of which is matched by one that is no worse in the file's objectives.
// An addition keeps that true if the two agree on its variables. They differ only in continuous
// variables, and in integers that could be capped, so this file withholds those. All other steps,
// such as tightening a big M, keep every solution within the caps.

// unsteady is what is known of the columns before their types and ranges are changed.
type unsteady struct {
	continuous []bool // by column of the file: it is continuous and not fixed
	rounded    bool   // some continuous column meets an approximate number
}

// findUnsteady takes q fresh from floats.Convert.
func findUnsteady(p *program.Program, q *mip.Problem, precision floats.Precision) unsteady {
	u := unsteady{continuous: make([]bool, len(p.Columns))}
	for id, c := range p.Columns {
		if c.Kind == program.Continuous {
			u.continuous[id] = c.Semi || !c.IsPoint()
			u.rounded = u.rounded || precision != floats.Literal && !(floats.Plain(c.Lower.Value) && floats.Plain(c.Upper.Value))
		}
	}
	isContinuous := func(t mip.Term) bool { return p.Columns[t.Column].Kind == program.Continuous }
	isApproximate := func(t mip.Term) bool { return t.Error > 0 }
	for _, r := range q.Rows {
		u.rounded = u.rounded || slices.ContainsFunc(r.Terms, isContinuous) && (r.Error > 0 || slices.ContainsFunc(r.Terms, isApproximate))
	}
	return u
}

// withhold takes q as it was encoded.
func (u unsteady) withhold(p *program.Program, q *mip.Problem, m *model.Model) {
	for id, continuous := range u.continuous {
		c := &q.Columns[id]
		// One that nothing uses gets a single value, which does not count as a restriction.
		unused := !c.Live() && len(c.Definition.Terms) == 0
		switch {
		case c.Name == "" || p.Columns[id].Kind == program.RangeSlack:
		case c.MayHaveMoved, continuous && !c.StepAsked && (q.Restricted || unused):
			m.Withhold(c.Name, model.ErrNarrowed)
		case u.rounded && p.Columns[id].Kind == program.Continuous:
			m.Withhold(c.Name, model.ErrRounded)
		}
	}
}
