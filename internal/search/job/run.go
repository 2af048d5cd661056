package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/objective/scaling"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/record"
	"github.com/mobo-solver/mobo/internal/result/state"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/cube"
	"github.com/mobo-solver/mobo/internal/search/memory"
	"github.com/mobo-solver/mobo/internal/search/query"
	"github.com/mobo-solver/mobo/internal/search/stats"
)

// Run does the job until it is done or ctx ends. An error says why the search
// could not start, and is a *record.Error if the cause is the result to resume.
// A fault of the solver is not such an error: it is in the answer's outcome.
func Run(ctx context.Context, j Job) (Answer, error) {
	return runChecked(ctx, j, newSolutionCheck(j.Model, j.Bounds))
}

// run is a job that is under way.
type run struct {
	Job
	order       []query.Stage // of a lexicographic job
	fingerprint func() string
	check       *solutionCheck
	listener    *listener
}

// runChecked is Run with the check given, so that a test can make it disagree with the search.
func runChecked(ctx context.Context, j Job, check *solutionCheck) (Answer, error) {
	r := &run{Job: j, check: check}
	if j.Earlier != nil && j.Earlier.Blank() {
		r.Earlier = nil
	}
	if err := checkBounds(j.Model, j.Bounds); err != nil {
		return Answer{}, err
	}
	if j.Lexicographic {
		order, err := query.Order(j.Model, j.Tolerances)
		if err != nil {
			return Answer{}, err
		}
		r.order = order
	}
	ctx, release := guardMemory(ctx, j.MemoryLimit, &r.Search)
	defer release()
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	r.fingerprint = inBackground(j.Model.Fingerprint)
	r.Search.Space = sync.OnceValue(func() cube.Space { return state.SpaceOf(j.Model) })
	r.listener = newListener(j.Callbacks, check, j.Start, abort)
	defer r.listener.close()
	r.listener.attach(&r.Search)
	if j.PrepareCheckpoint != nil {
		r.startCheckpoints()
	}

	outcome, listings := r.solve(ctx)
	finished := r.listener.close()
	if outcome.Refused != nil {
		return Answer{}, outcome.Refused
	}
	if outcome.Fault != nil {
		finished = nil // the ratios of the rounds are claims too
	}
	fingerprint := r.fingerprint()
	return Answer{outcome, listings, finished, stopCause(ctx, outcome), fingerprint}, nil
}

// checkBounds refuses a bound that asks an objective to be bad, if the reader has
// dropped solutions because better ones exist. The bound could need just those.
func checkBounds(m *model.Model, bounds []Bound) error {
	for _, b := range bounds {
		if m.Restricted() && b.AtMost == m.Objectives()[b.Objective].Maximize {
			return fmt.Errorf("the bound %s rules out good values, and this model was read without solutions that better ones make needless: "+
				"state the bound as a constraint in the file", b.Text)
		}
	}
	return nil
}

// guardMemory gives cfg its part of the memory limit. It returns a context that ends
// with memory.ErrLimit before the process passes the limit, and a function that ends the guard.
func guardMemory(ctx context.Context, bytes int64, cfg *search.Config) (context.Context, func()) {
	limit := memory.Limit(bytes)
	requests := new(atomic.Int64)
	cfg.Memory = limit.Room()
	cfg.Shed = requests
	return limit.Guard(ctx, func() { requests.Add(1) })
}

// inBackground starts compute, and returns a function that waits for its value.
func inBackground(compute func() string) func() string {
	value := sync.OnceValue(compute)
	go func() { _ = fault.Catch(func() { value() }) }() // a panic comes again with the next call
	return value
}

func stopCause(ctx context.Context, o search.Outcome) Stop {
	switch {
	case o.Fault != nil:
		return ByError
	case o.OutOfMemory:
		return ByMemory
	case o.Stalled:
		return ByStall
	case o.Finished:
		return ""
	case errors.Is(context.Cause(ctx), memory.ErrLimit):
		return ByMemory
	case ctx.Err() == nil: // a listing of solutions stops ahead of the deadline, to leave time for writing them
		return ByTime
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return ByTime
	}
	return BySignal
}

// solve finds the points and checks their solutions. If all solutions are asked
// for, it also returns a listing for each point.
func (r *run) solve(ctx context.Context) (search.Outcome, []query.Listing) {
	p, ok := r.normalForm(ctx)
	if !ok {
		return search.Outcome{Ratio: approx.Undefined}, nil
	}
	coarse, err := r.resume(p)
	if err == nil {
		err = r.useStarts(ctx, p)
	}
	if err != nil {
		return search.Outcome{Refused: &record.Error{Err: err}}, nil
	}
	outcome := r.findPoints(ctx, p, coarse)
	sound, err := r.check.soundSolutions(outcome)
	if first := cmp.Or(r.listener.fault(), err); first != nil {
		return r.salvage(p, sound, outcome.Stats, cmp.Or(outcome.Fault, first)), nil
	}
	if r.MaxSolutions == 0 {
		return outcome, nil
	}
	r.Search.Candidates = nil // listings search other problems
	listings, err := query.AllSolutions(ctx, p, outcome, r.MaxSolutions, r.Search)
	outcome.Fault = cmp.Or(outcome.Fault, err, r.listener.fault()) // the front does not rest on the listings
	if err := r.check.listings(outcome, listings); err != nil {
		return r.salvage(p, sound, outcome.Stats, err), nil // a solution with other values may refute the front
	}
	if slices.ContainsFunc(listings, func(l query.Listing) bool { return l.End == query.Stopped }) {
		outcome.Finished = false
	}
	return outcome, listings
}

// normalForm returns the problem to search, with the bounds on objectives as
// constraints. It reports false if ctx ended first.
func (r *run) normalForm(ctx context.Context) (*linear.Problem, bool) {
	if r.Earlier != nil || len(r.Starts) > 0 { // what they hold is delivered even if there is no time to search
		ctx = context.WithoutCancel(ctx)
	}
	p, stopped := linear.FromModel(ctx, r.Model)
	if stopped != nil || ctx.Err() != nil {
		return nil, false
	}
	var limits []query.Limit
	for _, b := range r.Bounds {
		limits = append(limits, query.NewLimit(r.Model, b.Objective, b.AtMost, b.Value))
	}
	return query.Limited(p, limits), true
}

// resume has the search go on from what the earlier result proves. It returns
// that too if shards can cut their shares from it, which needs a result with
// points that is not itself of a shard, unless that has only kept its coarse result.
func (r *run) resume(p *linear.Problem) (coarse *search.Prior, err error) {
	if r.Earlier == nil {
		return nil, nil
	}
	loaded, err := r.Earlier.Resume(r.header(), r.Model, p, r.Search.Space)
	if err != nil {
		return nil, err
	}
	r.Search.Prior = loaded.Prior
	r.Search.Share = loaded.Share
	r.Search.Cubes = loaded.Cubes
	if (r.Earlier.Subject.ShardCount == 0 || loaded.Coarse) && len(loaded.Solutions) > 0 {
		return loaded.Prior, nil
	}
	return nil, nil
}

// header describes the problem of the job.
func (r *run) header() record.Header {
	var bounds []string
	for _, b := range r.Bounds {
		bounds = append(bounds, b.Text)
	}
	return record.Header{
		Subject:    state.NewSubject(r.fingerprint(), bounds, r.Shard.Index, r.Shard.Count),
		ModelName:  r.Model.Name(),
		Objectives: scaling.Of(r.Model).Objectives,
	}
}

// findPoints looks for the best point, the front, or the shard's share of it.
func (r *run) findPoints(ctx context.Context, p *linear.Problem, coarse *search.Prior) search.Outcome {
	switch {
	case r.Lexicographic:
		return query.Lexicographic(ctx, p, r.order, r.Search)
	case r.Shard.Count == 0 || r.Search.Share != nil || r.Search.Cubes != nil:
		return search.Continue(ctx, p, r.Search)
	}
	return search.RunShard(ctx, p, r.Search, r.Shard.Index, r.Shard.Count, coarse)
}

// salvage returns the outcome after a fault: the sound solutions, and no proof of this solve.
func (r *run) salvage(p *linear.Problem, sound []region.Solution, spent stats.Run, err error) search.Outcome {
	if !r.Lexicographic {
		o := search.Salvage(p, sound, r.Search.Prior, r.Search.Target, err)
		o.Share, o.Ledger.Share = r.Search.Share, r.Search.Cubes
		o.Stats = spent
		return o
	}
	o := search.Outcome{Solutions: sound, Ratio: approx.Undefined, Fault: err, Stats: spent}
	if len(sound) > 0 {
		o.Status = search.Partial
	}
	return o
}
