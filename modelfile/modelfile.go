// Package modelfile reads models from LP, MPS, MathOptFormat, OPB, MCNF, WCNF
// and CNF files, which may be compressed with gzip, bzip2, xz or Zstandard. It
// writes LP, MPS, OPB and MCNF.
//
// Integers and short decimals are read exactly. Where the problem differs from
// its file, as with rounded doubles, [Notes] says how. Time and memory are linear
// in the size of the text. The repository's docs/formats.md describes each format.
package modelfile

import (
	"context"
	"io"
	"path/filepath"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/lowering"
	"github.com/mobo-solver/mobo/internal/modelfile/subset"
)

// This package chooses the format, and the packages under internal/modelfile do the work:
//
//	input → opb, dimacs → builder → model
//	input → lp, mps, mof → program → lowering → model
//	model → opb, dimacs, lp → output

// Read reads a model from r. The name stands for the input in errors, and its
// last element names the problem. An empty format is taken from the content,
// and where that leaves a doubt from the name's extension.
//
// Bad or unreadable input gives an [*Error]. When ctx ends, Read returns
// ctx.Err() at once, even if r blocks. After any error, another goroutine may
// therefore still be finishing its read from r.
func Read(ctx context.Context, r io.Reader, name string, format Format) (*mobo.Problem, error) {
	return Options{}.Read(ctx, r, name, format)
}

// ReadFile is like [Read] for the file at path.
func ReadFile(ctx context.Context, path string, format Format) (*mobo.Problem, error) {
	return Options{}.ReadFile(ctx, path, format)
}

func (o Options) read(ctx context.Context, open input.Opener, name string, format Format) (*mobo.Problem, error) {
	parse, err := chooseParser(name, format)
	if err != nil {
		return nil, err
	}
	settings, err := o.lowering()
	if err != nil {
		return nil, err
	}
	reading, stop := context.WithCancel(ctx)
	defer stop()
	in := input.Open(reading, open)
	b := builder.New(ctx)
	b.Model.SetName(filepath.Base(name))
	b.Model.SetReading(o.reading())
	err = parse(in, b)
	if in.Err != nil {
		err = in.Err // the parser saw only a part of the input
	}
	if err == nil && b.Program != nil {
		err = lowering.Lower(b.Program, b.Model, settings)
		b.Model.SetSource(subset.NewSource(b.Program, o.LiteralNumbers))
	} else if err == nil {
		err = o.refuseNamedSteps()
	}
	if err == nil {
		err = b.Finish()
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, locate(err, name, in.Number)
	}
	return (*mobo.Problem)(b.Model), nil
}
