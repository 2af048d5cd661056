package mps

import (
	"bytes"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// A file does not say how its fields are laid out, which matters only for names
// with spaces. A record is split into its words. If those make no sense, it is
// read by the fixed columns, provided that the file has kept to them so far. If
// that fails too, it is split at gaps, which are tabs or runs of two or more
// spaces. SCIP leaves such gaps between names of any length.
//
// The words of "extra cost 1<tab>risk<tab>3" make sense if "cost" is a row too. So
// gaps come first in COLUMNS if every record so far has had a tab.

// fields are the parts of a record. A function that reads them must change nothing
// if it fails, since the record may then be split in another way.
type fields [][]byte

// layout is what the records so far have shown.
type layout struct {
	aligned bool // all fit the fixed columns
	fixed   bool // one had to be read by those
	gapped  bool // one had to be split at gaps
	spaced  bool // one had no tab
}

// record reads the current line, whose words are f.
func (p *parser) record(f fields) error {
	line, read := p.in.Indented, p.section.read
	p.layout.aligned = p.layout.aligned && fitsFixedFields(line)
	if p.layout.aligned && p.layout.fixed {
		return read(p, splitFixed(line))
	}
	// The words of "BV set  item 1" would pass for a bound on another column, "item".
	if p.layout.gapped && !p.section.declares {
		if err := read(p, splitAtGaps(line, p.section.typed)); err == nil {
			return nil
		}
	}
	p.layout.spaced = p.layout.spaced || !slices.Contains(line, '\t')
	if p.section.tabsFirst && !p.layout.spaced && len(f) >= twoEntries {
		if atGaps := splitAtGaps(line, false); len(atGaps) < len(f) && read(p, atGaps) == nil {
			p.layout.gapped = true
			return nil
		}
	}
	err := read(p, f)
	if err == nil {
		return nil
	}
	if p.layout.aligned {
		if err := read(p, splitFixed(line)); err == nil {
			p.layout.fixed = true
			return nil
		}
	}
	if err := read(p, splitAtGaps(line, p.section.typed)); err == nil {
		p.layout.gapped = true
		return nil
	}
	if p.section.lastResort != nil {
		return p.section.lastResort(p, f, err)
	}
	return err
}

// twoEntries is the number of words in "COLUMN ROW VALUE ROW VALUE".
const twoEntries = 5

// mostFields is more than any record has.
const mostFields = 8

// splitWords appends the first words of line to f.
func splitWords(f fields, line []byte) fields {
	for len(line) > 0 && len(f) < mostFields {
		var word []byte
		word, line = input.CutWord(line)
		f = append(f, word)
	}
	return f
}

// splitAtGaps returns the first fields of line, within which a single space is part
// of a name. A typed record starts with a code such as "UP", which any space ends.
func splitAtGaps(line []byte, typed bool) (f fields) {
	line = input.SkipSpace(line)
	for len(line) > 0 && len(f) < mostFields {
		var end int
		for rest := line; ; {
			word, after := input.CutWord(rest)
			end = len(line) - len(rest) + len(word)
			if len(after) == 0 || len(line)-len(after) > end+1 || line[end] != ' ' || typed && len(f) == 0 {
				break
			}
			rest = after
		}
		f, line = append(f, line[:end]), input.SkipSpace(line[end:])
	}
	return f
}

// joined returns the fields as one name.
func (f fields) joined() []byte { return bytes.Join(f, []byte(" ")) }

// fixedFields has the start and the end of each fixed field.
var fixedFields = [...][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

// fitsFixedFields reports whether line has only spaces outside the fixed fields,
// and no tab.
func fitsFixedFields(line []byte) bool {
	from := 0
	for _, field := range fixedFields {
		for _, c := range line[min(from, len(line)):min(field[0], len(line))] {
			if c != ' ' {
				return false
			}
		}
		from = field[1]
	}
	return len(input.SkipSpace(line[min(from, len(line)):])) == 0 && !slices.Contains(line, '\t')
}

// splitFixed returns the fixed fields that are not blank.
func splitFixed(line []byte) fields {
	f := make(fields, 0, len(fixedFields))
	for _, at := range fixedFields {
		if field := bytes.Trim(line[min(at[0], len(line)):min(at[1], len(line))], " "); len(field) > 0 {
			f = append(f, field)
		}
	}
	return f
}
