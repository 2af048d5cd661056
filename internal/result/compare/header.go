package compare

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/result/sheet"
)

// tableStart is how a CSV file starts. Rows without any number come first: perhaps
// titles, and then perhaps the header.
type tableStart struct {
	header sheet.Row // without cells if there is none
	first  sheet.Row // the first row with a number; without cells if there is none
}

// readStart reads up to the first row that has a number.
func readStart(rows *sheet.RowReader) (s tableStart, _ error) {
	var comment sheet.Row // the last one so far
	for texts := 0; ; {
		r, ok, err := rows.Next()
		switch {
		case !ok:
			return s, err
		case len(r.Cells) == 0 && sheet.IsComment(r.Text):
			comment = r
		case len(r.Cells) == 0:
		case slices.ContainsFunc(r.Cells, isNumber):
			s.first = r
			s.settleHeader(rows, comment)
			return s, nil
		case texts == sheet.Lookahead:
			return s, r.Errorf("no row so far has a number")
		case filled(s.header) > 1 && filled(s.header) >= filled(r):
			return s, r.Errorf("this row has no number, and a file may have one header only")
		default:
			s.header = r // and the one before it was a title
			texts++
		}
	}
}

// settleHeader drops a title that stands where the header would. It takes a comment for the
// header if it fits, as NumPy writes "# cost,time", and people call a column "#".
func (s *tableStart) settleHeader(rows *sheet.RowReader, comment sheet.Row) {
	if len(s.header.Cells) == 1 && s.header.Padded && len(s.first.Cells) > 1 {
		s.header = sheet.Row{}
	}
	if len(s.header.Cells) > 0 || comment.Text == "" {
		return
	}
	r, err := rows.SplitComment(comment.Line)
	if err == nil && len(r.Cells) == len(s.first.Cells) && !slices.ContainsFunc(r.Cells, isNumber) {
		s.header = r
	}
}

// filled counts the cells that are not empty.
func filled(r sheet.Row) (count int) {
	for _, cell := range r.Cells {
		if cell != "" {
			count++
		}
	}
	return count
}
