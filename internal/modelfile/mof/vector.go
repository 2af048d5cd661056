package mof

import (
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// This file has the sets that give a number for each output of their function.

// ends reads an array of bounds. JSON has no infinity, so null stands for a missing one.
func (p *parser) ends(into *[]program.Bound, missing program.Bound) error {
	return p.array(func() error {
		word, err := p.word()
		end := missing
		if err == nil && !input.EqualFold(word, "null") {
			end, err = program.ParseBound(word)
		}
		if err != nil {
			return err
		}
		*into = append(*into, end)
		return p.Count(1)
	})
}

func (p *parser) weights(into *[]program.Number) error {
	return p.array(func() error {
		weight, err := p.number()
		if err != nil {
			return err
		}
		*into = append(*into, weight)
		return p.Count(1)
	})
}

// rectangle keeps each output of f between its own bounds.
func (p *parser) rectangle(name string, f function, s set) error {
	if !f.vector || len(s.lowers) != f.size || len(s.uppers) != f.size {
		return errors.New(`the set HyperRectangle needs a vector function, and a "lower" and an "upper" bound for each of its outputs`)
	}
	side := func(i program.RowID) program.Interval {
		return program.Interval{Lower: s.lowers[i], Upper: s.uppers[i]}
	}
	if f.kind == "VectorOfVariables" {
		for _, e := range p.Entries[f.start:] {
			if e.Column == program.ConstantColumn {
				return errors.New("a VectorOfVariables cannot have constants")
			}
			if err := restrict(&p.Columns[e.Column], s.kind, side(e.Row-f.first)); err != nil {
				return err
			}
		}
		p.Entries = p.Entries[:f.start]
		return nil
	}
	if err := p.addRows(f, name, program.Unbounded); err != nil {
		return err
	}
	for i := range program.RowID(f.size) {
		p.Rows[f.first+i].Interval = side(i)
	}
	return nil
}

// orderedSet adds a special ordered set. Each output of f must be a multiple of one variable.
func (p *parser) orderedSet(name string, f function, s set) error {
	malformed := fmt.Errorf(`the set %s needs a vector of single variables, and "weights" with a number for each`, s.kind)
	if !f.vector || len(s.weights) != f.size {
		return malformed
	}
	sos := program.SOS{Name: name, Line: p.in.Number, Width: 1, Members: make([]program.Member, f.size)}
	if s.kind == "SOS2" {
		sos.Width = 2
	}
	given, count := make([]bool, f.size), 0
	for _, e := range p.Entries[f.start:] {
		i := e.Row - f.first
		if e.Coef.IsZero() {
			continue
		}
		if given[i] || e.Column == program.ConstantColumn || p.Columns[e.Column].Product != nil {
			return malformed
		}
		sos.Members[i], given[i] = program.Member{Column: e.Column, Weight: s.weights[i]}, true
		count++
	}
	if count < f.size {
		return malformed
	}
	p.Entries, p.Sets = p.Entries[:f.start], append(p.Sets, sos)
	return p.Count(1)
}
