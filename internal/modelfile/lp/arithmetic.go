package lp

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// Names may hold "/", "(" and much else, so that "x/2" and "(x" are valid ones. A
// person who writes them means arithmetic, and would get a model with a further
// continuous variable. A bound or a type shows that such a name is meant.

// checkName refuses a name that is more likely arithmetic or punctuation around other variables.
func (s *scanner) checkName(c *program.Column) error {
	if i := strings.IndexFunc(c.Name, isTypographic); i >= 0 && isUndeclared(c) {
		symbol, _ := utf8.DecodeRuneInString(c.Name[i:])
		return fmt.Errorf("%q would be a name, as %#U is no operator or space of the format: type it in ASCII", c.Name, symbol)
	}
	if !strings.ContainsAny(c.Name, ",;-/()") {
		return nil
	}
	name := []byte(c.Name)
	first := nameLength(name, "")
	stem, divisor, _ := strings.Cut(c.Name, "/")
	function, argument, _ := strings.Cut(strings.TrimSuffix(c.Name, ")"), "(")
	operand := argument[:nameLength([]byte(argument), ",")]
	switch last := len(name) - 1; {
	case (name[last] == ',' || name[last] == ';') && s.isVariable(name[:last]):
		return fmt.Errorf("%q would be another variable than %q: leave out the %q", name, name[:last], name[last:])
	case c.Kind == program.Continuous && first < len(name) && s.isVariable(name[:first]):
		return errHyphen(name)
	case !isUndeclared(c):
		return nil
	case first < len(name):
		return errHyphen(name)
	case startsNumber([]byte(divisor)) && (stem == "" || s.isVariable([]byte(stem))):
		return fmt.Errorf("%q would be a name, as the format has no division: write a decimal coefficient, or multiply the row", name)
	case name[0] == '(' && (name[last] != ')' || strings.ContainsAny(c.Name, "+-*") || s.isVariable([]byte(argument))),
		name[last] == ')' && !strings.Contains(c.Name, "("):
		return fmt.Errorf("%q would be a name, as the format has no parentheses: multiply them out", name)
	case slices.Contains([]string{"abs", "min", "max"}, strings.ToLower(function)) && s.isVariable([]byte(operand)):
		return fmt.Errorf(`%q would be a name, as a sum has no functions: define a variable under "General Constraints"`, name)
	}
	return nil
}

// isTypographic reports whether c is what a word processor puts for a space or an operator.
func isTypographic(c rune) bool {
	return c >= utf8.RuneSelf && (c == '·' || c == '²' || unicode.In(c, unicode.Space, unicode.Dash, unicode.Sm, unicode.Cf))
}
