package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/resultfile"
)

// traceFile is where --trace puts the events of a solve.
type traceFile struct {
	outputFile
	file  *os.File
	whole int64 // the length of the lines written in full
	err   error // of a write during the solve, which goes on
}

func newTraceFile(path string) (*traceFile, error) {
	if path == "" || path == stdinPath {
		return nil, errors.New("it must be the name of a file")
	}
	return &traceFile{outputFile: outputFile{path: path}}, nil
}

// checkIsNotModel fails if the trace would take the place of the model.
func (t *traceFile) checkIsNotModel(modelPath string) error {
	own, err := os.Stat(t.path)
	if err != nil || !own.Mode().IsRegular() {
		return nil //nolint:nilerr // there is no content to lose
	}
	model, err := os.Stat(modelPath)
	if modelPath == stdinPath {
		model, err = os.Stdin.Stat()
	}
	if err == nil && os.SameFile(own, model) {
		return fmt.Errorf("--trace would overwrite the model %q", inputName(modelPath))
	}
	return nil
}

// solve runs a solve with the trace listening.
func (t *traceFile) solve(ctx context.Context, p *mobo.Problem, opts mobo.Options) (*mobo.Result, error) {
	// A solve with a cancelled context returns at once. It finds any mistake in the
	// options before an earlier trace is overwritten, and gives the trace its first line.
	over, cancel := context.WithCancel(ctx)
	cancel()
	bare := opts
	bare.Start = nil
	asked, err := mobo.Solve(over, p, bare)
	if err != nil {
		return nil, err
	}
	t.file, err = os.OpenFile(t.path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC|os.O_APPEND, 0o666)
	if err != nil {
		return nil, t.explain(err)
	}
	trace := resultfile.NewTrace(t, asked)
	defer func() { t.err = t.explain(cmp.Or(trace.Err(), t.file.Close())) }()
	if err := trace.Err(); err != nil {
		return nil, t.explain(err)
	}
	opts.OnPoint = alsoCall(trace.Point, opts.OnPoint)
	opts.OnRound = alsoCall(trace.Round, opts.OnRound)
	opts.OnRatio = alsoCall(trace.Ratio, opts.OnRatio)
	result, err := mobo.Solve(ctx, p, opts)
	if result != nil {
		trace.End(result)
	}
	return result, err
}

// Write adds a line, and takes back what a full disk has kept of it.
func (t *traceFile) Write(line []byte) (int, error) {
	n, err := t.file.Write(line)
	if err != nil {
		_ = t.file.Truncate(t.whole) // a pipe cannot, and the write's error says enough
		return n, err
	}
	t.whole += int64(n)
	return n, nil
}

// alsoCall returns a callback that calls first, and then second if there is one.
func alsoCall[T any](first, second func(T)) func(T) {
	return func(value T) {
		first(value)
		if second != nil {
			second(value)
		}
	}
}
