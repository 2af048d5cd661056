package modelfile

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/decimal"
	"github.com/mobo-solver/mobo/internal/logic"
	"github.com/mobo-solver/mobo/internal/model"
)

// The grammar of OPB, where a statement ends at ";" or with its line:
//
//	statement = "*" comment | ("min:" | "max:") sum | sum relation number
//	sum       = { number [ ["*"] literal ] }
//	literal   = ["~" | "-"] name
//
// A coefficient is never implied, since "3 -x1" would then have two meanings.

var (
	errProduct  = errors.New("products of literals are not supported: each variable needs its own coefficient")
	errNotEqual = errors.New(`the relation "!=" is not supported: use >=, <=, =, > or <`)
	errNoBound  = errors.New(`the constraint ends without a relation such as ">= 1": a statement must be on one line`)
	errWBO      = errors.New(`soft constraints (WBO) are not supported: write their cost as a "min:" objective`)
)

// opbParser reads statements. Its methods take the rest of a line, which
// starts with no white space, and return what they leave of it in that form.
type opbParser struct {
	*builder
	sum sum
}

func parseOPB(in *lines, b *builder) error {
	p := opbParser{builder: b}
	for line, ok := in.next(); ok; line, ok = in.next() {
		for len(line) > 0 && line[0] != '*' {
			var err error
			if line, err = p.statement(line); err != nil {
				return err
			}
		}
	}
	if b.model.NumConstraints() == 0 && len(b.model.Objectives()) == 0 {
		return errEmpty
	}
	return nil
}

func (p *opbParser) statement(text []byte) (rest []byte, err error) {
	p.sum.reset()
	switch label, body := cutLabel(text); {
	case text[0] == ';':
		rest = text
	case text[0] == '[' || equalFold(label, "soft"):
		err = errWBO
	case len(label) == 0:
		rest, err = p.constraint(text)
	case equalFold(label, "min"):
		rest, err = p.objective(body, false)
	case equalFold(label, "max"):
		rest, err = p.objective(body, true)
	default:
		err = expected(`"min:", "max:" or a constraint`, text)
	}
	switch {
	case err != nil || len(rest) == 0:
		return nil, err
	case rest[0] != ';':
		return nil, expected(`";" or the end of the line`, rest)
	}
	return skipSpace(rest[1:]), p.poll()
}

// cutLabel cuts off a name and a colon. The label is empty if there is none.
func cutLabel(text []byte) (label, rest []byte) {
	if !isLetter(text[0]) {
		return nil, text
	}
	label, rest = cutName(text)
	if rest = skipSpace(rest); !startsWith(rest, ':') {
		return nil, text
	}
	return label, skipSpace(rest[1:])
}

func (p *opbParser) objective(text []byte, maximize bool) ([]byte, error) {
	k := len(p.model.Objectives()) + 1
	if k > maxObjectives {
		return nil, errTooManyObjectives
	}
	text, err := p.terms(text)
	switch {
	case isOverflow(err):
		return nil, objectiveError(k, err)
	case err != nil:
		return nil, err
	case len(text) > 0 && text[0] != ';':
		return nil, expected(`a coefficient or ";"`, text)
	}
	return text, p.model.AddObjective(model.Objective{
		Maximize: maximize, Terms: p.sum.terms, Constant: p.sum.constant, Places: p.sum.places,
	})
}

func (p *opbParser) constraint(text []byte) (rest []byte, err error) {
	if rest, err = p.terms(text); err == nil {
		rest, err = p.rightSide(rest)
	}
	if err != nil && isOverflow(err) {
		err = p.constraintError(err)
	}
	return rest, err
}

func isOverflow(err error) bool {
	return errors.Is(err, model.ErrOverflow) || errors.Is(err, decimal.ErrRange)
}

// rightSide reads the relation and the bound, and adds the constraint.
func (p *opbParser) rightSide(text []byte) ([]byte, error) {
	how, text, err := cutRelation(text)
	if err != nil {
		return nil, err
	}
	bound, text, err := cutNumber(text, "a number after the relation")
	if err != nil {
		return nil, err
	}
	c, err := p.sum.compare(how, bound)
	if err != nil {
		return nil, err
	}
	return text, p.model.AddConstraint(c)
}

func cutRelation(text []byte) (how comparison, rest []byte, err error) {
	if len(text) == 0 || text[0] == ';' {
		return how, nil, errNoBound
	}
	symbol, length := utf8.DecodeRune(text)
	orEqual := symbol != '=' && startsWith(text[length:], '=')
	if orEqual {
		length++
	}
	switch {
	case symbol == '>' && orEqual, symbol == '≥':
		how.relation = model.AtLeast
	case symbol == '<' && orEqual, symbol == '≤':
		how.relation = model.AtMost
	case symbol == '=':
		how.relation = model.Equal
	case symbol == '>':
		how = comparison{model.AtLeast, +1}
	case symbol == '<':
		how = comparison{model.AtMost, -1}
	case symbol == '!' && orEqual, symbol == '≠':
		err = errNotEqual
	default:
		err = expected("a coefficient or a relation", text)
	}
	return how, skipSpace(text[length:]), err
}

// terms reads into p.sum for as long as a term follows.
func (p *opbParser) terms(text []byte) (rest []byte, err error) {
	afterLiteral := false
	for len(text) > 0 && text[0] != '>' && text[0] != '<' && text[0] != '=' && text[0] != ';' {
		before := len(p.sum.terms)
		text = p.plainTerms(text)
		if len(p.sum.terms) == before {
			switch c := text[0]; {
			case afterLiteral && (c == '*' || startsLiteral(text)):
				return nil, errProduct
			case startsLiteral(text):
				return nil, missingCoefficient(text)
			case !isDigit(c) && c != '+' && c != '-' && c != '.':
				return text, nil
			}
			if text, err = p.term(text); err != nil {
				return nil, err
			}
		}
		if err := p.poll(); err != nil {
			return nil, err
		}
		afterLiteral = len(p.sum.terms) > before
	}
	return text, nil
}

// plainTerms is a short cut for term. It reads a few terms of the form that
// programs write, such as "-3 ~x12 ", and stops before any other.
func (p *opbParser) plainTerms(text []byte) []byte {
	const perPoll = 8
	if p.sum.places != 0 {
		return text
	}
	terms := grow(p.sum.terms, perPoll)
	for range perPoll {
		coef, i := leadingInteger(text)
		if i == 0 || i+2 >= len(text) || text[i] != ' ' {
			break
		}
		i++
		negated := text[i] == '~'
		if negated {
			i++
		}
		n, length := leadingIndex(text[i:])
		if i += length; length == 0 || i < len(text) && text[i] != ' ' && text[i] != ';' {
			break
		}
		terms = append(terms, logic.Term{Coef: coef, Lit: p.vars.indexed(n).Is(!negated)})
		text = skipSpace(text[i:])
	}
	p.sum.terms = terms
	return text
}

func missingCoefficient(literal []byte) error {
	return fmt.Errorf(`%s has no coefficient: write each term as in "+1 x1"`, quote(literal))
}

// term reads a multiple of a literal, or a constant.
func (p *opbParser) term(text []byte) ([]byte, error) {
	coef, rest, err := cutNumber(text, "a coefficient")
	if err != nil {
		if unsigned := skipSpace(text[1:]); !isDigit(text[0]) && text[0] != '.' && startsLiteral(unsigned) {
			err = missingCoefficient(unsigned)
		}
		return nil, err
	}
	switch {
	case startsWith(rest, '*'):
		rest = skipSpace(rest[1:])
	case startsLiteral(rest):
	case len(rest) > 0 && (isDigit(rest[0]) || rest[0] == '.'):
		// More likely "1 000 x1" or a lost variable than a constant and a term.
		return nil, expected(fmt.Sprintf("a variable or a sign after %v", coef), rest)
	default:
		return rest, p.sum.addConstant(coef)
	}
	l, rest, err := p.literal(rest)
	if err != nil {
		return nil, err
	}
	return rest, p.sum.addTerm(coef, l)
}

func cutNumber(text []byte, what string) (decimal.Number, []byte, error) {
	if n, i := leadingInteger(text); i > 0 && (i == len(text) || text[i] == ';' || text[i] == ' ') {
		return decimal.New(n, 0), skipSpace(text[i:]), nil
	}
	n, rest, err := cutDecimal(text)
	switch {
	case err == nil && (endsToken(rest) || rest[0] == '~'):
		return n, skipSpace(rest), nil
	case errors.Is(err, decimal.ErrRange):
		return n, nil, err
	}
	return n, nil, expected(what, text)
}

func startsLiteral(text []byte) bool {
	if startsWith(text, '-') {
		text = text[1:]
	}
	return len(text) > 0 && (isLetter(text[0]) || text[0] == '~' || text[0] >= utf8.RuneSelf && startsName(text))
}

func startsName(text []byte) bool {
	name, _ := cutName(text)
	return len(name) > 0
}

func (p *opbParser) literal(text []byte) (logic.Lit, []byte, error) {
	body, negated := text, startsWith(text, '~') || startsWith(text, '-')
	if negated {
		body = skipSpace(text[1:])
	}
	if n, length := leadingIndex(body); length > 0 && endsToken(body[length:]) {
		return p.vars.indexed(n).Is(!negated), skipSpace(body[length:]), nil
	}
	name, rest := cutName(body)
	if len(name) == 0 || !endsToken(rest) {
		return logic.NoLit, nil, expected(`a variable name of letters, digits and "_"`, text)
	}
	return p.vars.named(name).Is(!negated), skipSpace(rest), nil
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
	return isSpace(text[0]) || symbol == '≥' || symbol == '≤' || symbol == '≠'
}
