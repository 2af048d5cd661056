package cube

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Encoding is a hash of a model as Boolean variables, with the constraints and objectives on them.
//
// A model's fingerprint does not do for this. It stays the same when a later release finds tighter
// bounds for an integer, and so numbers the bits otherwise. Cubes of different encodings never combine.
type Encoding string

// Space is the variables that cubes are made of: those of one model.
type Space struct {
	Encoding  Encoding
	Variables int
}

// Whole returns the cube without literals.
func (s Space) Whole() Cube { return Cube{Encoding: s.Encoding} }

// Fits reports whether c is of another encoding, or else has only variables that there are.
func (s Space) Fits(c Cube) bool {
	for _, l := range c.Literals {
		if c.Encoding == s.Encoding && int(l.Var()) >= s.Variables {
			return false
		}
	}
	return true
}

// SpaceOf returns the space of a model. A change to this hash loses no truth, but
// a resumed run could no longer use the cubes in the files of earlier releases.
func SpaceOf(m *model.Model) Space {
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
	return Space{Encoding(hex.EncodeToString(hash.Sum(nil)[:16])), m.NumVars()}
}
