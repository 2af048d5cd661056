package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/progress"
	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/engine/registry"
	"github.com/mobo-solver/mobo/internal/search/memory"
	"github.com/mobo-solver/mobo/modelfile"
)

// solveCommand is what the flags of solve ask for.
type solveCommand struct {
	options      mobo.Options
	timeLimit    *time.Duration
	inputFormat  modelfile.Format
	resume       string   // the path of a result, or ""
	starts       []string // the paths of --start
	listParams   bool     // in place of a solve
	query        queryFlags
	presentation presentation
}

func newSolveCommand() *cobra.Command {
	s := &solveCommand{presentation: presentation{format: report.Table}}
	cmd := &cobra.Command{
		Use:   "solve MODEL",
		Short: "Find the Pareto front of a model",
		Long: `Find the Pareto front of MODEL, exactly or within a factor of 1+ε. A MODEL of -
is standard input. The time limit, Ctrl-C and SIGTERM end the search early; the
result then holds the points found and says what is proven about them.`,
		Example: `  mobo solve examples/projects.opb                    # the exact front
  mobo solve examples/projects.opb -o front.html      # and a page to explore
  mobo solve examples/sensors.opb -e 5% -t 10m        # proven within 5%
  mobo solve examples/sensors.opb --max-points 3      # a short list
  mobo solve examples/sensors.opb --format csv > front.csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			if s.listParams {
				return nil
			}
			return operands("MODEL")(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if s.listParams {
				return failed(writeParams(cmd.OutOrStdout()))
			}
			return s.run(cmd, args[0])
		},
	}
	s.addFlags(cmd)
	return cmd
}

func (s *solveCommand) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	o := &s.options
	flags.SortFlags = false
	flags.FuncP("epsilon", "e", "the target `E`: 0.05, 5%, or one per objective as 0,5% (default 0: exact)",
		store(&o.Epsilon, parseEpsilons))
	addTimeLimitFlag(cmd, &s.timeLimit)
	s.presentation.addFlags(cmd)
	addInputFormatFlag(cmd, &s.inputFormat)
	addThreadsFlag(cmd, &o.Threads)
	addMemoryFlag(cmd, o)
	flags.Func("seed", "vary the search by the number `N` (default 0)",
		store(&o.Seed, parseSeed))

	algorithms := []mobo.Algorithm{mobo.AlgorithmAuto, mobo.AlgorithmMCS, mobo.AlgorithmIntRe, mobo.AlgorithmCoRe, mobo.AlgorithmParetoMCS}
	flags.Func("algorithm", "the algorithm's `NAME`: "+listed(algorithms)+" (default auto)",
		store(&o.Algorithm, oneOf(algorithms)))
	roundings := []mobo.Rounding{mobo.RoundingInterval, mobo.RoundingCoefficient}
	flags.Func("rounding", "for mcs, the `KIND` of rounding: "+listed(roundings)+" (default interval)",
		store(&o.Rounding, oneOf(roundings)))
	flags.Func("start-epsilon", "for intre and core, start at ε = `E` (default 10)",
		store(&o.StartEpsilon, optional(parseEpsilon)))
	flags.Func("shrink", "for intre and core, divide ε by `K` after each round (default 10)",
		store(&o.Shrink, optional(mobo.ParseDecimal)))
	engines := engineChoices()
	flags.Func("engine", "the engine's `NAME`: "+listed(engines)+" (default auto)",
		store(&o.Engine, oneOf(engines)))
	encodings := []mobo.Encoding{mobo.EncodingNative, mobo.EncodingNetwork}
	flags.Func("encoding", "the `WAY` that sat holds objectives: "+listed(encodings)+" (default native)",
		store(&o.Encoding, oneOf(encodings)))
	flags.BoolVar(&o.NoPresolve, "no-presolve", false, "search the model as written")
	s.addParamFlag(cmd)
	s.query.addFlags(cmd, o)
	s.addLongRunFlags(cmd)
	s.addStartFlag(cmd)

	group(cmd, "What to find", "epsilon", "bound", "lexicographic", "tolerance", "all-solutions", "max-solutions")
	group(cmd, "Effort", "time-limit", "memory-limit", "threads")
	group(cmd, "Input and output", "output", "format", "solutions", "max-points", "quiet", "stats", "input-format", literalFlag, stepFlag, "trace")
	group(cmd, "Long runs", "resume", "shard", "checkpoint-interval")
	group(cmd, "How to search", "start", "seed", "algorithm", "rounding", "start-epsilon", "shrink", "engine", "encoding", "no-presolve", "param")
	s.addClientFlags(cmd)
}

func addTimeLimitFlag(cmd *cobra.Command, limit **time.Duration) {
	cmd.Flags().FuncP("time-limit", "t", "stop after the time `D`, such as 90, 90s or 10m", store(limit, optional(parseDuration)))
}

func addThreadsFlag(cmd *cobra.Command, threads *int) {
	cmd.Flags().FuncP("threads", "j", "use at most `N` threads (default: the cores available)", store(threads, parseCount))
}

// engineChoices returns auto and the name of every engine. The registry is in the
// order of scheduling, whereas the help begins with the most general engine.
func engineChoices() []mobo.Engine {
	engines := []mobo.Engine{mobo.EngineAuto, mobo.EngineSAT}
	for _, name := range registry.Names() {
		if !slices.Contains(engines, mobo.Engine(name)) {
			engines = append(engines, mobo.Engine(name))
		}
	}
	return engines
}

func (s *solveCommand) run(cmd *cobra.Command, path string) error {
	if err := s.options.Validate(); err != nil {
		return err
	}
	ctx, cancel := stoppable(cmd.Context(), s.timeLimit)
	defer cancel()
	if err := s.presentation.prepare("model", path); err != nil {
		return err
	}
	if err := s.checkStarts(path); err != nil {
		return err
	}
	if err := s.prepareLongRun(cmd, path); err != nil {
		return err
	}
	result, err := s.solve(ctx, cmd, path)
	switch refused, ofResult := errors.AsType[*mobo.ResultError](err); {
	case ofResult:
		return failed(fmt.Errorf("cannot resume %s: %w", inputName(s.resume), refused.Err))
	case errors.Is(err, mobo.ErrOptions):
		return err
	case result == nil:
		return failed(err)
	default: // an internal error comes with the points found before it
		s.protectStart(cmd, result)
		undelivered, _ := errors.AsType[failure](s.presentation.deliver(cmd, result))
		return failed(append(undelivered, err)...)
	}
}

// solveProblem solves the problem that has been read, and shows the progress.
func (s *solveCommand) solveProblem(ctx context.Context, cmd *cobra.Command, problem *mobo.Problem) (*mobo.Result, error) {
	if err := s.readStarts(cmd, problem); err != nil {
		return nil, err
	}
	s.options.OnStart = func(r mobo.StartReport) {
		for _, sentence := range startNotes(r) {
			note(cmd, sentence)
		}
	}
	if !s.presentation.quiet {
		stop := progress.Watch(cmd.ErrOrStderr(), processStart, &s.options)
		defer stop()
	}
	return s.query.solve(ctx, cmd, problem, s.options)
}

func (s *solveCommand) solve(ctx context.Context, cmd *cobra.Command, path string) (*mobo.Result, error) {
	problem, err := s.readWithinMemory(s.whileReading(ctx, path), cmd, path)
	if err == nil {
		return s.solveProblem(ctx, cmd, problem)
	}
	cause := stopCause(ctx)
	if errors.Is(err, memory.ErrLimit) {
		cause = mobo.StoppedByMemory
	} else if ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
		return nil, err
	}
	s.protectResumed(cmd)
	// Nothing is known of the model, not even its objectives.
	return &mobo.Result{
		Status:          mobo.StatusUnknown,
		StoppedBy:       cause,
		Ratio:           mobo.Ratio(math.Inf(1)),
		Mode:            s.options.Mode,
		Tolerances:      s.options.Tolerances,
		FileTolerances:  s.options.FileTolerances,
		Epsilon:         s.options.Epsilon,
		ObjectiveBounds: s.options.ObjectiveBounds,
		Model:           mobo.ModelInfo{Name: filepath.Base(inputName(path))},
	}, nil
}
