package race

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/ulikunitz/xz"

	"github.com/mobo-solver/mobo/bench/internal/process"
)

// A solver says how to run one program on the current model.
type solver struct {
	name  string
	argv  []string
	limit time.Duration // when to kill it
	exits []int         // the exit statuses that come with an answer
	read  func(io.Reader) (answer, error)
}

// A run is one solver's attempt at one model.
type run struct {
	solver string
	answer
	size  int           // the number of points, kept when release drops them
	spent time.Duration // the time that counts: wall time, or CPU time in the field
	cpu   time.Duration
	// ownCap replaces the cap of the race for a run that was recorded in another.
	ownCap  time.Duration
	peak    process.Bytes
	verdict verdict
	fault   error // why the run failed or is wrong
}

// finished reports whether the run did what it was asked to, within the cap.
func (r run) finished(limit time.Duration) bool {
	return (r.status.complete() || r.status == approximate) && r.fault == nil && r.spent <= cmp.Or(r.ownCap, limit)
}

// release drops the points and bounds once they are checked. A child's peak
// memory is never measured below that of the runner, which must stay small.
func (r *run) release() {
	r.size = len(r.points)
	r.points = nil
	if r.proof != nil {
		r.proof.bounds = nil
	}
}

// run runs the solver with its outputs in dir. A solver that fails is a
// result, not an error.
func (s solver) run(ctx context.Context, dir string) (run, error) {
	outcome, err := process.Capture(ctx, s.argv, s.limit, dir)
	if err != nil {
		return run{}, err
	}
	r := run{solver: s.name, spent: outcome.Wall, cpu: outcome.CPU(), peak: outcome.Peak}
	switch {
	case outcome.Killed:
		r.status = capped
	case !slices.Contains(s.exits, outcome.State.ExitCode()):
		r.fault = outcome.Fault()
	default:
		stdout, err := os.Open(outcome.Stdout)
		if err != nil {
			return run{}, err
		}
		defer stdout.Close() //nolint:errcheck // it is only read
		r.answer, r.fault = s.read(stdout)
	}
	if r.fault != nil {
		r.status = failed
	}
	return r, nil
}

// unpack writes the content of a file to target, decompressed if its name ends in .xz.
func unpack(path, target string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if !strings.HasSuffix(path, ".xz") {
		return os.WriteFile(target, data, 0o666)
	}
	text, err := xz.NewReader(bytes.NewReader(data))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	file, err := os.Create(target)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, text)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return errors.Join(err, file.Close())
}
