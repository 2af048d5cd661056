package program

import (
	"errors"
	"strconv"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

// CutBound is like CutNumber, and also reads "inf" and "infinity". Solvers
// take a number of 1e20 or more for infinity too.
func CutBound(text []byte) (b Bound, rest []byte, err error) {
	negative, text := input.CutSign(text)
	if len(text) == 0 || text[0] == '+' || text[0] == '-' {
		return b, nil, decimal.ErrSyntax
	}
	word, rest := input.CutLetters(text)
	if input.EqualFold(word, "inf") || input.EqualFold(word, "infinity") {
		b = PlusInfinity
	} else {
		b.Value, rest, err = CutNumber(text)
	}
	if _, fits := b.Value.Decimal(); err == nil && !fits || errors.Is(err, decimal.ErrRange) {
		if size, _ := strconv.ParseFloat(string(text[:len(text)-len(rest)]), 64); size >= 1e20 {
			b, err = PlusInfinity, nil
		}
	}
	if negative {
		b = b.Negated()
	}
	return b, rest, err
}

// ParseBound reads a field that holds a number or an infinity, and nothing else.
func ParseBound(field []byte) (Bound, error) {
	b, rest, err := CutBound(field)
	if err != nil || len(rest) > 0 {
		return b, input.NumberError(err, "a number", field)
	}
	return b, nil
}

// ParseNumber is like ParseBound, but refuses an infinity.
func ParseNumber(field []byte) (Number, error) {
	b, err := ParseBound(field)
	if err == nil && !b.Finite() {
		err = input.Expected("a finite number", field)
	}
	return b.Value, err
}
