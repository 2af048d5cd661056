package program

import (
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// Besides linear rows, a file may state products and logic. They are held here
// as they are written, since the types of their variables are not known until the end.

// Product is what a nameless column stands for: two columns multiplied.
type Product struct {
	First, Second ColumnID // First is not the greater
	Halved        bool     // as within the "[ ... ] / 2" of an objective
}

// EnsureProduct returns the column for a product, which it adds on first use. The factors may come in either order.
func (p *Program) EnsureProduct(product Product, line int) (ColumnID, error) {
	product.First, product.Second = min(product.First, product.Second), max(product.First, product.Second)
	if id, known := p.Products[product]; known {
		return id, nil
	}
	if p.Products == nil {
		p.Products = map[Product]ColumnID{}
	}
	id := ColumnID(len(p.Columns))
	p.Products[product] = id
	p.Columns = append(input.Grow(p.Columns, 1), Column{Line: line, Interval: Unbounded, Product: &product})
	return id, p.Count(1)
}

// SOS is a special ordered set. In the order of their weights, at most Width
// members may be other than 0, and those must be neighbours.
type SOS struct {
	Name    string
	Line    int
	Width   int // 1 or 2
	Members []Member
}

// Member is a column of a special ordered set.
type Member struct {
	Column ColumnID
	Weight Number
}

// Function is that of a general constraint.
type Function uint8

// The functions.
const (
	And Function = iota
	Or
	Min
	Max
	Abs
)

// General is a general constraint: a column equals a function of others.
type General struct {
	Name      string
	Line      int
	Result    ColumnID
	Function  Function
	Operands  []ColumnID
	Constants []Number // further operands of Min and Max
}

// Notef records a remark for the user on how the file was read. It starts in lower case and has no full stop.
func (p *Program) Notef(format string, args ...any) {
	p.Notes = append(p.Notes, fmt.Sprintf(format, args...))
}
