package textbook

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// A variable is known by its place in the model. The first is written as x1.
type variable int

type term struct {
	coefficient int
	of          variable
}

// A sum is a linear expression without a constant. No variable is in it twice.
type sum []term

func (v variable) times(coefficient int) term { return term{coefficient, v} }

func (s *sum) add(coefficient int, v variable) { *s = append(*s, v.times(coefficient)) }

// total returns the sum of the variables.
func total(variables ...variable) sum {
	var s sum
	for _, v := range variables {
		s.add(1, v)
	}
	return s
}

// with returns a longer copy of s.
func (s sum) with(terms ...term) sum { return slices.Concat(s, terms) }

func (s sum) negated() sum {
	var negated sum
	for _, t := range s {
		negated.add(-t.coefficient, t.of)
	}
	return negated
}

type domain struct {
	low, high int
	binary    bool
}

type row struct {
	terms    sum
	relation string // ">=" or "="
	side     int
}

// A model collects what a generator states, and draws its random data.
type model struct {
	random     *rand.Rand
	domains    []domain
	objectives []sum
	rows       []row
}

func (m *model) integer(low, high int) variable {
	m.domains = append(m.domains, domain{low: low, high: high})
	return variable(len(m.domains) - 1)
}

func (m *model) binary() variable {
	m.domains = append(m.domains, domain{high: 1, binary: true})
	return variable(len(m.domains) - 1)
}

func (m *model) minimise(objectives ...sum) { m.objectives = objectives }
func (m *model) atLeast(s sum, side int)    { m.rows = append(m.rows, row{s, ">=", side}) }
func (m *model) atMost(s sum, side int)     { m.atLeast(s.negated(), -side) }
func (m *model) equal(s sum, side int)      { m.rows = append(m.rows, row{s, "=", side}) }

// draw returns a random number from low to high, both included.
func (m *model) draw(low, high int) int { return low + m.random.IntN(high-low+1) }

// draws returns n random numbers from low to high, and their sum.
func (m *model) draws(n, low, high int) (numbers []int, all int) {
	for range n {
		number := m.draw(low, high)
		numbers = append(numbers, number)
		all += number
	}
	return numbers, all
}

// A place is a point of the plane.
type place struct{ x, y int }

// places returns n random places in a square with sides of the given length.
func (m *model) places(n, length int) []place {
	places := make([]place, n)
	for i := range places {
		places[i] = place{m.draw(0, length), m.draw(0, length)}
	}
	return places
}

// distance is Euclidean and rounded up, which keeps the triangle inequality.
func (p place) distance(q place) int {
	dx, dy := p.x-q.x, p.y-q.y
	return int(math.Ceil(math.Sqrt(float64(dx*dx + dy*dy))))
}

// lp writes the model in the plain dialect that the package comment describes.
func (m *model) lp() []byte {
	var text bytes.Buffer
	writeSum := func(s sum) {
		for _, t := range s {
			if t.coefficient != 0 {
				fmt.Fprintf(&text, " %+d x%d", t.coefficient, t.of+1)
			}
		}
	}
	text.WriteString("Minimize multi-objectives\n")
	for k, objective := range m.objectives {
		fmt.Fprintf(&text, " f%d: Priority=0 Weight=1 AbsTol=0 RelTol=0\n ", k+1)
		writeSum(objective)
		text.WriteString("\n")
	}
	text.WriteString("Subject To\n")
	for i, r := range m.rows {
		fmt.Fprintf(&text, " c%d:", i+1)
		writeSum(r.terms)
		fmt.Fprintf(&text, " %s %d\n", r.relation, r.side)
	}
	var bounds, binaries, generals bytes.Buffer
	for v, d := range m.domains {
		if d.binary {
			fmt.Fprintf(&binaries, " x%d\n", v+1)
			continue
		}
		fmt.Fprintf(&bounds, " %d <= x%d <= %d\n", d.low, v+1, d.high)
		fmt.Fprintf(&generals, " x%d\n", v+1)
	}
	fmt.Fprintf(&text, "Bounds\n%sBinaries\n%sGenerals\n%sEnd\n", &bounds, &binaries, &generals)
	return text.Bytes()
}
