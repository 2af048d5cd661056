package modelfile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/dimacs"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/lp"
	"github.com/mobo-solver/mobo/internal/modelfile/mof"
	"github.com/mobo-solver/mobo/internal/modelfile/mps"
	"github.com/mobo-solver/mobo/internal/modelfile/opb"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/textfile"
)

// Format names a file format. The empty Format asks for detection.
type Format string

// The formats that can be read.
const (
	OPB  Format = "opb"  // pseudo-Boolean constraints and objectives
	MCNF Format = "mcnf" // hard clauses, and soft clauses in several objectives
	WCNF Format = "wcnf" // hard and soft clauses, with or without a header
	CNF  Format = "cnf"  // hard clauses only
	LP   Format = "lp"   // the LP format of CPLEX and Gurobi, with several objectives
	MPS  Format = "mps"  // fixed or free MPS, with an objective for each N row
	MOF  Format = "mof"  // MathOptFormat, the JSON of JuMP
)

// A parser adds all that it finds in the input to the builder. Its errors
// concern the line it read last, unless they come from input.AtLine.
type parser func(in *input.Lines, b *builder.Builder) error

// ofProgram makes a parser for a format that states a mixed-integer program. It
// leaves the program in the builder, to be lowered into the model.
func ofProgram(parse func(*input.Lines, *input.Size) (*program.Program, error)) parser {
	return func(in *input.Lines, b *builder.Builder) (err error) {
		b.Program, err = parse(in, &b.Size)
		return err
	}
}

// formats declares each format once.
var formats = []struct {
	format     Format
	extensions []string
	parse      parser
}{
	{OPB, []string{"opb", "mopb", "pbmo"}, opb.Parse},
	{MCNF, []string{"mcnf", "bicnf"}, dimacs.ParseMCNF},
	{WCNF, []string{"wcnf"}, dimacs.ParseWCNF},
	{CNF, []string{"cnf"}, dimacs.ParseCNF},
	{LP, []string{"lp", "rlp"}, ofProgram(lp.Parse)},
	{MPS, []string{"mps", "mop", "rew"}, ofProgram(mps.Parse)},
	{MOF, []string{"mof", "json", "mof.json"}, ofProgram(mof.Parse)},
}

// ParseFormat returns the format with the given name or extension, such as
// "opb" or "mopb", in any letter case. The empty name gives the empty Format.
func ParseFormat(name string) (Format, error) {
	format, parse := lookUp(name)
	if parse == nil && name != "" {
		return "", fmt.Errorf("unknown input format %q: use %s", name, formatNames())
	}
	return format, nil
}

func lookUp(extension string) (Format, parser) {
	for _, f := range formats {
		if slices.Contains(f.extensions, strings.ToLower(extension)) {
			return f.format, f.parse
		}
	}
	return "", nil
}

func formatNames() string {
	var names []string
	for _, f := range formats {
		names = append(names, string(f.format))
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

// chooseParser goes by the format asked for, else by the file's content and
// its extension.
func chooseParser(name string, format Format) (parser, error) {
	if _, err := ParseFormat(string(format)); err != nil {
		return nil, err
	}
	if _, parse := lookUp(string(format)); parse != nil {
		return parse, nil
	}
	hint, _ := lookUp(strings.TrimPrefix(filepath.Ext(textfile.TrimCompression(name)), "."))
	return func(in *input.Lines, b *builder.Builder) error { return parseByContent(in, b, hint) }, nil
}
