package modelfile

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// Error says where and why an input could not be read.
type Error struct {
	File string
	Line int // counted from 1; 0 if the file could not be opened or read at all
	Err  error
}

// Error returns "FILE:LINE: cause", or "FILE: cause" if there is no line.
func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// locate completes an error that arose while the given line was being read.
func locate(err error, file string, line int) *Error {
	if at, ok := errors.AsType[*input.LineError](err); ok {
		return &Error{file, at.Line, at.Err}
	}
	if system, ok := errors.AsType[*fs.PathError](err); ok && line <= 1 {
		return &Error{file, 0, system.Err}
	}
	return &Error{file, max(line, 1), err}
}
