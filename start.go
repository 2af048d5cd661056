package mobo

import (
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Start gives values to variables by name, for [Options.Start]. It need not be
// feasible, or of the same problem. The zero Start has all variables 0.
type Start model.Start

// NewStart returns the start with the given values. It leaves all other variables
// open: they are tried at their values nearest to 0, and a repair may set them freely.
func NewStart(values map[string]Decimal) Start {
	names := slices.Sorted(maps.Keys(values))
	row := model.Row{NonZero: logic.NewAssignment(len(names))}
	for v, name := range names {
		row.Append(logic.Var(v), model.ValueOf(decimal.Number(values[name])))
	}
	return Start(model.NewLegend(names).PartialStart(row, nil))
}

// Starts returns a start for each solution of r, with those that only its state
// holds. A variable that r does not know is 0 in them.
func (r *Result) Starts() []Start {
	points := r.Points
	if known := r.State.open(); known != nil {
		points = slices.Concat(points, known.Spare)
	}
	var starts []Start
	for _, p := range points {
		for _, s := range p.Solutions {
			starts = append(starts, Start(model.WholeStart(model.Solution(s))))
		}
	}
	return starts
}

// StartReport says what became of [Options.Start]. Each start is counted once.
type StartReport struct {
	// Used counts the starts that are feasible as they are.
	Used int
	// Repaired counts those that gave a solution once values were changed or filled in.
	Repaired int
	// Skipped counts those that break one of the ObjectiveBounds, name no variable
	// of the problem, or found no repair within the work allowed.
	Skipped int
	// UnknownNames lists the names in the starts that the problem lacks. Their values are ignored.
	UnknownNames []string
}
