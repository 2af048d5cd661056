package state

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// SpaceOf returns the variables that cubes of a model are made of. A change to their hash loses no truth, but
// a resumed run could no longer use the cubes in the files of earlier releases.
func SpaceOf(m *model.Model) cube.Space {
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	numbers := func(values ...int64) {
		for _, v := range values {
			_, _ = w.Write(binary.AppendVarint(w.AvailableBuffer(), v)) // a hash takes all
		}
	}
	sum := func(terms []logic.Term) {
		numbers(int64(len(terms)))
		for _, t := range terms {
			numbers(t.Coef, int64(t.Lit))
		}
	}
	numbers(int64(m.NumVars()), int64(len(m.Integers())), int64(len(m.Products())), int64(m.NumConstraints()))
	for _, n := range m.Integers() {
		numbers(int64(n.First), n.Lower, n.Upper)
	}
	for _, p := range m.Products() {
		_, _ = fmt.Fprintf(w, "%d", p.Factors)
	}
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		sum(c.Terms)
		numbers(int64(c.Relation), c.Bound)
	}
	for _, o := range m.Objectives() {
		sum(o.Terms)
		numbers(o.Constant)
	}
	_ = w.Flush()
	return cube.Space{Encoding: cube.Encoding(hex.EncodeToString(hash.Sum(nil)[:16])), Variables: m.NumVars()}
}
