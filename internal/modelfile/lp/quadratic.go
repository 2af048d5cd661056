package lp

import (
	"errors"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

var (
	errDegree    = program.Unsupported("products of more than two variables, and powers other than 2,")
	errNotHalved = errors.New(`solvers disagree on whether an objective's "[ ... ]" without "/ 2" is halved: ` +
		`double its coefficients and write "[ ... ] / 2"`)
)

// quadraticTerm is a term within brackets. It waits for their end, which says whether it is halved.
type quadraticTerm struct {
	coef    program.Number
	product program.Product
	line    int
}

// brackets reads "[ 2 x * y - x ^ 2 ]" and any "/ 2" into row r. The "[" comes next.
func (p *parser) brackets(r program.RowID, negative bool) error {
	p.accept("[")
	p.inBrackets = true
	var terms []quadraticTerm
	for !p.accept("]") {
		minus, signed := p.signs()
		if !signed && len(terms) > 0 {
			return p.expected(`"+", "-" or "]"`)
		}
		t, err := p.quadraticTerm(minus != negative)
		if err != nil {
			return err
		}
		terms = append(input.Grow(terms, 1), t)
	}
	p.inBrackets = false
	halved, err := p.halving()
	if err != nil {
		return err
	}
	p.Items -= len(terms) // they count again as entries
	for _, t := range terms {
		t.product.Halved = halved
		if err := p.addProduct(r, t); err != nil {
			return err
		}
	}
	return nil
}

// quadraticTerm reads a term within brackets, after its signs.
func (p *parser) quadraticTerm(negative bool) (t quadraticTerm, err error) {
	t.coef, _, err = p.coefficient(negative)
	if err != nil {
		return t, err
	}
	p.accept("*")
	first, err := p.termVariable()
	if err != nil {
		return t, err
	}
	t.line = p.line.number
	t.product, err = p.product(first)
	if err != nil {
		return t, err
	}
	return t, p.Count(1)
}

// product reads the "* y" or "^ 2" that follows the first factor.
func (p *parser) product(first program.ColumnID) (product program.Product, err error) {
	product = program.Product{First: first, Second: first}
	switch {
	case p.accept("^") || p.accept("**"):
		var power program.Number
		power, err = p.number()
		if err == nil && power != program.Whole(2) {
			err = errDegree
		}
	case p.accept("*"):
		product.Second, err = p.termVariable()
	default:
		err = p.expected(`"*" or "^ 2", as every term within "[ ]" is a product`)
	}
	if err == nil && p.more() && startsProduct(p.text) {
		err = errDegree
	}
	return product, err
}

// halving reads the "/ 2" that may follow the brackets, and must in an objective.
func (p *parser) halving() (halved bool, err error) {
	end := p.line.number
	halved = p.accept("/")
	if !halved && p.inObjectives() {
		return false, input.AtLine(end, errNotHalved)
	}
	if !halved {
		return false, nil
	}
	divisor, err := p.number()
	if err == nil && divisor != program.Whole(2) {
		err = errors.New(`"[ ... ]" can only be divided by 2`)
	}
	return true, err
}

func (p *parser) addProduct(r program.RowID, t quadraticTerm) error {
	id, err := p.EnsureProduct(t.product, t.line)
	if err != nil {
		return err
	}
	return p.AddEntry(r, id, t.coef)
}

// startsProduct reports whether text, which follows a variable, makes that a factor.
func startsProduct(text []byte) bool {
	return len(text) > 0 && (text[0] == '*' || text[0] == '^')
}
