package input

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// LineError is an error in a line other than the one that was read last.
type LineError struct {
	Line int // counted from 1
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

// Unwrap returns the cause.
func (e *LineError) Unwrap() error { return e.Err }

// AtLine says that err concerns the given line. Any other error of a parser is
// taken to concern the line that it read last.
func AtLine(line int, err error) error { return &LineError{line, err} }

// Expected reports that text does not start with what the grammar asks for.
func Expected(what string, text []byte) error {
	return fmt.Errorf("expected %s, found %s", what, Quote(text))
}

// Quote shows the first word of text in a message.
func Quote(text []byte) string {
	const longest = 40
	word, _ := CutWord(text)
	switch {
	case len(word) == 0:
		return "the end of the line"
	case len(word) > longest:
		return strconv.Quote(string(word[:longest]) + "...")
	}
	return strconv.Quote(string(word))
}

// ErrEmpty says that the input has no model.
var ErrEmpty = errors.New("the input is empty, or holds only comments")

// IsOverflow reports whether err says that a number or a sum does not fit in 64
// bits.
func IsOverflow(err error) bool {
	return errors.Is(err, model.ErrOverflow) || errors.Is(err, decimal.ErrRange)
}
