package lp

import (
	"bytes"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// cutLowerLimit cuts off a number or an infinity, and the relation after it.
func cutLowerLimit(text []byte) (limit program.Bound, relation model.Relation, rest []byte, ok bool) {
	limit, rest, err := program.CutBound(text)
	relation, rest, ok = cutRelation(input.SkipSpace(rest))
	if err != nil || !ok {
		return limit, 0, text, false
	}
	return limit, relation, rest, true
}

// isBound reports whether text starts as a bound does: one variable without a coefficient, and its limits.
func isBound(text []byte) bool {
	_, _, text, hasLimit := cutLowerLimit(text)
	size := hyphenatedLength(text, "")
	rest := bytes.TrimSpace(text[size:])
	_, right, hasRight := cutRelation(rest)
	return size > 0 && (hasLimit && len(rest) == 0 || hasRight && onlyBound(right) || input.EqualFold(rest, "free"))
}

// opensLowerBound reports whether text is a bound that may lower the default of 0,
// which a constraint of the same text would not do.
func opensLowerBound(text []byte) bool {
	return isBound(text) && (bytes.IndexByte(text, '-') >= 0 || !hasRelation(text))
}

// bound reads a statement of the section Bounds.
func (p *parser) bound() error {
	left, relation, rest, hasLeft := cutLowerLimit(p.text)
	if _, _, err := program.CutBound(p.text); input.IsOverflow(err) {
		return err
	}
	if hasLeft && startsName(p.text) && len(rest) > 0 && (!startsName(rest) || p.isVariable(p.text[:nameLength(p.text, "")]) && onlyBound(rest)) {
		hasLeft = false // "inf <= 3" bounds a variable of that name
	}
	if hasLeft {
		p.text = rest
	}
	id, err := p.variable()
	if err != nil {
		return err
	}
	c := &p.Columns[id]
	if hasLeft {
		c.SetBound(reversed(relation), left)
	}
	if word, rest := input.CutLetters(p.text); !hasLeft && input.EqualFold(word, "free") && (len(rest) == 0 || input.IsSpace(rest[0])) {
		c.Interval = program.Unbounded
		c.LowerGiven = true
		p.text = input.SkipSpace(rest)
		return nil
	}
	onSameLine := len(p.text) > 0
	relation, hasRight := p.relation()
	if !hasRight && !hasLeft {
		err := p.expected(fmt.Sprintf(`a relation or "free" after %q`, c.Name))
		if onSameLine {
			err = explainSpace(err, c.Name, p.text)
		}
		return err
	}
	if !hasRight {
		return nil
	}
	right, err := p.boundValue()
	c.SetBound(relation, right)
	return err
}

// declaration reads a name in a section that gives variables their type.
func (p *parser) declaration() error {
	if err := p.checkListed(); err != nil {
		return err
	}
	id, err := p.variable()
	if err != nil {
		return err
	}
	switch c := &p.Columns[id]; p.current {
	case sectionGenerals:
		c.MakeInteger()
	case sectionBinaries:
		c.Kind = program.Binary
	default:
		c.Semi = true
	}
	return nil
}

// checkListed refuses the next word of a list if it is more likely something else than a name.
func (p *parser) checkListed() error {
	size := p.variableLength()
	name, after := p.text[:size], p.text[size:]
	if line := p.listedOnce[string(name)]; line > 0 && (line != p.line.number || !p.atLineStart()) {
		return input.AtLine(line, errKeywordOrName(name))
	}
	if size > 0 && len(after) > 0 && operators[after[0]] {
		return fmt.Errorf(`the name %s holds the operator %q: write "_" in its place`, input.Quote(p.text), after[:1])
	}
	if size == 0 || p.isVariable(name) {
		return nil
	}
	rest := input.SkipSpace(after)
	section, _ := cutKeyword(name)
	switch first := nameLength(name, ","); {
	case first < size && name[first] == ',' && p.isVariable(name[:first]):
		return fmt.Errorf("%.60q would be one name: separate names by spaces, without commas", singleSpaced(name))
	case section.isList() && section != p.current && !isLikelyName(name) && !p.atLineStart():
		return fmt.Errorf("the keyword %q must start its line", name)
	case p.atLineStart() && len(rest) == 0 && p.isOutdented(p.line) && p.next.indent > p.line.indent:
		return fmt.Errorf(`%s stands as a keyword does, but is none: write "Generals", "Binaries" or "Semi-continuous", or indent it if it is a variable`, input.Quote(name))
	}
	return nil
}
