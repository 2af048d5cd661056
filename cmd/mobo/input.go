package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

// stdinPath stands for standard input among the arguments.
const stdinPath = "-"

// inputName returns what messages and results call the input at path.
func inputName(path string) string {
	if path == stdinPath {
		return "stdin"
	}
	return path
}

// addInputFormatFlag adds all flags that say how to read a model. It stores the
// format, and readModel takes the others from cmd.
func addInputFormatFlag(cmd *cobra.Command, format *modelfile.Format) {
	flags := cmd.Flags()
	flags.Func("input-format", "the model's `FORMAT`: lp, mps, mof, opb, mcnf, wcnf or cnf (default: detect it)",
		store(format, modelfile.ParseFormat))
	flags.Bool(literalFlag, false, "read every number exactly as written, with no allowance for float noise")
	flags.Var(new(steps), stepFlag, "put continuous variables, or the one named, on a grid of the step `[NAME=]S`; repeatable")
}

// readModel reads the model at path as the flags of cmd say, and prints the reader's notes.
// It returns ctx.Err() as soon as ctx is done, even if a pipe or a terminal keeps the read waiting.
func readModel(ctx context.Context, cmd *cobra.Command, path string, format modelfile.Format) (*mobo.Problem, error) {
	return readModelOf(ctx, cmd, path, format, nil)
}

// readModelOf is readModel for the model that a result is about. Where the
// flags do not say how to read it, the result does. It may be nil.
func readModelOf(ctx context.Context, cmd *cobra.Command, path string, format modelfile.Format, r *mobo.Result) (*mobo.Problem, error) {
	r = cmp.Or(r, new(mobo.Result))
	source := modelSource{path: path, format: format, stdin: cmd.InOrStdin()}
	options := readingOptions(cmd, r.Reading)
	read := source.read
	if cmd.Name() == explainName && !cmd.Flags().Changed("bound") {
		read = source.readForFeasibility
	}
	if mayBeLiteral(r) && !cmd.Flags().Changed(literalFlag) {
		read = func(ctx context.Context, o modelfile.Options) (*mobo.Problem, error) {
			return source.readToMatch(ctx, o, r.Model.Fingerprint)
		}
	}
	p, err := read(ctx, options)
	if errors.Is(err, model.ErrStep) && cmd.Flags().Changed(stepFlag) {
		return nil, misuse{errors.Unwrap(err)} // no line of the file is at fault
	}
	if err != nil {
		return nil, err
	}
	m := (*model.Model)(p)
	if cmd.Name() != explainName {
		m.SetSource(nil) // it takes more memory than the model
	}
	if m.Reading().LiteralNumbers && !options.LiteralNumbers {
		note(cmd, "the result is of this model with its numbers exactly as written, so it is read as with --literal-numbers")
	}
	for _, sentence := range modelfile.Notes(p) {
		note(cmd, sentence)
	}
	overridden := cmd.Flags().Changed(stepFlag) || cmd.Flags().Changed(literalFlag)
	if overridden && r.Model.Fingerprint != "" && m.Fingerprint() != r.Model.Fingerprint {
		note(cmd, "the result records how its model was read; leave out --step and --literal-numbers to follow that")
	}
	return p, nil
}

// mayBeLiteral reports whether r can be of the first release, which read all numbers
// literally, and recorded neither that nor any adjustment.
func mayBeLiteral(r *mobo.Result) bool {
	return r.Model.Fingerprint != "" && len(r.Adjustments) == 0 && !r.Reading.LiteralNumbers
}

// note prints a sentence as one line on standard error.
func note(cmd *cobra.Command, sentence string) {
	fmt.Fprintln(cmd.ErrOrStderr(), "mobo:", report.Printable(sentence))
}
