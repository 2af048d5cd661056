package document

// This file has the parts of a result that a program may store on their own.

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"iter"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/state"
)

// MarshalValues returns an object with the given values of variables.
func MarshalValues(values iter.Seq2[string, model.Value]) []byte {
	buf := []byte{'{'}
	for name, value := range values {
		buf = appendMember(buf, name, value)
	}
	return closeWith(buf, '}')
}

// UnmarshalValues reads such an object. The solution knows the variables that it mentions.
func UnmarshalValues(data []byte) (model.Solution, error) {
	d := partDecoder(data)
	s, err := d.namedSolution()
	if err != nil {
		return model.Solution{}, err
	}
	list := pointList{make([]Point, 1), []pendingPoint{{drafts: []draft{s}}}}
	_, err = d.solutions.attach("", list)
	return list.points[0].Solutions[0], err
}

// MarshalState returns the field "state" of a file, with named solutions if c has any.
func MarshalState(c *state.Content[Point]) ([]byte, error) {
	var buf bytes.Buffer
	e := encoder{out: bufio.NewWriter(&buf)}
	if slices.ContainsFunc(c.Spare, func(p Point) bool { return len(p.Solutions) > 0 }) {
		e.chooseForm(&Result{SolutionForm: SolutionsNamed}, c)
	}
	e.state(c)
	err := cmp.Or(e.err, e.out.Flush())
	return buf.Bytes(), err
}

// UnmarshalState reads what MarshalState returns.
func UnmarshalState(data []byte) (*state.Content[Point], error) {
	d := partDecoder(data)
	if err := d.state(); err != nil {
		return nil, err
	}
	form := SolutionsNone
	if d.solutions.solutions > 0 {
		form = ""
	}
	_, err := d.solutions.attach(form, d.spare)
	return d.result.State, err
}

func partDecoder(data []byte) *decoder {
	in := &source{text: bufio.NewReaderSize(bytes.NewReader(data), min(len(data), 1<<16))}
	return &decoder{
		scanner: scanner{json.NewDecoder(in), in}, version: secondVersion,
		solutions: solutionTable{maxBytes: DefaultLimits.SolutionBytes},
	}
}
