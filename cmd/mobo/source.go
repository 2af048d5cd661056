package main

import (
	"bytes"
	"context"
	"io"
	"os"
	"sync"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

// modelSource is where the text of a model comes from.
type modelSource struct {
	path   string
	format modelfile.Format
	stdin  io.Reader
	kept   *recording // if set, it is read in place of the path
}

func (s modelSource) read(ctx context.Context, o modelfile.Options) (*mobo.Problem, error) {
	switch {
	case s.kept != nil:
		return o.Read(ctx, &playback{recording: s.kept}, inputName(s.path), s.format)
	case s.path == stdinPath:
		return o.Read(ctx, s.stdin, inputName(s.path), s.format)
	default:
		return o.ReadFile(ctx, s.path, s.format)
	}
}

// repeatable returns a source that can be read more than once.
func (s modelSource) repeatable() modelSource {
	if s.path == stdinPath {
		s.kept = &recording{open: func() (io.Reader, error) { return s.stdin, nil }}
	} else if info, err := os.Stat(s.path); err == nil && !info.Mode().IsRegular() {
		s.kept = &recording{open: func() (io.Reader, error) { return os.Open(s.path) }}
	}
	return s
}

// readForFeasibility reads the model without its objectives if it is refused with them.
// They get the first try, since they can help to prove a bound or a grid.
func (s modelSource) readForFeasibility(ctx context.Context, o modelfile.Options) (*mobo.Problem, error) {
	s = s.repeatable()
	p, err := s.read(ctx, o)
	if err == nil || ctx.Err() != nil {
		return p, err
	}
	o.NoObjectives = true
	return s.read(ctx, o)
}

// readToMatch reads the model with its numbers as written if that gives the
// fingerprint and the options do not. Otherwise it returns what the options give.
func (s modelSource) readToMatch(ctx context.Context, o modelfile.Options, fingerprint string) (*mobo.Problem, error) {
	s = s.repeatable()
	p, err := s.read(ctx, o)
	if ctx.Err() != nil || err == nil && (*model.Model)(p).Fingerprint() == fingerprint {
		return p, err
	}
	o.LiteralNumbers = true
	literal, literalErr := s.read(ctx, o)
	if ctx.Err() != nil || literalErr == nil && (*model.Model)(literal).Fingerprint() == fingerprint {
		return literal, literalErr
	}
	return p, err
}

// recording keeps what has come through a pipe, which can be read only once. A reader
// of models that has failed may still be at work on it, so it has a lock.
type recording struct {
	open func() (io.Reader, error) // called by the first read, as it may block

	mu     sync.Mutex
	source io.Reader
	text   bytes.Buffer
	err    error // that ended the source
}

// playback reads a recording from its start, and extends it as needed.
type playback struct {
	*recording
	offset int
}

func (p *playback) Read(into []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.source == nil && p.err == nil {
		p.source, p.err = p.open()
	}
	if p.offset == p.text.Len() && p.err == nil {
		var n int
		n, p.err = p.source.Read(into)
		p.text.Write(into[:n])
	}
	n := copy(into, p.text.Bytes()[p.offset:])
	p.offset += n
	if p.offset < p.text.Len() {
		return n, nil
	}
	return n, p.err
}
