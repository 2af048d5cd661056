package opb

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Scaling is what SCIP's comments say of the objective. SCIP makes that whole and
// minimised, drops its constant, and records as much in lines such as
//
//   - Obj. scale       : -0.01
//   - Obj. offset      : -1000
//
// To every other reader those are comments, so they are reported and not applied.
type Scaling struct {
	scale, offset string // empty unless they change a value
}

// ReadComment takes note of a line, if it is one of those comments.
func (s *Scaling) ReadComment(line []byte) {
	if line[0] != '*' {
		return
	}
	key, text, _ := bytes.Cut(line[1:], []byte(":"))
	key = bytes.TrimSpace(key)
	isScale := input.EqualFold(key, "Obj. scale")
	if !isScale && !input.EqualFold(key, "Obj. offset") {
		return
	}
	value, err := strconv.ParseFloat(string(bytes.TrimSpace(text)), 64)
	switch {
	case err != nil:
	case isScale && value != 1:
		s.scale = fmt.Sprint(value)
	case !isScale && value != 0:
		s.offset = fmt.Sprint(value)
	}
}

func (s *Scaling) note(m *model.Model) {
	if *s != (Scaling{}) {
		m.Note(fmt.Sprintf("the comments give the objective a scale of %s and an offset of %s, which the values leave out",
			cmp.Or(s.scale, "1"), cmp.Or(s.offset, "0")))
	}
}
