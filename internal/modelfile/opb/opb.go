// Package opb reads and writes OPB, the format of the pseudo-Boolean competition,
// with any number of objectives.
package opb

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// The grammar of OPB, where statement.go says how a statement ends:
//
//	statement = "*" comment | [name ":"] ("min:" | "max:") sum | ["@" label] sum relation number
//	sum       = { number [ ["*"] ["-"] literal { ["*"] literal } ] }
//	literal   = ["~"] (name | '"' text '"')
//
// A coefficient is never implied, since "3 -x1" would then have two meanings.

var (
	errNoBound = errors.New(`the constraint ends without a relation such as ">= 1"`)
	errWBO     = errors.New(`soft constraints (WBO) are not supported: write their cost as a "min:" objective`)
)

// parser reads statements. Its methods take the rest of a line, which
// starts with no white space, and return what they leave of it in that form.
type parser struct {
	*builder.Builder
	in             *input.Lines
	sum            builder.Sum
	factors        []logic.Lit
	joined         []byte      // a statement that does not end on its first line
	starts         []lineStart // of the lines in joined; empty for any other statement
	line           int         // on which the statement starts
	remaining      int         // bytes from the part that is being read to the end of the text
	sawNoSemicolon bool        // a statement has had no ";"
}

// Parse adds the statements of an OPB file to b.
func Parse(in *input.Lines, b *builder.Builder) error { return ParseWithScaling(in, b, Scaling{}) }

// ParseWithScaling is like Parse for an input whose leading comments have been read into scaling.
func ParseWithScaling(in *input.Lines, b *builder.Builder, scaling Scaling) error {
	p := parser{Builder: b, in: in}
	tag := "" // of the next statement
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		scaling.ReadComment(line)
		for first := true; len(line) > 0 && line[0] != '*'; first = false {
			if line[0] == '@' {
				tag, line = cutTag(line)
			}
			if len(line) == 0 {
				break
			}
			p.line = in.Number
			before := b.Model.NumConstraints()
			text, err := p.complete(line)
			if err != nil {
				return err
			}
			cut := p.looksCut(text)
			line, err = p.statement(text)
			if err != nil {
				return p.locate(err)
			}
			if tag != "" && b.Model.NumConstraints() > before {
				b.Model.State(before, tag, nil)
			}
			tag = ""
			// In "a ; b" the ";" may be meant as a separator, so b needs none.
			if cut && first {
				return errCutStatement
			}
		}
	}
	if b.Model.NumConstraints() == 0 && len(b.Model.Objectives()) == 0 {
		return input.ErrEmpty
	}
	scaling.note(b.Model)
	return nil
}

// cutTag cuts off a label such as "@c1", by which a proof can refer to a constraint, and returns it without the "@".
func cutTag(text []byte) (name string, rest []byte) {
	word, _ := input.CutWord(text)
	tag, _, _ := bytes.Cut(word, []byte(";"))
	return string(tag[1:]), input.SkipSpace(text[len(tag):])
}

// statement reads an objective or a constraint, and its ";" if it has one.
func (p *parser) statement(text []byte) (rest []byte, err error) {
	p.sum.Reset()
	p.remaining = len(text)
	name, label, body := cutLabels(text)
	switch {
	case text[0] == ';':
		rest = text
	case text[0] == '[' || input.EqualFold(label, "soft"):
		err = errWBO
	case len(label) == 0:
		rest, err = p.constraint(text)
	case input.EqualFold(label, "min"):
		rest, err = p.objective(name, body, false)
	case input.EqualFold(label, "max"):
		rest, err = p.objective(name, body, true)
	default:
		err = input.Expected(`"min:", "max:" or a constraint`, text)
	}
	switch {
	case err != nil || len(rest) == 0:
		return nil, err
	case rest[0] != ';':
		return nil, input.Expected(`";" or the end of the line`, rest)
	}
	return input.SkipSpace(rest[1:]), nil
}

// CutLabel cuts off a name and a colon. The label is empty if there is none.
func CutLabel(text []byte) (label, rest []byte) {
	if !input.IsLetter(text[0]) {
		return nil, text
	}
	label, rest = cutName(text)
	rest = input.SkipSpace(rest)
	if !input.StartsWith(rest, ':') {
		return nil, text
	}
	return label, input.SkipSpace(rest[1:])
}

// cutLabels is like CutLabel, and also cuts off the name of an objective, as in "cost: min:".
func cutLabels(text []byte) (name string, label, rest []byte) {
	label, rest = CutLabel(text)
	if len(label) == 0 || len(rest) == 0 {
		return "", label, rest
	}
	if sense, body := CutLabel(rest); input.EqualFold(sense, "min") || input.EqualFold(sense, "max") {
		return string(label), sense, body
	}
	return "", label, rest
}

func (p *parser) objective(name string, text []byte, maximize bool) ([]byte, error) {
	k := len(p.Model.Objectives()) + 1
	if k > input.MaxObjectives {
		return nil, input.ErrTooManyObjectives
	}
	name = cmp.Or(name, fmt.Sprint("f", k))
	if slices.ContainsFunc(p.Model.Objectives(), func(o model.Objective) bool { return o.Name == name }) {
		return nil, fmt.Errorf("two objectives are named %q", name)
	}
	text, err := p.terms(text)
	switch {
	case input.IsOverflow(err):
		return nil, fmt.Errorf("objective %s: %w", name, err)
	case err != nil:
		return nil, err
	case len(text) > 0 && text[0] != ';':
		return nil, input.Expected(`a coefficient or ";"`, text)
	}
	return text, p.Model.AddObjective(model.Objective{
		Name: name, Maximize: maximize, Terms: p.sum.Terms, Constant: p.sum.Constant, Places: p.sum.Places,
	})
}

func (p *parser) constraint(text []byte) (rest []byte, err error) {
	rest, err = p.terms(text)
	if err == nil {
		rest, err = p.rightSide(rest)
	}
	if err != nil && input.IsOverflow(err) {
		err = p.ConstraintError(err)
	}
	return rest, err
}

// rightSide reads the relation and the bound, and adds the constraint.
func (p *parser) rightSide(text []byte) ([]byte, error) {
	how, text, err := cutRelation(text)
	if err != nil {
		return nil, err
	}
	p.remaining = len(text)
	bound, text, err := cutNumber(text, "a number after the relation")
	if err != nil {
		return nil, err
	}
	c, err := p.sum.Compare(how, bound)
	if err != nil {
		return nil, err
	}
	if err := p.Count(1); err != nil {
		return nil, err
	}
	return text, p.AddConstraint(c, p.line)
}

func cutRelation(text []byte) (how builder.Comparison, rest []byte, err error) {
	if len(text) == 0 || text[0] == ';' {
		return how, nil, errNoBound
	}
	symbol, length := utf8.DecodeRune(text)
	orEqual := input.StartsWith(text[length:], '=')
	if orEqual {
		length++
	}
	switch {
	case symbol == '>' && orEqual, symbol == '≥':
		how.Relation = model.AtLeast
	case symbol == '<' && orEqual, symbol == '≤':
		how.Relation = model.AtMost
	case symbol == '=':
		how.Relation = model.Equal
	case symbol == '>':
		how = builder.Comparison{Relation: model.AtLeast, Shift: +1}
	case symbol == '<':
		how = builder.Comparison{Relation: model.AtMost, Shift: -1}
	case symbol == '!' && orEqual, symbol == '≠':
		how.Relation = model.NotEqual
	default:
		err = input.Expected("a coefficient or a relation", text)
	}
	return how, input.SkipSpace(text[length:]), err
}
