package lp

import (
	"bytes"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// Gurobi writes names as the user gave them, also "open[New York]" and "arc_0-1".
// A space is part of a name within brackets. A hyphen is one if the file bounds or
// declares the whole word, and otherwise a minus sign.

// names is what the scanner knows about the names of a file, beyond its columns.
type names struct {
	hyphenated map[string]bool // the words with a hyphen that are bounded or declared; nil until one is needed
	splitWord  []byte          // the last word whose hyphens were read as minus signs
	splitLine  int             // its line, or 0 if there is none
	splitEnd   int             // the length of what follows it in that line
	tightPlus  bool            // a "+" has followed a name without a space, as in "x+y"

	onRight    bool           // the terms are those of a right side
	guessed    bool           // the next variable is spelled as a keyword, and was taken for a name on weak evidence
	listedOnce map[string]int // the line of each keyword that was taken for a declaration on weak evidence
	doubts
}

func (s *scanner) isVariable(name []byte) bool {
	_, known := s.ByName[string(singleSpaced(name))]
	return known
}

// isDeclared reports whether a variable of this name has been given a type.
func (s *scanner) isDeclared(name []byte) bool {
	id, known := s.ByName[string(name)]
	return known && s.Columns[id].Kind != program.Continuous
}

// termVariable reads the name in a term, and adds its column if it is new.
func (s *scanner) termVariable() (program.ColumnID, error) {
	if !s.moreAt(needsName) {
		return 0, s.expected("a variable")
	}
	inSplitWord := s.splitLine == s.line.number && len(s.text) > s.splitEnd
	if !inSplitWord && !s.inBrackets && !s.onRight {
		name, rest := cutName(s.text)
		id, known := s.ByName[string(name)]
		if known && (len(rest) == 0 || len(name)+len(rest) < len(s.text)) {
			s.text = rest
			s.guessed = false
			return id, nil
		}
	}
	size := nameLength(s.text, s.stops())
	if !inSplitWord && size > 0 {
		whole := hyphenatedLength(s.text, s.stops())
		inSplitWord = whole > size && !s.isHyphenated(s.text[:whole])
		if inSplitWord {
			s.splitWord = append(s.splitWord[:0], s.text[:min(whole, longestSpacedName)]...)
			s.splitLine, s.splitEnd = s.line.number, len(s.text)-whole
		} else {
			size = whole
		}
	}
	s.tightPlus = s.tightPlus || input.StartsWith(s.text[size:], '+')
	columns := len(s.Columns)
	id, err := s.takeName(size)
	if err == nil {
		s.suspect(id, len(s.Columns) > columns, inSplitWord)
	}
	return id, err
}

// variable reads a name where no minus sign can follow, and adds its column if it is new.
func (s *scanner) variable() (program.ColumnID, error) {
	if !s.moreAt(needsName) {
		return 0, s.expected("a variable")
	}
	s.guessed = false
	size := s.variableLength()
	first := nameLength(s.text, s.stops())
	if name := s.text[:size]; first < size && !s.isVariable(name) && (s.splitLine > 0 || s.isVariable(name[:first])) {
		return 0, errHyphen(name)
	}
	return s.takeName(size)
}

// variableLength measures the name that variable would read.
func (s *scanner) variableLength() int {
	if s.inOperands {
		// A name may hold a comma, which otherwise separates operands.
		if word, _ := input.CutWord(s.text[:min(len(s.text), longestSpacedName)]); s.isVariable(word) {
			return len(word)
		}
	}
	return hyphenatedLength(s.text, s.stops())
}

// stops returns the bytes that end a name here, besides the operators.
func (s *scanner) stops() string {
	switch {
	case s.inBrackets:
		return "]"
	case s.inOperands:
		return ",)"
	}
	return ""
}

// takeName passes a name of the given length, and returns its column.
func (s *scanner) takeName(size int) (program.ColumnID, error) {
	if size == 0 {
		return 0, s.expected("a variable")
	}
	name := singleSpaced(s.text[:size])
	s.text = input.SkipSpace(s.text[size:])
	return s.EnsureColumn(name, program.NonNegative, s.line.number)
}

// longestSpacedName limits, in bytes, the search for the end of a name with spaces.
// It is the longest name that Gurobi allows.
const longestSpacedName = 255

// nameLength measures the name at the start of text. Unlike cutName, it takes in
// the spaces within brackets, and also ends at any of stops outside brackets.
func nameLength(text []byte, stops string) int {
	if !startsName(text) {
		return 0
	}
	return partLength(text, stops)
}

// hyphenatedLength is like nameLength, but goes on after each hyphen that has no space around it.
func hyphenatedLength(text []byte, stops string) int {
	size := nameLength(text, stops)
	for size > 0 && input.StartsWith(text[size:], '-') && !input.StartsWith(text[size+1:], '[') {
		part := partLength(text[size+1:], stops)
		if part == 0 {
			break
		}
		size += 1 + part
	}
	return size
}

// partLength is nameLength for text that may start with any byte.
func partLength(text []byte, stops string) int {
	depth := 0
	firstSpace := -1 // within brackets: the name ends there unless they close
	var opening byte
	for i, c := range text {
		switch {
		case depth <= 0 && (c <= ' ' || operators[c] || stops != "" && strings.IndexByte(stops, c) >= 0):
			return i
		case firstSpace >= 0 && (i-firstSpace > longestSpacedName || endsSpacedName(text[i-1:], opening)):
			return firstSpace
		case c <= ' ' && firstSpace < 0:
			firstSpace = i
		case c == '[' || c == '(':
			opening = c
			depth++
		case c == ']' || c == ')':
			depth--
			if depth == 0 {
				firstSpace = -1
			}
		}
	}
	if firstSpace >= 0 {
		return firstSpace
	}
	return len(text)
}

// endsSpacedName reports whether the second byte of text shows that brackets hold a
// sum and not a name. A dash is taken for text within square brackets.
func endsSpacedName(text []byte, opening byte) bool {
	c := text[1]
	return input.IsSpace(text[0]) && operators[c] && (c != '-' || opening == '(' && (len(text) < 3 || !input.IsDigit(text[2])))
}

// singleSpaced returns name with one space for each run of white space.
func singleSpaced(name []byte) []byte {
	isSpace := func(c rune) bool { return c <= ' ' }
	for _, c := range name {
		if c <= ' ' {
			return bytes.Join(bytes.FieldsFunc(name, isSpace), []byte(" "))
		}
	}
	return name
}
