package mobo

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/job"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// ErrOptions marks an error of [Solve] or [Options.Validate] that lies in the [Options].
var ErrOptions = errors.New("invalid options")

// Options steer a solve. The zero Options ask for the exact front, from all
// engines on all cores. For a time limit, give [Solve] a context with a deadline.
//
// The callbacks are never called at the same time or after Solve returns.
// They may run on any goroutine, and the search waits for them.
type Options struct {
	// Epsilon is the target: one value for all objectives, or one for each.
	// None or 0 asks for the exact front.
	Epsilon []Decimal
	// Mode defaults to ModeFront. ModeLexicographic needs a target of 0.
	Mode Mode
	// Tolerances let objectives give up some of their optimum for later ones.
	// They may be set with ModeLexicographic only, as may FileTolerances.
	Tolerances []Tolerance
	// FileTolerances applies the AbsTol and RelTol of the problem's file to each
	// objective that Tolerances does not name.
	FileTolerances bool
	// ObjectiveBounds are added to the problem's constraints for this solve.
	ObjectiveBounds []ObjectiveBound
	// AllSolutions asks for every solution of each point, which for the front
	// is the efficient set. It needs a target of 0.
	AllSolutions bool
	// MaxSolutions is the most solutions to list for one point, and
	// DefaultMaxSolutions if 0. It may be set with AllSolutions only.
	MaxSolutions int
	// Solutions is the form of the result and of checkpoints, SolutionsNamed by
	// default. OnPoint gets a solution in any form.
	Solutions SolutionForm
	// Algorithm defaults to AlgorithmAuto.
	Algorithm Algorithm
	// Rounding may be set with AlgorithmMCS only. It defaults to RoundingInterval.
	Rounding Rounding
	// StartEpsilon is the ε of the first round, 10 if nil. It may be set
	// with AlgorithmIntRe and AlgorithmCoRe only, as may Shrink.
	StartEpsilon *Decimal
	// Shrink divides ε after each round. It must exceed 1, and is 10 if nil.
	Shrink *Decimal
	// Engine defaults to EngineAuto.
	Engine Engine
	// Encoding defaults to EncodingNative.
	Encoding Encoding
	// Threads is the most threads that search, one for each available core if 0.
	// More than 256 count as 256.
	Threads int
	// MemoryLimit is the most bytes that the whole process should hold. Near it
	// the search sheds what it has learned, and then stops with StoppedByMemory.
	// If it is 0, the limit is most of the cgroup's or the machine's memory.
	MemoryLimit int64
	// Seed varies the search. With one thread, a solve that is not stopped early
	// returns the same points and solutions for the same seed.
	Seed uint64
	// NoPresolve has the engines search the problem as it is written. The coarse
	// search that begins a shard is presolved all the same.
	NoPresolve bool
	// Params changes tuning parameters, by name, for experiments. They change the
	// course of the search, and never the truth of a result. Their names may differ
	// in later releases; "mobo solve --param help" lists them.
	Params map[string]float64
	// Resume is an earlier result for the same problem and ObjectiveBounds. The
	// solve rechecks its solutions, and goes on from all that it proves.
	Resume *Result
	// Start has solutions to start from, as [Result.Starts] and [NewStart] give them. Those that
	// are feasible are among the points found, even if there is no time to search. Others are
	// repaired with limited work, changing as few values as that finds, or else skipped.
	Start []Start
	// Shard confines the search to one share of what Resume leaves open. Without
	// Resume, each shard begins with a coarse search, which is the same for all
	// that have the same Epsilon and Params. [Merge] joins their results. A resumed
	// shard keeps its share, and needs no Shard.
	Shard *Shard
	// CheckpointInterval is the time from one checkpoint to the next, 5 seconds
	// if 0. It grows where they would take over 5% of the time.
	CheckpointInterval time.Duration

	// OnStart is called once before the search, if there is a Start.
	OnStart func(StartReport) `json:"-"`
	// OnPoint is called with each new point that no earlier one weakly
	// dominates. A later point may dominate it. In ModeLexicographic it is
	// called with each better point, and OnRatio and OnRound are not called.
	OnPoint func(Point) `json:"-"`
	// OnRatio is called when a smaller ratio has been proven.
	OnRatio func(Ratio) `json:"-"`
	// OnRound is called with each finished round.
	OnRound func(Round) `json:"-"`
	// OnProgress is called now and then while the search runs.
	OnProgress func(Progress) `json:"-"`
	// OnCheckpoint is called after each CheckpointInterval with all that is known so far.
	// It has one solution for each point, even with AllSolutions.
	OnCheckpoint func(*Result) `json:"-"`
}

// Validate reports a mistake in o that [Solve] would refuse with any problem.
// The error wraps [ErrOptions]. Solve may find more, such as a bound on an
// objective that the problem lacks.
func (o Options) Validate() error {
	_, err := o.searchConfig(max(len(o.Epsilon), 1))
	return invalidOptions(cmp.Or(err, o.checkQuery(), o.checkLongRun()))
}

// invalidOptions marks err with ErrOptions, unless it is nil.
func invalidOptions(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrOptions, err)
}

// job checks the options against a model and converts them, all but the callbacks.
func (o Options) job(m *model.Model) (job.Job, error) {
	cfg, searchErr := o.searchConfig(len(m.Objectives()))
	bounds, boundsErr := o.bounds(m)
	tolerances, tolerancesErr := o.tolerances(m)
	if err := cmp.Or(searchErr, o.checkQuery(), o.checkLongRun(), boundsErr, tolerancesErr); err != nil {
		return job.Job{}, invalidOptions(err)
	}
	j := job.Job{
		Model: m, Search: cfg, Lexicographic: o.Mode == ModeLexicographic, Tolerances: tolerances, Bounds: bounds,
		MemoryLimit: o.MemoryLimit, CheckpointInterval: o.CheckpointInterval,
	}
	if o.AllSolutions {
		j.MaxSolutions = cmp.Or(o.MaxSolutions, DefaultMaxSolutions)
	}
	if o.Resume != nil {
		j.Earlier = o.Resume.record()
	}
	for _, s := range o.Start {
		j.Starts = append(j.Starts, model.Start(s))
	}
	if shard := o.shard(); shard != nil {
		j.Shard = job.Shard(*shard)
	}
	return j, nil
}

// maxThreads keeps a mistyped number from making a million copies of the model.
const maxThreads = 256

// searchConfig checks and converts the options that say how to search.
func (o Options) searchConfig(objectives int) (search.Config, error) {
	target, targetErr := approx.NewTarget(numbers(o.Epsilon), objectives)
	algorithm, algorithmErr := o.algorithm()
	start, shrink, scheduleErr := o.schedule()
	engines, enginesErr := o.engines()
	tuning, tuningErr := params.New(o.Params)
	cfg := search.Config{
		Target: target, Algorithm: algorithm, Start: start, Shrink: shrink, Engines: engines, Params: tuning,
		Seed: o.Seed, NoPresolve: o.NoPresolve, Threads: min(cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), maxThreads),
	}
	return cfg, cmp.Or(targetErr, algorithmErr, scheduleErr, enginesErr, tuningErr, o.checkResources(), o.Solutions.check())
}

func (o Options) checkResources() error {
	switch {
	case o.Threads < 0:
		return fmt.Errorf("the number of threads is %d", o.Threads)
	case o.MemoryLimit < 0:
		return fmt.Errorf("the memory limit is %d", o.MemoryLimit)
	}
	return nil
}
