package program

import (
	"bytes"
	"errors"
	"strconv"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

// The tools that write LP, MPS and MathOptFormat hold numbers as doubles, and
// some print 0.1 as 0.10000000000000001. Taken at its word, that would make
// 0.1 + 0.2 <= 0.3 false and lose solutions.

// sureDigits is how many digits always survive being held as a double.
const sureDigits = 15

// CutDouble is like input.CutDecimal, but returns the short decimal if the text is a
// fraction that is just its double printed with 16 or 17 digits.
func CutDouble(text []byte) (n decimal.Number, rest []byte, err error) {
	n, rest, err = input.CutDecimal(text)
	isLong := err == nil && n.Places() > 0 && decimal.Magnitude(n.Units()) >= 1e15
	if !isLong && (err == nil || !errors.Is(err, decimal.ErrRange)) {
		return n, rest, err
	}
	written := text[:len(text)-len(rest)]
	double, _ := strconv.ParseFloat(string(written), 64)
	printed := func(digits int) []byte { return strconv.AppendFloat(nil, double, 'e', digits-1, 64) }
	digits := significand(written)
	short := printed(0) // the shortest text that gives the same double
	if len(digits) > 17 || len(significand(short)) > sureDigits || !bytes.Equal(digits, significand(printed(len(digits)))) {
		return n, rest, err
	}
	if meant, err := decimal.Parse(string(short)); err == nil {
		return meant, rest, nil
	}
	return n, rest, err
}

// significand returns the significant digits of a number.
func significand(number []byte) []byte {
	if end := bytes.IndexAny(number, "eE"); end >= 0 {
		number = number[:end]
	}
	return bytes.Trim(bytes.ReplaceAll(number, []byte("."), nil), "+-0")
}
