// Package mof reads MathOptFormat, the JSON format of JuMP.
package mof

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// MathOptFormat is JSON with "variables", an "objective" and "constraints",
// each a function in a set. Keys come in any order, so a function's entries are
// added as they are read, for rows that are made once its meaning is known.

type parser struct {
	*program.Program
	jsonScanner
	declared []program.ColumnID // in the order of "variables"
	single   []byte             // the name in a function that may be a single variable
}

// Parse reads a program, and counts its parts in size.
func Parse(in *input.Lines, size *input.Size) (*program.Program, error) {
	p := parser{Program: program.New(size), jsonScanner: newJSONScanner(in)}
	if err := p.file(); err != nil {
		return nil, err
	}
	return p.Program, nil
}

// file reads the outermost object.
func (p *parser) file() error {
	if p.peek() == 0 && len(p.in.Rest) == 0 {
		return input.ErrEmpty
	}
	missing := []string{"version", "variables", "objective", "constraints"}
	err := p.object(func(key []byte) error {
		missing = slices.DeleteFunc(missing, func(name string) bool { return name == string(key) })
		switch string(key) {
		case "version":
			return p.version()
		case "variables":
			return p.array(p.declaration)
		case "objective":
			return p.objective()
		case "constraints":
			return p.array(p.constraint)
		}
		return p.skip()
	})
	switch {
	case err != nil:
		return err
	case p.peek() != 0 || len(p.in.Rest) > 0:
		return p.expected("the end of the file")
	case len(missing) > 0:
		return fmt.Errorf("the JSON is not a MathOptFormat model: it has no %q", missing[0])
	}
	return p.orderColumns()
}

func (p *parser) version() error {
	if p.peek() != '{' {
		return p.skip()
	}
	return p.object(func(key []byte) error {
		if string(key) != "major" {
			return p.skip()
		}
		major, err := p.number()
		if err == nil && major.Compare(program.One.Value) > 0 {
			err = fmt.Errorf("version %v of MathOptFormat is not supported, only 0 and 1", major)
		}
		return err
	})
}

// variable reads the name of a column.
func (p *parser) variable() (program.ColumnID, error) {
	name, err := p.text()
	if err != nil {
		return 0, err
	}
	return p.named(name)
}

func (p *parser) named(name []byte) (program.ColumnID, error) {
	if len(name) == 0 {
		return 0, errors.New("a variable has no name")
	}
	return p.EnsureColumn(name, program.Unbounded, p.in.Number)
}

// declaration reads an element of "variables".
func (p *parser) declaration() error {
	id := program.ConstantColumn
	err := p.object(func(key []byte) (err error) {
		if string(key) != "name" {
			return p.skip()
		}
		id, err = p.variable()
		return err
	})
	if err == nil && id == program.ConstantColumn {
		_, err = p.named(nil)
	}
	if err != nil {
		return err
	}
	p.declared = append(p.declared, id)
	p.Columns[id].Line = p.in.Number
	return p.Count(1)
}

// orderColumns puts the columns in the order of their declarations, and products last.
func (p *parser) orderColumns() error {
	place := slices.Repeat([]program.ColumnID{program.ConstantColumn}, len(p.Columns))
	ordered := make([]program.Column, 0, len(p.Columns))
	for i, id := range p.declared {
		if place[id] != program.ConstantColumn {
			return p.Columns[id].Errorf("is declared twice")
		}
		place[id] = program.ColumnID(i)
		ordered = append(ordered, p.Columns[id])
	}
	clear(p.Products)
	for id, c := range p.Columns {
		switch {
		case c.Product != nil: // whose factors have earlier IDs, and so have passed this check
			first, second := place[c.Product.First], place[c.Product.Second]
			c.Product.First, c.Product.Second = min(first, second), max(first, second)
			place[id] = program.ColumnID(len(ordered))
			p.Products[*c.Product] = place[id]
			ordered = append(ordered, c)
		case place[id] == program.ConstantColumn:
			return c.Errorf(`is not among the "variables"`)
		}
	}
	for _, set := range p.Sets {
		for i, member := range set.Members {
			set.Members[i].Column = place[member.Column]
		}
	}
	for i, e := range p.Entries {
		if e.Column != program.ConstantColumn {
			p.Entries[i].Column = place[e.Column]
		}
	}
	for _, r := range p.Rows {
		if r.Indicator != nil {
			r.Indicator.Column = place[r.Indicator.Column]
		}
	}
	p.Columns = ordered
	p.ByName = nil
	return nil
}

func (p *parser) objective() error {
	var (
		sense string
		f     function
	)
	err := p.object(func(key []byte) (err error) {
		switch string(key) {
		case "sense":
			return p.keyword(&sense)
		case "function":
			return p.function(&f)
		}
		return p.skip()
	})
	switch {
	case err != nil:
		return err
	case len(p.Objectives) > 0:
		return errors.New(`"objective" is given twice`)
	case sense == "feasibility":
		return p.addRows(f, "", program.Unbounded)
	case sense != "min" && sense != "max" || f.kind == "":
		return errors.New(`the objective needs the "sense" feasibility, or min or max and a "function"`)
	}
	err = p.addRows(f, "", program.Unbounded)
	for k := 0; err == nil && k < f.size; k++ {
		err = p.AddObjective(program.Objective{Row: f.first + program.RowID(k), Maximize: sense == "max"})
	}
	return err
}

func (p *parser) string(into *string) error {
	text, err := p.text()
	if len(text) > input.MaxTokenLength {
		return input.ErrTokenTooLong
	}
	*into = string(text)
	return err
}

var keywords = strings.Fields(`Variable ScalarAffineFunction VectorAffineFunction VectorOfVariables SingleVariable
	ScalarQuadraticFunction VectorQuadraticFunction SOS1 SOS2 HyperRectangle Reified
	ZeroOne LessThan GreaterThan EqualTo Integer Interval Parameter Semiinteger Semicontinuous
	Zeros Nonnegatives Nonpositives Reals Indicator IndicatorSet one zero min max feasibility`)

// keyword reads a string, and spells it as the format does if it is a keyword.
func (p *parser) keyword(into *string) error {
	err := p.string(into)
	if i := slices.IndexFunc(keywords, func(k string) bool { return strings.EqualFold(k, *into) }); i >= 0 {
		*into = keywords[i]
	}
	return err
}

// addRows adds a row for each output of f. Their entries are there already.
func (p *parser) addRows(f function, name string, within program.Interval) error {
	for range f.size {
		r, err := p.AddRow(nil, p.in.Number)
		if err != nil {
			return err
		}
		p.Rows[r].Name = name
		p.Rows[r].Interval = within
	}
	return nil
}
