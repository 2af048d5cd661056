package mof

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

var errOpenJSON = errors.New("the file ends within its JSON: is it cut short?")

// jsonScanner reads JSON as it arrives, and keeps the number of the line. It
// stands in for encoding/json, whose tokens are too slow and whose values are
// held whole, with no limit and no position.
type jsonScanner struct {
	in         *input.Lines // its Number is the line of the next token
	depth      int          // of the open arrays and objects
	key, token []byte       // buffers, which object swaps so that a key outlasts its value's token
}

func newJSONScanner(in *input.Lines) jsonScanner {
	in.CountSkipped()
	in.Number++
	return jsonScanner{in: in}
}

// peek returns the first byte of the next token, or 0 at the end.
func (s *jsonScanner) peek() byte {
	if rest := s.in.Rest; len(rest) > 0 && rest[0] > ' ' {
		return rest[0]
	}
	c, _ := s.in.Peek()
	if c != 0 {
		s.in.CountSkipped()
	}
	return c
}

// accept steps over the byte c if it comes next.
func (s *jsonScanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.in.Rest = s.in.Rest[1:]
	return true
}

func (s *jsonScanner) expected(what string) error {
	s.peek()
	if len(s.in.Rest) == 0 {
		return errOpenJSON
	}
	return input.Expected(what, s.in.Rest)
}

// require steps over the byte c, which must come next.
func (s *jsonScanner) require(c byte) error {
	if s.peek() != c {
		return s.expected(fmt.Sprintf(`"%c"`, c))
	}
	s.in.Rest = s.in.Rest[1:]
	return nil
}

// sequence reads what lies between two brackets, calling item for each part.
func (s *jsonScanner) sequence(opening, closing byte, item func() error) error {
	if err := s.require(opening); err != nil {
		return err
	}
	s.depth++
	if s.depth > input.MaxNesting {
		return input.ErrTooDeep
	}
	for first := true; s.peek() != closing; first = false {
		if !first {
			separated := s.accept(',')
			if !separated {
				return s.expected(fmt.Sprintf(`"," or "%c"`, closing))
			}
		}
		if err := item(); err != nil {
			return err
		}
	}
	s.in.Rest = s.in.Rest[1:]
	s.depth--
	return nil
}

func (s *jsonScanner) array(element func() error) error { return s.sequence('[', ']', element) }

// object calls member to read each value. The key is in lower case, and valid
// until member reads an object.
func (s *jsonScanner) object(member func(key []byte) error) error {
	return s.sequence('{', '}', func() error {
		key, err := s.text()
		if err != nil {
			return err
		}
		s.key, s.token = key, s.key
		if err := s.require(':'); err != nil {
			return err
		}
		return member(input.AppendLower(key[:0], key))
	})
}

// text reads a string, which is valid until the next token is read.
func (s *jsonScanner) text() ([]byte, error) {
	opened := s.accept('"')
	if !opened {
		return nil, s.expected("a string")
	}
	s.token = s.token[:0]
	for {
		part, rest, closed := bytes.Cut(s.in.Rest, []byte(`"`))
		s.token = append(input.Grow(s.token, len(part)), part...)
		s.in.Rest = rest
		switch {
		case len(s.token) > input.MaxLineLength:
			return nil, input.ErrLineTooLong
		case !closed:
			if err := s.refill(); err != nil {
				return nil, err
			}
		case (len(s.token)-len(bytes.TrimRight(s.token, `\`)))%2 == 1: // the quote is escaped
			s.token = append(s.token, '"')
		default:
			return s.unescape()
		}
	}
}

// refill reads on within a token, where the input must not end.
func (s *jsonScanner) refill() error {
	more := s.in.Refill()
	if !more {
		return errOpenJSON
	}
	return nil
}

func (s *jsonScanner) unescape() ([]byte, error) {
	for _, c := range s.token {
		if c == '\\' || c < ' ' {
			var text string
			if err := json.Unmarshal([]byte(`"`+string(s.token)+`"`), &text); err != nil {
				return nil, err
			}
			s.token = append(s.token[:0], text...)
			break
		}
	}
	return s.token, nil
}

// word reads a number, true, false or null.
func (s *jsonScanner) word() ([]byte, error) {
	s.peek()
	s.token = s.token[:0]
	for len(s.token) <= input.MaxTokenLength {
		rest := s.in.Rest
		i := 0
		for i < len(rest) && (input.IsDigit(rest[i]) || input.IsLetter(rest[i]) || rest[i] == '.' || rest[i] == '-' || rest[i] == '+') {
			i++
		}
		s.token = append(s.token, rest[:i]...)
		s.in.Rest = rest[i:]
		switch {
		case i == len(rest):
			if err := s.refill(); err != nil {
				return nil, err
			}
		case len(s.token) == 0:
			return nil, s.expected("a number")
		default:
			return s.token, nil
		}
	}
	return nil, input.ErrTokenTooLong
}

func (s *jsonScanner) number() (program.Number, error) {
	word, err := s.word()
	if err != nil {
		return program.Number{}, err
	}
	return program.ParseCoefficient(word)
}

// skip reads any value.
func (s *jsonScanner) skip() (err error) {
	switch s.peek() {
	case '{':
		err = s.object(func([]byte) error { return s.skip() })
	case '[':
		err = s.array(s.skip)
	case '"':
		_, err = s.text()
	default:
		_, err = s.word()
	}
	return err
}
