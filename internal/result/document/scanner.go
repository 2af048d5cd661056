package document

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
)

// space is white space in JSON.
const space = " \t\r\n"

var errCutShort = errors.New("the file is cut short")

// scanner walks through JSON, so that only one small value is in memory as text.
type scanner struct {
	json *json.Decoder
	in   *source
}

// member is a field of an object, with the step that reads it.
type member struct {
	name string
	read func() error
}

// memberSet holds positions in a list of members.
type memberSet uint64

func (m memberSet) has(i int) bool { return m>>i&1 != 0 }

// object reads an object, and returns which of the members it had.
func (s *scanner) object(members []member) (memberSet, error) {
	if err := s.open('{'); err != nil {
		return 0, err
	}
	seen, _, err := s.members(members)
	return seen, err
}

// members reads the rest of an open object, and skips the fields that it does
// not know. With an error it returns the field in which that lies, if any.
func (s *scanner) members(members []member) (seen memberSet, field string, err error) {
	for s.json.More() {
		key, err := s.token()
		if err != nil {
			return seen, "", err
		}
		name, _ := key.(string) // the decoder allows no other key
		switch i := slices.IndexFunc(members, func(m member) bool { return m.name == name }); {
		case i < 0:
			err = s.skip()
		case seen.has(i):
			err = errors.New("the field occurs twice")
		default:
			seen |= 1 << i
			err = members[i].read()
		}
		if err != nil {
			return seen, name, err
		}
	}
	_, err = s.token()
	return seen, "", err
}

// list calls item for each element of a list.
func (s *scanner) list(item func() error) error {
	if err := s.open('['); err != nil {
		return err
	}
	for s.json.More() {
		s.in.beginItem(s.json.InputOffset())
		if err := item(); err != nil {
			return err
		}
	}
	_, err := s.token()
	return err
}

// appendEach reads a list into items.
func appendEach[T any](d *decoder, items *[]T, read func() (T, error)) error {
	return d.list(func() error {
		item, err := read()
		*items = append(*items, item)
		return err
	})
}

func (s *scanner) open(bracket json.Delim) error {
	token, err := s.token()
	if err == nil && token != bracket {
		return fmt.Errorf("expected %q", bracket)
	}
	return err
}

func (s *scanner) token() (json.Token, error) {
	token, err := s.json.Token()
	return token, reword(err)
}

func (s *scanner) decode(into any) error { return reword(s.json.Decode(into)) }

func (s *scanner) skip() error { return s.decode(new(json.RawMessage)) }

// line returns the line that the scanner has reached.
func (s *scanner) line() int { return s.in.lines.at(s.json.InputOffset()) }

// reword replaces the errors that speak of Go rather than of the file.
func reword(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errCutShort
	}
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case !ok:
		return err
	case wrong.Field == "":
		return fmt.Errorf("unexpected %s", wrong.Value)
	default:
		return fmt.Errorf("%s: unexpected %s", wrong.Field, wrong.Value)
	}
}

// offsetOf places an error in the file. The JSON decoder stops behind a value
// that is wrong, but in front of one that it cannot scan.
func (s *scanner) offsetOf(err error) int64 {
	offset := s.json.InputOffset()
	rest, _ := io.ReadAll(s.json.Buffered()) // it is in memory
	if errors.Is(err, errCutShort) {
		return offset + int64(len(bytes.TrimRight(rest, space)))
	}
	if _, malformed := errors.AsType[*json.SyntaxError](err); malformed {
		again := json.NewDecoder(bytes.NewReader(rest)).Decode(new(json.RawMessage))
		if within, ok := errors.AsType[*json.SyntaxError](again); ok {
			return offset + within.Offset - 1
		}
	}
	return offset
}
