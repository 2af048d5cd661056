package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
)

// This file has the flags for a program that runs mobo, such as the Python package.

// clientGroup is their heading in the help.
const clientGroup = "For programs"

// progressInterval is the least time between two lines of --json-progress.
const progressInterval = 100 * time.Millisecond

// addStopOnInputFlag lets standard input stop cmd as a first Ctrl-C does. Unlike a signal
// that works on every system, and it also ends a run whose parent has died.
// The function inputs returns the paths that cmd reads besides its arguments.
func addStopOnInputFlag(cmd *cobra.Command, inputs func() []string) {
	const name = "stop-on-input"
	wanted := cmd.Flags().Bool(name, false, "stop as on Ctrl-C when standard input gives a byte or ends")
	group(cmd, clientGroup, name)
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !*wanted {
			return run(cmd, args)
		}
		if slices.Contains(slices.Concat(args, inputs()), stdinPath) {
			return errors.New("--stop-on-input needs standard input for itself, so no file can be -")
		}
		ctx, cancel := context.WithCancel(cmd.Context())
		defer cancel()
		go func() {
			_, _ = io.ReadFull(cmd.InOrStdin(), make([]byte, 1)) // a failed read means the same
			cancel()
		}()
		cmd.SetContext(ctx)
		return run(cmd, args)
	}
}

func (s *solveCommand) addClientFlags(cmd *cobra.Command) {
	const name = "json-progress"
	wanted := cmd.Flags().Bool(name, false, "like -q, but print the progress as JSON Lines on standard error")
	group(cmd, clientGroup, name)
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *wanted {
			s.presentation.quiet = true
			s.options.OnProgress = jsonProgress(cmd.ErrOrStderr())
		}
		return run(cmd, args)
	}
	addStopOnInputFlag(cmd, func() []string { return append([]string{s.resume}, s.starts...) })
}

// progressLine is a line of --json-progress.
type progressLine struct {
	Seconds float64  `json:"seconds"`
	Points  int      `json:"points"`
	Ratio   *float64 `json:"ratio"`
	Gap     *float64 `json:"gap"`
	Settled float64  `json:"settled"`
}

// jsonProgress returns a callback that writes a progressLine to w, at most once in progressInterval.
func jsonProgress(w io.Writer) func(mobo.Progress) {
	var last time.Time
	return func(p mobo.Progress) {
		if time.Since(last) < progressInterval {
			return
		}
		last = time.Now()
		line := progressLine{Seconds: last.Sub(processStart).Seconds(), Points: p.Points, Settled: p.Settled}
		if p.Ratio.Defined() {
			line.Ratio = new(float64(p.Ratio))
		}
		if p.Gap != nil {
			line.Gap = &p.Gap.Value
		}
		_ = json.NewEncoder(w).Encode(line) // lost progress must not end the search
	}
}
