package mps

import (
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// convention says how the entries of a section make up the symmetric matrix Q,
// and what that adds to a row. The mirror of the entry (x, y) is (y, x).
type convention uint8

const (
	// halvedTriangle adds x'Qx/2, and an entry stands for its mirror too. Some writers
	// list the mirror all the same, and the two are then taken as one.
	halvedTriangle convention = iota
	// halvedWhole adds x'Qx/2, and lists every entry.
	halvedWhole
	// plainWhole adds x'Qx, and lists every entry.
	plainWhole
)

// matrix is a quadratic section as it is written.
type matrix struct {
	convention
	row     program.RowID
	entries []matrixEntry
}

type position struct{ first, second program.ColumnID }

type matrixEntry struct {
	position
	value program.Number
	line  int
}

func matrixSection(c convention) sectionReader {
	return sectionReader{read: (*parser).matrixRecord, open: func(p *parser, f fields) error { return p.openMatrix(c, f) }}
}

// openMatrix starts the matrix of the row that f names, or else of the objective.
func (p *parser) openMatrix(c convention, f fields) (err error) {
	m := matrix{convention: c}
	switch {
	case len(f) > 0:
		m.row, err = p.row(f.joined())
	case c == plainWhole:
		err = errors.New("QCMATRIX must be followed by the name of its row")
	default:
		m.row = ofObjective
	}
	if err != nil {
		return err
	}
	p.matrices = append(p.matrices, m)
	return p.Count(1)
}

// ofObjective stands for the row of the main objective, until the end of the file settles which that is.
const ofObjective program.RowID = -1

// matrixRecord reads "COLUMN COLUMN VALUE [COLUMN VALUE]".
func (p *parser) matrixRecord(f fields) error {
	if len(f) > 3 && f[3][0] == '$' && !p.isColumn(f[3]) {
		f = f[:3]
	}
	if len(f) != 3 && len(f) != 5 {
		return errors.New("expected two columns and a number")
	}
	first, err := p.knownColumn(f[0])
	if err != nil {
		return err
	}
	m := &p.matrices[len(p.matrices)-1]
	entries := input.Grow(m.entries, 2)
	for f = f[1:]; len(f) > 0; f = f[2:] {
		second, err := p.knownColumn(f[0])
		if err != nil {
			return err
		}
		value, err := parseNumber(f[1])
		if err != nil {
			return err
		}
		entries = append(entries, matrixEntry{position{first, second}, value, p.in.Number})
	}
	added := len(entries) - len(m.entries)
	m.entries = entries
	return p.Count(added)
}

// addMatrices adds the products of all matrices to their rows.
func (p *parser) addMatrices() error {
	if len(p.matrices) == 0 {
		return nil
	}
	objective, hasObjective := p.mainObjective()
	noted := false
	for _, m := range p.matrices {
		if m.row == ofObjective {
			m.row = objective
		}
		if m.row == ofObjective && !hasObjective && len(m.entries) > 0 {
			return input.AtLine(m.entries[0].line, errors.New("the quadratic terms have no objective: the file needs an N row"))
		}
		merged, err := p.addMatrix(m)
		if err != nil {
			return err
		}
		if merged > 0 && !noted {
			noted = true
			p.Notef("the quadratic entry in line %d is also listed with its columns swapped, and the two count as one; some solvers add them", merged)
		}
	}
	return nil
}

// addMatrix adds the products of m. It returns the first line, if any, whose entry it has merged with a mirror.
func (p *parser) addMatrix(m matrix) (merged int, err error) {
	totals := map[position]rational.Number{}
	for _, e := range m.entries {
		totals[e.position] = totals[e.position].Add(e.value.Rational())
	}
	for _, e := range m.entries {
		product := program.Product{First: e.first, Second: e.second, Halved: m.convention != plainWhole}
		mirror := totals[position{e.second, e.first}]
		switch {
		case e.first == e.second || m.convention == plainWhole || totals[e.position].IsZero():
		case m.convention == halvedTriangle && mirror.IsZero():
			product.Halved = false
		case !mirror.Equal(totals[e.position]):
			return 0, input.AtLine(e.line, fmt.Errorf("the entry of %q and %q differs from that of %[2]q and %[1]q, which solvers read in different ways: "+
				"list one of the two in QUADOBJ, or both with the same value in QMATRIX", p.Columns[e.first].Name, p.Columns[e.second].Name))
		case m.convention == halvedTriangle && merged == 0:
			merged = e.line
		}
		id, err := p.EnsureProduct(product, e.line)
		if err == nil {
			err = p.AddEntry(m.row, id, e.value)
		}
		if err != nil {
			return 0, input.AtLine(e.line, err)
		}
	}
	return merged, nil
}
