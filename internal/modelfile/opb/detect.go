package opb

import (
	"bytes"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// Marks reports whether line has a label or a relation, as a statement of OPB does.
func Marks(line []byte) bool {
	keyword, _ := CutLabel(line)
	return len(keyword) > 0 || line[0] == '@' || bytes.ContainsAny(line, "<>=≤≥≠")
}

// StartsWithTerm reports whether line starts with a coefficient and a literal.
func StartsWithTerm(line []byte) bool {
	_, rest, err := cutNumber(line, "")
	return err == nil && (startsLiteral(rest) || input.StartsWith(rest, '*'))
}
