package start

import (
	"context"
	"slices"

	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// A repair frees some columns, fixes the rest as the guess has them, and searches
// twice. The first search changes as few of the given values as it can. The second
// finds the best objective values with no more changes than that.
//
// The open and the hidden columns are always free, and change at no cost. The others
// are freed in rings: those of the violated rows, and while that leaves no solution,
// those that share a row with a free one.
//
// Where a model has both, Booleans tend to be decisions, and integers the amounts and
// times that follow from them. The fewest changes are then often poor: one more set-up is
// fewer changes than more stock in each period. So such a model gets a second repair,
// in which all integers change at no cost.

// The costs of a repair beside its searches.
const (
	checkPerTerm work.Ticks = 2                     // of the model, for evaluating its rows
	entryCost    work.Ticks = 5                     // for trying a flip in one row
	setupCost               = 50 * work.Microsecond // for starting a search
	setupPerTerm work.Ticks = 500                   // of a neighbourhood, for building and presolving it
	// searchPerTerm adds to the least work of a search, so that it can load its problem.
	searchPerTerm = 5 * work.Microsecond
)

// repairer holds what all repairs share. It never changes.
type repairer struct {
	matrix
	gains [][]int64 // by objective and variable: what the minimised objective gains when the variable turns true
	terms work.Ticks
	cfg   search.Config
}

func newRepairer(m *model.Model, p *linear.Problem, cfg search.Config) *repairer {
	r := &repairer{matrix: newMatrix(m), terms: work.Ticks(p.NumTerms()), cfg: cfg}
	for _, o := range p.Objectives {
		gains := make([]int64, p.NumVars)
		for _, t := range o.Terms {
			gains[t.Lit.Var()] = gainOf(t)
		}
		r.gains = append(r.gains, gains)
	}
	return r
}

// attempt is the repair of one guess.
type attempt struct {
	*repairer
	model.Guess
	share work.Ticks // of the budget
	spent work.Ticks
	fault error
}

// repair returns assignments near the guess that satisfy the model, if it finds any.
func (a *attempt) repair(ctx context.Context) []logic.Assignment {
	a.spent += a.terms * checkPerTerm
	sums, violated := a.evaluate(a.Assignment)
	if len(violated) == 0 { // it is only beyond a bound on an objective
		return nil
	}
	if a.cfg.Params.On(params.StartFlips) && !a.anyOpenIn(violated) {
		if repaired := a.flips(sums, violated); repaired != nil {
			return repaired
		}
	}
	repaired := a.searchRings(ctx, violated, slices.Concat(a.Open, a.hidden))
	if a.hasBooleans && len(a.integers) > 0 {
		repaired = append(repaired, a.searchRings(ctx, violated, slices.Concat(a.Open, a.hidden, a.integers))...)
	}
	return repaired
}

// searchRings returns the repairs in the first ring that has any. The loose columns are always free, at no cost.
func (a *attempt) searchRings(ctx context.Context, violated []int, loose []logic.Var) []logic.Assignment {
	n := newNeighbourhood(&a.matrix, a.Assignment, loose)
	n.freeRows(violated)
	for {
		repaired, infeasible := a.searchIn(ctx, n)
		if !infeasible || a.spent > max(a.share, a.cfg.Params.Ticks(params.StartMostWork)) {
			return repaired
		}
		grown := n.grow()
		if !grown {
			return nil
		}
	}
}

// anyOpenIn reports whether an open column occurs in one of the rows, which are sorted.
// If none does, then some given value must change, and one flip is the least change.
func (a *attempt) anyOpenIn(rows []int) bool {
	return slices.ContainsFunc(a.Open, func(v logic.Var) bool {
		return slices.ContainsFunc(a.entries[v], func(e entry) bool {
			_, found := slices.BinarySearch(rows, e.row)
			return found
		})
	})
}

// searchIn returns the repairs within a neighbourhood, and whether it is proven to have none.
func (a *attempt) searchIn(ctx context.Context, n *neighbourhood) (repaired []logic.Assignment, infeasible bool) {
	sub := n.subproblem()
	nearest := a.solve(ctx, sub.fewestChanges(), nil)
	if len(nearest.Solutions) == 0 {
		return nil, nearest.Status == search.Infeasible
	}
	first := nearest.Solutions[0]
	repaired = append(repaired, sub.lift(first.Item))
	for _, s := range a.solve(ctx, sub.within(first.Point[0]), first.Item).Solutions {
		repaired = append(repaired, sub.lift(s.Item))
	}
	return repaired, false
}

// solve searches a small model with limited work. known is a solution of it, or nil.
func (a *attempt) solve(ctx context.Context, m *model.Model, known logic.Assignment) search.Outcome {
	if m.Err() != nil {
		a.fault = fault.Errorf("the repair of a start: %v", m.Err())
		return search.Outcome{}
	}
	p, err := linear.FromModel(ctx, m)
	if err != nil {
		return search.Outcome{}
	}
	tuning, terms := a.cfg.Params, work.Ticks(p.NumTerms())
	cfg := search.Config{
		Target: make(approx.Epsilons, len(p.Objectives)), Params: tuning, Memory: a.cfg.Memory / int64(max(a.cfg.Threads, 1)),
		Budget: max(tuning.Ticks(params.StartLeastWork), min(a.share/2, tuning.Ticks(params.StartMostWork))) + terms*searchPerTerm,
	}
	if known != nil {
		cfg.Candidates = []logic.Assignment{known}
	}
	o := search.Run(ctx, p, cfg)
	a.spent += setupCost + terms*setupPerTerm
	for _, e := range o.Stats.Engines {
		a.spent += e.Work
	}
	if o.Fault != nil {
		a.fault = o.Fault
		return search.Outcome{}
	}
	return o
}
