package lp

import (
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// sum adds entries to row r for as long as a term follows.
func (p *parser) sum(r program.RowID) error {
	p.lastVariable = program.ConstantColumn
	for first := true; p.more() && !p.atLabel(); first = false {
		negative, signed := p.signs()
		if !signed && (!first || startsRelation(p.text)) {
			break
		}
		if err := p.term(r, negative); err != nil {
			return err
		}
	}
	return nil
}

// term reads what follows the signs of a term.
func (p *parser) term(r program.RowID, negative bool) error {
	p.lastVariable = program.ConstantColumn
	if p.more() && p.text[0] == '[' {
		return p.brackets(r, negative)
	}
	p.termLine = p.line.number
	coef, given, err := p.coefficient(negative)
	if err != nil {
		return err
	}
	if given && p.endsConstant() {
		return p.AddEntry(r, program.ConstantColumn, coef)
	}
	id, err := p.termVariable()
	if err != nil {
		return err
	}
	p.termLine = p.line.number
	if startsProduct(p.text) {
		t := quadraticTerm{coef: coef, line: p.line.number}
		t.product, err = p.product(id)
		if err != nil {
			return err
		}
		return p.addProduct(r, t)
	}
	p.lastVariable = id
	if p.inObjectives() {
		p.lines.add(id, p.line.number)
	}
	return p.AddEntry(r, id, coef)
}

// endsConstant reports whether the number that has just been read has no variable. It steps over a "*".
func (p *parser) endsConstant() bool {
	if len(p.text) > 0 && input.IsLetter(p.text[0]) {
		return false
	}
	times := p.accept("*")
	if times {
		return false
	}
	// A right side ends with its line, if the next has a constraint.
	return !p.moreAt(afterNumber) || startsSign(p.text) || startsRelation(p.text) || p.atLabel() ||
		p.onRight && p.atLineStart()
}

// expectedAfterTerm is like expected, and points out what may be a name with a space.
func (p *parser) expectedAfterTerm(what string) error {
	err := p.expected(what)
	if !p.more() || p.atLineStart() || p.lastVariable == program.ConstantColumn {
		return err
	}
	return explainSpace(err, p.Columns[p.lastVariable].Name, p.text)
}

// explainSpace adds a likely cause to an error at text, which follows the given name on its line.
func explainSpace(err error, name string, text []byte) error {
	if len(text) == 0 || !input.IsLetter(text[0]) && !input.IsDigit(text[0]) && text[0] < 0x80 {
		return err
	}
	word, _ := input.CutWord(text[:min(len(text), 40)])
	return fmt.Errorf(`%w: if %q is meant as one name, write "_" for the space`, err, name+" "+string(word))
}
