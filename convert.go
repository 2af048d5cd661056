package mobo

// This file converts results between public and internal types. The internal
// packages cannot name the public types, as this package imports them.

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/objective/scaling"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/record"
	"github.com/mobo-solver/mobo/internal/result/state"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/job"
	"github.com/mobo-solver/mobo/internal/search/query"
)

// converter states what a search found in the model's names, units and senses.
type converter struct {
	scale    scaling.Scaling
	solution func(region.Solution) model.Solution
}

var statuses = map[search.Status]Status{
	search.Unknown:     StatusUnknown,
	search.Infeasible:  StatusInfeasible,
	search.Partial:     StatusPartial,
	search.Approximate: StatusApproximate,
	search.Exact:       StatusExact,
}

// result completes r, which says what was asked, with an outcome and the listings
// of its points, which may be nil. The caller may change all that it returns.
func (c converter) result(r Result, o search.Outcome, listings []query.Listing) *Result {
	r.Epsilon = slices.Clone(r.Epsilon)
	r.ObjectiveBounds = slices.Clone(r.ObjectiveBounds)
	r.Tolerances = slices.Clone(r.Tolerances)
	r.Adjustments = slices.Clone(r.Adjustments)
	r.Reading.Steps = maps.Clone(r.Reading.Steps)
	if r.Shard != nil {
		r.Shard = new(*r.Shard)
	}
	r.Status = statuses[o.Status]
	r.Ratio = publicRatio(o.Ratio)
	r.Gap = c.gap(o.Gap())
	r.Objectives = c.objectives()
	r.Points = c.points(o.Solutions, listings)
	for _, bound := range slices.SortedFunc(slices.Values(o.Bounds), c.scale.Compare) {
		r.Bounds = append(r.Bounds, c.values(bound))
	}
	r.Stats = Stats{ObjectiveClauses: o.Stats.ObjectiveClauses, Search: publicSearchStats(o.Stats)}
	if r.Mode == ModeFront && o.Status != search.Exact && o.Status != search.Infeasible {
		known := state.Source{
			Subject: r.subject(), Places: c.scale.Places, Share: o.Share, Ledger: o.Ledger,
			Knowledge: o.Knowledge, Listed: o.Solutions, Bounds: o.Bounds,
		}
		r.State = (*State)(state.Capture(known, func(s region.Solution) Point { return c.point(s.Point, s.Item) }))
	}
	if r.SolutionForm == SolutionsNone {
		return r.WithoutSolutions()
	}
	return &r
}

func (c converter) objectives() []Objective {
	objectives := make([]Objective, len(c.scale.Objectives))
	for k, o := range c.scale.Objectives {
		objectives[k] = publicObjective(o.Name, o.Maximize)
	}
	return objectives
}

func publicObjective(name string, maximize bool) Objective {
	if maximize {
		return Objective{name, Max}
	}
	return Objective{name, Min}
}

// points returns the points in ascending order of their values.
func (c converter) points(solutions []region.Solution, listings []query.Listing) []Point {
	order := make([]int, len(solutions))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return c.scale.Compare(solutions[i].Point, solutions[j].Point) })
	var points []Point
	for _, i := range order {
		listing := query.Listing{Solutions: []logic.Assignment{solutions[i].Item}, End: query.Whole}
		if listings != nil {
			listing = listings[i]
		}
		p := c.point(solutions[i].Point, listing.Solutions...)
		p.MoreSolutions = listing.End != query.Whole
		points = append(points, p)
	}
	return points
}

func (c converter) point(y pareto.Point, solutions ...logic.Assignment) Point {
	p := Point{Values: c.values(y), Solutions: make([]Solution, len(solutions))}
	for i, x := range solutions {
		p.Solutions[i] = Solution(c.solution(region.Solution{Point: y, Item: x}))
	}
	return p
}

func (c converter) values(y pareto.Point) []Decimal {
	values := make([]Decimal, len(y))
	for k := range y {
		values[k] = Decimal(c.scale.Value(y, k))
	}
	return values
}

func (c converter) gap(g *approx.Gap) *Gap {
	if g == nil {
		return nil
	}
	converted := &Gap{Value: g.RoundedUp()}
	for k := range g.Low {
		low, high := c.scale.Range(g.Low, g.High, k)
		converted.Ranges = append(converted.Ranges, Range{Decimal(low), Decimal(high)})
	}
	return converted
}

func publicReading(r model.Reading) Reading {
	converted := Reading{LiteralNumbers: r.LiteralNumbers, Step: Decimal(r.Step)}
	if len(r.Steps) > 0 {
		converted.Steps = map[string]Decimal{}
	}
	for name, step := range r.Steps {
		converted.Steps[name] = Decimal(step)
	}
	return converted
}

func publicRatio(f approx.Factor) Ratio { return Ratio(f.RoundedUp()) }

func publicRound(r job.Round) Round {
	return Round{Epsilon: decimals(r.Epsilon), Elapsed: r.Elapsed, Points: r.Points, Bounds: r.Bounds, Ratio: publicRatio(r.Ratio)}
}

// publicError turns the refusal of an earlier result into a ResultError.
func publicError(err error) error {
	if refused, ok := errors.AsType[*record.Error](err); ok {
		return &ResultError{refused.Index, refused.Err}
	}
	return err
}

// record returns r as the input of a resumed solve or a merge.
func (r *Result) record() *record.Record {
	rec := &record.Record{
		Header:        record.Header{Subject: r.subject(), ModelName: r.Model.Name},
		Variables:     r.Model.Variables,
		Lexicographic: r.Mode == ModeLexicographic,
		Status:        record.Status(r.Status),
		Form:          record.Form(r.SolutionForm),
		Epsilon:       numbers(r.Epsilon),
		AllSolutions:  r.MaxSolutions > 0,
		Points:        recordPoints(r.Points),
		Bounds:        make([][]decimal.Number, len(r.Bounds)),
		State:         state.MapSpare(r.State.open(), recordPoints),
		Stats:         r.Stats.Search.internal(),
	}
	for _, o := range r.Objectives {
		rec.Objectives = append(rec.Objectives, scaling.Objective{Name: o.Name, Maximize: o.Sense == Max})
	}
	for i, bound := range r.Bounds {
		rec.Bounds[i] = numbers(bound)
	}
	return rec
}

func recordPoints(points []Point) []record.Point {
	converted := make([]record.Point, len(points))
	for i, p := range points {
		converted[i] = record.Point{Values: numbers(p.Values), Count: len(p.Solutions) + p.OmittedSolutions}
		if len(p.Solutions) > 0 {
			converted[i].Solution = (*model.Solution)(&p.Solutions[0])
		}
	}
	return converted
}

// subject returns what the claims of r are about.
func (r *Result) subject() state.Subject {
	var bounds []string
	for _, b := range r.ObjectiveBounds {
		bounds = append(bounds, b.String())
	}
	shard := cmp.Or(r.Shard, new(Shard))
	return state.NewSubject(r.Model.Fingerprint, bounds, shard.Index, shard.Count)
}
