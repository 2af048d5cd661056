package race

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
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
	size    int // the number of points, which outlives them
	wall    time.Duration
	peak    process.Bytes
	verdict verdict
	fault   error // why the run failed or is wrong
}

// finished reports whether the run did what it was asked to, within the cap.
func (r run) finished(limit time.Duration) bool {
	return (r.status.complete() || r.status == approximate) && r.fault == nil && r.wall <= limit
}

// release drops the points and bounds once they are checked. A child's peak
// memory is never measured below that of the runner, which must stay small.
func (r *run) release() {
	r.size, r.points = len(r.points), nil
	if r.proof != nil {
		r.proof.bounds = nil
	}
}

// run runs the solver with its outputs in dir. A solver that fails is a
// result, not an error.
func (s solver) run(ctx context.Context, dir string) (run, error) {
	var files [2]*os.File
	for i, name := range []string{"stdout", "stderr"} {
		file, err := os.Create(filepath.Join(dir, name))
		if err != nil {
			return run{}, err
		}
		defer file.Close() //nolint:errcheck // only the solver writes to it
		files[i] = file
	}
	stdout, stderr := files[0], files[1]
	outcome, err := process.Run(ctx, s.argv, s.limit, stdout, stderr)
	if err != nil {
		return run{}, err
	}
	r := run{solver: s.name, wall: outcome.Wall, peak: outcome.Peak}
	switch {
	case outcome.Killed:
		r.status = capped
	case !slices.Contains(s.exits, outcome.State.ExitCode()):
		r.fault = fmt.Errorf("%v%s", outcome.State, lastWords(stderr.Name(), stdout.Name()))
	default:
		if _, err := stdout.Seek(0, io.SeekStart); err != nil {
			return run{}, err
		}
		r.answer, r.fault = s.read(stdout)
	}
	if r.fault != nil {
		r.status = failed
	}
	return r, nil
}

// lastWords quotes what a solver that failed most likely gave as the cause:
// the start of its standard error, or else the end of its standard output.
func lastWords(stderr, stdout string) string {
	text, _ := os.ReadFile(stderr) // the exit status will do without it
	line, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	if len(line) == 0 {
		text, _ = os.ReadFile(stdout)
		text = bytes.TrimSpace(text)
		line = text[bytes.LastIndexByte(text, '\n')+1:]
	}
	if len(line) == 0 {
		return ""
	}
	return fmt.Sprintf(": %.200s", line)
}

// decompress writes the content of an xz file to target.
func decompress(path, target string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	text, err := xz.NewReader(bytes.NewReader(data))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	file, err := os.Create(target)
	if err != nil {
		return err
	}
	if _, err = io.Copy(file, text); err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return errors.Join(err, file.Close())
}
