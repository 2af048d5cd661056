// Package mps reads the MPS format, fixed or free, with an objective for each N
// row.
package mps

import (
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// MPS has a keyword for each section and then a record a line. section.go finds
// the sections, fields.go splits records into fields, and the other files read those.

var errNoEndata = errors.New("the file ends without ENDATA: is it cut short?")

type parser struct {
	*program.Program
	in      *input.Lines
	section sectionReader
	fields  fields
	layout  layout

	direction  Sense
	chosen     string // by OBJNAME
	chosenLine int
	rowByName  map[string]program.RowID
	rowInfos   []rowInfo          // by row
	integers   bool               // between the markers INTORG and INTEND
	marked     []program.ColumnID // those that the markers made integers
	late       []program.ColumnID // those that BOUNDS was the first to name
	// The first set in each of these sections is the one that counts.
	rightSides, ranges, bounds setName

	matrices      []matrix
	sos           sosState
	general       generalPart // what comes next in GENCONS
	generalIndent int         // of the last head there
}

// Parse reads a program, and counts its parts in size.
func Parse(in *input.Lines, size *input.Size) (*program.Program, error) {
	return ParseWithSense(in, size, NoSense)
}

// ParseWithSense is like Parse for an input whose leading comments have been read.
// They gave the sense that holds unless the rest gives one.
func ParseWithSense(in *input.Lines, size *input.Size, sense Sense) (*program.Program, error) {
	p := parser{Program: program.New(size), in: in, direction: sense, layout: layout{aligned: true}, rowByName: map[string]program.RowID{}}
	if err := p.file(); err != nil {
		return nil, err
	}
	return p.Program, nil
}

// file reads all sections.
func (p *parser) file() error {
	for line, ok := p.next(); ok; line, ok = p.next() {
		if err := p.readLine(line); err != nil {
			return p.in.ExplainIfLast(err, errNoEndata)
		}
		if p.section.read == nil {
			return p.end()
		}
	}
	if p.section.read == nil {
		return input.ErrEmpty
	}
	return errNoEndata
}

// next returns the next line that is not a comment.
func (p *parser) next() ([]byte, bool) {
	for {
		line, ok := p.in.Next()
		if !ok || line[0] != '*' || p.in.Indent() > 0 && len(line) > 1 && !input.IsSpace(line[1]) {
			return line, ok
		}
		if p.section.read == nil && len(p.Rows) == 0 {
			p.direction.ReadComment(line)
		}
	}
}

// end completes the program at ENDATA.
func (p *parser) end() error {
	if err := p.skipTrailer(); err != nil {
		return err
	}
	if len(p.Rows) == 0 {
		return errors.New("the file has no ROWS")
	}
	// By convention, a marked column without bounds is binary.
	for _, id := range p.marked {
		if c := &p.Columns[id]; !c.LowerGiven && !c.UpperGiven && !c.Semi {
			c.Kind = program.Binary
		}
	}
	if r, known := p.rowByName[p.chosen]; p.chosen != "" && (!known || p.rowInfos[r].kind != 'n') {
		return input.AtLine(p.chosenLine, fmt.Errorf("OBJNAME picks %q, which is not an N row", p.chosen))
	}
	for _, step := range []func() error{p.weighMarkedSets, p.addMatrices, p.checkLateColumns, p.completeRows} {
		if err := step(); err != nil {
			return err
		}
	}
	p.noteObjectives()
	return nil
}

func (p *parser) completeRows() error {
	for r := range p.rowInfos {
		if err := p.completeRow(program.RowID(r)); err != nil {
			return input.AtLine(p.Rows[r].Line, fmt.Errorf("row %s: %w", p.Rows[r].Name, err))
		}
	}
	return nil
}

// skipTrailer passes over what follows ENDATA, such as branching priorities. A
// section there would be a part of this model or of another, and is refused.
func (p *parser) skipTrailer() error {
	first := 0
	for line, ok := p.next(); ok; line, ok = p.next() {
		word, rest := input.CutWord(line)
		section, isKeyword := lookUpSection(word)
		switch {
		case isKeyword && section.read == nil: // ENDATA again
		case isKeyword && (len(rest) == 0 || p.in.Indent() == 0 && !p.isColumn(word)):
			return fmt.Errorf("the file goes on after ENDATA with the section %s: move that before ENDATA, or remove it", input.Quote(word))
		case first == 0:
			first = p.in.Number
		}
	}
	if first > 0 {
		p.Notef("the text after ENDATA, from line %d on, is skipped", first)
	}
	return nil
}
