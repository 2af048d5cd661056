package mps

import (
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// boundTypes says for each type of bound whether it needs a value, and what it does.
var boundTypes = map[string]struct {
	needsValue bool
	apply      func(*program.Column, program.Bound)
}{
	"lo": {true, func(c *program.Column, b program.Bound) { c.SetBound(model.AtLeast, b) }},
	"up": {true, func(c *program.Column, b program.Bound) { c.SetBound(model.AtMost, b) }},
	"fx": {true, func(c *program.Column, b program.Bound) { c.SetBound(model.Equal, b) }},
	"li": {true, func(c *program.Column, b program.Bound) { c.SetBound(model.AtLeast, b); c.MakeInteger() }},
	"ui": {true, func(c *program.Column, b program.Bound) { c.SetBound(model.AtMost, b); c.MakeInteger() }},
	"mi": {false, func(c *program.Column, _ program.Bound) { c.SetBound(model.AtLeast, program.MinusInfinity) }},
	"pl": {false, func(c *program.Column, _ program.Bound) { c.SetBound(model.AtMost, program.PlusInfinity) }},
	"fr": {false, func(c *program.Column, _ program.Bound) { c.Interval, c.LowerGiven = program.Unbounded, true }},
	"bv": {false, func(c *program.Column, _ program.Bound) { c.Kind = program.Binary }},
	"sc": {false, makeSemi},
	"si": {false, func(c *program.Column, b program.Bound) { makeSemi(c, b); c.MakeInteger() }},
}

// makeSemi lets c also be 0. An upper bound of 0 means none, since that is what a
// record without a value gives.
func makeSemi(c *program.Column, upper program.Bound) {
	c.Semi = true
	if upper != program.Zero {
		c.SetBound(model.AtMost, upper)
	}
}

// boundRecord reads "TYPE [SET] COLUMN [VALUE]".
func (p *parser) boundRecord(f fields) (err error) {
	f = p.uncommented(f, 3)
	var buffer [2]byte
	kind, known := boundTypes[string(input.AppendLower(buffer[:0], f[0]))]
	if !known {
		return input.Expected("a type of bound: LO, UP, FX, LI, UI, MI, PL, FR, BV, SC or SI", f[0])
	}
	hasSet := len(f) == 4
	if len(f) == 3 && !kind.needsValue {
		_, notNumber := parseBound(f[2])
		hasSet = p.isColumn(f[2]) || notNumber != nil
	}
	rest := f[1:]
	if hasSet {
		rest = f[2:]
	}
	var value program.Bound
	if len(rest) == 2 {
		value, err = parseBound(rest[1])
	} else if len(rest) != 1 || kind.needsValue {
		err = errors.New("expected a type of bound, a name, a column and a number")
	}
	if err != nil {
		return err
	}
	id, err := p.knownColumn(rest[0])
	if err == nil && (!hasSet || p.bounds.counts(f[1])) {
		kind.apply(&p.Columns[id], value)
	}
	return err
}

func (p *parser) isColumn(name []byte) bool {
	_, known := p.ByName[string(name)]
	return known
}

func (p *parser) knownColumn(name []byte) (program.ColumnID, error) {
	id, known := p.ByName[string(name)]
	if !known {
		return 0, unknownColumnError(name)
	}
	return id, nil
}

// unknownColumnError is the name of a column that COLUMNS does not list.
type unknownColumnError string

func (name unknownColumnError) Error() string {
	return fmt.Sprintf("%s is not among the COLUMNS", input.Quote([]byte(name)))
}

// boundOnNewColumn adds a column that BOUNDS is the first to name. Pyomo leaves one
// out of COLUMNS if it has no linear term. checkLateColumns tells that from a misspelling.
func (p *parser) boundOnNewColumn(f fields, failure error) error {
	name, isUnknown := errors.AsType[unknownColumnError](failure)
	if !isUnknown {
		return failure
	}
	id, err := p.EnsureColumn([]byte(name), program.NonNegative, p.in.Number)
	if err != nil {
		return err
	}
	p.late = append(p.late, id)
	return p.boundRecord(f)
}

// checkLateColumns refuses a column that is named in BOUNDS and nowhere else.
func (p *parser) checkLateColumns() error {
	if len(p.late) == 0 {
		return nil
	}
	used := make([]bool, len(p.Columns))
	for product := range p.Products {
		used[product.First], used[product.Second] = true, true
	}
	for _, set := range p.Sets {
		for _, member := range set.Members {
			used[member.Column] = true
		}
	}
	for _, g := range p.Generals {
		used[g.Result] = true
		for _, id := range g.Operands {
			used[id] = true
		}
	}
	for _, r := range p.Rows {
		if r.Indicator != nil {
			used[r.Indicator.Column] = true
		}
	}
	for _, id := range p.late {
		if c := &p.Columns[id]; !used[id] {
			return input.AtLine(c.Line, unknownColumnError(c.Name))
		}
	}
	return nil
}

// indicatorRecord reads "IF ROW COLUMN VALUE".
func (p *parser) indicatorRecord(f fields) error {
	if len(f) != 4 || !input.EqualFold(f[0], "IF") {
		return errors.New("expected IF, a row, a column and 0 or 1")
	}
	r, err := p.row(f[1])
	if err != nil {
		return err
	}
	id, err := p.knownColumn(f[2])
	if err != nil {
		return err
	}
	value, err := parseBound(f[3])
	switch {
	case err != nil || value != program.Zero && value != program.One:
		return input.Expected("0 or 1", f[3])
	case p.Rows[r].Indicator != nil:
		return fmt.Errorf("row %s has two indicators", f[1])
	}
	p.Rows[r].Indicator = &program.Indicator{Column: id, Value: value == program.One}
	return nil
}
