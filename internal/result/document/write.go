package document

import (
	"bufio"
	"cmp"
	"encoding/json"
	"io"
	"strconv"

	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/state"
)

// Write writes r as JSON in its form of solutions, with a line for each point,
// bound and round.
func Write(w io.Writer, r *Result) error {
	e := encoder{out: bufio.NewWriterSize(w, 1<<16), separator: "{", indent: "  "}
	known := r.State
	version := versionOf(r, known)
	e.field("format_version", version)
	e.field("status", r.Status)
	e.field("stopped_by", stoppedByOf(r))
	e.field("ratio", ratio(r.Ratio))
	e.gap(r)
	e.field("query", queryOf(r))
	e.field("objectives", objectivesOf(r))
	if version == secondVersion {
		e.field("solution_form", cmp.Or(r.SolutionForm, SolutionsNamed))
	}
	e.chooseForm(r, known)
	e.points("points", r.Points)
	e.list("bounds", len(r.Bounds), func(buf []byte, i int) []byte { return vector(r.Bounds[i]).appendTo(buf) })
	e.list("rounds", len(r.Rounds), func(buf []byte, i int) []byte {
		done := r.Rounds[i]
		return e.appendJSON(buf, round{done.Epsilon, toSeconds(done.Elapsed), done.Points, done.Bounds, ratio(done.Ratio)})
	})
	e.field("model", modelOf(r))
	e.field("stats", statsOf(r))
	if r.Shard != nil {
		e.field("shard", shard(*r.Shard))
	}
	if known != nil {
		e.key("state")
		e.state(known)
	}
	e.write([]byte("\n}\n"))
	return cmp.Or(e.err, e.out.Flush())
}

// stoppedByOf returns nil, which is written as null, if nothing stopped the solve.
func stoppedByOf(r *Result) *string {
	if r.StoppedBy == "" {
		return nil
	}
	return &r.StoppedBy
}

func objectivesOf(r *Result) []objective {
	objectives := make([]objective, len(r.Objectives))
	for k, o := range r.Objectives {
		objectives[k] = objective{text(o.Name), o.Sense}
	}
	return objectives
}

// encoder writes the members of one object, and keeps the first error.
type encoder struct {
	out       *bufio.Writer
	separator string // what comes before the next member
	indent    string
	err       error

	// solutionsKey is the field of a point that lists its solutions, or "" to leave them out.
	solutionsKey   string
	appendSolution func([]byte, model.Solution) []byte
}

func (e *encoder) write(data []byte) {
	if e.err == nil {
		_, e.err = e.out.Write(data)
	}
}

func (e *encoder) key(name string) {
	e.write([]byte(e.separator + "\n" + e.indent + "\"" + name + "\": "))
	e.separator = ","
}

func (e *encoder) appendJSON(buf []byte, value any) []byte {
	data, err := json.Marshal(value)
	e.err = cmp.Or(e.err, err)
	return append(buf, data...)
}

func (e *encoder) field(name string, value any) {
	e.key(name)
	e.write(e.appendJSON(nil, value))
}

func (e *encoder) list(name string, n int, appendItem func(buf []byte, i int) []byte) {
	e.key(name)
	if n == 0 {
		e.write([]byte("[]"))
		return
	}
	var buf []byte
	newLine := "\n  " + e.indent
	before := byte('[')
	for i := 0; i < n && e.err == nil; i++ {
		buf = appendItem(append(append(buf[:0], before), newLine...), i)
		e.write(buf)
		before = ','
	}
	e.write([]byte("\n" + e.indent + "]"))
}

// chooseForm prepares to write the solutions of r and of its state, which may be nil.
func (e *encoder) chooseForm(r *Result, known *state.Content[Point]) {
	switch r.SolutionForm {
	case SolutionsNone:
	case SolutionsCompact:
		w := new(compactWriter)
		w.addVariables(r.Points)
		if known != nil {
			w.addVariables(known.Spare)
		}
		e.key("variables")
		e.write(w.appendNames(nil))
		e.solutionsKey, e.appendSolution = "differences", w.appendSolution
	default:
		e.solutionsKey, e.appendSolution = "solutions", newNamedWriter().appendSolution
	}
}

func (e *encoder) points(name string, points []Point) {
	e.list(name, len(points), func(buf []byte, i int) []byte { return e.appendPoint(buf, points[i]) })
}

// appendPoint writes out what buf holds after each solution, as a point may have very many.
func (e *encoder) appendPoint(buf []byte, p Point) []byte {
	buf = vector(p.Values).appendTo(append(buf, `{"values":`...))
	if e.solutionsKey != "" {
		buf = append(append(append(buf, `,"`...), e.solutionsKey...), `":[`...)
		for i, solution := range p.Solutions {
			if i > 0 {
				buf = append(buf, ',')
			}
			buf = e.appendSolution(buf, solution)
			e.write(buf)
			buf = buf[:0]
		}
		buf = append(buf, ']')
	} else if count := len(p.Solutions) + p.OmittedSolutions; count > 1 {
		buf = strconv.AppendInt(append(buf, `,"solution_count":`...), int64(count), 10)
	}
	if p.MoreSolutions {
		buf = append(buf, `,"more_solutions":true`...)
	}
	return append(buf, '}')
}
