// Command bench measures mobo on the reference corpus, checks its results and
// races other solvers. See docs/benchmark.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
)

// failure is an error in a well-formed command, as opposed to bad usage.
type failure struct{ error }

func main() {
	// With SIGPIPE caught, a closed output stops the race and leaves no files behind.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGPIPE)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// run returns the exit status: 1 for a failure and 2 for bad usage.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := raceCommand()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err == nil {
		return 0
	}
	fmt.Fprintln(stderr, "bench:", err)
	if errors.As(err, &failure{}) {
		return 1
	}
	return 2
}
