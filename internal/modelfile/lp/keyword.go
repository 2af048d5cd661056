package lp

import (
	"bytes"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// No keyword is reserved: modelling tools write variables named "max", "end" or
// "bin" as they are. So a keyword at the start of a line is a header, which starts
// a section, only until the parser asks for a variable there. Then the evidence is
// weighed in this order: what the grammar allows to follow, the indentation, and
// the letter case of the other headers. If both readings remain, the word stays a
// header, and the file is refused should a variable have that name.

// place says where the parser would take a variable.
type place uint8

const (
	needsName      place = iota // after an operator
	objectiveStart              // the objective may also be empty
	afterNumber                 // the number may also be a constant
	statementStart              // of a constraint, a bound or a declaration
)

// moreAt is like more at a place where a variable may stand.
func (s *scanner) moreAt(at place) bool {
	if s.more() {
		return true
	}
	if s.section != endOfInput && s.isName(at) {
		s.section = noSection
		s.text = s.line.text
	}
	return s.section == noSection
}

// keyword returns the keyword that has just been passed, as it is written.
func (s *scanner) keyword() []byte {
	return bytes.TrimSpace(s.line.text[:len(s.line.text)-len(s.text)])
}

// following returns rest, which ends the current line, or the next line if rest is empty.
func (s *scanner) following(rest []byte) []byte {
	if len(rest) > 0 {
		return rest
	}
	return s.next.text
}

// isName reports whether the keyword that has just been passed is a variable after all.
func (s *scanner) isName(at place) bool {
	word := s.keyword()
	first, second := input.CutWord(word)
	known := s.isVariable(first)
	switch {
	case word[len(word)-1] == ':':
		return false
	case len(second) > 0:
		return s.current.isList() && s.isDeeper(s.line) && known && s.isVariable(second)
	case s.section == sectionEnd && len(s.text) == 0 && s.atLastLine():
		return known && s.isDeeper(s.line) // and the file is cut short
	case at == needsName:
		return s.isNeededName(known)
	case at != statementStart:
		return s.isTerm(at, known)
	case s.current == sectionConstraints:
		return s.startsConstraint(known)
	case s.current == sectionBounds:
		return s.startsBound(known)
	case s.current.isList():
		return s.isListed(known)
	}
	return false
}

// isNeededName decides where a header would be an error. It leaves that error to a
// word that has nothing of a variable, since it describes the mistake better.
func (s *scanner) isNeededName(known bool) bool {
	if known || !s.inObjectives() && continuesSum(s.following(s.text)) {
		return true
	}
	isAlone := len(s.text) == 0
	return (s.isDeeper(s.line) || startsOperator(s.text) || isAlone && s.differsInCase(s.keyword())) && s.guessName()
}

// isTerm decides at the start of an objective, and after a number that ends its line.
func (s *scanner) isTerm(at place, known bool) bool {
	deeper, otherCase := s.isDeeper(s.line), s.differsInCase(s.keyword())
	switch {
	case !s.sumCanGoOn():
		return false
	case s.section == sectionEnd:
		return s.guessName() // since the file goes on
	case s.isOutdented(s.line):
		return (at == objectiveStart && s.section.isObjective() || s.isOffMargin(s.line)) && s.doubtHeader()
	case deeper && (known || otherCase || at == objectiveStart):
		return s.guessName()
	case at == objectiveStart && otherCase && (known || s.section.isObjective()):
		return s.guessName()
	}
	return s.doubtHeader()
}

// sumCanGoOn reports whether what follows the keyword could follow a term.
func (s *scanner) sumCanGoOn() bool {
	text := s.following(s.text)
	if !s.inObjectives() {
		return continuesSum(text)
	}
	if section, _ := cutKeyword(text); section != noSection && len(s.text) == 0 {
		return true
	}
	return (startsOperator(text) || len(s.text) == 0 && hasLabel(text)) && !isComparison(text)
}

// startsConstraint decides where a constraint without a label may start.
func (s *scanner) startsConstraint(known bool) bool {
	text := s.following(s.text)
	deeper := s.isDeeper(s.line)
	takesSign := s.section.isObjective() || s.section == sectionConstraints || s.section == sectionBounds
	switch {
	case !continuesSum(text):
		return false
	case !takesSign || !startsSign(text):
		return true
	case s.section == sectionBounds && !startsBounds(text) && !s.standsOut():
		return s.guessName()
	case s.section.isObjective() && (isComparison(text) || startsRelation(s.next.text)):
		return true
	case known && (deeper || len(s.text) > 0):
		return true
	case deeper && len(s.text) > 0 && !s.section.isObjective():
		return s.guessName()
	case len(s.text) == 0 && s.standsOut():
		return false
	}
	return s.doubtHeader()
}

// startsBound decides in the section Bounds, for a word that no relation follows on its line.
func (s *scanner) startsBound(known bool) bool {
	word, _ := input.CutWord(s.text)
	switch {
	case !input.EqualFold(word, "free"):
		return startsRelation(s.following(s.text))
	case !s.section.isList(), !s.isVariable(word), known && s.isDeeper(s.line):
		return true
	}
	return s.doubtHeader()
}

// isListed decides in a list of variables, such as that of Binaries.
func (s *scanner) isListed(known bool) bool {
	headerFollows := len(s.text) == 0 && s.isNextHeader()
	listFollows := !headerFollows && isList(s.following(s.text))
	switch {
	case s.section == sectionEnd:
		return known || s.isDeeper(s.line)
	case !s.section.isList() && !listFollows && !headerFollows:
		return false // a statement of its section follows
	case known && s.isDeeper(s.line):
		return true
	case known && s.isOffMargin(s.line):
		return s.isListedOnce()
	case s.standsOut():
		return false
	case !known:
		return s.isListedOnly(listFollows)
	case !s.section.isList():
		return s.isNeedlessHeader(listFollows) || s.differsInCase(s.keyword()) || s.doubtHeader()
	case s.section == s.current && !s.isDeclared(s.keyword()):
		return true
	case s.differsInCase(s.keyword()):
		s.noteOnce(`line %d: %q is read as the variable of that name, not as a keyword`, s.line.number, s.keyword())
		return s.isListedOnce()
	}
	return s.doubtHeader()
}

// isNextHeader reports whether the next line starts with a keyword that is no indented name.
func (s *scanner) isNextHeader() bool {
	section, _ := cutAnyKeyword(s.next.text)
	word, _ := input.CutWord(s.next.text)
	return section != noSection && (!s.isOffMargin(s.next) || !s.isVariable(word) && !isLikelyName(word))
}

// isNeedlessHeader reports whether a keyword that comes after a list would start a malformed
// section, an empty one of a kind that the file has had, or objectives far from the others.
func (s *scanner) isNeedlessHeader(listFollows bool) bool {
	if s.section.isObjective() {
		return len(s.Objectives) > 0
	}
	return listFollows || s.seen[s.section]
}

// isListedOnce takes the keyword for a variable, on condition that no other line declares that.
func (s *scanner) isListedOnce() bool {
	if s.isDeclared(s.keyword()) {
		return s.doubtHeader()
	}
	s.listedOnce[string(s.keyword())] = s.line.number
	return true
}

// isListedOnly decides for a word that no objective, constraint or bound has used.
func (s *scanner) isListedOnly(listFollows bool) bool {
	word := s.keyword()
	indented := s.isDeeper(s.line) && s.isRegular()
	switch {
	case listFollows && !s.section.isList() && (indented || !s.section.isObjective()):
		return true
	case s.section == s.current || !isLikelyName(word):
		return s.doubtHeader()
	case indented && listFollows:
		s.refuse(s.line.number, errKeywordOrName(word))
	case indented || listFollows && s.differsInCase(word):
		s.noteOnce(`line %d: %q is read as a keyword, not as a variable that nothing uses`, s.line.number, word)
	}
	return s.doubtHeader()
}

// standsOut reports whether the current line is set off as headers are: it is not
// indented, while the lines around it are.
func (s *scanner) standsOut() bool {
	return s.isOutdented(s.line) || !s.isDeeper(s.line) && s.next.indent > s.line.indent
}

// isLikelyName reports whether a keyword is as likely to be the name of a variable.
func isLikelyName(word []byte) bool {
	return slices.Contains([]string{"min", "max", "st", "bound", "bin", "gen", "semi", "sos", "scenario"}, string(word))
}

// continuesSum reports whether text could follow a variable in a constraint.
func continuesSum(text []byte) bool { return startsOperator(text) || startsRelation(text) }

// startsBounds reports whether text starts with the lower limit of a bound.
func startsBounds(text []byte) bool {
	_, _, rest, hasLimit := cutLowerLimit(text)
	return hasLimit && !startsNumber(rest) && !startsSign(rest)
}

// isList reports whether text holds only names, and is not a bound such as "x free".
func isList(text []byte) bool {
	if _, rest := input.CutWord(text); input.EqualFold(bytes.TrimSpace(rest), "free") {
		return false
	}
	for len(text) > 0 {
		size := hyphenatedLength(text, "")
		if size == 0 {
			return false
		}
		text = input.SkipSpace(text[size:])
	}
	return true
}
