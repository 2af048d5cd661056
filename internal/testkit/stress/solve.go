package stress

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/mobo-solver/mobo"
)

const (
	checkpointInterval = 300 * time.Microsecond
	// keptCheckpoints is how many of the last checkpoints of a solve are checked.
	keptCheckpoints = 3
)

var undefinedRatio = mobo.Ratio(math.Inf(1))

// reports is what a solve told on its way.
type reports struct {
	ratio       mobo.Ratio // the least
	checkpoints []*mobo.Result
}

// runSolve runs the solve of a step, and checks what is not a claim of its result.
func (r *runner) runSolve(step int, inputs []*mobo.Result) (*mobo.Result, error) {
	s := r.Steps[step]
	o, err := s.Flags.options()
	if err != nil {
		return nil, failure{kindFlags, err}
	}
	o.ObjectiveBounds, o.Solutions = objectiveBounds(r.Model), s.Form
	if len(inputs) > 0 {
		o.Resume = inputs[0]
	}
	checkStarts, err := r.giveStarts(step, &o)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), r.Case.TimeLimit)
	defer cancel()
	defer s.Stop.arm(&o, cancel)()
	told := s.listen(&o)
	result, err := r.await(ctx, o)
	if err != nil {
		return result, err
	}
	r.count(step, o, result)
	return result, cmp.Or(checkEnd(ctx, o, result), r.checkReports(told, result), checkStarts(result))
}

// arm makes the solve call cancel when the stop is due. It returns a function that cleans up.
func (s Stop) arm(o *mobo.Options, cancel func()) (disarm func()) {
	seen := 0
	count := func() {
		seen++
		if seen == s.After {
			cancel()
		}
	}
	switch s.Event {
	case pointEvent:
		o.OnPoint = func(mobo.Point) { count() }
	case roundEvent:
		o.OnRound = func(mobo.Round) { count() }
	case microsecondEvent:
		timer := time.AfterFunc(time.Duration(s.After)*time.Microsecond, cancel)
		return func() { timer.Stop() }
	}
	return func() {}
}

func (s Step) listen(o *mobo.Options) *reports {
	told := &reports{ratio: undefinedRatio}
	if s.Progress {
		o.OnProgress = func(mobo.Progress) {}
		o.OnRatio = func(ratio mobo.Ratio) { told.ratio = ratio }
	}
	if s.Checkpoints {
		o.CheckpointInterval = checkpointInterval
		o.OnCheckpoint = func(c *mobo.Result) {
			told.checkpoints = append(told.checkpoints[max(0, len(told.checkpoints)+1-keptCheckpoints):], c)
		}
	}
	return told
}

// await solves, and gives up on a solve that outlasts ctx by more than the grace.
func (r *runner) await(ctx context.Context, o mobo.Options) (*mobo.Result, error) {
	solve := r.solve
	if solve == nil {
		solve = mobo.Solve
	}
	var result *mobo.Result
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer catchPanic(&err)
		result, err = solve(ctx, r.problem, o)
	}()
	select {
	case <-done:
		return result, err
	case <-ctx.Done():
	}
	select {
	case <-done:
		return result, err
	case <-time.After(cmp.Or(r.Grace, math.MaxInt64)):
		stacks := make([]byte, 1<<20)
		stacks = stacks[:runtime.Stack(stacks, true)]
		return nil, failure{KindHang, fmt.Errorf("the solve goes on %v after it was told to stop\n%s", r.Grace, stacks)}
	}
}

// checkEnd checks that a solve stopped for a reason, and answered what it was asked.
func checkEnd(ctx context.Context, o mobo.Options, result *mobo.Result) error {
	stopped := result.StoppedBy == mobo.StoppedByTime || result.StoppedBy == mobo.StoppedBySignal
	if stopped && ctx.Err() == nil {
		return failure{"stop", fmt.Errorf("nothing stopped the solve, but it names the cause %q", result.StoppedBy)}
	}
	if result.StoppedBy == mobo.StoppedByStall && o.Engine != mobo.EngineLocal {
		return failure{"stop", errors.New("the solve has stalled, though it has an engine that proves")}
	}
	for k, e := range result.Epsilon {
		var asked mobo.Decimal
		if len(o.Epsilon) > 0 {
			asked = o.Epsilon[k%len(o.Epsilon)]
		}
		if e != asked {
			return failure{"question", fmt.Errorf("the target is %v, not %v", result.Epsilon, o.Epsilon)}
		}
	}
	if result.Mode != cmp.Or(o.Mode, mobo.ModeFront) || o.AllSolutions && result.MaxSolutions == 0 || !slices.Equal(result.Tolerances, o.Tolerances) {
		return failure{"question", errors.New("the result answers another query")}
	}
	if asked := cmp.Or(o.Solutions, mobo.SolutionsNamed); formOf(result) != asked {
		return failure{"question", fmt.Errorf("the form is %s, not %s", formOf(result), asked)}
	}
	return nil
}

func (r *runner) checkReports(told *reports, result *mobo.Result) error {
	if result.Status == mobo.StatusPartial && result.Shard == nil && result.Ratio > told.ratio {
		return failure{"announced ratio", fmt.Errorf("it was %v, but the result has %v", told.ratio, result.Ratio)}
	}
	for _, c := range told.checkpoints {
		r.Tally.add("other", "checkpoints")
		if err := r.check(c); err != nil {
			return failure{"checkpoint", err}
		}
	}
	return nil
}

func (r *runner) count(step int, o mobo.Options, result *mobo.Result) {
	t := &r.Tally
	t.Solves++
	t.add("stratum", r.Stratum)
	t.add("scenario", r.Scenario)
	engine := string(cmp.Or(o.Engine, mobo.EngineAuto))
	t.add("engine", engine)
	for _, feature := range r.Features {
		t.addFeature(feature, engine, result.StoppedBy != mobo.StoppedByTime)
	}
	t.add("algorithm", string(cmp.Or(o.Algorithm, mobo.AlgorithmAuto)))
	t.add("threads", strconv.Itoa(o.Threads))
	t.add("status", string(result.Status))
	t.add("stopped by", string(cmp.Or(result.StoppedBy, "nothing")))
	for _, flag := range r.Steps[step].Flags {
		t.add("flag", flag.Name)
	}
	if o.Resume != nil {
		t.add("flag", "resume")
	}
	t.addCubes(o.Resume, result)
	if o.ObjectiveBounds != nil {
		t.add("flag", "bound")
	}
	if r.ByFile {
		t.add("other", "solves of a file")
	}
	if r.isReworded() {
		t.add("other", "solves of a reworded file")
	}
	if result.StoppedBy != mobo.StoppedByTime {
		return
	}
	t.add("timeouts", r.Stratum)
	if r.OnTimeout != nil {
		r.OnTimeout(r.Case, step)
	}
}
