package mobo

import (
	"cmp"
	"context"
	"time"

	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/objective/scaling"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search/job"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/start"
)

// ErrInternal marks an error of [Solve] that is a fault of the solver, such as
// a solution that breaks a constraint. A result comes with it,
// unless the fault left none to give.
var ErrInternal = fault.ErrInternal

// Solve finds the Pareto front of p, or an approximation within opts.Epsilon,
// or with [ModeLexicographic] its one best point.
//
// When ctx ends, Solve returns what it has found and proven so far, with no
// error. It fails for a mistake in p or in opts, and with a [ResultError] for a
// result that it cannot resume.
//
// Every solution is checked against p before it is delivered. If one is wrong,
// a point contradicts a proof, or the search or a callback panics, the solve
// ends with [ErrInternal]. It then also returns a result with [StoppedByError],
// which has the sound points and claims nothing that rests on the failed part.
func Solve(ctx context.Context, p *Problem, opts Options) (result *Result, err error) {
	panicked := fault.Catch(func() { result, err = solve(ctx, p, opts) })
	if panicked != nil {
		return nil, panicked
	}
	return result, err
}

func solve(ctx context.Context, p *Problem, opts Options) (*Result, error) {
	began := time.Now()
	if err := p.check(); err != nil {
		return nil, err
	}
	j, err := opts.job(p.model())
	if err != nil {
		return nil, err
	}
	j.Start = began
	c := newAnswerConverter(j, opts)
	j.Callbacks = c.callbacks(opts)
	answer, err := job.Run(ctx, j)
	if err != nil {
		return nil, publicError(err)
	}
	return c.answer(answer), answer.Outcome.Fault
}

// answerConverter gives public types to all that a job reports.
type answerConverter struct {
	converter
	asked Result // has the fields that repeat the problem and the options
	start time.Time
}

func newAnswerConverter(j job.Job, opts Options) answerConverter {
	m := j.Model
	legend := m.Legend()
	scale := scaling.Of(m)
	return answerConverter{
		converter: converter{scale, func(s region.Solution) model.Solution { return legend.Solution(s.Item) }},
		start:     j.Start,
		asked: Result{
			Mode:            cmp.Or(opts.Mode, ModeFront),
			Tolerances:      opts.Tolerances,
			FileTolerances:  opts.FileTolerances,
			Epsilon:         decimals(j.Search.Target),
			ObjectiveBounds: opts.ObjectiveBounds,
			MaxSolutions:    j.MaxSolutions,
			SolutionForm:    opts.Solutions,
			Shard:           opts.shard(),
			Model:           ModelInfo{Name: m.Name(), Variables: m.NumReportedVars(), Constraints: m.NumConstraints()},
			Adjustments:     m.Adjustments(),
			Reading:         publicReading(m.Reading()),
		},
	}
}

func (c answerConverter) answer(a job.Answer) *Result {
	asked := c.asked
	asked.Model.Fingerprint = a.Fingerprint
	r := c.result(asked, a.Outcome, a.Listings)
	r.StoppedBy = StopCause(a.StoppedBy)
	for _, round := range a.Rounds {
		r.Rounds = append(r.Rounds, publicRound(round))
	}
	r.Stats.Elapsed = time.Since(c.start)
	return r
}

// callbacks wraps those of the options that are set.
func (c answerConverter) callbacks(opts Options) job.Callbacks {
	var on job.Callbacks
	if opts.OnStart != nil {
		on.OnStart = func(r start.Report) { opts.OnStart(StartReport(r)) }
	}
	if opts.OnPoint != nil {
		on.OnSolution = func(s region.Solution) { opts.OnPoint(c.point(s.Point, s.Item)) }
	}
	if opts.OnRatio != nil {
		on.OnRatio = func(f approx.Factor) { opts.OnRatio(publicRatio(f)) }
	}
	if opts.OnRound != nil {
		on.OnRound = func(r job.Round) { opts.OnRound(publicRound(r)) }
	}
	if opts.OnProgress != nil {
		on.OnProgress = func(p rounds.Progress) {
			opts.OnProgress(Progress{p.Points, publicRatio(p.Ratio), p.Settled, c.gap(p.Gap)})
		}
	}
	if opts.OnCheckpoint != nil {
		on.PrepareCheckpoint = func(a job.Answer) func() {
			r := c.answer(a)
			r.MaxSolutions = 0
			r.State.open() // a state is put together on first use, and here the search need not wait for that
			return func() { opts.OnCheckpoint(r) }
		}
	}
	return on
}
