package mobo

// This file converts between a Result and its twin in package document, which
// reads and writes JSON and cannot import this package.

import (
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/document"
	"github.com/mobo-solver/mobo/internal/result/state"
)

func init() {
	document.FromPublic = func(r any) *document.Result { return r.(*Result).document() }
	document.ToPublic = func(d *document.Result) any { return resultOf(d) }
}

// each converts the items of a list. A nil list stays nil.
func each[A, B any](items []A, convert func(A) B) []B {
	if items == nil {
		return nil
	}
	converted := make([]B, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func (r *Result) document() *document.Result {
	d := &document.Result{
		Status: string(r.Status), StoppedBy: string(r.StoppedBy), Ratio: float64(r.Ratio), Mode: string(r.Mode),
		FileTolerances: r.FileTolerances, MaxSolutions: r.MaxSolutions, SolutionForm: string(r.SolutionForm),
		Model: document.ModelInfo(r.Model), Adjustments: r.Adjustments, Shard: (*document.Shard)(r.Shard),
		Epsilon: numbers(r.Epsilon), Bounds: each(r.Bounds, numbers), Stats: r.Stats.document(),
		Points: documentPoints(r.Points), State: state.MapSpare(r.State.open(), documentPoints),
	}
	if r.Gap != nil {
		d.Gap = &document.Gap{Value: r.Gap.Value, Ranges: each(r.Gap.Ranges, func(span Range) document.Range {
			return document.Range{Low: decimal.Number(span.Low), High: decimal.Number(span.High)}
		})}
	}
	d.Tolerances = each(r.Tolerances, func(t Tolerance) document.Tolerance {
		return document.Tolerance{Objective: t.Objective, Value: decimal.Number(t.Value), Relative: t.Relative}
	})
	d.ObjectiveBounds = each(r.ObjectiveBounds, func(b ObjectiveBound) document.ObjectiveBound {
		return document.ObjectiveBound{Objective: b.Objective, Relation: string(b.Relation), Value: decimal.Number(b.Value)}
	})
	d.Objectives = each(r.Objectives, func(o Objective) document.Objective {
		return document.Objective{Name: o.Name, Sense: string(o.Sense)}
	})
	d.Rounds = each(r.Rounds, func(o Round) document.Round {
		return document.Round{Epsilon: numbers(o.Epsilon), Elapsed: o.Elapsed, Points: o.Points, Bounds: o.Bounds, Ratio: float64(o.Ratio)}
	})
	d.Reading = model.Reading{LiteralNumbers: r.Reading.LiteralNumbers, Step: decimal.Number(r.Reading.Step), Steps: map[string]decimal.Number{}}
	for name, step := range r.Reading.Steps {
		d.Reading.Steps[name] = decimal.Number(step)
	}
	return d
}

func resultOf(d *document.Result) *Result {
	r := &Result{
		Status: Status(d.Status), StoppedBy: StopCause(d.StoppedBy), Ratio: Ratio(d.Ratio), Mode: Mode(d.Mode),
		FileTolerances: d.FileTolerances, MaxSolutions: d.MaxSolutions, SolutionForm: SolutionForm(d.SolutionForm),
		Model: ModelInfo(d.Model), Adjustments: d.Adjustments, Shard: (*Shard)(d.Shard), Reading: publicReading(d.Reading),
		Epsilon: storedDecimals(d.Epsilon), Bounds: each(d.Bounds, storedDecimals), Stats: statsOf(d.Stats),
		Points: pointsOf(d.Points), State: stateOf(d.State),
	}
	if d.Gap != nil {
		r.Gap = &Gap{d.Gap.Value, each(d.Gap.Ranges, func(span document.Range) Range { return Range{Decimal(span.Low), Decimal(span.High)} })}
	}
	r.Tolerances = each(d.Tolerances, func(t document.Tolerance) Tolerance { return Tolerance{t.Objective, Decimal(t.Value), t.Relative} })
	r.ObjectiveBounds = each(d.ObjectiveBounds, func(b document.ObjectiveBound) ObjectiveBound {
		return ObjectiveBound{b.Objective, Relation(b.Relation), Decimal(b.Value)}
	})
	r.Objectives = each(d.Objectives, func(o document.Objective) Objective { return Objective{o.Name, Sense(o.Sense)} })
	r.Rounds = each(d.Rounds, func(o document.Round) Round {
		return Round{storedDecimals(o.Epsilon), o.Elapsed, o.Points, o.Bounds, Ratio(o.Ratio)}
	})
	return r
}

func storedDecimals(stored []decimal.Number) []Decimal {
	return each(stored, func(n decimal.Number) Decimal { return Decimal(n) })
}

func documentPoints(points []Point) []document.Point {
	return each(points, func(p Point) document.Point {
		solutions := each(p.Solutions, func(s Solution) model.Solution { return model.Solution(s) })
		return document.Point{Values: numbers(p.Values), Solutions: solutions, MoreSolutions: p.MoreSolutions, OmittedSolutions: p.OmittedSolutions}
	})
}

func pointsOf(points []document.Point) []Point {
	return each(points, func(p document.Point) Point {
		solutions := each(p.Solutions, func(s model.Solution) Solution { return Solution(s) })
		return Point{storedDecimals(p.Values), solutions, p.MoreSolutions, p.OmittedSolutions}
	})
}

func stateOf(stored *state.Content[document.Point]) *State {
	if stored == nil {
		return nil
	}
	content := state.MapSpare(stored, pointsOf)
	return (*State)(state.Seal(func() *state.Content[Point] { return content }))
}

func (s Stats) document() document.Stats {
	d := document.Stats{Elapsed: s.Elapsed, ObjectiveClauses: s.ObjectiveClauses}
	if s.Search == nil {
		return d
	}
	d.Search = &document.SearchStats{Engines: each(s.Search.Engines, func(e EngineStats) document.EngineStats {
		return document.EngineStats{
			Name: string(e.Name), Share: e.Share, Work: e.Work,
			Points: e.Points, Zones: e.Zones, Conflicts: e.Conflicts, Nodes: e.Nodes, Pivots: e.Pivots,
		}
	})}
	if p := s.Search.Presolve; p != nil {
		steps := each(p.Steps, func(step PresolveStep) document.PresolveStep {
			return document.PresolveStep{Name: step.Name, Removed: document.Size(step.Removed)}
		})
		d.Search.Presolve = &document.PresolveStats{Before: document.Size(p.Before), After: document.Size(p.After), Steps: steps}
	}
	return d
}

func statsOf(d document.Stats) Stats {
	s := Stats{Elapsed: d.Elapsed, ObjectiveClauses: d.ObjectiveClauses}
	if d.Search == nil {
		return s
	}
	s.Search = &SearchStats{Engines: each(d.Search.Engines, func(e document.EngineStats) EngineStats {
		return EngineStats{Engine(e.Name), e.Share, e.Work, e.Points, e.Zones, e.Conflicts, e.Nodes, e.Pivots}
	})}
	if p := d.Search.Presolve; p != nil {
		steps := each(p.Steps, func(step document.PresolveStep) PresolveStep { return PresolveStep{step.Name, Size(step.Removed)} })
		s.Search.Presolve = &PresolveStats{Size(p.Before), Size(p.After), steps}
	}
	return s
}
