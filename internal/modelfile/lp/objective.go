package lp

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// objectiveSection reads objectives. Each but the first needs a label.
func (p *parser) objectiveSection() error {
	p.multiple = false
	if !p.moreAt(objectiveStart) {
		return nil
	}
	word, rest := input.CutWord(p.text)
	word = bytes.TrimSuffix(word, []byte(":"))
	if input.EqualFold(word, "multi-objectives") || input.EqualFold(word, "multi-objective") {
		p.multiple = true
		p.text = rest
	}
	p.lastVariable = program.ConstantColumn
	for first := true; first && p.moreAt(objectiveStart) || p.more(); first = false {
		if err := p.objective(first); err != nil {
			return err
		}
	}
	return nil
}

// objective reads one objective, which may be the first of its section.
func (p *parser) objective(first bool) error {
	p.isEmpty = false
	label, _ := cutLabel(p.text)
	if label == nil && !first && !p.atLabel() {
		return p.expectedAfterTerm(`"+", "-", the label of an objective or "Subject To"`)
	}
	label = p.label()
	if bytes.IndexByte(label, ' ') >= 0 {
		p.doubtSpace(label, first)
	}
	labelled := label != nil
	r, err := p.AddRow(label, p.line.number)
	if err != nil {
		return err
	}
	rank, err := p.rank()
	if err == nil {
		err = p.AddObjective(program.Objective{Row: r, Maximize: p.current == sectionMaximize, Rank: rank})
	}
	if err != nil {
		return err
	}
	p.moreAt(objectiveStart)
	p.lines.start()
	if err := p.sum(r); err != nil {
		return err
	}
	// Lines that were meant as objectives show by a variable that returns, or by a header that promises several.
	isAlone := p.multiple && first && !p.more()
	if l := p.lines; l.first < l.last && (l.repeats && (!labelled || isAlone) || isAlone && !labelled) {
		p.noteOnce(`lines %d to %d are summed into one objective: to make several, start each with a label such as "cost:"`, l.first, l.last)
	}
	return nil
}

// doubtSpace deals with a space in the label of an objective. Solvers would take the
// first word of "x cost:" for a term, if one may stand there.
func (p *parser) doubtSpace(label []byte, first bool) {
	p.noteOnce("line %d: %q is read as the name of one objective, though it has a space", p.line.number, label)
	takesTerm := p.lastVariable == program.ConstantColumn && (!first || !p.multiple && !hasAttribute(p.text))
	if word, _ := cutName(label); takesTerm {
		p.refuseIfVariable(word, fmt.Errorf("%q may be a name with a space, or a variable and a name: "+
			`write "_" for the space, or start a new line`, label))
	}
}

// objectiveLines follows the lines on which the variables of an objective stand.
type objectiveLines struct {
	first, last int   // 0 until there is a variable
	repeats     bool  // a variable stands on more than one
	latest      []int // by column, the last line of any objective that has it
}

func (l *objectiveLines) start() { *l = objectiveLines{latest: l.latest} }

func (l *objectiveLines) add(id program.ColumnID, line int) {
	if l.first == 0 {
		l.first = line
	}
	l.last = line
	for len(l.latest) <= int(id) {
		l.latest = append(l.latest, 0)
	}
	l.repeats = l.repeats || l.first <= l.latest[id] && l.latest[id] < line
	l.latest[id] = line
}

// rank reads the attributes of an objective. It returns nil if there are none.
func (p *parser) rank() (rank *model.Rank, err error) {
	for p.more() {
		name, rest := cutName(p.text)
		if !input.StartsWith(rest, '=') {
			break
		}
		attribute := attributeOf(name)
		if attribute < 0 {
			return nil, p.expected("Priority, Weight, AbsTol or RelTol")
		}
		p.text = input.SkipSpace(rest[1:])
		if rank == nil {
			rank = program.DefaultRank()
		}
		if len(p.text) == 0 {
			return nil, input.Expected("a number", nil)
		}
		value, err := p.number()
		if err == nil {
			err = program.SetRank(rank, attribute, value)
		}
		if err != nil {
			return nil, err
		}
	}
	return rank, nil
}

// attributeOf returns the position of name among program.RankAttributes, or -1.
func attributeOf(name []byte) int {
	return slices.IndexFunc(program.RankAttributes, func(a string) bool { return input.EqualFold(name, a) })
}

// hasAttribute reports whether text starts with an attribute of an objective, after any label.
func hasAttribute(text []byte) bool {
	_, text = cutLabelWithSpaces(text)
	name, rest := cutName(text)
	return attributeOf(name) >= 0 && input.StartsWith(rest, '=')
}

// isComparison reports whether text has a relation that is not the "=" of an attribute.
func isComparison(text []byte) bool { return hasRelation(text) && !hasAttribute(text) }
