// Package lp reads and writes the LP format of CPLEX and Gurobi.
package lp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// Keywords start a line. Otherwise line ends matter only where a right side has variables:
//
//	objective  = [label] { attribute "=" number } sum
//	constraint = [label] [name "=" digit ("->" | "<->")] (sum relation sum | number relation sum relation number)
//	sum        = { signs ([number] [name | product] | "[" { signs [number] product } "]" ["/" "2"]) }
//	product    = name "*" name | name "^" "2"
//	bound      = [number relation] name [relation number] | name "free"
//	set        = [label] ("S1" | "S2") "::" { name ":" number }
//	general    = [label] name "=" function "(" operand { "," operand } ")"

var (
	errNoEnd = errors.New(`the file ends without "End": is it cut short?`)
	// ErrLPSolve refuses another format that also has the extension ".lp".
	ErrLPSolve = errors.New("this looks like the LP format of lp_solve, which is not supported: " +
		"write it with lp_solve's -wfmps, or name the input format if it is another: opb, or lp for that of CPLEX")
)

type parser struct {
	scanner
	lastVariable program.ColumnID // of the term read last, or ConstantColumn if that has not just one
	termLine     int              // where that term ends
	lines        objectiveLines
}

// Parse reads a program, and counts its parts in size.
func Parse(in *input.Lines, size *input.Size) (*program.Program, error) {
	p := parser{scanner: scanner{Program: program.New(size), window: window{in: in}}}
	p.listedOnce, p.noted = map[string]int{}, map[string]bool{}
	p.unless, p.suspects = map[string]doubt{}, map[program.ColumnID]*suspect{}
	p.shift()
	err := p.file()
	if err == nil {
		return p.Program, nil
	}
	if _, located := errors.AsType[*input.LineError](err); !located {
		err = input.AtLine(max(p.line.number, 1), err) // the input itself is a line ahead
	}
	return nil, err
}

// file reads all sections, and checks what only the whole shows.
func (p *parser) file() error {
	switch {
	case p.more() && startsComment(p.text):
		return ErrLPSolve
	case p.more():
		return p.expected(`"Minimize" or "Maximize"`)
	case p.section == endOfInput:
		return input.ErrEmpty
	}
	first := p.line.number
	err := p.sections()
	p.leaveLine(p.line)
	if err != nil && p.hasColons && p.semicolon {
		return input.AtLine(first, ErrLPSolve)
	}
	if ambiguity := p.ambiguity(); ambiguity != nil && !errors.Is(err, errNoEnd) {
		return ambiguity
	}
	if err == nil {
		err = p.checkVariables()
	}
	if err != nil {
		return err
	}
	if !p.commentedConstant.IsZero() {
		p.Notef("a comment gives the objective the constant %v, which the values leave out: add it to the objective to count it",
			p.commentedConstant)
	}
	return p.refuseMoipAira()
}

// sections reads up to the end of the input.
func (p *parser) sections() error {
	for p.section != sectionEnd {
		err := p.readSection()
		switch {
		case p.section == endOfInput:
			return errNoEnd
		case err != nil && p.section != sectionEnd && p.atLastLine():
			return fmt.Errorf("%w; %w", withoutLine(err), errNoEnd)
		case err != nil:
			return err
		case p.refusal != nil:
			return p.refusal
		}
	}
	p.section = noSection
	if p.more() || p.section != endOfInput {
		return errors.New(`the file goes on after "End"`)
	}
	return nil
}

// withoutLine returns the cause of a located error, and any other error as it is.
func withoutLine(err error) error {
	if at, located := errors.AsType[*input.LineError](err); located {
		return at.Err
	}
	return err
}

// readSection reads the section whose keyword has just been passed.
func (p *parser) readSection() (err error) {
	if p.section.isObjective() && p.inObjectives() && p.isDeeper(p.line) {
		p.doubtHeader() // it may be a term that lacks its sign
	}
	p.enterSection(p.section, p.keyword(), p.line)
	p.current, p.section = p.section, noSection
	if p.inObjectives() {
		return p.objectiveSection()
	}
	for err == nil && p.moreAt(statementStart) {
		err = p.statement()
	}
	return err
}

// statement reads one item of a section other than the objectives.
func (p *parser) statement() error {
	switch {
	case p.current.isList():
		return p.declaration()
	case p.current == sectionBounds:
		return p.bound()
	case p.current == sectionNonlinear:
		return program.Unsupported("piecewise-linear functions and scenarios")
	case p.current == sectionSOS || startsSet(p.text):
		return p.set()
	case p.current == sectionGeneral:
		return p.general()
	case p.underBoundsLabel:
		return p.boundOrConstraint()
	}
	return p.constraint()
}

// boundOrConstraint reads a statement after a "Bounds:" that may be a label or a header.
// The two readings differ only where a bound would lower the default of 0, and there
// the statement makes sense only as a bound.
func (p *parser) boundOrConstraint() error {
	if section, rest := cutKeywordAndColon(p.text); section == sectionBounds && len(rest) == 0 {
		p.text = nil
		return nil
	}
	if p.atLineStart() && opensLowerBound(p.text) {
		return p.bound()
	}
	return p.constraint()
}

// refuseMoipAira recognises the files of the solver moip_aira. Their objective
// has no variable, and the last right side counts the rows that are objectives.
func (p *parser) refuseMoipAira() error {
	if len(p.Objectives) > 1 || len(p.Rows) == len(p.Objectives) ||
		len(p.Objectives) == 1 && slices.ContainsFunc(p.Entries, func(e program.Entry) bool {
			return e.Row == p.Objectives[0].Row && e.Column != program.ConstantColumn
		}) {
		return nil
	}
	last := p.Rows[len(p.Rows)-1]
	count := last.Upper
	if !count.Finite() {
		count = last.Lower
	}
	if k, whole := count.Value.Rational().Int64(); !whole || k < 2 || k > int64(len(p.Rows)-len(p.Objectives)) {
		return nil
	}
	return input.AtLine(last.Line, fmt.Errorf("this looks like the dialect of moip_aira, whose last %v constraints are objectives: "+
		`move them under "Minimize multi-objectives" or "Maximize multi-objectives", or, if they are constraints, `+
		`give the objective a term such as "0 x"`, count.Value))
}
