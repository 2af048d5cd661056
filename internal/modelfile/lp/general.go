package lp

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// functions has those of Gurobi's general constraints that are read, in lower case.
var functions = map[string]program.Function{
	"and": program.And, "or": program.Or, "min": program.Min, "max": program.Max, "abs": program.Abs,
}

// general reads a general constraint such as "g: r = MAX ( x , y , 3 )". Indicator
// constraints may stand in their section too.
func (p *parser) general() error {
	label, rest := cutLabelWithSpaces(p.text)
	_, right, _ := bytes.Cut(rest, []byte("="))
	if startsNumber(input.SkipSpace(right)) && !input.StartsWith(rest, '(') {
		return p.constraint()
	}
	if len(label) > input.MaxTokenLength {
		return input.ErrTokenTooLong
	}
	g := program.General{Name: string(label), Line: p.line.number}
	p.text = rest
	err := p.resultAndFunction(&g)
	if err == nil {
		err = p.operands(&g)
	}
	if err != nil {
		return err
	}
	switch count := len(g.Operands) + len(g.Constants); {
	case g.Function == program.Abs && count != 1:
		return input.AtLine(g.Line, errors.New("ABS takes one variable"))
	case count == 0:
		return input.AtLine(g.Line, errors.New("the function has no finite operand"))
	}
	p.Generals = append(input.Grow(p.Generals, 1), g)
	return p.Count(1)
}

// resultAndFunction reads "r = MAX".
func (p *parser) resultAndFunction(g *program.General) (err error) {
	if p.more() && p.text[0] == '(' {
		// These are options such as "( PieceError=0.05 )", which only nonlinear functions have.
		if options, rest, _ := bytes.Cut(p.text, []byte(")")); bytes.Contains(options, []byte("=")) {
			p.text = input.SkipSpace(rest)
		}
	}
	g.Result, err = p.variable()
	if err != nil {
		return err
	}
	isEquation := p.accept("=")
	if !isEquation {
		return p.expected(`"=" and a function such as "MAX ( x , y )"`)
	}
	p.moreAt(needsName) // since MIN and MAX are keywords too
	name, rest := input.CutLetters(p.text)
	function, known := functions[string(input.AppendLower(nil, name))]
	switch {
	case len(name) == 0:
		return p.expected("AND, OR, MIN, MAX or ABS")
	case !known:
		return fmt.Errorf("general constraints with the function %s are not supported: only AND, OR, MIN, MAX and ABS are", input.Quote(name))
	}
	g.Function = function
	p.text = input.SkipSpace(rest)
	return nil
}

// operands reads "( x , y , 3 )".
func (p *parser) operands(g *program.General) error {
	opened := p.accept("(")
	if !opened {
		return p.expected(`"("`)
	}
	p.inOperands = true
	for first := true; !p.accept(")"); first = false {
		separated := first || p.accept(",")
		if !separated {
			return p.expected(`"," or ")"`)
		}
		if err := p.operand(g); err != nil {
			return err
		}
		if err := p.Count(1); err != nil {
			return err
		}
	}
	p.inOperands = false
	return nil
}

// operand reads a variable, or a constant of MIN or MAX, which may be in parentheses.
func (p *parser) operand(g *program.General) error {
	p.moreAt(needsName)
	text, enclosed := bytes.CutPrefix(p.text, []byte("("))
	constant, rest, err := program.CutBound(input.SkipSpace(text))
	rest = input.SkipSpace(rest)
	closed := true
	if enclosed {
		closed = input.StartsWith(rest, ')')
		rest = input.SkipSpace(bytes.TrimPrefix(rest, []byte(")")))
	}
	name := p.text[:p.variableLength()]
	isWhole := closed && (len(rest) == 0 || rest[0] == ',' || rest[0] == ')')
	if input.IsOverflow(err) {
		return err
	}
	if err != nil || !isWhole || p.isVariable(name) {
		id, err := p.variable()
		g.Operands = append(input.Grow(g.Operands, 1), id)
		return err
	}
	p.text = rest
	switch {
	case g.Function != program.Min && g.Function != program.Max:
		return errors.New("only MIN and MAX take a constant")
	case constant.Finite():
		g.Constants = append(input.Grow(g.Constants, 1), constant.Value)
	case (constant == program.PlusInfinity) == (g.Function == program.Max):
		return errors.New("an infinite constant makes the function infinite")
	}
	return nil
}
