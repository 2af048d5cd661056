package mobo

// This file has the JSON forms of the types whose fields encoding/json cannot see
// or cannot write. As that package asks, null leaves a value as it is, except for a Ratio.

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"

	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/document"
	"github.com/mobo-solver/mobo/internal/result/state"
)

const null = "null"

// MarshalJSON returns r as a result file holds it, which the repository's docs/result.md describes.
func (r Result) MarshalJSON() ([]byte, error) {
	var buf bytes.Buffer
	err := document.Write(&buf, r.document())
	return buf.Bytes(), err
}

// UnmarshalJSON reads the text of a result file.
func (r *Result) UnmarshalJSON(data []byte) error {
	if string(data) == null {
		return nil
	}
	d, err := document.Read(bytes.NewReader(data), "result", document.DefaultLimits)
	if err != nil {
		return err
	}
	*r = *resultOf(d)
	return nil
}

// MarshalJSON returns a number with all digits of d.
func (d Decimal) MarshalJSON() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalJSON reads a number, or a string that holds one, exactly.
func (d *Decimal) UnmarshalJSON(data []byte) error {
	if string(data) == null {
		return nil
	}
	var text json.Number
	if err := json.Unmarshal(data, &text); err != nil {
		return err
	}
	value, err := ParseDecimal(text.String())
	if err != nil {
		return err
	}
	*d = value
	return nil
}

// MarshalJSON returns a number, or null if r is not defined.
func (r Ratio) MarshalJSON() ([]byte, error) {
	if !r.Defined() {
		return []byte(null), nil
	}
	return json.Marshal(float64(r))
}

// UnmarshalJSON reads a number, or null as the ratio that is not defined.
func (r *Ratio) UnmarshalJSON(data []byte) error {
	if string(data) == null {
		*r = Ratio(math.Inf(1))
		return nil
	}
	return json.Unmarshal(data, (*float64)(r))
}

// MarshalJSON returns an object with the variables that are not 0, by name.
func (s Solution) MarshalJSON() ([]byte, error) {
	return document.MarshalValues(model.Solution(s).NonZero()), nil
}

// UnmarshalJSON reads an object with the values of variables, by name.
func (s *Solution) UnmarshalJSON(data []byte) error {
	if string(data) == null {
		return nil
	}
	read, err := document.UnmarshalValues(data)
	if err != nil {
		return err
	}
	*s = Solution(read)
	return nil
}

// storedStart is the JSON form of a Start.
type storedStart struct {
	Values  json.RawMessage `json:"values"`
	Partial bool            `json:"partial"`
}

// MarshalJSON returns an object such as {"values":{"x":1},"partial":true}. Partial
// says that the other variables are open, and not 0.
func (s Start) MarshalJSON() ([]byte, error) {
	start := model.Start(s)
	return json.Marshal(storedStart{document.MarshalValues(start.Given()), start.Partial()})
}

// UnmarshalJSON reads what MarshalJSON returns.
func (s *Start) UnmarshalJSON(data []byte) error {
	if string(data) == null {
		return nil
	}
	var stored storedStart
	if err := json.Unmarshal(data, &stored); err != nil {
		return err
	}
	if stored.Values == nil {
		return errors.New(`a start needs the field "values"`)
	}
	values, err := document.UnmarshalValues(stored.Values)
	if err != nil {
		return err
	}
	*s = Start(model.StartFrom(values, stored.Partial))
	return nil
}

// MarshalJSON returns the field "state" of a result file. It is of use only with the rest of its result.
func (s State) MarshalJSON() ([]byte, error) {
	content := s.open()
	if content == nil {
		return []byte(null), nil
	}
	return document.MarshalState(state.MapSpare(content, documentPoints))
}

// UnmarshalJSON reads what MarshalJSON returns.
func (s *State) UnmarshalJSON(data []byte) error {
	if string(data) == null {
		return nil
	}
	content, err := document.UnmarshalState(data)
	if err != nil {
		return err
	}
	*s = *stateOf(content)
	return nil
}
