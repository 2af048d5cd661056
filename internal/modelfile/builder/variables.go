package builder

import (
	"encoding/binary"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Index is the N of a variable called xN.
type Index uint64

// The table by index is at most this long, so that its size follows the
// number of variables and not their indices. A map holds the others.
const (
	tableFloor       = 1 << 16
	tablePerVariable = 32
)

// Variables hands out provisional variables in order of appearance. The final
// order is known only at the end: xN by ascending N, then other names and then
// products, both in order of appearance.
type Variables struct {
	count logic.Var
	size  *input.Size // counts each variable; the parser's next Count checks the limit

	table   []logic.Var         // by index: the variable plus 1, or 0
	outside map[Index]logic.Var // the indices that are not in table

	byName map[string]logic.Var
	names  []string // the keys of byName, in order

	products  []product
	factors   []logic.Lit          // of all products, one after another
	byFactors map[string]logic.Lit // the products that SharedProduct made
}

// A product is a variable that is true exactly when all its factors are.
type product struct {
	variable logic.Var
	end      int // of its factors; they start where the previous product's end
}

func (vs *Variables) fresh() logic.Var {
	vs.size.Items++
	vs.count++
	return vs.count - 1
}

// Indexed returns the variable xN.
func (vs *Variables) Indexed(n Index) logic.Var {
	if n < Index(len(vs.table)) && vs.table[n] != 0 {
		return vs.table[n] - 1
	}
	return vs.place(n)
}

// place finds or makes xN, and moves it to the table if that may grow so far.
func (vs *Variables) place(n Index) logic.Var {
	v, known := vs.outside[n]
	if !known {
		v = vs.fresh()
	}
	switch {
	case n < tableFloor+tablePerVariable*Index(vs.count):
		if missing := int(n) + 1 - len(vs.table); missing > 0 {
			vs.table = input.Grow(vs.table, missing)[:n+1]
		}
		vs.table[n] = v + 1
		delete(vs.outside, n)
	case vs.outside == nil:
		vs.outside = map[Index]logic.Var{n: v}
	case !known:
		vs.outside[n] = v
	}
	return v
}

// LeadingIndex returns N and the length of "xN" if text starts with that, or
// else the length 0. With a leading zero, as in x01, it is an ordinary name.
func LeadingIndex(text []byte) (n Index, length int) {
	if !input.StartsWith(text, 'x') {
		return 0, 0
	}
	value, count := input.LeadingDigits(text[1:])
	if count == 0 || count > input.SafeDigits || count > 1 && text[1] == '0' {
		return 0, 0
	}
	return Index(value), 1 + count
}

// Named returns the variable with the given name, which is not empty.
func (vs *Variables) Named(name []byte) logic.Var {
	if n, length := LeadingIndex(name); length == len(name) {
		return vs.Indexed(n)
	}
	v, known := vs.byName[string(name)]
	if !known {
		if vs.byName == nil {
			vs.byName = map[string]logic.Var{}
		}
		key := string(name)
		v = vs.fresh()
		vs.byName[key] = v
		vs.names = append(vs.names, key)
	}
	return v
}

// Product returns a literal that is true exactly when all factors are.
func (vs *Variables) Product(factors []logic.Lit) logic.Lit {
	if len(factors) == 1 {
		return factors[0]
	}
	v := vs.fresh()
	vs.factors = append(input.Grow(vs.factors, len(factors)), factors...)
	vs.products = append(input.Grow(vs.products, 1), product{v, len(vs.factors)})
	return v.Pos()
}

// SharedProduct is like Product, but makes one literal for equal sets of
// factors. It reorders them.
func (vs *Variables) SharedProduct(factors []logic.Lit) logic.Lit {
	slices.Sort(factors)
	factors = slices.Compact(factors)
	key := make([]byte, 0, 32)
	for _, l := range factors {
		key = binary.LittleEndian.AppendUint32(key, uint32(l))
	}
	l, known := vs.byFactors[string(key)]
	if !known {
		if vs.byFactors == nil {
			vs.byFactors = map[string]logic.Lit{}
		}
		l = vs.Product(factors)
		vs.byFactors[string(key)] = l
	}
	return l
}

// A renaming holds the final variable for each provisional one.
type renaming []logic.Var

func (r renaming) lit(l logic.Lit) logic.Lit { return r[l.Var()].Is(!l.Negated()) }

// declare adds the variables to m in their final order.
func (vs *Variables) declare(m *model.Model, p *input.Poller) (renaming, error) {
	final := make(renaming, vs.count)
	var namer indexNamer
	for n, v := range vs.byIndex {
		if err := p.Poll(); err != nil {
			return nil, err
		}
		final[v] = m.AddVar(namer.name(n))
	}
	for _, name := range vs.names {
		if err := p.Poll(); err != nil {
			return nil, err
		}
		final[vs.byName[name]] = m.AddVar(name)
	}
	start := 0
	for _, product := range vs.products {
		if err := p.Poll(); err != nil {
			return nil, err
		}
		factors := vs.factors[start:product.end]
		for i, l := range factors {
			factors[i] = final.lit(l)
		}
		final[product.variable] = m.AddProduct(factors).Var()
		start = product.end
	}
	return final, nil
}

// byIndex yields the variables xN by ascending N.
func (vs *Variables) byIndex(yield func(Index, logic.Var) bool) {
	for n, v := range vs.outside {
		if n < Index(len(vs.table)) {
			vs.table[n] = v + 1
			delete(vs.outside, n)
		}
	}
	for n, v := range vs.table {
		if v != 0 && !yield(Index(n), v-1) {
			return
		}
	}
	for _, n := range slices.Sorted(maps.Keys(vs.outside)) {
		if !yield(n, vs.outside[n]) {
			return
		}
	}
}

// indexNamer makes the names xN as parts of a few long strings, which saves an
// allocation for each.
type indexNamer struct{ block strings.Builder }

func (in *indexNamer) name(n Index) string {
	const blockSize = 4 << 10
	var buffer [1 + input.SafeDigits]byte
	name := strconv.AppendUint(append(buffer[:0], 'x'), uint64(n), 10)
	if in.block.Cap()-in.block.Len() < len(name) {
		in.block.Reset()
		in.block.Grow(blockSize)
	}
	start := in.block.Len()
	in.block.Write(name)
	return in.block.String()[start:]
}
