package linearize

import (
	"fmt"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// multiple is what takes the place of one of the file's products: a number times a column, or a number alone.
type multiple struct {
	factor rational.Number
	column mip.ColumnID // noColumn for a number alone
}

const noColumn mip.ColumnID = -1

// addProducts replaces each product of the file by a multiple, in all rows and objectives.
func (l *linearizer) addProducts() error {
	if len(l.file.Products) == 0 {
		return nil
	}
	used := l.usedColumns()
	multiples := map[mip.ColumnID]multiple{}
	columns := map[mip.Product]mip.ColumnID{}
	for i, c := range l.file.Columns {
		id := mip.ColumnID(i)
		if c.Product == nil {
			continue
		}
		l.Columns[id] = mip.Column{Line: c.Line, Definition: new(mip.Sum)} // unless it comes to hold the product
		if !used[id] {
			continue
		}
		m, err := l.multiply(mip.ColumnID(c.Product.First), mip.ColumnID(c.Product.Second), id, columns)
		if err != nil {
			return input.AtLine(c.Line, err)
		}
		if c.Product.Halved {
			m.factor = m.factor.Quo(rational.Int(2))
		}
		multiples[id] = m
	}
	for i := range l.file.Rows {
		r := &l.Rows[i]
		sum, constantError := replaceProducts(r.Terms, multiples)
		r.Terms, r.Range, r.Error = sum.Terms, r.Range.Plus(mip.Point(sum.Constant.Neg())), r.Error+constantError
		l.count(0)
	}
	for k := range l.Objectives {
		o := &l.Objectives[k]
		sum, _ := replaceProducts(o.Terms, multiples)
		o.Terms, o.Constant = sum.Terms, o.Constant.Add(sum.Constant)
	}
	return nil
}

// usedColumns says for each column whether a row or an objective has a term of it.
func (l *linearizer) usedColumns() []bool {
	used := make([]bool, len(l.Columns))
	mark := func(terms []mip.Term) {
		for _, t := range terms {
			used[t.Column] = true
		}
	}
	for i := range l.Rows {
		mark(l.Rows[i].Terms)
	}
	for _, o := range l.Objectives {
		mark(o.Terms)
	}
	return used
}

// multiply returns x times y. If that needs a column and columns has none for it, the spare one is used.
func (l *linearizer) multiply(x, y, spare mip.ColumnID, columns map[mip.Product]mip.ColumnID) (multiple, error) {
	xValue, xFixed := l.fixedValue(x)
	yValue, yFixed := l.fixedValue(y)
	product := mip.Product{Binary: x, Other: y}
	switch {
	case xFixed && yFixed:
		return multiple{xValue.Mul(yValue), noColumn}, nil
	case xFixed:
		return multiple{xValue, y}, nil
	case yFixed:
		return multiple{yValue, x}, nil
	case l.isBinary(x) && x == y:
		return multiple{one, x}, nil
	case l.isBinary(x):
	case l.isBinary(y):
		product = mip.Product{Binary: y, Other: x}
	case x == y:
		return multiple{}, fmt.Errorf("the square of %q is not supported, since that variable is not binary: write it as a sum of binary variables", l.Columns[x].Name)
	default:
		return multiple{}, fmt.Errorf("the product of %q and %q is not supported, since neither is binary: write one as a sum of binary variables",
			l.Columns[x].Name, l.Columns[y].Name)
	}
	if _, known := columns[product]; !known {
		columns[product] = spare
		l.defineProduct(spare, product)
	}
	return multiple{one, columns[product]}, nil
}

// defineProduct makes a column equal the other factor where the binary one is 1, and 0 elsewhere.
func (l *linearizer) defineProduct(id mip.ColumnID, product mip.Product) {
	from := origin{line: l.Columns[id].Line}
	l.Columns[id] = mip.Column{Line: from.line, Integer: l.Columns[product.Other].Integer, Range: withZero(l.values(product.Other)), Product: &product}
	addZero := func(binary bool, terms ...mip.Term) {
		when := &mip.Condition{Column: product.Binary, Value: binary}
		l.addRow(from, mip.Row{Terms: terms, Range: mip.Point(zero), DefinesProduct: true, When: when})
	}
	addZero(true, plus(id), minus(product.Other))
	addZero(false, plus(id))
}

// replaceProducts returns what the terms come to with multiples in place of
// products, and the error of its constant. It works in place.
func replaceProducts(terms []mip.Term, multiples map[mip.ColumnID]multiple) (sum mip.Sum, constantError float64) {
	isProduct := func(t mip.Term) bool {
		_, found := multiples[t.Column]
		return found
	}
	if !slices.ContainsFunc(terms, isProduct) {
		return mip.Sum{Terms: terms}, 0
	}
	kept := terms[:0]
	for _, t := range terms {
		if m, found := multiples[t.Column]; found {
			t = mip.Term{Column: m.column, Coef: t.Coef.Mul(m.factor), Error: t.Error * math.Abs(m.factor.Float64())}
		}
		if t.Column == noColumn {
			sum.Constant, constantError = sum.Constant.Add(t.Coef), constantError+t.Error
		} else {
			kept = append(kept, t)
		}
	}
	sum.Terms = mip.Combine(kept)
	return sum, constantError
}
