package mps

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// Gurobi's section GENCONS gives each general constraint a head, "FUNCTION [NAME]",
// and then a line for its result and one for each operand:
//
//	 MAX end
//	    makespan
//	    finish1
//	    finish2
//	    0

var functions = map[string]program.Function{
	"and": program.And, "or": program.Or, "min": program.Min, "max": program.Max, "abs": program.Abs,
}

// otherFunctions are the rest of Gurobi's.
var otherFunctions = []string{"norm", "pwl", "poly", "pow", "exp", "expa", "log", "loga", "logistic", "sin", "cos", "tan", "nl"}

// generalPart is a part of a general constraint.
type generalPart uint8

const (
	headPart generalPart = iota
	resultPart
	operandPart // or the next head
)

// generalRecord reads a line of GENCONS.
func (p *parser) generalRecord(f fields) error {
	words := splitWords(nil, f.joined())
	code := string(input.AppendLower(nil, words[0]))
	function, supported := functions[code]
	// A column may be named like a function. Its line is then indented further than the head.
	isColumn := p.isColumn(f.joined()) && p.general != headPart && (p.general == resultPart || p.in.Indent() != p.generalIndent || !supported)
	switch {
	case isColumn:
		return p.generalOperand(f.joined())
	case supported:
		return p.openGeneral(function, words[1:].joined())
	case slices.Contains(otherFunctions, code):
		return program.Unsupported(fmt.Sprintf("general constraints of the type %s", words[0]))
	case p.general == headPart || len(words) > 1:
		return input.Expected("AND, OR, MIN, MAX or ABS, or one column or number", f[0])
	}
	return p.generalOperand(f[0])
}

func (p *parser) openGeneral(function program.Function, name []byte) error {
	if err := p.endGeneral(); err != nil {
		return err
	}
	if len(name) > input.MaxTokenLength {
		return input.ErrTokenTooLong
	}
	p.Generals = append(p.Generals, program.General{Name: string(name), Line: p.in.Number, Function: function})
	p.general, p.generalIndent = resultPart, p.in.Indent()
	return p.Count(1)
}

// generalOperand reads the result or an operand of the last general constraint.
func (p *parser) generalOperand(field []byte) error {
	g := &p.Generals[len(p.Generals)-1]
	id, unknown := p.knownColumn(field)
	switch {
	case unknown == nil && p.general == resultPart:
		g.Result, p.general = id, operandPart
	case unknown == nil:
		g.Operands = append(g.Operands, id)
	case p.general == resultPart || g.Function != program.Min && g.Function != program.Max:
		return unknown
	default:
		constant, err := parseBound(field)
		neutral := map[program.Function]program.Bound{program.Min: program.PlusInfinity, program.Max: program.MinusInfinity}[g.Function]
		switch {
		case err != nil:
			return unknown
		case constant.Finite():
			g.Constants = append(g.Constants, constant.Value)
		case constant != neutral:
			return input.Expected("a finite number", field)
		}
	}
	return p.Count(1)
}

// endGeneral checks that the general constraint that is being read, if any, is complete.
func (p *parser) endGeneral() error {
	if p.general == headPart {
		return nil
	}
	g := &p.Generals[len(p.Generals)-1]
	switch {
	case p.general == resultPart:
		return input.AtLine(g.Line, errors.New("the general constraint has no variables"))
	case g.Function == program.Abs && len(g.Operands) != 1:
		return input.AtLine(g.Line, errors.New("ABS needs a result and one operand"))
	}
	p.general = headPart
	return nil
}
