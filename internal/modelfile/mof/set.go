package mof

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// set is a set of MathOptFormat as it is written.
type set struct {
	kind             string
	program.Interval     // from "lower", "upper" and "value"
	numbers          int // how many ends those have given
	inner            *set
	activateOn       string
	// Sets of vectors have a number for each output.
	lowers, uppers []program.Bound
	weights        []program.Number
}

func (p *parser) set(s *set) error {
	s.Interval = program.Unbounded
	end := func(ends ...*program.Bound) error {
		word, err := p.word()
		for _, l := range ends {
			s.numbers++
			if err == nil {
				*l, err = program.ParseBound(word)
			}
		}
		return err
	}
	return p.object(func(key []byte) error {
		switch string(key) {
		case "type", "head":
			return p.keyword(&s.kind)
		case "lower":
			if p.peek() == '[' {
				return p.ends(&s.lowers, program.MinusInfinity)
			}
			return end(&s.Lower)
		case "upper":
			if p.peek() == '[' {
				return p.ends(&s.uppers, program.PlusInfinity)
			}
			return end(&s.Upper)
		case "weights":
			return p.weights(&s.weights)
		case "value":
			if p.peek() == '[' { // of a set that is refused by its type
				return p.skip()
			}
			return end(&s.Lower, &s.Upper)
		case "activate_on":
			return p.keyword(&s.activateOn)
		case "set":
			s.inner = new(set)
			return p.set(s.inner)
		}
		return p.skip()
	})
}

// within returns the interval to which s confines each output of a function.
func (s *set) within(vector bool) (program.Interval, error) {
	within := s.Interval
	numbers := 0 // how many ends this kind of set must give
	forVectors := false
	switch s.kind {
	case "LessThan":
		numbers = 1
		within.Lower = program.MinusInfinity
	case "GreaterThan":
		numbers = 1
		within.Upper = program.PlusInfinity
	case "EqualTo", "Interval", "Parameter", "Semiinteger", "Semicontinuous":
		numbers = 2
	case "Integer", "ZeroOne":
	case "Zeros":
		within = program.Interval{Lower: program.Zero, Upper: program.Zero}
		forVectors = true
	case "Nonnegatives":
		within = program.NonNegative
		forVectors = true
	case "Nonpositives":
		within = program.Interval{Lower: program.MinusInfinity, Upper: program.Zero}
		forVectors = true
	case "Reals":
		forVectors = true
	default:
		return within, program.Unsupported(fmt.Sprintf("sets of the type %q", s.kind))
	}
	if s.numbers != numbers || forVectors != vector || !vector && within != s.Interval {
		return within, fmt.Errorf("the set %s has the wrong bounds, or does not suit its function", s.kind)
	}
	return within, nil
}

// givesType reports whether s says of what kind a variable is, and not only its
// bounds.
func (s *set) givesType() bool {
	return slices.Contains([]string{"Integer", "ZeroOne", "Semiinteger", "Semicontinuous"}, s.kind)
}

// constraint reads a function and its set. A set on a single variable becomes its
// bounds and its kind, and no row.
func (p *parser) constraint() error {
	var (
		name string
		f    function
		s    set
	)
	err := p.object(func(key []byte) error {
		switch string(key) {
		case "name":
			return p.string(&name)
		case "function":
			return p.function(&f)
		case "set":
			return p.set(&s)
		}
		return p.skip()
	})
	switch {
	case err != nil:
		return err
	case f.kind == "" || s.kind == "":
		return errors.New(`a constraint needs a "function" and a "set" with a "type"`)
	case s.kind == "Indicator" || s.kind == "IndicatorSet":
		return p.indicator(name, f, s)
	case s.kind == "Reified":
		s.activateOn = "one"
		return p.indicator(name, f, s)
	case s.kind == "SOS1" || s.kind == "SOS2":
		return p.orderedSet(name, f, s)
	case s.kind == "HyperRectangle":
		return p.rectangle(name, f, s)
	}
	within, err := s.within(f.vector)
	switch {
	case err != nil:
		return err
	case f.kind == "Variable":
		c := &p.Columns[p.Entries[f.start].Column]
		p.Entries = p.Entries[:f.start]
		return restrict(c, s.kind, within)
	case s.givesType():
		return fmt.Errorf("the set %s needs a single variable", s.kind)
	}
	return p.addRows(f, name, within)
}

// restrict puts c into a set of the given kind.
func restrict(c *program.Column, kind string, within program.Interval) error {
	semi := kind == "Semiinteger" || kind == "Semicontinuous"
	if semi && c.Interval != program.Unbounded || c.Semi && within != program.Unbounded {
		return fmt.Errorf("variable %q has bounds besides those of its semi-integer or semi-continuous set", c.Name)
	}
	switch kind {
	case "ZeroOne":
		c.Kind = program.Binary
	case "Integer", "Semiinteger":
		c.MakeInteger()
	}
	c.Intersect(within)
	c.Semi = c.Semi || semi
	c.LowerGiven = true
	return nil
}

// indicator adds a constraint on the second output of f, which holds when the
// variable that is the first has the value that activates it. In the set
// Reified it holds only then.
func (p *parser) indicator(name string, f function, s set) error {
	test := slices.DeleteFunc(slices.Clone(p.Entries[f.start:]), func(e program.Entry) bool { return e.Row != f.first || e.Coef.IsZero() })
	if f.size != 2 || len(test) != 1 || test[0].Column == program.ConstantColumn || p.Columns[test[0].Column].Product != nil ||
		test[0].Coef != program.One.Value ||
		s.inner == nil || s.inner.givesType() || s.activateOn != "one" && s.activateOn != "zero" {
		return errors.New(`an Indicator needs a variable and a function, a "set" with bounds, and "activate_on" one or zero; Reified needs the first three`)
	}
	within, err := s.inner.within(false)
	if err == nil {
		err = p.addRows(f, name, program.Unbounded)
	}
	if err == nil {
		p.Rows[f.first+1].Interval = within
		p.Rows[f.first+1].Indicator = &program.Indicator{Column: test[0].Column, Value: s.activateOn == "one", Equivalent: s.kind == "Reified"}
	}
	return err
}
