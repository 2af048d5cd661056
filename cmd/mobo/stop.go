package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/mobo-solver/mobo"
)

// processStart is the moment from which the time limit counts.
var processStart = time.Now()

// echoWindow is how soon a repeated signal still counts as the first one.
// Wrappers such as timeout(1) signal both a process and its group.
const echoWindow = 100 * time.Millisecond

// stoppable returns a context that ends at the time limit, if there is one, or
// on Ctrl-C or SIGTERM. A second such signal ends the process.
func stoppable(parent context.Context, limit *time.Duration) (context.Context, context.CancelFunc) {
	// A closed pipe must fail a write, not end a run that still owes its result.
	signal.Ignore(syscall.SIGPIPE)

	var (
		ctx    context.Context
		cancel context.CancelFunc
	)
	if limit == nil {
		ctx, cancel = context.WithCancel(parent)
	} else {
		ctx, cancel = context.WithDeadline(parent, processStart.Add(*limit))
	}
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		first := time.Now()
		cancel()
		for s := range signals {
			if time.Since(first) >= echoWindow {
				os.Exit(128 + int(s.(syscall.Signal))) // as a shell reports a death by signal
			}
		}
	}()
	return ctx, cancel
}

// stopCause says why a context from stoppable is done.
func stopCause(ctx context.Context) mobo.StopCause {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return mobo.StoppedByTime
	}
	return mobo.StoppedBySignal
}
