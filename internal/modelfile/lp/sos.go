package lp

import (
	"bytes"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// cutSetType cuts off the "S1::" or "S2 ::" that starts a special ordered set. The
// width is its digit, or 0 if the text starts otherwise.
func cutSetType(text []byte) (width int, rest []byte) {
	if len(text) < len("S1::") || text[0]|0x20 != 's' || !input.IsDigit(text[1]) {
		return 0, text
	}
	rest, found := bytes.CutPrefix(input.SkipSpace(text[2:]), []byte("::"))
	if !found || text[1] == '0' {
		return 0, text
	}
	return int(text[1] - '0'), input.SkipSpace(rest)
}

// startsSet reports whether text starts a special ordered set, with or without a label.
func startsSet(text []byte) bool {
	width, _ := cutSetType(text)
	if width == 0 {
		_, text = cutLabelWithSpaces(text)
		width, _ = cutSetType(text)
	}
	return width > 0
}

// set reads a special ordered set. The type may stand on the line after the label.
func (p *parser) set() error {
	set := program.SOS{Line: p.line.number}
	if width, _ := cutSetType(p.text); width == 0 {
		set.Name = string(p.label())
	}
	if p.more() {
		set.Width, p.text = cutSetType(p.text)
	}
	switch {
	case len(set.Name) > input.MaxTokenLength:
		return input.ErrTokenTooLong
	case set.Width == 0:
		return p.expected(`"S1::" or "S2::"`)
	case set.Width > 2:
		return program.Unsupported(fmt.Sprintf("sets of type S%d", set.Width))
	}
	for p.more() && p.atMember() {
		member, err := p.member()
		if err != nil {
			return err
		}
		set.Members = append(input.Grow(set.Members, 1), member)
	}
	p.Sets = append(input.Grow(p.Sets, 1), set)
	return p.Count(1)
}

// atMember reports whether the set goes on. Among the constraints, "c: 2 x >= 1"
// starts as a member does, so a set ends with its line there.
func (p *parser) atMember() bool {
	if p.current != sectionSOS {
		return !p.atLineStart()
	}
	_, rest := cutLabel(p.text)
	return !startsSet(p.text) && (len(rest) > 0 || !startsSet(p.next.text))
}

// member reads "x:1".
func (p *parser) member() (m program.Member, err error) {
	m.Column, err = p.variable()
	if err != nil {
		return m, err
	}
	hasWeight := p.accept(":")
	if !hasWeight {
		return m, p.expected(fmt.Sprintf(`":" and the weight of %q`, p.Columns[m.Column].Name))
	}
	m.Weight, err = p.number()
	if err != nil {
		return m, err
	}
	p.accept(",")
	return m, p.Count(1)
}
