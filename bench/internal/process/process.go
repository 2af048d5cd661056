// Package process runs a program under a time limit and measures it.
package process

import (
	"context"
	"os"
	"os/exec"
	"time"
)

// Bytes is an amount of memory.
type Bytes int64

// Megabytes returns b in units of 10^6 bytes.
func (b Bytes) Megabytes() float64 { return float64(b) / 1e6 }

// Outcome describes a run that has ended.
type Outcome struct {
	Wall time.Duration
	// Peak is the largest resident set, or 0 if the system does not tell.
	Peak Bytes
	// Killed reports whether the program was stopped at the limit.
	Killed bool
	State  *os.ProcessState
}

// CPU returns the processor time of the program, in user and system mode.
func (o Outcome) CPU() time.Duration { return o.State.UserTime() + o.State.SystemTime() }

// Run runs a program until it ends, or kills it and its children at the limit.
// The outputs are files so that no copying competes with the program. The
// error is not nil only if the program did not start or ctx is done.
func Run(ctx context.Context, argv []string, limit time.Duration, stdout, stderr *os.File) (Outcome, error) {
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Stdout, cmd.Stderr = stdout, stderr
	prepare(cmd)
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return Outcome{}, err
	}
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	cancelKill := context.AfterFunc(limited, func() { kill(cmd.Process) })
	err := cmd.Wait()
	wall := time.Since(start)
	killed := !cancelKill()
	if cmd.ProcessState == nil {
		return Outcome{}, err
	}
	return Outcome{wall, peak(cmd.ProcessState), killed, cmd.ProcessState}, ctx.Err()
}
