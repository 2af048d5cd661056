package modelfile

import (
	"bytes"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/dimacs"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/lp"
	"github.com/mobo-solver/mobo/internal/modelfile/mof"
	"github.com/mobo-solver/mobo/internal/modelfile/mps"
	"github.com/mobo-solver/mobo/internal/modelfile/opb"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// parseByContent goes by the start of the input if that marks a format, and
// else by the format that the extension hints at, which may be empty.
func parseByContent(in *input.Lines, b *builder.Builder, hint Format) error {
	first, _ := in.Peek() // before a line is read, as JSON may be one huge line
	if first == '{' {
		return ofProgram(mof.Parse)(in, b)
	}
	// OPB and MPS both start their comments with "*", so look past those.
	var (
		starred bool
		sense   mps.Sense
		scaling opb.Scaling
	)
	line, ok := in.Next()
	for ok && line[0] == '*' {
		starred = true
		sense.ReadComment(line)
		scaling.ReadComment(line)
		line, ok = in.Next()
	}
	if !ok {
		return input.ErrEmpty
	}
	in.Unread(line)
	_, byHint := lookUp(string(hint))
	hintsDIMACS := hint == CNF || hint == WCNF || hint == MCNF
	// "minimize: 1 x1;" is no LP either, so in an OPB file it gets OPB's error.
	misspelledOPB := hint == OPB && line[0] != '\\' && opb.Marks(line) && bytes.HasSuffix(bytes.TrimSpace(line), []byte(";"))
	switch {
	case mps.Starts(line):
		return ofProgram(func(in *input.Lines, size *input.Size) (*program.Program, error) {
			return mps.ParseWithSense(in, size, sense)
		})(in, b)
	case starred && (hint != MPS || opb.Marks(line)):
		return opb.ParseWithScaling(in, b, scaling)
	case lp.Starts(line) && !misspelledOPB:
		return ofProgram(lp.Parse)(in, b)
	case dimacs.Marks(line), dimacs.MayStart(line) && (hintsDIMACS || hint == ""), hintsDIMACS && !opb.Marks(line):
		return dimacs.ParseAny(in, b, dimacs.Named{CNF: hint == CNF, WCNF: hint == WCNF})
	case hint == LP && opb.Marks(line):
		return parseOPBNamedLP(in, b, line)
	case opb.Marks(line), hint == "" && opb.StartsWithTerm(line):
		return opb.Parse(in, b)
	case byHint != nil && hint != MOF:
		return byHint(in, b)
	}
	return fmt.Errorf("cannot tell the format from %s: the input must be %s", input.Quote(line), formatNames())
}

// parseOPBNamedLP tells OPB from lp_solve's format, in which the same text can
// be a model with continuous variables. That has one objective only.
func parseOPBNamedLP(in *input.Lines, b *builder.Builder, first []byte) error {
	if label, _ := opb.CutLabel(first); !input.EqualFold(label, "min") && !input.EqualFold(label, "max") {
		return ofProgram(lp.Parse)(in, b)
	}
	start := in.Number
	err := opb.Parse(in, b)
	if len(b.Model.Objectives()) > 1 {
		return err
	}
	return input.AtLine(start, lp.ErrLPSolve)
}
