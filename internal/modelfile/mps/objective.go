package mps

import (
	"bytes"
	"errors"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// Sense is the direction that a file gives all its objectives.
type Sense uint8

// Without a sense, objectives are minimised.
const (
	NoSense Sense = iota
	Minimize
	Maximize
)

// ReadComment recognises the leading comment by which PuLP gives the sense. It writes no OBJSENSE.
func (s *Sense) ReadComment(comment []byte) {
	comment = bytes.TrimSpace(comment)
	switch {
	case input.EqualFold(comment, "*SENSE:Maximize"):
		*s = Maximize
	case input.EqualFold(comment, "*SENSE:Minimize") && *s == NoSense:
		*s = Minimize
	}
}

// sense reads the record of OBJSENSE.
func (p *parser) sense(f fields) error {
	switch string(input.AppendLower(nil, f.joined())) {
	case "min", "minimize", "minimise", "minimum":
		p.direction = Minimize
	case "max", "maximize", "maximise", "maximum":
		p.direction = Maximize
	default:
		return input.Expected("MIN or MAX alone", f[0])
	}
	return nil
}

// objectiveName reads the record of OBJNAME.
func (p *parser) objectiveName(f fields) error {
	if p.chosen != "" {
		return errors.New("OBJNAME may pick one row only")
	}
	p.chosen = string(f.joined())
	p.chosenLine = p.in.Number
	return nil
}

// mainObjective returns the row that a solver for one objective would take, if there is one.
func (p *parser) mainObjective() (program.RowID, bool) {
	if p.chosen != "" {
		r, known := p.rowByName[p.chosen]
		return r, known
	}
	r := slices.IndexFunc(p.rowInfos, func(info rowInfo) bool { return info.kind == 'n' })
	return program.RowID(r), r >= 0
}

// noteObjectives points out what other programs do to objectives without a word:
// they drop N rows when they read, and objectives and senses when they write.
func (p *parser) noteObjectives() {
	name := func(k int) string { return p.Rows[p.Objectives[k].Row].Name }
	isRanked := func(o program.Objective) bool { return o.Rank != nil }
	isObjectiveTerm := func(e program.Entry) bool {
		return e.Row == p.Objectives[0].Row && e.Column != program.ConstantColumn && !e.Coef.IsZero()
	}
	switch count := len(p.Objectives); {
	case count == 0:
		p.Notef("the file has no N row, so its only objective is empty")
	case count == 1 && !slices.ContainsFunc(p.Entries, isObjectiveTerm):
		p.Notef("the only objective, %q, is empty: the program that wrote the file may have dropped the objectives", name(0))
	case count == 1 || slices.ContainsFunc(p.Objectives, isRanked): // which shows that they are meant as they stand
	default:
		if count == 2 {
			p.Notef("the further N row %q counts as an objective, which other solvers drop; OBJNAME picks a single one", name(1))
		} else {
			p.Notef("each further N row, from %q on, counts as an objective, which other solvers drop; OBJNAME picks a single one", name(1))
		}
		if p.direction == NoSense {
			p.Notef("the file gives no sense (OBJSENSE), so all objectives are minimised")
		}
	}
}
