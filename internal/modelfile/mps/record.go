package mps

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// rowInfo is what the sections say of a row besides its entries.
type rowInfo struct {
	kind        byte // n, l, g or e
	ranged      bool
	right, span program.Bound
	rank        *model.Rank
}

// setName is the name of a set of right sides, ranges or bounds.
type setName string

// counts reports whether name is that of the first set, and remembers it if there
// has been none.
func (s *setName) counts(name []byte) bool {
	if *s == "" {
		*s = setName(name)
	}
	return string(*s) == string(name)
}

// uncommented drops a comment, which starts at the first field of f[from:] that
// starts with "$" and names no row.
func (p *parser) uncommented(f fields, from int) fields {
	for i := from; i < len(f); i++ {
		if f[i][0] != '$' {
			continue
		}
		if _, isRow := p.rowByName[string(f[i])]; !isRow {
			return f[:i]
		}
	}
	return f
}

// rowRecord reads "TYPE ROW", which for the type N may go on with the attributes of
// a rank.
func (p *parser) rowRecord(f fields) error {
	f = p.uncommented(f, 2)
	r := rowInfo{kind: f[0][0] | 0x20}
	switch {
	case len(f[0]) != 1 || strings.IndexByte("nlge", r.kind) < 0:
		return input.Expected("N, L, G or E", f[0])
	case r.kind == 'n' && len(f) == 2+len(program.RankAttributes):
		r.rank = program.DefaultRank()
		for attribute, field := range f[2:] {
			value, err := parseNumber(field)
			if err == nil {
				err = program.SetRank(r.rank, attribute, value)
			}
			if err != nil {
				return err
			}
		}
	case len(f) != 2:
		return errors.New("expected a type and a name without a space, and after N all or none of priority, weight and two tolerances")
	}
	if _, known := p.rowByName[string(f[1])]; known {
		return fmt.Errorf("two rows are named %q", f[1])
	}
	id, err := p.AddRow(f[1], p.in.Number)
	if err == nil {
		p.rowByName[p.Rows[id].Name] = id
		p.rowInfos = append(input.Grow(p.rowInfos, 1), r)
	}
	return err
}

func (p *parser) row(name []byte) (program.RowID, error) {
	r, known := p.rowByName[string(name)]
	if !known {
		return 0, fmt.Errorf("%s is not among the ROWS", input.Quote(name))
	}
	return r, nil
}

type rowValue struct {
	row program.RowID
	program.Bound
}

// pairs reads one or two rows with a value each, into buffer.
func (p *parser) pairs(buffer []rowValue, f fields, parse func([]byte) (program.Bound, error)) ([]rowValue, error) {
	if len(f) != 2 && len(f) != 4 {
		return nil, errors.New("expected a name and then one or two rows, each with a number")
	}
	for ; len(f) > 0; f = f[2:] {
		r, err := p.row(f[0])
		if err != nil {
			return nil, err
		}
		value, err := parse(f[1])
		if err != nil {
			return nil, err
		}
		buffer = append(buffer, rowValue{r, value})
	}
	return buffer, nil
}

// columnRecord reads "COLUMN ROW VALUE [ROW VALUE]", or a marker.
func (p *parser) columnRecord(f fields) error {
	if last := len(f) - 1; (last == 2 || last == 3) && input.EqualFold(f[last-1], "'MARKER'") {
		return p.marker(f[:last-1], f[last])
	}
	values, err := p.pairs(make([]rowValue, 0, 2), p.uncommented(f, 3)[1:], parseCoefficient)
	if err != nil {
		return p.explainSpace(f, err)
	}
	id := program.ColumnID(len(p.Columns) - 1)
	if id < 0 || p.Columns[id].Name != string(f[0]) {
		id, err = p.EnsureColumn(f[0], program.NonNegative, p.in.Number)
	}
	if err == nil && p.integers && p.Columns[id].Kind == program.Continuous {
		p.Columns[id].Kind = program.Integer
		p.marked = append(p.marked, id)
	}
	if err == nil && p.sos.betweenMarkers {
		err = p.addMarkedMember(id)
	}
	for i := 0; err == nil && i < len(values); i++ {
		err = p.AddEntry(values[i].row, id, values[i].Value)
	}
	return err
}

// marker reads "[TYPE] NAME 'MARKER' KEYWORD". The head is what comes before 'MARKER'.
func (p *parser) marker(head fields, keyword []byte) error {
	switch string(input.AppendLower(nil, keyword)) {
	case "'intorg'":
		p.integers = true
	case "'intend'":
		p.integers = false
	case "'sosorg'":
		return p.openMarkedSet(head)
	case "'sosend'":
		p.sos.betweenMarkers = false
	default:
		return input.Expected("'INTORG', 'INTEND', 'SOSORG' or 'SOSEND'", keyword)
	}
	return nil
}

// explainSpace adds the likely cause to the error of a record of COLUMNS whose first row comes too late.
func (p *parser) explainSpace(f fields, err error) error {
	isRow := func(name []byte) bool {
		_, known := p.rowByName[string(name)]
		return known
	}
	if first := slices.IndexFunc(f[1:], isRow); first > 0 {
		return fmt.Errorf("%w; if %q is one name, remove its space, or put two spaces between all fields", err, f[:first+1].joined())
	}
	return err
}

// setRecord reads a record of RHS or RANGES, whose set may have no name.
func (p *parser) setRecord(f fields, set *setName, store func(*rowInfo, program.Bound)) error {
	f = p.uncommented(f, 2)
	values, err := p.pairs(make([]rowValue, 0, 2), f[len(f)%2:], parseBound)
	if err == nil && (len(f)%2 == 0 || set.counts(f[0])) {
		for _, v := range values {
			store(&p.rowInfos[v.row], v.Bound)
		}
	}
	return err
}

func (p *parser) rightSideRecord(f fields) error {
	return p.setRecord(f, &p.rightSides, func(r *rowInfo, l program.Bound) { r.right = l })
}

func (p *parser) rangeRecord(f fields) error {
	return p.setRecord(f, &p.ranges, func(r *rowInfo, l program.Bound) { r.span, r.ranged = l, true })
}

// completeRow gives row r its bounds, or makes it an objective. One bound is the
// right side, and the other lies the span of RANGES away: below for the type L, above
// for G, and on the side of the span's sign for E.
func (p *parser) completeRow(r program.RowID) (err error) {
	info := p.rowInfos[r]
	row := &p.Rows[r]
	if info.kind == 'n' {
		switch {
		case p.chosen != "" && p.chosen != row.Name, p.onlyGivesWeights(r):
			return nil
		case info.ranged || row.Indicator != nil || !info.right.Finite():
			return errors.New("an objective cannot have a range, an indicator or an infinite constant")
		}
		if err := p.AddEntry(r, program.ConstantColumn, info.right.Value.Neg()); err != nil {
			return err
		}
		return p.AddObjective(program.Objective{Row: r, Maximize: p.direction == Maximize, Rank: info.rank})
	}
	span := info.span
	if !info.ranged && info.kind != 'e' {
		span = program.PlusInfinity
	}
	if info.kind != 'e' && span.Less(program.Zero) != (info.kind == 'l') {
		span = span.Negated()
	}
	row.Lower, row.Upper = info.right, info.right
	if span.Less(program.Zero) {
		row.Lower, err = info.right.Plus(span)
	} else {
		row.Upper, err = info.right.Plus(span)
	}
	return err
}
