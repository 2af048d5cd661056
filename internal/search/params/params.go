// Package params holds the tuning parameters of the solver in one table, each
// with its range and the reason for its value. The idea is that of CaDiCaL's
// options.hpp.
//
// A parameter changes how fast an answer comes, and never what is proven. Any
// value within its range is valid, and the differential tester draws them at
// random. The low end of a budget is tiny, so that small models can be made to
// take the paths of large ones.
package params

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// Param is a row of the table.
type Param struct {
	Name              string
	Default, Min, Max float64
	Whole             bool // only whole numbers are valid
	Reason            string
}

// The handles of parameters, by the type of their values.
type (
	// Int is the handle of a count.
	Int int
	// Float is the handle of a real number.
	Float int
	// Ticks is the handle of an amount of work.
	Ticks int
	// Switch is the handle of a technique that is on at 1 and off at 0.
	Switch int
)

// The other files fill the table, one for each part of the solver. A row gives a name, a default, the
// least and the greatest value, and a sentence or two on what the parameter is and why it has that default.
var table []Param

const (
	µs = work.Microsecond
	ms = work.Millisecond
)

func define(p Param) int {
	table = append(table, p)
	return len(table) - 1
}

func count(name string, value, least, most int64, reason string) Int {
	return Int(define(Param{name, float64(value), float64(least), float64(most), true, reason}))
}

func number(name string, value, least, most float64, reason string) Float {
	return Float(define(Param{name, value, least, most, false, reason}))
}

func ticks(name string, value, least, most work.Ticks, reason string) Ticks {
	return Ticks(define(Param{name, float64(value), float64(least), float64(most), true, reason}))
}

func technique(name, reason string) Switch { return Switch(define(Param{name, 1, 0, 1, true, reason})) }

// All returns the table, sorted by name.
func All() []Param {
	return slices.SortedFunc(slices.Values(table), func(a, b Param) int { return strings.Compare(a.Name, b.Name) })
}

// Set gives a value to each parameter. A nil Set has the defaults. A Set never
// changes, so threads may share it.
type Set struct{ values []float64 }

// New returns the defaults, changed to the given values by name.
func New(changes map[string]float64) (*Set, error) {
	if len(changes) == 0 {
		return nil, nil
	}
	s := (*Set)(nil).clone()
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		i := slices.IndexFunc(table, func(p Param) bool { return p.Name == name })
		if i < 0 {
			return nil, fmt.Errorf("there is no parameter %q", name)
		}
		if err := table[i].check(changes[name]); err != nil {
			return nil, err
		}
		s.values[i] = changes[name]
	}
	return s, nil
}

func (p Param) check(value float64) error {
	kind := "number"
	if p.Whole {
		kind = "whole number"
	}
	if !(p.Min <= value && value <= p.Max) || p.Whole && value != math.Trunc(value) {
		return fmt.Errorf("parameter %s must be a %s from %g to %g, not %g", p.Name, kind, p.Min, p.Max, value)
	}
	return nil
}

func (s *Set) clone() *Set {
	c := &Set{make([]float64, len(table))}
	for i := range table {
		c.values[i] = s.value(i)
	}
	return c
}

// Without returns a copy of s in which the given techniques are off.
func (s *Set) Without(techniques ...Switch) *Set {
	c := s.clone()
	for _, t := range techniques {
		c.values[t] = 0
	}
	return c
}

func (s *Set) value(i int) float64 {
	if s == nil {
		return table[i].Default
	}
	return s.values[i]
}

// Int returns the value of a count.
func (s *Set) Int(p Int) int { return int(s.value(int(p))) }

// Float returns the value of a real number.
func (s *Set) Float(p Float) float64 { return s.value(int(p)) }

// Ticks returns the value of an amount of work.
func (s *Set) Ticks(p Ticks) work.Ticks { return work.Ticks(s.value(int(p))) }

// On reports whether a technique is on.
func (s *Set) On(p Switch) bool { return s.value(int(p)) != 0 }

// With returns a copy of s in which a count has the given value.
func (s *Set) With(p Int, value int) *Set {
	c := s.clone()
	c.values[p] = float64(value)
	return c
}

// WithTicks returns a copy of s in which an amount of work has the given value.
func (s *Set) WithTicks(p Ticks, value work.Ticks) *Set {
	c := s.clone()
	c.values[p] = float64(value)
	return c
}
