package lp

import (
	"bytes"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// sectionKind is what a keyword of the LP format starts.
type sectionKind uint8

const (
	noSection sectionKind = iota
	sectionMinimize
	sectionMaximize
	sectionConstraints
	sectionBounds
	sectionGenerals
	sectionBinaries
	sectionSemis
	sectionSOS
	sectionGeneral
	sectionNonlinear
	sectionEnd
	endOfInput
)

func (k sectionKind) isObjective() bool { return k == sectionMinimize || k == sectionMaximize }

// isList reports whether the section lists variables to give them a type.
func (k sectionKind) isList() bool {
	return k == sectionGenerals || k == sectionBinaries || k == sectionSemis
}

// keywords has the keywords in lower case.
var keywords = func() map[string]sectionKind {
	keywords := map[string]sectionKind{}
	for section, list := range map[sectionKind]string{
		sectionMinimize:    "minimize,minimise,minimum,min",
		sectionMaximize:    "maximize,maximise,maximum,max",
		sectionConstraints: "subject to,such that,st,s.t.,st.,lazy constraints,user cuts",
		sectionBounds:      "bounds,bound",
		sectionGenerals:    "generals,general,gen,integers,integer",
		sectionBinaries:    "binaries,binary,bin",
		sectionSemis:       "semi-continuous,semis,semi",
		sectionSOS:         "sos",
		sectionGeneral:     "general constraints,general constraint,general constrs,genconstrs,gencons,g.c.",
		sectionNonlinear:   "pwlobj,pwl,scenario",
		sectionEnd:         "end",
	} {
		for keyword := range strings.SplitSeq(list, ",") {
			keywords[keyword] = section
		}
	}
	return keywords
}()

// cutKeyword cuts off a keyword of one or two words, if the line starts with
// one. A single word before a colon or a relation is a name.
func cutKeyword(line []byte) (section sectionKind, rest []byte) {
	const longest = len("general constraints")
	var buffer [longest]byte
	first, rest := input.CutWord(line)
	if len(first) == 0 || len(first) > longest || !input.IsLetter(first[0]) || first[len(first)-1] == ':' {
		return noSection, line
	}
	key := input.AppendLower(buffer[:0], first)
	if second, after := input.CutLetters(rest); len(second) > 1 && len(first)+1+len(second) <= longest {
		after = bytes.TrimPrefix(after, []byte(":"))
		section = keywords[string(input.AppendLower(append(key, ' '), second))]
		if section != noSection && (len(after) == 0 || input.IsSpace(after[0])) {
			if input.EqualFold(first, "lazy") && len(bytes.TrimSpace(after)) == 1 {
				after = nil // Gurobi's level of laziness
			}
			return section, input.SkipSpace(after)
		}
	}
	section = keywords[string(key)]
	if section == noSection || input.StartsWith(rest, ':') || startsRelation(rest) {
		return noSection, line
	}
	return section, rest
}

// operators marks the bytes that end a name, outside brackets.
var operators = [256]bool{'+': true, '-': true, '*': true, '^': true, '<': true, '>': true, '=': true, ':': true}

func startsName(text []byte) bool {
	return len(text) > 0 && (input.IsLetter(text[0]) || !operators[text[0]] && strings.IndexByte("0123456789.,[]", text[0]) < 0)
}

func startsNumber(text []byte) bool {
	return len(text) > 0 && (input.IsDigit(text[0]) || text[0] == '.')
}

func startsSign(text []byte) bool { return len(text) > 0 && (text[0] == '+' || text[0] == '-') }

func startsOperator(text []byte) bool { return startsSign(text) || startsProduct(text) }

// startsArrow reports whether text starts with "->", "<->" or "<-".
func startsArrow(text []byte) bool {
	return bytes.HasPrefix(text, []byte("->")) || bytes.HasPrefix(text, []byte("<-"))
}

// cutName cuts off a name and the space after it. Operators end a name only
// outside brackets, so that both "x+y" and "x[a-b]" are read as meant.
func cutName(text []byte) (name, rest []byte) {
	if !startsName(text) {
		return nil, text
	}
	i := 0
	for ; i < len(text) && text[i] > ' '; i++ {
		if operators[text[i]] {
			return cutBracketedName(text)
		}
	}
	return text[:i], input.SkipSpace(text[i:])
}

func cutBracketedName(text []byte) (name, rest []byte) {
	i := 0
	for depth := 0; i < len(text) && text[i] > ' ' && (depth > 0 || !operators[text[i]]); i++ {
		switch text[i] {
		case '[', '(':
			depth++
		case ']', ')':
			depth--
		}
	}
	return text[:i], input.SkipSpace(text[i:])
}

// cutLabel cuts off a word and a colon. The label is empty if there is none.
// It may hold characters that the name of a variable cannot.
func cutLabel(text []byte) (label, rest []byte) {
	if name, _ := cutName(text); len(name) > 0 && input.StartsWith(text[len(name):], ':') {
		return name, input.SkipSpace(text[len(name)+1:])
	}
	word, _ := input.CutWord(text[:min(len(text), input.MaxTokenLength+2)]) // a line may be one huge word
	end := len(word)
	rest = input.SkipSpace(text[end:])
	switch {
	case end == 0 || word[0] == ':':
		return nil, text
	case word[end-1] == ':':
		end--
	case !input.StartsWith(rest, ':'):
		return nil, text
	}
	return word[:end], input.SkipSpace(input.SkipSpace(text[end:])[1:])
}

// cutLabelWithSpaces is like cutLabel, and also takes several words without an operator, as in "total cost:".
func cutLabelWithSpaces(text []byte) (label, rest []byte) {
	label, rest = cutLabel(text)
	if label != nil || !startsName(text) {
		return label, rest
	}
	depth := 0
	for i, c := range text[:min(len(text), longestSpacedName)] {
		switch {
		case c == '[' || c == '(':
			depth++
		case c == ']' || c == ')':
			depth--
		case depth > 0:
		case c == ':' && !input.StartsWith(text[i+1:], ':'):
			return singleSpaced(text[:i]), input.SkipSpace(text[i+1:])
		case operators[c] && (c != '-' || input.IsSpace(text[i-1])), c == "≤"[0] && startsRelation(text[i:]):
			return nil, text
		}
	}
	return nil, text
}

func hasLabel(text []byte) bool {
	label, _ := cutLabelWithSpaces(text)
	return label != nil
}

var relations = []struct {
	symbol   string
	relation model.Relation
}{
	{"<=", model.AtMost}, {">=", model.AtLeast}, {"=<", model.AtMost}, {"=>", model.AtLeast}, {"==", model.Equal},
	{"=", model.Equal}, {"<", model.AtMost}, {">", model.AtLeast}, {"≤", model.AtMost}, {"≥", model.AtLeast},
}

func cutRelation(text []byte) (relation model.Relation, rest []byte, ok bool) {
	if len(text) > 0 && ('<' <= text[0] && text[0] <= '>' || text[0] == "≤"[0]) {
		for _, r := range relations {
			if rest, ok := bytes.CutPrefix(text, []byte(r.symbol)); ok {
				return r.relation, input.SkipSpace(rest), true
			}
		}
	}
	return 0, text, false
}

func startsRelation(text []byte) bool {
	_, _, ok := cutRelation(text)
	return ok
}

// hasRelation reports whether a relation stands anywhere in text, outside the brackets of names.
func hasRelation(text []byte) bool {
	for len(text) > 0 && !startsRelation(text) {
		text = text[max(nameLength(text, ""), 1):]
	}
	return len(text) > 0
}
