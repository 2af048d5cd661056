package mof

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// function is a scalar or a vector of linear or quadratic expressions, its outputs. Each
// output becomes a row.
type function struct {
	kind   string
	start  int           // its first entry; the others follow
	first  program.RowID // the row of its first output
	size   int           // the number of outputs
	vector bool
}

// termLists has the keys under which each type of function lists its terms, sorted.
var termLists = map[string][]string{
	"VectorOfVariables":       nil,
	"ScalarAffineFunction":    {"terms"},
	"VectorAffineFunction":    {"terms"},
	"ScalarQuadraticFunction": {"affine_terms", "quadratic_terms"},
	"VectorQuadraticFunction": {"affine_terms", "quadratic_terms"},
}

func (p *parser) function(f *function) error {
	if f.kind != "" {
		return errors.New(`"function" is given twice`)
	}
	*f = function{start: len(p.Entries), first: program.RowID(len(p.Rows))}
	p.single = p.single[:0]
	var lists []string // the keys of its lists of terms
	// output adds the next part of a vector.
	output := func(c program.ColumnID, coef program.Number, err error) error {
		f.size++
		if err != nil {
			return err
		}
		return p.AddEntry(f.first+program.RowID(f.size-1), c, coef)
	}
	constant := func() error {
		n, err := p.number()
		return output(program.ConstantColumn, n, err)
	}
	err := p.object(func(key []byte) error {
		switch string(key) {
		case "type", "head":
			return p.keyword(&f.kind)
		case "name", "variable":
			name, err := p.text()
			p.single = append(p.single[:0], name...)
			return err
		case "terms", "affine_terms", "quadratic_terms":
			list := string(key)
			lists = append(lists, list)
			return p.array(func() error { return p.term(f.first, list == "quadratic_terms") })
		case "constant":
			return constant()
		case "constants":
			return p.array(constant)
		case "variables":
			return p.array(func() error {
				id, err := p.variable()
				return output(id, program.One.Value, err)
			})
		}
		return p.skip()
	})
	if err != nil {
		return err
	}
	f.vector = strings.HasPrefix(f.kind, "Vector")
	wanted, supported := termLists[f.kind]
	switch {
	case f.kind == "Variable" || f.kind == "SingleVariable":
		f.kind = "Variable"
		id, err := p.named(p.single)
		if err := output(id, program.One.Value, err); err != nil {
			return err
		}
	case f.kind == "":
		return errors.New(`the function has no "type"`)
	case !supported:
		return program.Unsupported(fmt.Sprintf("functions of the type %q", f.kind))
	}
	beyond := func(e program.Entry) bool { return int(e.Row-f.first) >= f.size }
	slices.Sort(lists)
	if !slices.Equal(slices.Compact(lists), wanted) || !f.vector && f.size != 1 || slices.ContainsFunc(p.Entries[f.start:], beyond) {
		return fmt.Errorf(`the %s lacks its terms or a constant, or has some that it should not`, f.kind)
	}
	return nil
}

// term reads a term of the function whose first output is the given row.
// A quadratic term is an entry of a symmetric Q in x'Qx/2, so a square counts half.
func (p *parser) term(first program.RowID, quadratic bool) error {
	product := program.Product{First: program.ConstantColumn, Second: program.ConstantColumn}
	e := program.Entry{Row: first, Column: program.ConstantColumn}
	hasCoef := false
	var member func(key []byte) error
	member = func(key []byte) (err error) {
		switch string(key) {
		case "coefficient":
			e.Coef, err = p.number()
			hasCoef = true
		case "variable":
			e.Column, err = p.variable()
		case "variable_1":
			product.First, err = p.variable()
		case "variable_2":
			product.Second, err = p.variable()
		case "scalar_term":
			err = p.object(member)
		case "output_index":
			var n program.Number
			n, err = p.number()
			index, whole := n.Rational().Int64()
			if err == nil && (!whole || index < 1 || index > input.MaxItems) {
				err = fmt.Errorf("the output_index %v is not a whole number from 1 to the number of constants", n)
			}
			e.Row = first + program.RowID(index-1)
		default:
			err = p.skip()
		}
		return err
	}
	if err := p.object(member); err != nil {
		return err
	}
	var err error
	switch {
	case !quadratic && (!hasCoef || e.Column == program.ConstantColumn):
		err = errors.New(`a term needs a "coefficient" and a "variable"`)
	case quadratic && (!hasCoef || product.First == program.ConstantColumn || product.Second == program.ConstantColumn):
		err = errors.New(`a quadratic term needs a "coefficient", a "variable_1" and a "variable_2"`)
	case quadratic:
		product.Halved = product.First == product.Second
		e.Column, err = p.EnsureProduct(product, p.in.Number)
	}
	if err != nil {
		return err
	}
	return p.AddEntry(e.Row, e.Column, e.Coef)
}
