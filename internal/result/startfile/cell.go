package startfile

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/sheet"
)

// cellReader reads the values of variables.
type cellReader struct {
	encoder   model.Encoder
	delimiter byte
}

var (
	// blanks are the cells that give no value, in lower case. R, pandas and Excel write them.
	blanks = map[string]bool{"": true, "na": true, "nan": true, "n/a": true, "#n/a": true, "null": true}
	truths = map[string]model.Value{"true": model.One, "yes": model.One, "false": {}, "no": {}}

	wholeNumber = regexp.MustCompile(`^[+-]?\d{1,19}$`)
)

// isValue reports whether a cell is blank, or can be read as a value.
func isValue(cell string) bool {
	_, isTruth := truths[strings.ToLower(cell)]
	_, withPoint := parseNumber(cell, false)
	_, withComma := parseNumber(cell, true)
	return isTruth || withPoint || withComma || blanks[strings.ToLower(cell)]
}

// read returns the value that a cell gives to the named variable, unless it is blank.
func (c cellReader) read(name, cell string) (value model.Value, given bool, err error) {
	switch cell { // nearly all cells are one of these
	case "0":
		return model.Value{}, true, nil
	case "1":
		return model.One, true, nil
	}
	word := strings.ToLower(cell)
	if truth, isTruth := truths[word]; isTruth || blanks[word] {
		return truth, isTruth, nil
	}
	value, err = c.number(name, cell)
	return value, err == nil, err
}

// number reads a number with either decimal mark. One such as 1,234 can be read in both ways. It is then
// the value that the variable can take, or else a fraction if its mark is the one that goes with the delimiter.
func (c cellReader) number(name, cell string) (model.Value, error) {
	usesComma := c.delimiter == ';'
	usual, fitsUsual := parseNumber(cell, usesComma)
	other, fitsOther := parseNumber(cell, !usesComma)
	switch {
	case !fitsUsual && !fitsOther:
		return usual, fmt.Errorf("expected a number or an empty cell, found %.40q", cell)
	case !fitsUsual:
		return other, nil
	case !fitsOther || usual == other:
		return usual, nil
	}
	allowsUsual, allowsOther := c.encoder.Allows(name, usual), c.encoder.Allows(name, other)
	switch {
	case strings.Contains(cell, ",") == usesComma && (allowsUsual || !allowsOther || !usesComma):
		return usual, nil
	case allowsUsual && !allowsOther:
		return usual, nil
	case allowsOther && !allowsUsual:
		return other, nil
	}
	return usual, fmt.Errorf("%q may be %v or %v: write it without a mark for thousands, or with other than three decimals", cell, usual, other)
}

// parseNumber is exact for a whole number of 64 bits. Any other goes through a float, which is
// close enough, as a start's value is rounded to the variable's step.
func parseNumber(cell string, decimalComma bool) (model.Value, bool) {
	if wholeNumber.MatchString(cell) {
		if n, err := strconv.ParseInt(cell, 10, 64); err == nil {
			return model.Whole(n), true
		}
	}
	value, ok := sheet.ParseNumber(cell, decimalComma)
	if !ok {
		return model.Value{}, false
	}
	return model.ParseValue(strconv.FormatFloat(value, 'g', -1, 64))
}
