package document

// The named form holds a solution as an object of its non-zero variables.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

type namedWriter struct{ formatter *model.SolutionFormatter }

func newNamedWriter() namedWriter { return namedWriter{model.NewSolutionFormatter(appendMember)} }

func appendMember(buf []byte, name string, value model.Value) []byte {
	buf = append(text(name).appendTo(buf), ':')
	return append(value.Append(buf), ',')
}

func (w namedWriter) appendSolution(buf []byte, s model.Solution) []byte {
	buf = w.formatter.Append(append(buf, '{'), s)
	return closeWith(buf, '}')
}

// namedSolution reads one solution. Solutions are nearly all of a large file,
// so it takes them apart without a map for each.
func (d *decoder) namedSolution() (draft, error) {
	t := &d.solutions
	if err := d.decode(&t.text); err != nil {
		return draft{}, err
	}
	if t.text[0] != '{' {
		return draft{}, errors.New("a solution must be an object")
	}
	known := len(t.mentioned.names)
	s := draft{bits: logic.NewAssignment(known)}
	for rest := []byte(t.text); ; {
		start := bytes.IndexByte(rest, '"')
		if start < 0 {
			break
		}
		var name, value []byte
		name, value, rest = cutMember(rest[start:])
		if len(name) == 0 {
			return s, errNoName
		}
		number, ok := parseValue(value)
		if !ok {
			return s, fmt.Errorf("variable %q must be a number whose significant digits fit in 64 bits", name)
		}
		if _, whole := number.Int64(); !whole {
			if err := d.needSecondVersion("variable %q must be a whole number of 64 bits: any other", name); err != nil {
				return s, err
			}
		}
		s.assign(t.mentioned.variable(name), number)
	}
	// Only the new names and the larger values stay in memory.
	kept := len(s.set) * entryText
	for _, name := range t.mentioned.names[known:] {
		kept += len(name)
	}
	d.in.release(len(t.text) - kept)
	return s, t.count(len(t.mentioned.names))
}

// assign gives v a value. Of several for one variable, the last holds.
func (s *draft) assign(v logic.Var, value model.Value) {
	s.bits = widen(s.bits, int(v)+1)
	if !value.IsBinary() || s.bits.Holds(v.Pos()) {
		s.set = append(s.set, model.Entry{Var: v, Value: value})
	}
	if !value.IsZero() {
		s.bits.Set(v.Pos())
	}
}

// cutMember splits off the member of a JSON object that starts data. It ends the
// value at the next comma or brace, which is right for a number. Any other value
// may be cut short, and the caller refuses it.
func cutMember(data []byte) (name, value, rest []byte) {
	end, escaped := 1, false
	for ; data[end] != '"'; end++ {
		if data[end] == '\\' {
			end, escaped = end+1, true
		}
	}
	name = data[1:end]
	if escaped || !utf8.Valid(name) { // encoding/json replaces what is not UTF-8, as the writer does
		var unquoted string
		_ = json.Unmarshal(data[:end+1], &unquoted) // it is a well-formed string
		name = []byte(unquoted)
	}
	for data[end] != ':' {
		end++
	}
	start := end + 1
	for data[end] != ',' && data[end] != '}' {
		end++
	}
	return name, bytes.TrimSpace(data[start:end]), data[end:]
}

func parseValue(text []byte) (model.Value, bool) {
	if string(text) == "1" {
		return model.One, true
	}
	return model.ParseValue(string(text))
}

func wholeNumber(text []byte) (int64, bool) {
	value, isNumber := parseValue(text)
	n, whole := value.Int64()
	return n, isNumber && whole
}
