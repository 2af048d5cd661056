package document

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

// modelInfo says which model was solved, and how that came from its file.
type modelInfo struct {
	Name        text    `json:"name"`
	Fingerprint string  `json:"fingerprint"`
	Variables   int     `json:"variables"`
	Constraints int     `json:"constraints"`
	Adjustments []text  `json:"adjustments,omitzero"`
	Reading     reading `json:"reading,omitzero"`
}

type reading struct {
	LiteralNumbers bool        `json:"literal_numbers,omitzero"`
	Step           *number     `json:"step,omitzero"`
	Steps          []namedStep `json:"steps,omitzero"`
}

type namedStep struct {
	Variable text   `json:"variable"`
	Step     number `json:"step"`
}

func modelOf(r *Result) modelInfo {
	m := modelInfo{Name: text(r.Model.Name), Fingerprint: r.Model.Fingerprint, Variables: r.Model.Variables, Constraints: r.Model.Constraints}
	for _, sentence := range r.Adjustments {
		m.Adjustments = append(m.Adjustments, text(sentence))
	}
	m.Reading.LiteralNumbers = r.Reading.LiteralNumbers
	if r.Reading.Step != (decimal.Number{}) {
		m.Reading.Step = (*number)(&r.Reading.Step)
	}
	for _, name := range slices.Sorted(maps.Keys(r.Reading.Steps)) {
		m.Reading.Steps = append(m.Reading.Steps, namedStep{text(name), number(r.Reading.Steps[name])})
	}
	return m
}

func (d *decoder) model() error {
	var m modelInfo
	err := d.decode(&m)
	if err != nil {
		return err
	}
	r := &d.result
	r.Model = ModelInfo{Name: string(m.Name), Fingerprint: m.Fingerprint, Variables: m.Variables, Constraints: m.Constraints}
	for _, sentence := range m.Adjustments {
		r.Adjustments = append(r.Adjustments, string(sentence))
	}
	r.Reading, err = m.Reading.public()
	return err
}

func (r reading) public() (Reading, error) {
	converted := Reading{LiteralNumbers: r.LiteralNumbers}
	if r.Step != nil {
		converted.Step = decimal.Number(*r.Step)
		if decimal.Number(*r.Step).Units() <= 0 {
			return converted, errors.New("the step must be above 0")
		}
	}
	if len(r.Steps) > 0 {
		converted.Steps = map[string]decimal.Number{}
	}
	for _, s := range r.Steps {
		if decimal.Number(s.Step).Units() <= 0 {
			return converted, fmt.Errorf("the step of %q must be above 0", s.Variable)
		}
		converted.Steps[string(s.Variable)] = decimal.Number(s.Step)
	}
	return converted, nil
}
