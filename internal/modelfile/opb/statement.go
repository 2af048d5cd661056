package opb

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// Most multi-objective files end their statements with the line and no ";",
// while the competition's end them with ";" wherever the lines break. So a
// statement that is whole at the end of its line ends there, and one that spans
// lines must end with ";". Two statements then never pass for one.

var (
	errOpenStatement = errors.New(`the statement is unfinished: it needs a relation such as ">= 1", and a ";" if it spans lines; is the file cut short?`)
	errCutStatement  = errors.New(`the last statement has neither a ";" like all others nor a line end; is the file cut short?`)
	errOpenObjective = errors.New(`it is unclear where the objective ends and the constraint starts: end the objective with ";"`)
)

// outline is what can be seen of a statement without parsing it.
type outline struct {
	closed   bool // by ";"
	relation bool
	bound    bool // something follows the relation
}

func outlineOf(text []byte) (o outline) {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == ';':
			o.closed = true
			return o
		case c == '"':
			i += 1 + bytes.IndexByte(text[i+1:], '"')
		case '<' <= c && c <= '>' || c == "≤"[0] && startsDelimiter(text[i:]):
			o.relation = true
		case o.relation && input.IsDigit(c):
			o.bound = true
		}
	}
	return o
}

// lineStart says that a line of a joined statement begins at an offset.
type lineStart struct{ offset, line int }

// complete returns the statement that text starts, followed by the rest of its
// last line. It reads further lines if the statement goes on in them.
func (p *parser) complete(text []byte) ([]byte, error) {
	p.starts = p.starts[:0]
	if text[len(text)-1] == ';' {
		return text, nil
	}
	first := outlineOf(text)
	label, _ := CutLabel(text)
	isObjective := len(label) > 0
	if first.closed || first.bound || isObjective && first.relation {
		return text, nil
	}
	p.starts = append(p.starts, lineStart{0, p.in.Number})
	p.joined = append(p.joined[:0], text...)
	for {
		line, ok := p.nextLine()
		var next outline
		if ok {
			label, _ = CutLabel(line)
			next = outlineOf(line)
		}
		switch ends := !ok || len(label) > 0 || line[0] == '@'; {
		case isObjective && len(p.starts) == 1 && (ends || next.relation):
			p.in.Unread(line)
			return p.joined, nil
		case ends || first.relation && next.relation:
			return nil, p.explainOpen()
		case isObjective && next.relation:
			return nil, input.AtLine(p.starts[1].line, errOpenObjective)
		case len(p.joined)+len(line) > input.MaxLineLength:
			return nil, input.AtLine(p.starts[0].line, input.ErrLineTooLong)
		}
		p.starts = append(p.starts, lineStart{len(p.joined) + 1, p.in.Number})
		p.joined = append(append(input.Grow(p.joined, len(line)+1), ' '), line...)
		first.relation = first.relation || next.relation
		if next.closed {
			return p.joined, nil
		}
		if err := p.Count(1); err != nil {
			return nil, err
		}
	}
}

// looksCut reports whether the input ends within a statement that is whole only by
// chance, as ">= 1" is when cut from ">= 12 ;". It must be called for each
// statement, to learn whether the file ends them all with ";".
func (p *parser) looksCut(text []byte) bool {
	if p.sawNoSemicolon || text[len(text)-1] == ';' || outlineOf(text).closed {
		return false
	}
	p.sawNoSemicolon = true
	return p.in.Unterminated && !p.in.HasUnread() && p.Model.NumConstraints() > 0
}

// explainOpen returns the error for a joined statement that has no end. A mistake
// within the statement is the likelier cause, so it comes first.
func (p *parser) explainOpen() error {
	if _, err := p.statement(p.joined); err != nil && !errors.Is(err, errNoBound) {
		return p.locate(err)
	}
	return input.AtLine(p.starts[0].line, errOpenStatement)
}

// nextLine returns the next line that is not a comment.
func (p *parser) nextLine() ([]byte, bool) {
	for {
		line, ok := p.in.Next()
		if !ok || line[0] != '*' {
			return line, ok
		}
	}
}

// locate gives an error its line within a statement that spans lines.
func (p *parser) locate(err error) error {
	for i := len(p.starts) - 1; i >= 0; i-- {
		if i == 0 || p.starts[i].offset <= len(p.joined)-p.remaining {
			return input.AtLine(p.starts[i].line, err)
		}
	}
	return err
}

// endsToken reports whether rest may directly follow a number or a name.
func endsToken(rest []byte) bool {
	return len(rest) == 0 || rest[0] == ' ' || startsDelimiter(rest)
}

func startsDelimiter(text []byte) bool {
	switch text[0] {
	case ';', '+', '-', '*', '>', '<', '=', '!':
		return true
	}
	symbol, _ := utf8.DecodeRune(text)
	return input.IsSpace(text[0]) || symbol == '≥' || symbol == '≤' || symbol == '≠'
}
