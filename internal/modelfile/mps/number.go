package mps

import (
	"bytes"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// inAnyNotation reads a number, also with Fortran's exponent of double precision, as in 1.5D+02.
func inAnyNotation[T any](field []byte, parse func([]byte) (T, error)) (T, error) {
	value, err := parse(field)
	if err == nil {
		return value, nil
	}
	if i := bytes.IndexAny(field, "dD"); i > 0 {
		usual := bytes.Clone(field)
		usual[i] = 'e'
		if value, err := parse(usual); err == nil {
			return value, nil
		}
	}
	return value, err
}

func parseBound(field []byte) (program.Bound, error) { return inAnyNotation(field, program.ParseBound) }

func parseNumber(field []byte) (program.Number, error) {
	return inAnyNotation(field, program.ParseCoefficient)
}

// parseCoefficient reads a number that is no infinity however large it is, unlike a bound.
func parseCoefficient(field []byte) (program.Bound, error) {
	n, err := parseNumber(field)
	return program.Bound{Value: n}, err
}
