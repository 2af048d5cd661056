package mps

import (
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// A sectionReader reads the records of one section. That of ENDATA has no function.
type sectionReader struct {
	read func(*parser, fields) error
	// lastResort, if there is one, gets the words of a record that read has failed on however it was split.
	lastResort func(p *parser, f fields, failure error) error
	// open, if there is one, reads the words that follow the keyword.
	open      func(*parser, fields) error
	inline    bool // the record may follow the keyword on its line
	typed     bool // a record starts with a short code, such as "UP", and no gap need follow that
	declares  bool // a record may bring in a new name
	tabsFirst bool // in a file with tabs, a record is split at gaps before it is split into words
	lone      bool // a record may be one word
}

var sections = map[string]sectionReader{
	"name":       {read: func(_ *parser, f fields) error { return input.Expected("a section such as ROWS", f[0]) }},
	"objsense":   {read: (*parser).sense, inline: true},
	"objsens":    {read: (*parser).sense, inline: true},
	"objsen":     {read: (*parser).sense, inline: true},
	"objname":    {read: (*parser).objectiveName, inline: true},
	"refrow":     {read: (*parser).referenceRow, inline: true},
	"rows":       {read: (*parser).rowRecord, declares: true},
	"lazycons":   {read: (*parser).rowRecord, declares: true},
	"usercuts":   {read: (*parser).rowRecord, declares: true},
	"columns":    {read: (*parser).columnRecord, declares: true, tabsFirst: true},
	"rhs":        {read: (*parser).rightSideRecord},
	"ranges":     {read: (*parser).rangeRecord},
	"bounds":     {read: (*parser).boundRecord, lastResort: (*parser).boundOnNewColumn, typed: true},
	"indicators": {read: (*parser).indicatorRecord, typed: true},
	"sos":        {read: (*parser).sosRecord, lone: true},
	"sets":       {read: (*parser).sosRecord, lone: true},
	"quadobj":    matrixSection(halvedTriangle),
	"qsection":   matrixSection(halvedTriangle),
	"qmatrix":    matrixSection(halvedWhole),
	"qcmatrix":   matrixSection(plainWhole),
	"gencons":    {read: (*parser).generalRecord, lone: true},
	"pwlobj":     refusedSection("piecewise-linear functions"),
	"pwlnam":     refusedSection("piecewise-linear functions"),
	"csection":   refusedSection("conic constraints"),
	"endata":     {},
}

func refusedSection(what string) sectionReader {
	return sectionReader{read: func(*parser, fields) error { return program.Unsupported(what) }, lone: true}
}

func lookUpSection(word []byte) (sectionReader, bool) {
	var buffer [len("indicators")]byte
	if len(word) > len(buffer) {
		return sectionReader{}, false
	}
	section, ok := sections[string(input.AppendLower(buffer[:0], word))]
	return section, ok
}

// readLine reads the keyword of a section, or a record.
func (p *parser) readLine(line []byte) error {
	f := splitWords(p.fields[:0], line)
	p.fields = f
	if section, found := p.sectionAt(f); found {
		return p.begin(section, f[1:])
	}
	switch {
	case p.section.read == nil:
		return input.Expected("NAME or ROWS", line)
	case p.section.inline:
		return p.section.read(p, f)
	case len(f) == 1 && p.in.Indent() == 0 && !p.section.lone:
		return fmt.Errorf("unknown section %s", input.Quote(line))
	}
	return p.record(f)
}

// sectionAt returns the section that a line starts, if it starts one. Keywords may be
// indented and records need not be, so a column named like a keyword takes some care.
func (p *parser) sectionAt(f fields) (sectionReader, bool) {
	atMargin := p.in.Indent() == 0
	if len(f) > 2 && !atMargin && len(p.Rows) > 0 {
		return sectionReader{}, false // as most records are
	}
	section, found := lookUpSection(f[0])
	if !found {
		return section, false
	}
	switch {
	case p.section.lone && p.isColumn(f[0]) && (!atMargin || len(f) > 1):
		return section, false
	case len(f) == 1 || len(p.Rows) == 0 || len(f) == 2 && atMargin:
		return section, true
	}
	_, namesRow := p.rowByName[string(f[1:].joined())]
	return section, section.open != nil && namesRow
}

// begin ends the current section and starts another, whose keyword is followed by rest.
func (p *parser) begin(section sectionReader, rest fields) error {
	if err := p.endGeneral(); err != nil {
		return err
	}
	p.section, p.sos.listing, p.sos.betweenMarkers = section, false, false
	switch {
	case section.open != nil:
		return section.open(p, rest)
	case section.inline && len(rest) > 0:
		return section.read(p, rest)
	}
	return nil
}
