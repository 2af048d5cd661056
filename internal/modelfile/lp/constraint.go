package lp

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// constraint reads a row. Only an arrow shows that the comparison before it was the
// condition of an indicator constraint, so that is first read as a row and then
// taken back.
func (p *parser) constraint() error {
	r, err := p.AddRow(p.label(), p.line.number)
	start := len(p.Entries)
	if err == nil {
		err = p.comparison(r)
	}
	if err != nil {
		return err
	}
	equivalent := p.accept("<->")
	isIndicator := equivalent || p.accept("->")
	if !isIndicator && p.more() && bytes.HasPrefix(p.text, []byte("<-")) {
		return errors.New(`"<-" is not supported: state what must hold at the variable's other value, with "->"`)
	}
	if !isIndicator {
		return nil
	}
	test := p.Entries[start:]
	c := &p.Rows[r]
	isVariable := len(test) == 1 && test[0].Column != program.ConstantColumn && test[0].Coef == program.One.Value &&
		p.Columns[test[0].Column].Product == nil
	isZeroOrOne := c.IsPoint() && (c.Lower == program.Zero || c.Lower == program.One)
	if !isVariable || !isZeroOrOne {
		return errors.New(`an indicator constraint must start as in "b = 1 ->" or "b = 0 ->"`)
	}
	c.Indicator = &program.Indicator{Column: test[0].Column, Value: c.Lower == program.One, Equivalent: equivalent}
	c.Interval = program.Unbounded
	p.Entries = p.Entries[:start]
	return p.comparison(r)
}

// comparison reads the two sides of row r, or its sum between two limits.
func (p *parser) comparison(r program.RowID) error {
	start := len(p.Entries)
	p.moreAt(needsName)
	limit, relation, rest, isLimit := cutLowerLimit(p.text)
	if isLimit && !limit.Finite() && len(rest) > 0 && !isRightNumber(rest) && p.more() {
		if !hasRelation(rest) {
			_, p.text = input.CutSign(p.text) // outside a range, "-inf" is as likely a term
		}
		p.doubtInfinity(p.text)
		p.text = rest
		return p.afterLimit(r, limit, relation)
	}
	if err := p.sum(r); err != nil {
		return err
	}
	relation, ok := p.relation()
	if !ok {
		return p.expectedAfterTerm(`"+", "-" or a relation such as "<= 1"`)
	}
	if left := p.Entries[start:]; len(left) == 1 && left[0].Column == program.ConstantColumn && !onlyBound(p.following(p.text)) {
		p.Entries = p.Entries[:start]
		return p.afterLimit(r, program.Bound{Value: left[0].Coef}, relation)
	}
	return p.rightSide(r, relation)
}

// afterLimit reads what follows "1 <=": a sum, and perhaps a second limit.
func (p *parser) afterLimit(r program.RowID, limit program.Bound, first model.Relation) error {
	p.Rows[r].Set(reversed(first), limit)
	if !p.moreAt(needsName) || p.atLabel() || startsRelation(p.text) {
		return p.expected("a number or a variable")
	}
	if err := p.sum(r); err != nil {
		return err
	}
	second, isRange := p.relation()
	switch {
	case !isRange && p.more() && !p.atLineStart():
		return p.expectedAfterTerm(`"+", "-" or the end of the line`)
	case !isRange:
		return nil
	case second != first || second == model.Equal:
		return errors.New("the two relations of a range must both be <= or both be >=")
	}
	isNumber, err := p.rightNumber(r, second)
	if err == nil && !isNumber {
		err = fmt.Errorf("%w: each limit of a range must be one number", input.Expected("a number and the end of the line", p.text))
	}
	return err
}

// rightSide reads what follows the relation of row r.
func (p *parser) rightSide(r program.RowID, relation model.Relation) error {
	if !p.moreAt(needsName) || p.atLabel() && !startsNumber(p.text) {
		return p.expected("a number")
	}
	isNumber, err := p.rightNumber(r, relation)
	if isNumber || err != nil {
		return err
	}
	start := len(p.Entries)
	if err := p.rightSum(r); err != nil {
		return err
	}
	// The terms move to the left, but for one constant.
	bound, kept := program.Zero, p.Entries[:start]
	for _, e := range p.Entries[start:] {
		if e.Column == program.ConstantColumn && bound == program.Zero {
			bound.Value = e.Coef
			continue
		}
		e.Coef = e.Coef.Neg()
		kept = append(kept, e)
	}
	p.Entries = kept
	p.Rows[r].Set(relation, bound)
	return nil
}

// rightNumber reads a right side if it is one number, as solvers demand. The next
// constraint may follow on the same line.
func (p *parser) rightNumber(r program.RowID, relation model.Relation) (isNumber bool, err error) {
	if !p.more() {
		return false, p.expected("a number")
	}
	bound, after, err := program.CutBound(p.text)
	if input.IsOverflow(err) || errors.Is(err, input.ErrTokenTooLong) {
		return false, err
	}
	if err != nil {
		return false, nil //nolint:nilerr // the right side is a sum
	}
	rest := input.SkipSpace(after)
	switch {
	case endsComparison(rest):
	case len(rest) < len(after) && !continuesSum(rest) && hasRelation(rest) && !hasLabel(rest):
		p.noteOnce("line %d is read as several constraints, each of which ends with the number after its relation", p.line.number)
	default:
		return false, nil
	}
	if !bound.Finite() {
		p.doubtInfinity(p.text)
	}
	p.text = rest
	p.Rows[r].Set(relation, bound)
	return true, nil
}

var errRightSide = errors.New("it is unclear where the right side ends: move its variables to the left, " +
	"and give each constraint a line and a label of its own")

// rightSum reads a right side with variables. Nothing marks its end, so it may take in
// further lines only if those cannot belong to the next constraint.
func (p *parser) rightSum(r program.RowID) error {
	first := p.line.number
	// In "x >= 2 y", the y may also start a constraint that goes on in the next line.
	_, after, notNumber := program.CutBound(p.text)
	canSplit := notNumber == nil && len(after) > 0 && input.IsSpace(after[0])
	p.onRight = true
	for {
		negative, _ := p.signs()
		if err := p.term(r, negative); err != nil {
			return err
		}
		if !p.more() || !startsSign(p.text) || startsArrow(p.text) || p.atLineStart() && hasRelation(p.text) {
			break
		}
	}
	p.onRight = false
	switch {
	case !p.more() || endsComparison(p.text):
		return nil
	case startsRelation(p.text), startsSign(p.text) && (canSplit || p.termLine != first):
		return input.AtLine(first, errRightSide)
	case !p.atLineStart():
		return p.expectedAfterTerm(`"+", "-" or the end of the line`)
	}
	return nil
}

// doubtInfinity records that the infinity at the start of text could also be a variable.
// Tools that allow such a name write the infinity with a sign.
func (p *parser) doubtInfinity(text []byte) {
	if word, _ := input.CutLetters(text); len(word) > 0 {
		p.refuseIfVariable(word, fmt.Errorf(`%q may be infinity or a variable here: write "+%[1]s" or "1 %[1]s"`, word))
	}
}

// isRightNumber reports whether text starts with a number that ends a comparison.
func isRightNumber(text []byte) bool {
	_, rest, err := program.CutBound(text)
	return err == nil && endsComparison(input.SkipSpace(rest))
}

// endsComparison reports whether text, the rest of a line, is empty or starts with an arrow or a label.
func endsComparison(text []byte) bool {
	label, _ := cutLabel(text)
	return len(text) == 0 || startsArrow(text) || label != nil
}

// onlyBound reports whether text holds at most a number or an infinity.
func onlyBound(text []byte) bool {
	_, rest, err := program.CutBound(text)
	return len(text) == 0 || err == nil && len(input.SkipSpace(rest)) == 0
}

// reversed returns the relation with its sides swapped.
func reversed(r model.Relation) model.Relation {
	switch r {
	case model.AtLeast:
		return model.AtMost
	case model.AtMost:
		return model.AtLeast
	}
	return r
}
