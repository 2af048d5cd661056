package dimacs

import (
	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// CNF has the header "p cnf VARIABLES CLAUSES" and then clauses, each ended by
// a 0 wherever the lines break. A file with no 0 at all has a clause a line.

// ParseCNF adds the clauses of a CNF file to b.
func ParseCNF(in *input.Lines, b *builder.Builder) error { return (&parser{Builder: b, in: in}).cnf() }

func (p *parser) cnf() error {
	var lineEnds []lineEnd // for as long as no 0 was seen
	// The SATLIB files end with the lines "%" and "0", which are no clause.
	for line, ok := p.next(); ok && line[0] != '%'; line, ok = p.next() {
		if line[0] == 'p' {
			if err := p.cnfHeader(line); err != nil {
				return err
			}
			continue
		}
		if err := p.cnfLine(line); err != nil {
			return err
		}
		if !p.sawZero {
			lineEnds = append(lineEnds, lineEnd{len(p.clause), p.in.Number})
		}
	}
	if !p.sawZero {
		return p.endByLines(lineEnds)
	}
	if len(p.clause) > 0 {
		return errNoZero
	}
	return p.end()
}

func (p *parser) cnfHeader(line []byte) error {
	rest, err := p.header(line, "cnf")
	if err == nil && len(rest) > 0 {
		err = input.Expected("the end of the header", rest)
	}
	return err
}

// cnfLine adds the clauses that the line closes, and leaves the literals after
// them in p.clause.
func (p *parser) cnfLine(line []byte) error {
	for len(line) > 0 && line[0]|0x20 != 'c' {
		rest, closed, err := p.literals(line)
		if err != nil || !closed {
			return err
		}
		if err := p.addHard(p.clause, p.in.Number); err != nil {
			return err
		}
		line = rest
		p.clause = p.clause[:0]
	}
	return nil
}

// lineEnd says how many literals there are up to the end of a line.
type lineEnd struct{ literals, line int }

// endByLines splits the literals of a file with no 0 into a clause a line.
func (p *parser) endByLines(lineEnds []lineEnd) error {
	start := 0
	for _, end := range lineEnds {
		if err := p.addHard(p.clause[start:end.literals], end.line); err != nil {
			return err
		}
		if err := p.Poll(); err != nil {
			return err
		}
		start = end.literals
	}
	return p.end()
}
