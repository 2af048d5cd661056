package encoding

import (
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Products and selectors become hidden variables whose values the named ones
// decide. So each solution of the file has one form in the model, and a result can
// be checked from its named variables alone.

// multiply writes b times an integer as b times each of its bits.
func (e *encoder) multiply(p mip.Product) (*form, error) {
	other, err := e.formOf(p.Other)
	if err != nil {
		return nil, err
	}
	b, isOne, err := e.literal(p.Binary)
	switch {
	case err != nil:
		return nil, err
	case isOne:
		return other, nil
	case b == logic.NoLit:
		return new(form), nil
	}
	product := new(form)
	if other.constant != 0 {
		product.terms = []logic.Term{{Coef: other.constant, Lit: b}}
	}
	for _, t := range other.terms {
		product.terms = append(product.terms, logic.Term{Coef: t.Coef, Lit: e.both(b, t.Lit)})
	}
	return product, e.size.Count(3 * len(other.terms))
}

// both returns a literal that is true exactly when a and b are.
func (e *encoder) both(a, b logic.Lit) logic.Lit {
	if a == b {
		return a
	}
	factors := [2]logic.Lit{min(a, b), max(a, b)}
	if _, known := e.products[factors]; !known {
		e.products[factors] = e.model.AddProduct(factors[:])
	}
	return e.products[factors]
}

// selector returns the form that is 1 exactly when all rows of a selector hold.
func (e *encoder) selector(id mip.ColumnID) (*form, error) {
	var all []logic.Lit
	for _, i := range e.choices[id] {
		r := &e.Rows[i]
		sides, possible, err := e.inequalities(r.Terms, r.Range)
		if err != nil {
			return nil, r.Wrap(err)
		}
		if !possible {
			return new(form), nil
		}
		for _, side := range sides {
			holds, err := e.comparison(side)
			if err != nil {
				return nil, r.Wrap(err)
			}
			all = append(all, holds)
		}
	}
	switch len(all) {
	case 0:
		return &form{constant: 1}, nil
	case 1:
		return &form{terms: []logic.Term{{Coef: 1, Lit: all[0]}}}, nil
	}
	return &form{terms: []logic.Term{{Coef: 1, Lit: e.model.AddProduct(all)}}}, nil
}
