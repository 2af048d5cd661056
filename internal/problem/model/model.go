// Package model holds a problem as its author wrote it: names, senses and
// units intact, and every sum checked to fit in 64 bits.
//
// mobo.Problem is defined as Model, so code in this module converts between
// the two while users see none of these methods.
package model

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// MaxMagnitude bounds the sum of the magnitudes in a constraint or an
// objective. The two int64 values above it are kept for "this value plus 1" and
// for infinity.
const MaxMagnitude = math.MaxInt64 - 2

// ErrOverflow marks a constraint or objective that passes MaxMagnitude.
var ErrOverflow = errors.New("the sum of its coefficients does not fit in 64 bits")

// Relation compares a sum with a bound.
type Relation uint8

// The relations. A strict one is written with its bound moved by 1.
const (
	AtLeast Relation = iota
	AtMost
	Equal
	NotEqual
)

// Constraint compares a sum with a bound, both scaled to integers. Its terms
// may repeat a variable and have any coefficient.
type Constraint struct {
	Terms    []logic.Term
	Relation Relation
	Bound    int64

	condition *condition // nil unless Unless made the constraint
}

// Objective is worth (Constant + Terms) / 10^Places. Its terms may repeat a
// variable and have any coefficient.
type Objective struct {
	Name     string
	Maximize bool
	Terms    []logic.Term
	Constant int64
	Places   decimal.Places
	Rank     *Rank // nil unless the file gives one
	// Slack bounds how far a value may be from the author's, where the reader had to
	// round a known number such as 1/3. A value that misses a bound by no more meets it.
	Slack rational.Number
}

// Rank places an objective in a lexicographic order. Higher priorities come
// first, and objectives of equal priority are blended by their weights.
type Rank struct {
	Priority int64
	Weight   decimal.Number // not negative: the objective's sense holds the sign
	// AbsTol and RelTol let other solvers give up some of this objective for
	// the sake of later ones. They have no bearing on a front.
	AbsTol, RelTol decimal.Number
}

// Tolerant reports whether o's rank would let another solver accept a value
// that is not the best. A tolerance below o's last digit does not.
func (o Objective) Tolerant() bool {
	return o.Rank != nil && (o.Rank.RelTol.Units() > 0 || o.Rank.AbsTol.Compare(decimal.New(1, o.Places)) >= 0)
}

// Product defines a nameless variable as the conjunction of literals of
// earlier variables. The empty product is true.
type Product struct {
	Var     logic.Var
	Factors []logic.Lit
}

// Model is a 0-1 linear problem. A variable without a name is called hidden: it is
// a product, a comparison or a higher bit of an integer, and solutions do not list it. The zero
// Model is empty and ready to use.
type Model struct {
	name       string
	names      []string // by variable; "" for a hidden one
	named      int      // how many of those are not ""
	integers   []Integer
	products   []Product
	terms      []logic.Term // of all constraints, one after another
	rows       []row
	objectives []Objective
	err        error

	statements  []Statement
	comparisons []Comparison
	multiples   []Multiple
	derived     []Derived
	adjustments []string
	notes       []string
	restricted  bool
	reading     Reading
	origin      origin
	index       *nameIndex
	withheld    map[string]error // by the name of a variable

	conditions    []conditional
	source        sourced
	lines         []lineRun
	objectiveSums map[int][]NamedTerm // by objective
	located       int                 // the constraints that have a line
}

type row struct {
	end      int // of its terms; they start where the previous row's end
	bound    int64
	relation Relation
}

// SetName names the model.
func (m *Model) SetName(name string) { m.name = name }

// Name returns the model's name.
func (m *Model) Name() string { return m.name }

// AddVar adds a variable. The caller keeps names distinct and not empty.
func (m *Model) AddVar(name string) logic.Var {
	if name != "" {
		m.named++
	}
	m.ensureIndex()
	m.names = append(m.names, name)
	return logic.Var(len(m.names) - 1)
}

// AddProduct returns a new literal that is true exactly when all factors are.
func (m *Model) AddProduct(factors []logic.Lit) logic.Lit {
	v := m.AddVar("")
	m.products = append(m.products, Product{v, slices.Clone(factors)})
	return v.Pos()
}

// AddConstraint adds a copy of c, or returns ErrOverflow.
func (m *Model) AddConstraint(c Constraint) error {
	if !fits(c.Terms, 0) || c.Relation == NotEqual && !hasRoomForEscape(c.Terms) {
		return ErrOverflow
	}
	if need := len(m.terms) + len(c.Terms); need > cap(m.terms) {
		m.terms = slices.Grow(m.terms, need) // append grows too slowly for millions of terms
	}
	if len(m.rows) == cap(m.rows) {
		m.rows = slices.Grow(m.rows, len(m.rows))
	}
	if c.condition != nil {
		m.conditions = append(m.conditions, conditional{len(m.rows), *c.condition})
	}
	m.terms = append(m.terms, c.Terms...)
	m.rows = append(m.rows, row{len(m.terms), c.Bound, c.Relation})
	return nil
}

// AddObjective adds a copy of o. An objective without a name is called f1,
// f2, ... after its position. The error names the objective.
func (m *Model) AddObjective(o Objective) error {
	if o.Name == "" {
		o.Name = fmt.Sprintf("f%d", len(m.objectives)+1)
	}
	if !fits(o.Terms, o.Constant) {
		return fmt.Errorf("objective %s: %w", o.Name, ErrOverflow)
	}
	o.Terms = slices.Clone(o.Terms)
	m.objectives = append(m.objectives, o)
	return nil
}

// fits reports whether the magnitudes add up to at most MaxMagnitude.
func fits(terms []logic.Term, constant int64) bool {
	sum := decimal.Magnitude(constant)
	for _, t := range terms {
		if sum > MaxMagnitude {
			return false
		}
		sum += decimal.Magnitude(t.Coef)
	}
	return sum <= MaxMagnitude
}

// Fail records the first mistake made while building the model.
func (m *Model) Fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

// Err returns what Fail recorded.
func (m *Model) Err() error { return m.err }

// Names returns the name of each variable, "" for a hidden one.
func (m *Model) Names() []string { return m.names }

// NumVars counts the Boolean variables, hidden ones included.
func (m *Model) NumVars() int { return len(m.names) }

// NumNamedVars counts the variables that are not hidden.
func (m *Model) NumNamedVars() int { return m.named }

// Products returns the products in the order of their variables.
func (m *Model) Products() []Product { return m.products }

// NumConstraints counts the constraints.
func (m *Model) NumConstraints() int { return len(m.rows) }

// Constraint returns constraint i, counted from 0. Its terms are shared.
func (m *Model) Constraint(i int) Constraint {
	start, r := 0, m.rows[i]
	if i > 0 {
		start = m.rows[i-1].end
	}
	return Constraint{Terms: m.terms[start:r.end:r.end], Relation: r.relation, Bound: r.bound}
}

// Objectives returns the objectives, which are shared.
func (m *Model) Objectives() []Objective { return m.objectives }
