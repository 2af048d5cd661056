package opb

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// terms reads into p.sum for as long as a term follows.
func (p *parser) terms(text []byte) (rest []byte, err error) {
	afterLiteral := false
	for len(text) > 0 && text[0] != '>' && text[0] != '<' && text[0] != '=' && text[0] != ';' {
		before := len(p.sum.Terms)
		text = p.plainTerms(text)
		p.remaining = len(text)
		if len(p.sum.Terms) == before {
			switch c := text[0]; {
			case afterLiteral && startsFactor(text):
				text, err = p.product(text)
			case startsLiteral(text):
				return nil, missingCoefficient(text)
			case !input.IsDigit(c) && c != '+' && c != '-' && c != '.':
				return text, nil
			default:
				text, err = p.term(text)
			}
		}
		if err == nil {
			err = p.Count(len(p.sum.Terms) - before)
		}
		if err != nil {
			return nil, err
		}
		afterLiteral = len(p.sum.Terms) > before
	}
	return text, nil
}

// plainTerms is a fast path for term. It reads a few terms of the form that
// programs write, such as "-3 ~x12 ", and stops before any other.
func (p *parser) plainTerms(text []byte) []byte {
	const perPoll = 8
	if p.sum.Places != 0 {
		return text
	}
	terms := input.Grow(p.sum.Terms, perPoll)
	for range perPoll {
		coef, i := input.LeadingInteger(text)
		if i == 0 || i+2 >= len(text) || text[i] != ' ' {
			break
		}
		i++
		negated := text[i] == '~'
		if negated {
			i++
		}
		n, length := builder.LeadingIndex(text[i:])
		i += length
		if length == 0 || i < len(text) && text[i] != ' ' && text[i] != ';' {
			break
		}
		terms = append(terms, logic.Term{Coef: coef, Lit: p.Vars.Indexed(n).Is(!negated)})
		text = input.SkipSpace(text[i:])
	}
	p.sum.Terms = terms
	return text
}

// startsFactor reports whether a further literal of a product follows. It cannot
// be negated by "-", as "1 x1 -x2" is more likely a difference.
func startsFactor(text []byte) bool {
	return input.StartsWith(text, '*') || !input.StartsWith(text, '-') && startsLiteral(text)
}

// product multiplies the last term by the literals that follow it.
func (p *parser) product(text []byte) ([]byte, error) {
	last := &p.sum.Terms[len(p.sum.Terms)-1]
	p.factors = append(p.factors[:0], last.Lit)
	for startsFactor(text) {
		l, rest, err := p.literal(input.SkipSpace(bytes.TrimPrefix(text, []byte("*"))))
		if err == nil {
			err = p.Count(1)
		}
		if err != nil {
			return nil, err
		}
		p.factors = append(p.factors, l)
		text = rest
	}
	last.Lit = p.Vars.SharedProduct(p.factors)
	return text, nil
}

func missingCoefficient(literal []byte) error {
	return fmt.Errorf(`%s has no coefficient: write each term as in "+1 x1"`, input.Quote(literal))
}

// term reads a multiple of a literal, or a constant.
func (p *parser) term(text []byte) ([]byte, error) {
	coef, rest, err := cutNumber(text, "a coefficient")
	if err != nil {
		if unsigned := input.SkipSpace(text[1:]); !input.IsDigit(text[0]) && text[0] != '.' && startsLiteral(unsigned) {
			err = missingCoefficient(unsigned)
		}
		return nil, err
	}
	switch {
	case input.StartsWith(rest, '*'):
		rest = input.SkipSpace(rest[1:])
	case startsLiteral(rest):
	case len(rest) > 0 && (input.IsDigit(rest[0]) || rest[0] == '.'):
		// More likely "1 000 x1" or a lost variable than a constant and a term.
		return nil, input.Expected(fmt.Sprintf("a variable or a sign after %v", coef), rest)
	default:
		return rest, p.sum.AddConstant(coef)
	}
	l, rest, err := p.literal(rest)
	if err != nil {
		return nil, err
	}
	return rest, p.sum.AddTerm(coef, l)
}

// cutNumber cuts off a number and the space after it. The error calls the number
// what.
func cutNumber(text []byte, what string) (decimal.Number, []byte, error) {
	if n, i := input.LeadingInteger(text); i > 0 && (i == len(text) || text[i] == ';' || text[i] == ' ') {
		return decimal.New(n, 0), input.SkipSpace(text[i:]), nil
	}
	n, rest, err := input.CutDecimal(text)
	if err == nil && (endsToken(rest) || rest[0] == '~') {
		return n, input.SkipSpace(rest), nil
	}
	return n, nil, input.NumberError(err, what, text)
}

func startsLiteral(text []byte) bool {
	if input.StartsWith(text, '-') {
		text = text[1:]
	}
	return len(text) > 0 && (input.IsLetter(text[0]) || text[0] == '~' || text[0] == '"' || text[0] >= utf8.RuneSelf && startsName(text))
}

func startsName(text []byte) bool {
	name, _ := cutName(text)
	return len(name) > 0
}

// literal reads a name, which may be quoted and negated.
func (p *parser) literal(text []byte) (logic.Lit, []byte, error) {
	body := text
	negated := input.StartsWith(text, '~') || input.StartsWith(text, '-')
	if negated {
		body = input.SkipSpace(text[1:])
	}
	if n, length := builder.LeadingIndex(body); length > 0 && endsToken(body[length:]) {
		return p.Vars.Indexed(n).Is(!negated), input.SkipSpace(body[length:]), nil
	}
	name, rest := cutName(body)
	if input.StartsWith(body, '"') {
		var closed bool
		name, rest, closed = bytes.Cut(body[1:], []byte(`"`))
		if !closed {
			return logic.NoLit, nil, errors.New("the quoted name has no closing quote")
		}
	}
	switch {
	case len(name) == 0 || !endsToken(rest):
		return logic.NoLit, nil, input.Expected(`a variable name of letters, digits and "_", or in double quotes`, text)
	case len(name) > input.MaxTokenLength:
		return logic.NoLit, nil, input.ErrTokenTooLong
	}
	return p.Vars.Named(name).Is(!negated), input.SkipSpace(rest), nil
}
