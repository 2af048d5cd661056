package compare

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo/internal/result/sheet"
)

// A spreadsheet writes numbers in the way of its user's language: 1,234.5 or 1.234,5.
// So a number such as 1,234 is doubtful. It takes its meaning from the others in the
// file, or else from the delimiter if that leaves little doubt.

// DecimalMark is what stands between the whole part of a number and its fraction.
type DecimalMark string

// The decimal marks. The empty DecimalMark is unknown.
const (
	Point DecimalMark = "point"
	Comma DecimalMark = "comma"
)

var (
	doubtfulNumber = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	spacedNumbers  = regexp.MustCompile(`^[+-]?[\d.]+ +[+-]?\d`)
)

// isNumber reports whether a cell is a number with either decimal mark.
func isNumber(cell string) bool {
	_, withPoint := parseWith(Point, cell)
	_, withComma := parseWith(Comma, cell)
	return withPoint || withComma
}

// parseWith reads a cell as a number with the given decimal mark.
func parseWith(mark DecimalMark, cell string) (value float64, ok bool) {
	return sheet.ParseNumber(cell, mark == Comma)
}

// doubt holds the doubtful numbers that have one of the marks. They are stored as if it were the decimal mark.
type doubt struct {
	values []*float64
	first  sheet.Line // has the text of the first cell
}

// numberReader reads the numbers of one file.
type numberReader struct {
	delimiter byte
	mark      DecimalMark // as soon as it is known
	reason    string      // why it is that
	doubts    map[DecimalMark]*doubt
}

func newNumberReader(delimiter byte, mark DecimalMark) *numberReader {
	return &numberReader{delimiter, mark, "--decimal-mark says", map[DecimalMark]*doubt{Point: {}, Comma: {}}}
}

// read stores the value of a cell, which settle may still correct.
func (n *numberReader) read(at sheet.Line, cell string, value *float64) error {
	plain, err := ParseValue(cell)
	if err == nil && (n.mark == Point || !strings.Contains(cell, ".")) {
		*value = plain
		return nil
	}
	withPoint, fitsPoint := parseWith(Point, cell)
	withComma, fitsComma := parseWith(Comma, cell)
	switch {
	case n.delimiter == ',' && spacedNumbers.MatchString(cell) && !strings.Contains(at.Text, `"`):
		return at.Errorf("%w: separate values by commas or by spaces, not by both", err)
	case !fitsPoint && !fitsComma:
		return at.Errorf("%w", err)
	case n.mark == Point && !fitsPoint || n.mark == Comma && !fitsComma:
		return at.Errorf("%.40q is no number with a decimal %s, which %s the file has", cell, n.mark, n.reason)
	case n.mark == "" && doubtfulNumber.MatchString(sheet.PlainSigns(cell)):
		mark := Comma
		*value = withComma
		if strings.Contains(cell, ".") {
			mark, *value = Point, withPoint
		}
		d := n.doubts[mark]
		d.values, d.first = append(d.values, value), cmp.Or(d.first, sheet.Line{Text: cell, Number: at.Number})
		return nil
	case n.mark == "" && fitsPoint != fitsComma:
		n.mark, n.reason = Comma, "line "+strconv.Itoa(at.Number)+" shows"
		if fitsPoint {
			n.mark = Point
		}
	}
	*value = withPoint
	if n.mark == Comma {
		*value = withComma
	}
	return nil
}

// settle decides the doubtful numbers, or refuses them.
func (n *numberReader) settle() error {
	// Semicolons are used where the comma is the decimal mark.
	usual, other := Point, Comma
	if n.delimiter == ';' {
		usual, other = Comma, Point
	}
	if d := n.doubts[other]; n.mark == "" && len(d.values) > 0 {
		return d.first.Errorf("the %s in %q may mark decimals or group thousands: give --decimal-mark point or comma", other, d.first.Text)
	}
	grouping := other
	if cmp.Or(n.mark, usual) == other {
		grouping = usual
	}
	for _, value := range n.doubts[grouping].values {
		*value = math.Round(*value * 1000)
	}
	return nil
}
