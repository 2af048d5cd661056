// Package document writes and reads results as JSON, as docs/result.md
// describes it. Values pass through as exact decimals, and both directions
// handle one solution at a time.
//
// Package mobo imports it for json.Marshal, so it has a [Result] of its own.
// Package resultfile offers the same functions on the public type.
//
// Users keep these files, so a field never changes its name or its meaning.
package document

import (
	"fmt"
	"math"
	"time"
)

// The small parts of a file, which go through encoding/json both ways.
type (
	objective struct {
		Name  text   `json:"name"`
		Sense string `json:"sense"`
	}
	round struct {
		Epsilon vector  `json:"epsilon"`
		Seconds seconds `json:"seconds"`
		Points  int     `json:"points"`
		Bounds  int     `json:"bounds,omitzero"`
		Ratio   ratio   `json:"ratio"`
	}
)

// seconds is a duration as a file holds it.
type seconds float64

// toSeconds divides once, so that the shortest text of the float has no more
// digits than the duration.
func toSeconds(d time.Duration) seconds { return seconds(d) / seconds(time.Second) }

func (s seconds) duration() time.Duration {
	return time.Duration(math.Round(float64(s) * float64(time.Second)))
}

// Error is a fault in the text of a result file.
type Error struct {
	File string
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }
