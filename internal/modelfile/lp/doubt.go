package lp

import (
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// Almost any word is a valid name, and a variable needs no declaration, so a slip
// easily makes another valid model. Some readings can only be confirmed once the
// whole file is known. They are recorded here, and checked at its end.

// doubts holds the readings that are still to be confirmed.
type doubts struct {
	refusal  error            // a located error that was found while looking for the next token
	unless   map[string]doubt // readings that are wrong if a variable has this name
	suspects map[program.ColumnID]*suspect
	noted    map[string]bool // the formats of the notes so far
}

// doubt is a refusal that waits for a variable of some name.
type doubt struct {
	line int
	err  error
}

// suspect is a variable that may be none. A type, a bound or one ordinary mention confirms it.
type suspect struct {
	mentions int    // those that confirm nothing
	word     string // the word that it is a part of, if a hyphen was read as a minus sign
	onRight  bool
}

// refuse records an error, which ends the reading after the current section.
func (d *doubts) refuse(line int, err error) {
	if d.refusal == nil {
		d.refusal = input.AtLine(line, err)
	}
}

// refuseIfVariable records an error that holds if the file has a variable of this name.
func (s *scanner) refuseIfVariable(name []byte, err error) {
	if _, recorded := s.unless[string(name)]; !recorded {
		s.unless[string(name)] = doubt{s.line.number, err}
	}
}

// doubtHeader keeps the keyword as a header, on condition that no variable has its name.
// Its result is that of isName.
func (s *scanner) doubtHeader() bool {
	s.refuseIfVariable(s.keyword(), errKeywordOrName(s.keyword()))
	return false
}

// guessName takes the keyword for a variable, on condition that the file confirms it.
// Its result is that of isName.
func (s *scanner) guessName() bool {
	s.guessed = true
	return true
}

func errKeywordOrName(word []byte) error {
	return fmt.Errorf("%q may be a keyword or a variable here: rename the variable, or spell the keyword another way", word)
}

// noteOnce is like Notef, but leaves out further notes of the same kind.
func (s *scanner) noteOnce(format string, args ...any) {
	if !s.noted[format] {
		s.noted[format] = true
		s.Notef(format, args...)
	}
}

// suspect records the mention of a variable in a term, if that does not show that it is one.
func (s *scanner) suspect(id program.ColumnID, isNew, inSplitWord bool) {
	weak := s.guessed || s.onRight || inSplitWord && !s.tightPlus
	s.guessed = false
	switch {
	case !weak:
	case isNew && inSplitWord:
		s.suspects[id] = &suspect{mentions: 1, word: string(s.splitWord), onRight: s.onRight}
	case isNew:
		s.suspects[id] = &suspect{mentions: 1, onRight: s.onRight}
	case s.suspects[id] != nil:
		s.suspects[id].mentions++
	}
}

// ambiguity returns the first reading that the variables so far have put in doubt, if any.
func (s *scanner) ambiguity() error {
	if s.refusal != nil {
		return s.refusal
	}
	var first doubt
	firstName := ""
	for name, d := range s.unless {
		isEarlier := first.err == nil || d.line < first.line || d.line == first.line && name < firstName
		if isEarlier && s.isVariable([]byte(name)) {
			first, firstName = d, name
		}
	}
	if first.err == nil {
		return nil
	}
	return input.AtLine(first.line, first.err)
}

// checkVariables refuses a variable that is more likely a misreading. It needs the whole file.
func (s *scanner) checkVariables() error {
	if s.splitLine > 0 && len(s.hyphenated) > 0 {
		return input.AtLine(s.splitLine, errHyphen(s.splitWord)) // other hyphens of this file are parts of names
	}
	s.confirmSuspects()
	for id := range s.Columns {
		c := &s.Columns[id]
		if c.Product != nil {
			continue
		}
		err := s.checkName(c)
		if err == nil && isUndeclared(c) {
			err = s.checkSuspect(c.Name, s.suspects[program.ColumnID(id)])
		}
		if err != nil {
			return input.AtLine(c.Line, err)
		}
	}
	return nil
}

// confirmSuspects forgets the suspects that have an ordinary mention.
func (s *scanner) confirmSuspects() {
	if len(s.suspects) == 0 {
		return
	}
	for _, e := range s.Entries {
		if v := s.suspects[e.Column]; v != nil {
			v.mentions--
			if v.mentions < 0 {
				delete(s.suspects, e.Column)
			}
		}
	}
	for _, g := range s.Generals {
		delete(s.suspects, g.Result)
		for _, id := range g.Operands {
			delete(s.suspects, id)
		}
	}
	for _, set := range s.Sets {
		for _, m := range set.Members {
			delete(s.suspects, m.Column)
		}
	}
}

// isUndeclared reports whether the file gives c neither a type nor a bound.
func isUndeclared(c *program.Column) bool {
	return c.Kind == program.Continuous && !c.Semi && !c.LowerGiven && !c.UpperGiven
}

func (s *scanner) checkSuspect(name string, v *suspect) error {
	switch {
	case v == nil:
		return nil
	case v.word != "" && !s.tightPlus:
		return errHyphen([]byte(v.word))
	case v.onRight:
		return fmt.Errorf("%q stands only on right sides, and has no bound or type: "+
			"write a number in its place, or move it to the left if it is a variable", name)
	case v.word == "":
		return errKeywordOrName([]byte(name))
	}
	return nil
}
