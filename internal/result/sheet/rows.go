package sheet

import (
	"bufio"
	"encoding/csv"
	"errors"
	"regexp"
	"slices"
	"strings"
)

// This file finds the delimiter of a text, and splits it into rows of cells.

// Lookahead is how many lines decide on the delimiter, and hold the titles and the header.
const Lookahead = 20

// DelimiterOf returns what separates the cells of the text, or 0 if that is spaces, as in a point file.
func DelimiterOf(lines *LineReader) byte {
	sample := lines.peek(Lookahead)
	if len(sample) > 0 {
		// Excel understands a first line such as "sep=;".
		named, found := strings.CutPrefix(strings.Trim(sample[0].Text, `"`), "sep=")
		if found && len(named) == 1 && strings.ContainsAny(named, ",;\t|") {
			lines.ahead = slices.DeleteFunc(lines.ahead, func(l Line) bool { return l.Number == sample[0].Number })
			return named[0]
		}
	}
	sample = slices.DeleteFunc(sample, func(l Line) bool { return IsComment(l.Text) })
	if len(sample) == 0 {
		return 0
	}
	// A title may have other punctuation than the rows, so the lines vote, and the later ones win a tie.
	var votes [256]int
	var delimiter byte
	for _, l := range sample {
		d := delimiterOfLine(l.Text)
		votes[d]++
		if votes[d] >= votes[delimiter] {
			delimiter = d
		}
	}
	words := strings.Fields(sample[0].Text)
	switch {
	case !slices.ContainsFunc(words, func(word string) bool { return !isPlainNumber(word) }) && (delimiter != '\t' || !hasCommas(sample)):
		return 0
	case delimiter == 0 && len(sample) > 1 && len(strings.Fields(sample[1].Text)) == 1:
		return ',' // one column, under a header
	}
	return delimiter
}

func hasCommas(lines []Line) bool {
	return slices.ContainsFunc(lines, func(l Line) bool { return strings.Contains(l.Text, ",") })
}

// delimiterOfLine returns the likeliest delimiter outside quotes, or 0. The comma comes
// last, as it may be a decimal mark.
func delimiterOfLine(text string) byte {
	var unquoted strings.Builder
	quoted := false
	for part := range strings.SplitSeq(text, `"`) {
		if !quoted {
			unquoted.WriteString(part)
		}
		quoted = !quoted
	}
	text = strings.ReplaceAll(unquoted.String(), ",\t", ",") // a tab after a comma only aligns
	for _, d := range []byte(";|\t,") {
		if strings.IndexByte(text, d) >= 0 {
			return d
		}
	}
	return 0
}

// Row is a record of CSV. Its cells have no space around them, and empty ones at the end are dropped.
type Row struct {
	Line
	Cells  []string
	Padded bool // it had empty cells at the end
}

// summaryLabel marks a row that sums up the others.
var summaryLabel = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|mean|average):?$`)

// IsSummary reports whether the row's first cell says that it sums up others.
func (r Row) IsSummary() bool { return summaryLabel.MatchString(r.Cell(0)) }

// Cell returns "" beyond the end of the row.
func (r Row) Cell(i int) string {
	if i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// RowReader splits lines into rows.
type RowReader struct {
	lines     *LineReader
	delimiter byte
	buffer    *bufio.Reader // for encoding/csv, which would make one for each row
}

// NewRowReader returns the reader of the lines' rows. With the delimiter 0, spaces separate cells.
func NewRowReader(lines *LineReader, delimiter byte) *RowReader {
	return &RowReader{lines, delimiter, bufio.NewReader(nil)}
}

// errorCell starts a row with what a spreadsheet shows in place of a number, such as
// #N/A or #DIV/0!. That is no comment, and to skip it would lose a point.
var errorCell = regexp.MustCompile(`^\s*#([¡¿]?\p{Lu}[\p{Lu}/0]*[!?]?($|[,;|\t])|#+[,;|\t])`)

// Next returns the next row. A comment is a row without cells.
func (r *RowReader) Next() (_ Row, ok bool, err error) {
	l, ok := r.lines.Next()
	if !ok || IsComment(l.Text) && !errorCell.MatchString(l.Text) {
		return Row{Line: l}, ok, nil
	}
	l, err = r.complete(l)
	if err != nil {
		return Row{}, false, err
	}
	whole, err := r.split(l)
	return whole, err == nil, err
}

// complete adds to l the lines over which a quoted cell goes on.
func (r *RowReader) complete(l Line) (Line, error) {
	parts, size := []string{l.Text}, len(l.Text)
	for quotes := strings.Count(l.Text, `"`); quotes%2 == 1; {
		more, ok := r.lines.Next()
		size += len(more.Text) + len("\n")
		if !ok || size > r.lines.limits.Line {
			return l, l.Errorf("a quote is not closed")
		}
		parts = append(parts, more.Text)
		quotes += strings.Count(more.Text, `"`)
	}
	return Line{strings.Join(parts, "\n"), l.Number}, nil
}

// SplitComment splits a comment into cells, without the "# " with which NumPy starts a header.
func (r *RowReader) SplitComment(l Line) (Row, error) {
	return r.split(Line{strings.TrimPrefix(strings.TrimSpace(l.Text), "# "), l.Number})
}

// split splits a line into cells.
func (r *RowReader) split(l Line) (Row, error) {
	if r.delimiter == 0 {
		return Row{Line: l, Cells: strings.Fields(l.Text)}, nil
	}
	var cells []string
	if strings.Contains(l.Text, `"`) {
		r.buffer.Reset(strings.NewReader(strings.TrimRight(l.Text, " ")))
		parser := csv.NewReader(r.buffer)
		parser.Comma, parser.TrimLeadingSpace = rune(r.delimiter), r.delimiter != '\t'
		var err error
		cells, err = parser.Read()
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return Row{}, l.Errorf(`a quote is out of place at byte %d: quote a whole cell, and double each " in it`, bad.Column)
		}
	} else {
		cells = strings.Split(l.Text, string(rune(r.delimiter)))
	}
	filled := 0
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
		if cells[i] != "" {
			filled = i + 1
		}
	}
	return Row{l, cells[:filled], filled < len(cells)}, nil
}
