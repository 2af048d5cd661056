// Package dimacs reads the clause formats CNF, WCNF and MCNF, and writes MCNF.
//
// A clause is a list of literals that ends with 0, where 3 means x3 and -3 its
// negation. A hard clause must hold. A soft clause adds its weight to an objective
// when it does not.
package dimacs

import (
	"errors"
	"fmt"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

var errNoZero = errors.New("the clause does not end with 0, as others do: is the file cut short?")

// parser holds what CNF, WCNF and MCNF share: comments, the header,
// and hard and soft clauses.
type parser struct {
	*builder.Builder
	in            *input.Lines
	clause        []logic.Lit
	terms         []logic.Term // scratch space for a hard clause
	objectives    []softClauses
	clauses       uint64 // read so far
	headerClauses uint64 // the header's number of clauses
	hasHeader     bool
	// A file may leave out the 0 after every clause, but not after only some.
	sawZero    bool
	firstNoEnd int // the first line whose clause has no 0
}

// softClauses is an objective whose clauses are still being read.
type softClauses struct {
	model.Objective
	weight uint64 // of all its clauses
}

// Named says which format the name of a file suggests.
type Named struct{ CNF, WCNF bool }

// ParseAny tells the three formats apart by the first line that is
// neither a comment nor a hard clause, which MCNF and WCNF write alike. Only
// the file's name can tell CNF without a header from WCNF.
func ParseAny(in *input.Lines, b *builder.Builder, named Named) error {
	p := parser{Builder: b, in: in}
	line, ok := p.next()
	for ok && line[0] == 'h' {
		if err := p.hardLine(line); err != nil {
			return err
		}
		line, ok = p.next()
	}
	if !ok {
		return p.end()
	}
	in.Unread(line)
	_, rest := input.CutWord(line)
	switch kind, _ := input.CutWord(rest); {
	case line[0] == 'o':
		return p.mcnf()
	case p.clauses > 0: // CNF has no "h" lines
	case line[0] == 'p' && input.EqualFold(kind, "cnf"), named.CNF && !input.EqualFold(kind, "wcnf"):
		return p.cnf()
	}
	return p.wcnf(named.WCNF)
}

// next returns the next line that is not a comment, with a letter that marks
// its kind in lower case.
func (p *parser) next() ([]byte, bool) {
	for {
		line, ok := p.in.Next()
		if ok && line[0] >= 'C' && strings.IndexByte("CHOP", line[0]) >= 0 {
			line[0] |= 0x20
		}
		if !ok || line[0] != 'c' {
			return line, ok
		}
	}
}

// header reads "p FORMAT VARIABLES CLAUSES" and returns the rest of the line.
func (p *parser) header(line []byte, format string) (rest []byte, err error) {
	if p.hasHeader || p.clauses > 0 || len(p.clause) > 0 {
		return nil, errors.New(`a "p" header must come once, before all clauses`)
	}
	word, rest := input.CutWord(line)
	if string(word) != "p" {
		return nil, input.Expected(`"p" or a clause`, line)
	}
	word, _ = input.CutWord(rest)
	if !input.EqualFold(word, format) {
		return nil, input.Expected(fmt.Sprintf(`%q after "p"`, format), rest)
	}
	_, rest, err = input.CutNatural(input.SkipSpace(rest[len(word):]), "the number of variables")
	if err != nil {
		return nil, err
	}
	p.hasHeader = true
	p.headerClauses, rest, err = input.CutNatural(rest, "the number of clauses")
	return rest, err
}

// literals adds to p.clause until a 0 closes it or the line ends.
func (p *parser) literals(text []byte) (rest []byte, closed bool, err error) {
	for len(text) > 0 {
		digits := text
		if text[0] == '-' || text[0] == '+' {
			digits = text[1:]
		}
		n, count := input.LeadingDigits(digits)
		rest = digits[count:]
		switch {
		case count == 0 || len(rest) > 0 && !input.IsSpace(rest[0]) || n == 0 && text[0] == '-':
			return nil, false, input.Expected("a literal or 0", text)
		case count > input.SafeDigits:
			return nil, false, fmt.Errorf("the literal %s has more than %d digits", input.Quote(text), input.SafeDigits)
		case n == 0:
			p.sawZero = true
			return input.SkipSpace(rest), true, p.Count(1)
		}
		p.clause = append(p.clause, p.Vars.Indexed(builder.Index(n)).Is(text[0] != '-'))
		if err := p.Count(1); err != nil {
			return nil, false, err
		}
		text = input.SkipSpace(rest)
	}
	return nil, false, nil
}

// lineClause reads into p.clause a clause that takes up the rest of its line.
func (p *parser) lineClause(text []byte) error {
	p.clause = p.clause[:0]
	rest, closed, err := p.literals(text)
	switch {
	case err != nil:
		return err
	case len(rest) > 0 && rest[0]|0x20 != 'c':
		return input.Expected("the end of the line after the clause's 0", rest)
	case !closed && p.firstNoEnd == 0:
		p.firstNoEnd = p.in.Number
	}
	if p.sawZero && p.firstNoEnd != 0 {
		return input.AtLine(p.firstNoEnd, errNoZero)
	}
	if !closed && len(p.clause) == 0 {
		return input.Expected("a literal or 0", nil)
	}
	return nil
}

// hardLine reads "h LITERALS 0".
func (p *parser) hardLine(line []byte) error {
	word, rest := input.CutWord(line)
	if len(word) != 1 {
		return input.Expected(`"h" and a space`, line)
	}
	if err := p.lineClause(rest); err != nil {
		return err
	}
	return p.addHard(p.clause, p.in.Number)
}

// addHard adds a clause that ends on the given line as a constraint.
func (p *parser) addHard(clause []logic.Lit, line int) error {
	p.clauses++
	p.terms = p.terms[:0]
	for _, l := range clause {
		p.terms = append(p.terms, logic.Term{Coef: 1, Lit: l})
	}
	return p.AddConstraint(model.Constraint{Terms: p.terms, Relation: model.AtLeast, Bound: 1}, line)
}

// addSoft makes objective k, counted from 1, pay weight when p.clause is false.
func (p *parser) addSoft(k int, weight uint64) error {
	p.clauses++
	for len(p.objectives) < k {
		p.objectives = append(p.objectives, softClauses{})
	}
	o := &p.objectives[k-1]
	if weight > model.MaxMagnitude-o.weight {
		return builder.ObjectiveError(k, model.ErrOverflow)
	}
	o.weight += weight
	if len(p.clause) == 0 {
		o.Constant += int64(weight)
		return nil
	}
	for i, l := range p.clause {
		p.clause[i] = l.Not()
	}
	o.Terms = append(input.Grow(o.Terms, 1), logic.Term{Coef: int64(weight), Lit: p.Vars.Product(p.clause)})
	return nil
}

// cutWeight cuts off the weight of a clause in objective k.
func cutWeight(text []byte, k int) (weight uint64, rest []byte, err error) {
	weight, rest, err = input.CutNatural(text, "a weight (a whole number without a sign)")
	if err != nil && errors.Is(err, input.ErrTooLarge) {
		err = builder.ObjectiveError(k, err)
	}
	return weight, rest, err
}

// end checks that the input was complete, and adds the objectives.
func (p *parser) end() error {
	switch {
	case p.clauses == 0 && !p.hasHeader:
		return input.ErrEmpty
	case p.clauses < p.headerClauses:
		return fmt.Errorf("the input ends after %d of the header's %d clauses", p.clauses, p.headerClauses)
	}
	for _, o := range p.objectives {
		if err := p.Model.AddObjective(o.Objective); err != nil {
			return err
		}
	}
	return nil
}
