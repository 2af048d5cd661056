package lp

import (
	"bytes"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// isHyphenated reports whether a word with a hyphen is one name, since the file bounds
// or declares it. Those sections come after the sums, so the first call reads ahead.
// A name that this misses is refused where it is declared.
func (s *scanner) isHyphenated(word []byte) bool {
	if s.hyphenated == nil {
		s.hyphenated = map[string]bool{}
		s.readAhead(s.collector())
	}
	return s.hyphenated[string(singleSpaced(word))] || s.isVariable(word)
}

// collector returns a function that takes line after line, and records the words with a
// hyphen in those of bounds and types.
func (s *scanner) collector() func(text []byte) {
	declares := false
	return func(text []byte) {
		section, rest := cutAnyKeyword(text)
		keyword := bytes.TrimSpace(text[:len(text)-len(rest)])
		switch {
		case section == noSection || section == sectionEnd:
		case section == sectionBounds || section.isList():
			declares = declares || isList(rest)
		case bytes.ContainsAny(keyword, " \t.") || !isList(rest): // any other keyword may be a name in a list
			declares = false
		}
		if declares {
			s.collectHyphenated(rest)
		}
	}
}

// collectHyphenated records the words with a hyphen in a bound or a list of names.
func (s *scanner) collectHyphenated(text []byte) {
	if bytes.IndexByte(text, '-') < 0 || !isList(text) && !isBound(text) {
		return
	}
	_, _, text, _ = cutLowerLimit(text)
	for size := hyphenatedLength(text, ""); size > 0; size = hyphenatedLength(text, "") {
		if nameLength(text, "") < size {
			s.hyphenated[string(singleSpaced(text[:size]))] = true
		}
		text = input.SkipSpace(text[size:])
	}
}

func errHyphen(word []byte) error {
	return fmt.Errorf("the hyphen in %s may be part of a name, or a minus sign: "+
		`write "_" in a name, and spaces around a minus sign`, input.Quote(word))
}
