package lp

import (
	"bytes"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// This file tells headers from labels. People write "Bounds:" for a header, and
// tools write "bounds:" or "max load:" for a label.

// cutHeader cuts the keyword off the current line, if that starts with one that is no label.
func (s *scanner) cutHeader() (section sectionKind, rest []byte) {
	text := s.line.text
	section, rest = cutKeyword(text)
	if section != noSection {
		if s.startsLabel(section, rest) {
			return noSection, text
		}
		return section, rest
	}
	section, rest = cutKeywordAndColon(text)
	if section == noSection || !s.isHeaderWithColon(section, rest) {
		return noSection, text
	}
	return section, rest
}

// startsLabel reports whether the keyword before rest is the first word of a label, as in "max flow:".
func (s *scanner) startsLabel(section sectionKind, rest []byte) bool {
	label, after := cutLabelWithSpaces(s.line.text)
	switch {
	case label == nil || len(after) >= len(rest) || s.current == noSection:
		return false
	case section.isObjective() && s.inObjectives():
		return s.startsObjectiveLabel(section, label, after)
	case section.isObjective():
		return isComparison(after) || s.current == sectionConstraints && continuesSum(s.next.text) && s.isDeeper(s.line) && s.isRegular()
	case section == sectionConstraints:
		return s.inObjectives() && hasAttribute(after)
	case section == sectionSOS:
		return !startsSet(rest)
	case section == sectionGeneral || section == sectionNonlinear:
		return false
	}
	return !s.current.isList() && s.current != sectionBounds
}

// startsObjectiveLabel decides among objectives, where "max load:" may also start
// a section that maximises "load".
func (s *scanner) startsObjectiveLabel(section sectionKind, label, after []byte) bool {
	switch {
	case !s.multiple && !s.isEmpty:
		return false
	case s.multiple && s.isDeeper(s.line) && bytes.Contains(after, []byte("AbsTol=")):
		return true // a solver wrote this, and solvers write one section
	case section == s.current:
		return false
	case !s.multiple && s.isDeeper(s.line):
		return true
	case s.isDeeper(s.line) || s.isEmpty:
		s.refuse(s.line.number, fmt.Errorf("%q may be a name with a space, or a keyword and a name: "+
			`write "_" for the space, or put the keyword on a line of its own`, label))
	}
	return false
}

// isHeaderWithColon reports whether the keyword and colon before rest are a header.
func (s *scanner) isHeaderWithColon(section sectionKind, rest []byte) bool {
	text := s.following(rest)
	deeper := s.isDeeper(s.line)
	likeFirst := s.hasColons && !deeper
	switch {
	case s.current == noSection, s.current == sectionBounds, s.current.isList():
		return true // these have no labels
	case section == sectionEnd:
		return len(text) == 0
	case s.inObjectives():
		return s.endsObjectives(section, rest)
	case hasLabel(text) && !startsSet(text), len(rest) == 0 && isHeader(text):
		return true
	case section.isList():
		return isList(text) && !continuesSum(s.next.text) && (len(rest) > 0 || !deeper || s.hasColons)
	case section == sectionSOS:
		return s.current != sectionSOS && startsSet(text) && len(rest) == 0
	case s.current != sectionConstraints:
		return section == sectionBounds && likeFirst && isBound(text)
	case section == sectionBounds && isBound(text):
		s.underBoundsLabel = s.underBoundsLabel || len(rest) == 0 && !deeper
		return likeFirst
	}
	return section.isObjective() && likeFirst && !isComparison(text) && !continuesSum(s.next.text)
}

// endsObjectives is isHeaderWithColon in a section of objectives.
func (s *scanner) endsObjectives(section sectionKind, rest []byte) bool {
	text := s.following(rest)
	word, _, _ := bytes.Cut(s.line.text, []byte(":"))
	standsOut := !s.isDeeper(s.line) && !s.isEmpty && (s.hasColons || s.indentsAll())
	switch {
	case hasAttribute(text) && !hasLabel(text):
		return false
	case !section.isObjective():
		return isComparison(text) || standsOut && (s.hasColons || len(rest) == 0 && (isList(text) || isHeader(text)))
	case section == s.current && !hasLabel(text):
		return standsOut && s.hasColons
	case !standsOut && !s.isEmpty && !s.isDeeper(s.line) && len(word) >= len("maximum") && section != s.current:
		s.refuse(s.line.number, fmt.Errorf("%q may be a keyword or the name of an objective: leave out the colon, or choose another name", word))
	}
	return standsOut
}

// isHeader reports whether text is a keyword, with or without a colon, and nothing else.
func isHeader(text []byte) bool {
	section, rest := cutAnyKeyword(text)
	return section != noSection && len(rest) == 0
}

// cutAnyKeyword cuts off a keyword, with or without a colon.
func cutAnyKeyword(text []byte) (section sectionKind, rest []byte) {
	section, rest = cutKeyword(text)
	if section == noSection {
		section, rest = cutKeywordAndColon(text)
	}
	if section == noSection {
		return noSection, text
	}
	return section, rest
}

// cutKeywordAndColon cuts off a keyword of one word and the colon after it.
func cutKeywordAndColon(text []byte) (section sectionKind, rest []byte) {
	const longest = len("semi-continuous :")
	var buffer [longest]byte
	end := bytes.IndexByte(text[:min(len(text), longest)], ':')
	if end < 0 {
		return noSection, text
	}
	return keywords[string(input.AppendLower(buffer[:0], bytes.TrimSpace(text[:end])))], input.SkipSpace(text[end+1:])
}
