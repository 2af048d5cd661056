package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
)

func (s *solveCommand) addLongRunFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Func("resume", "go on from the JSON file `RESULT`, which may be that of -o", store(&s.resume, parsePath))
	flags.Func("shard", "work on the share `I/N`, with I from 0 to N-1; mobo merge joins them",
		store(&s.options.Shard, optional(parseShard)))
	flags.Func("checkpoint-interval", "rewrite the JSON file of -o after each time `D` (default 5s)",
		store(&s.options.CheckpointInterval, parseInterval))
}

func parsePath(text string) (string, error) {
	if text == "" {
		return "", errors.New("it must be the name of a file")
	}
	return text, nil
}

func parseShard(text string) (mobo.Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(first)
	count, countErr := strconv.Atoi(second)
	if indexErr != nil || countErr != nil {
		return mobo.Shard{}, errors.New("it must be two whole numbers, such as 0/8 for the first of 8")
	}
	return mobo.Shard{Index: index, Count: count}, nil
}

func parseInterval(text string) (time.Duration, error) {
	d, err := parseDuration(text)
	if err != nil || d == 0 {
		return 0, errors.New("it must be a time above 0, such as 30s or 10m")
	}
	return d, nil
}

// prepareLongRun reads the result to resume, and sets up checkpoints.
func (s *solveCommand) prepareLongRun(cmd *cobra.Command, modelPath string) error {
	output := s.presentation.output
	s.options.Solutions = s.presentation.solutions
	if output != nil && output.form.isJSON {
		s.options.OnCheckpoint = s.sparingStarts(s.presentation.checkpointer(cmd))
	} else if s.options.CheckpointInterval != 0 {
		return errors.New("--checkpoint-interval needs -o FILE.json, which may be compressed")
	}
	switch trace := s.query.trace; {
	case trace != nil && output != nil && trace.sameTarget(output.path):
		return errors.New("--trace and --output name the same file")
	case s.resume == "":
		return nil
	case s.resume == stdinPath && modelPath == stdinPath:
		return errors.New("MODEL and --resume cannot both be standard input")
	case trace != nil && trace.sameTarget(s.resume):
		return fmt.Errorf("--trace would overwrite the result %q", s.resume)
	}
	var err error
	s.options.Resume, err = readResult(cmd, s.resume)
	return failed(err)
}

// checkpointer returns the callback that writes checkpoints. They have all points,
// even under --max-points. A write that fails leaves the last one in place, and the
// search goes on. An internal error also fails the command, once the result is delivered.
func (p *presentation) checkpointer(cmd *cobra.Command) func(*mobo.Result) {
	failing := false
	return func(r *mobo.Result) {
		err := p.writeFile(cmd, p.inForm(r))
		if errors.Is(err, mobo.ErrInternal) && p.checkpointFault == nil {
			p.checkpointFault = fmt.Errorf("a checkpoint failed: %w", err)
		}
		if err != nil && !failing {
			fmt.Fprintf(cmd.ErrOrStderr(), "mobo: warning: %s; the search goes on, and the file stays as it was\n", report.Printable(err.Error()))
		}
		failing = err != nil
	}
}

// whileReading returns the context for reading the model. A run that resumes or has
// starts must deliver no less than it was given, so it reads a file to its end.
func (s *solveCommand) whileReading(ctx context.Context, path string) context.Context {
	given := s.resume != "" || len(s.starts) > 0
	if info, err := os.Stat(path); given && path != stdinPath && err == nil && info.Mode().IsRegular() {
		return context.WithoutCancel(ctx)
	}
	return ctx
}

// protectResumed is for a run that stopped before it had read its model. It keeps
// the empty result of that run from replacing the file that was to be resumed.
func (s *solveCommand) protectResumed(cmd *cobra.Command) {
	if output := s.presentation.output; s.resume != "" && output != nil && output.is(s.resume) {
		fmt.Fprintf(cmd.ErrOrStderr(), "mobo: the model was not read to its end, so %s stays as it was\n", report.Printable(output.path))
		s.presentation.output = nil
	}
}
