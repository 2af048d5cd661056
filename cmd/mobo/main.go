// Command mobo finds the Pareto front of a multi-objective Boolean model, and
// shows and rechecks results. docs/cli.md is its manual.
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/result/resultfile"
	"github.com/mobo-solver/mobo/internal/search/memory"
	"github.com/mobo-solver/mobo/modelfile"
)

// The exit statuses.
const (
	exitDelivered = 0
	exitFailure   = 1
	exitUsage     = 2
)

func main() {
	memory.RestartIfCramped()
	root := newRootCommand()
	if len(os.Args) < 2 {
		fmt.Fprint(os.Stderr, root.UsageString())
		os.Exit(exitUsage)
	}
	// A library may log what it then panics with, which the error says already.
	log.SetOutput(io.Discard)
	cmd := root
	var err error
	panicked := fault.Catch(func() { cmd, err = root.ExecuteC() })
	if panicked != nil {
		err = failed(panicked)
	}
	os.Exit(conclude(cmd, err))
}

func newRootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "mobo",
		Short: "mobo finds the Pareto front of a 0-1 linear model, exactly or within 1+ε.",
		Example: `  mobo solve examples/projects.opb -o front.json    # find the front
  mobo report front.json -o front.html              # explore it in a browser
  mobo verify examples/projects.opb front.json      # recheck it
  source <(mobo completion bash)                    # complete with Tab`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(newSolveCommand(), newExplainCommand(), newReportCommand(), newVerifyCommand(), newMergeCommand(),
		newConvertCommand(), newEncodeCommand(), newCompareCommand())
	root.SetUsageFunc(writeUsage)
	root.SetFlagErrorFunc(withSuggestion)
	for _, cmd := range root.Commands() {
		completeChoices(cmd)
	}
	return root
}

// failure holds the errors of a command that was used rightly. Any other
// error, cobra's own included, is bad usage.
type failure []error

func (f failure) Error() string { return errors.Join(f...).Error() }

// misuse is bad usage that shows only while a command works, such as a flag that
// names no variable of the model. It stays bad usage when it is passed to failed.
type misuse struct{ error }

// failed returns the failure of the errors that are not nil, or nil.
func failed(errs ...error) error {
	var f failure
	for _, err := range errs {
		if several, ok := errors.AsType[failure](err); ok {
			f = append(f, several...)
		} else if err != nil {
			f = append(f, err)
		}
	}
	if f == nil {
		return nil
	}
	return f
}

// conclude tells the user what went wrong, and returns the exit status.
func conclude(cmd *cobra.Command, err error) int {
	if err == nil {
		return exitDelivered
	}
	errs, ok := errors.AsType[failure](err)
	if !ok || slices.ContainsFunc(errs, isMisuse) {
		fmt.Fprintf(cmd.ErrOrStderr(), "mobo: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return exitUsage
	}
	for _, err := range errs {
		printError(cmd.ErrOrStderr(), err)
	}
	return exitFailure
}

func isMisuse(err error) bool { return errors.As(err, new(misuse)) }

func printError(w io.Writer, err error) {
	_, inModel := errors.AsType[*modelfile.Error](err)
	_, inResult := errors.AsType[*resultfile.Error](err)
	switch {
	case errors.Is(err, syscall.EPIPE):
		// The reader has seen enough, as head does.
	case inModel || inResult:
		fmt.Fprintln(w, report.Printable(err.Error())) // editors jump to a leading FILE:LINE
	default:
		fmt.Fprintln(w, "mobo:", report.Printable(err.Error()))
	}
}

// operands accepts exactly the named arguments.
func operands(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s is missing", names[len(args)])
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		default:
			return nil
		}
	}
}
