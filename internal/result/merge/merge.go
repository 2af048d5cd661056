// Package merge joins results of one problem into the strongest that they prove
// together.
//
// It takes the union of their points and of the space that they proved empty,
// and derives the status and the ratio from that, as the end of a search does.
// So no input's status is taken over, and a missing shard gives a partial result.
// There is no model at hand, so the solutions are taken on trust.
package merge

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/scaling"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/record"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/stats"
)

// Merged is what the inputs prove together.
type Merged struct {
	// Outcome has points without assignments. Solution gives their solutions.
	Outcome  search.Outcome
	Solution func(pareto.Point) model.Solution
	// Variables counts those that the solutions report. It is 0 if there are no solutions.
	Variables int
	Scaling   scaling.Scaling
	// Target has the least ε of the inputs in each objective.
	Target approx.Epsilons
	Form   record.Form
	// Resumable says that an input has a state. Otherwise Scaling may have fewer
	// decimal places than the model, and a state made with it would not fit that.
	Resumable bool
	// Listing is the position of the exact input that lists the most solutions, of
	// those that were asked for all. It is -1 if there is no such input.
	Listing int
}

// Records merges inputs that are all about the problem of the header. It passes
// over the blank ones, and needs one that is not. An input that it cannot use
// gives a *record.Error.
func Records(about record.Header, inputs []*record.Record) (Merged, error) {
	u := union{scale: commonScaling(about.Objectives, inputs)}
	for i, r := range inputs {
		if r.Blank() {
			continue
		}
		if err := u.add(r, about); err != nil {
			return Merged{}, &record.Error{Index: i, Err: err}
		}
	}
	joined := search.Join(u.priors...)
	if y, found := joined.Contradiction(); found {
		return Merged{}, fmt.Errorf("the results contradict each other: one has the point %v where another claims that there is none", u.scale.Values(y))
	}
	outcome := search.Judge(joined.Knowledge, joined.Bounds, u.target)
	outcome.Ledger.Proofs, outcome.Stats = joined.Proofs, u.stats
	return Merged{
		Outcome:   outcome,
		Solution:  u.solutionFinder(),
		Variables: u.variables,
		Scaling:   u.scale,
		Target:    u.target,
		Form:      commonForm(u.inputs),
		Resumable: slices.ContainsFunc(u.inputs, func(r *record.Record) bool { return r.State != nil }),
		Listing:   longestListing(inputs),
	}, nil
}

// union gathers the inputs.
type union struct {
	scale     scaling.Scaling
	inputs    []*record.Record
	priors    []*search.Prior
	solutions []pareto.Entry[model.Solution]
	target    approx.Epsilons
	stats     stats.Run

	// The first release did not report a variable that is fixed to a fraction, so inputs
	// may differ in how many they report. The fullest solution gives the missing values.
	variables int
	fullest   model.Solution
}

func (u *union) add(r *record.Record, about record.Header) error {
	if err := r.CheckAbout(about); err != nil {
		return err
	}
	target, err := approx.NewTarget(r.Epsilon, len(about.Objectives))
	if err != nil {
		return record.Damaged(err)
	}
	if len(target) == 0 {
		return record.Damaged(errors.New("it has no objectives"))
	}
	loaded, err := r.Load(u.scale)
	if err != nil {
		return err
	}
	for k, e := range u.target {
		if e.Compare(target[k]) < 0 {
			target[k] = e
		}
	}
	u.target = target
	u.inputs = append(u.inputs, r)
	u.priors = append(u.priors, loaded.Prior)
	u.stats = u.stats.Plus(r.Stats)
	if r.Variables > u.variables && len(loaded.Solutions) > 0 {
		u.variables, u.fullest = r.Variables, loaded.Solutions[0]
	}
	for i, solution := range loaded.Solutions {
		u.solutions = append(u.solutions, pareto.Entry[model.Solution]{Point: loaded.Prior.Solutions[i].Point, Item: solution})
	}
	return nil
}

// solutionFinder returns a function that gives a point's solution, from the first
// input that has the point. Files may name different variables, or the same in
// another order, so the solutions are restated over one list of variables.
func (u *union) solutionFinder() func(pareto.Point) model.Solution {
	byPoint := func(e pareto.Entry[model.Solution], y pareto.Point) int { return slices.Compare(e.Point, y) }
	solutions := u.solutions
	var unifier model.Unifier
	for _, e := range solutions {
		unifier.Add(e.Item)
	}
	fixed := u.fixedFractions(&unifier)
	slices.SortStableFunc(solutions, func(a, b pareto.Entry[model.Solution]) int { return byPoint(a, b.Point) })
	return func(y pareto.Point) model.Solution {
		i, _ := slices.BinarySearchFunc(solutions, y, byPoint)
		return unifier.Restate(solutions[i].Item, fixed)
	}
}

// fixedFractions returns the values that the solutions of some input leave out. The first
// release took no model with any other fraction, so these are all fractions of the fullest solution.
func (u *union) fixedFractions(unifier *model.Unifier) []model.Entry {
	if !slices.ContainsFunc(u.inputs, func(r *record.Record) bool { return r.Variables < u.variables }) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(unifier.Row(u.fullest).Others), func(e model.Entry) bool {
		_, whole := e.Value.Int64()
		return whole
	})
}

// commonScaling has the decimal places of the model if a state gives them, and
// else enough for all values.
func commonScaling(objectives []scaling.Objective, inputs []*record.Record) scaling.Scaling {
	places := make([]decimal.Places, len(objectives))
	widen := func(values []decimal.Number) {
		for k := range min(len(values), len(places)) {
			places[k] = max(places[k], values[k].Places())
		}
	}
	for _, r := range inputs {
		if r.State != nil && len(r.State.Places) == len(objectives) {
			return scaling.Scaling{Objectives: objectives, Places: r.State.Places}
		}
		for _, p := range r.Points {
			widen(p.Values)
		}
		for _, bound := range r.Bounds {
			widen(bound)
		}
	}
	return scaling.Scaling{Objectives: objectives, Places: places}
}

// commonForm returns the form of the merge. A result holds a solution for all of
// its points or for none, so one input without them decides.
func commonForm(inputs []*record.Record) record.Form {
	allNone := !slices.ContainsFunc(inputs, func(r *record.Record) bool { return r.Form != record.None })
	switch {
	case allNone || slices.ContainsFunc(inputs, (*record.Record).LacksSolutions):
		return record.None
	case slices.ContainsFunc(inputs, func(r *record.Record) bool { return r.Form == record.Compact }):
		return record.Compact
	}
	return ""
}

// longestListing returns Merged.Listing. Of equals it takes the first.
func longestListing(inputs []*record.Record) int {
	longest, most := -1, -1
	for i, r := range inputs {
		if r.Status != record.Exact || !r.AllSolutions {
			continue
		}
		count := 0
		for _, p := range r.Points {
			count += p.Count
		}
		if count > most {
			longest, most = i, count
		}
	}
	return longest
}
