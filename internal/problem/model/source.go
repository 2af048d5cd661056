package model

import (
	"cmp"
	"context"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// This file holds what leads from a model back to the statements of its file.

// Source is what a reader made a model from, where the model does not show it.
type Source interface {
	// System returns the constraints and bounds of the file, with a row for each of
	// the given bounds. The caller may add columns that have a step, and linear rows.
	System(bounds []ObjectiveBound) (*stated.System, Lowerer)
}

// ObjectiveBound is a constraint on an objective, in the author's units and sense.
type ObjectiveBound struct {
	Objective int
	Side      stated.Side
	Value     decimal.Number
	Member    stated.Member
}

// Subset is a part of a system.
type Subset struct {
	Members stated.Set
	Columns []stated.ColumnID // all that its rows use, and perhaps others
	Rows    []stated.RowID
	// Confined asks for a box and a grid, so that no variable is refused. That may lose every solution.
	Confined bool
}

// Lowerer returns a model without objectives that has a solution exactly if the subset
// has. It fails where a reader would refuse such a file.
type Lowerer func(context.Context, Subset) (*Model, error)

// sourced is a Source, and how much of the model it stands for.
type sourced struct {
	Source
	constraints, objectives int
}

// SetSource says what the model so far was made from. With nil it lets go of that
// to save memory, and the model must then not be explained.
func (m *Model) SetSource(s Source) { m.source = sourced{s, len(m.rows), len(m.objectives)} }

// Source returns what SetSource has recorded, and how many constraints and objectives came from it.
func (m *Model) Source() (s Source, constraints, objectives int) {
	return m.source.Source, m.source.constraints, m.source.objectives
}

// lineRun says that the constraints from first on stand on one line each, from the given one.
type lineRun struct{ first, line int }

// Locate records the line of the constraint that was added last. A reader calls it for all constraints or for none.
func (m *Model) Locate(line int) {
	i := len(m.rows) - 1
	if n := len(m.lines); n == 0 || m.lines[n-1].line+i-m.lines[n-1].first != line {
		m.lines = append(m.lines, lineRun{i, line})
	}
	m.located = len(m.rows)
}

// Line returns the line of constraint i, or 0 if it has none.
func (m *Model) Line(i int) int {
	if i >= m.located {
		return 0
	}
	after, _ := slices.BinarySearchFunc(m.lines, i+1, func(r lineRun, first int) int { return cmp.Compare(r.first, first) })
	run := m.lines[after-1]
	return run.line + i - run.first
}
