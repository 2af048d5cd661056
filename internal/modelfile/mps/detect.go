package mps

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// Starts reports whether line has a keyword with which an MPS file can start.
func Starts(line []byte) bool {
	word, _ := input.CutWord(line)
	return slices.ContainsFunc([]string{"NAME", "ROWS", "OBJSENSE", "OBJSEN", "OBJNAME", "REFROW"}, func(s string) bool { return input.EqualFold(word, s) })
}
