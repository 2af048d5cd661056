package lp

import (
	"bytes"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// scanner steps through the tokens of one section after another.
type scanner struct {
	*program.Program
	window
	layout
	names

	text    []byte      // the rest of the line, which starts with a token
	current sectionKind // the section that is being read
	section sectionKind // one whose keyword has been passed, but not yet acted on

	multiple   bool // the current section is headed "multi-objectives"
	inBrackets bool // of quadratic terms, where "]" ends a name
	inOperands bool // of a function, where "," and ")" end a name
}

// more reports whether the section has another token, which then starts s.text.
// Where that may be a variable, use moreAt.
func (s *scanner) more() bool {
	if len(s.text) == 0 {
		s.advance()
	}
	return s.section == noSection
}

// advance reads a line, unless a keyword is waiting. It is apart from more so that
// more can be inlined.
func (s *scanner) advance() {
	if s.section != noSection {
		return
	}
	s.leaveLine(s.line)
	s.shift()
	if len(s.line.text) == 0 {
		s.section = endOfInput
		return
	}
	s.section, s.text = s.cutHeader()
}

func (s *scanner) atLineStart() bool { return len(s.text) == len(s.line.text) }

func (s *scanner) inObjectives() bool { return s.current.isObjective() }

// atLabel reports whether a line starts here, with a label.
func (s *scanner) atLabel() bool { return s.atLineStart() && hasLabel(s.text) }

// label reads a label, if one comes next.
func (s *scanner) label() (label []byte) {
	label, s.text = cutLabelWithSpaces(s.text)
	return label
}

// expected is like input.Expected for the next token.
func (s *scanner) expected(what string) error {
	if !s.more() {
		return fmt.Errorf("expected %s, found the end of the section", what)
	}
	return input.Expected(what, s.text)
}

// accept steps over the given symbol if it comes next.
func (s *scanner) accept(symbol string) bool {
	if !s.more() || s.text[0] != symbol[0] || !bytes.HasPrefix(s.text, []byte(symbol)) {
		return false
	}
	s.text = input.SkipSpace(s.text[len(symbol):])
	return true
}

// signs steps over any "+" and "-".
func (s *scanner) signs() (negative, signed bool) {
	for s.more() && startsSign(s.text) {
		signed = true
		negative = negative != (s.text[0] == '-')
		s.text = input.SkipSpace(s.text[1:])
	}
	return negative, signed
}

func (s *scanner) relation() (relation model.Relation, ok bool) {
	if s.more() {
		relation, s.text, ok = cutRelation(s.text)
	}
	return relation, ok
}

func (s *scanner) boundValue() (program.Bound, error) {
	if !s.more() {
		return program.Zero, s.expected("a number")
	}
	b, rest, err := program.CutBound(s.text)
	if err != nil {
		return b, input.NumberError(err, "a number", s.text)
	}
	s.text = input.SkipSpace(rest)
	return b, nil
}

func (s *scanner) number() (program.Number, error) {
	if !s.more() {
		return program.Number{}, s.expected("a number")
	}
	if n, i := input.LeadingInteger(s.text); i > 0 && input.StartsWith(s.text[i:], ' ') {
		s.text = input.SkipSpace(s.text[i:])
		return program.Whole(n), nil
	}
	n, rest, err := program.CutNumber(s.text)
	if err != nil {
		return n, input.NumberError(err, "a number", s.text)
	}
	s.text = input.SkipSpace(rest)
	return n, nil
}

// coefficient reads the number that may follow the signs of a term. Without one it is 1 or -1.
func (s *scanner) coefficient(negative bool) (coef program.Number, given bool, err error) {
	coef = program.One.Value
	given = s.more() && startsNumber(s.text)
	if given {
		coef, err = s.number()
	}
	if negative {
		coef = coef.Neg()
	}
	return coef, given, err
}
