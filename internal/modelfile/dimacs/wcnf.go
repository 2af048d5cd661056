package dimacs

import (
	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// WCNF has one clause a line, "WEIGHT LITERALS 0". Since 2022 a hard clause
// has "h" for its weight. Before, it had at least the weight TOP of the header
// "p wcnf VARIABLES CLAUSES TOP".

// ParseWCNF adds the clauses of a WCNF file to b.
func ParseWCNF(in *input.Lines, b *builder.Builder) error {
	return (&parser{Builder: b, in: in}).wcnf(true)
}

// topWeight is the weight from which a clause is hard, if there is one.
type topWeight struct {
	weight uint64
	given  bool
}

// wcnf reads the rest of the input. Expected says that the user or the file's name asks for WCNF.
func (p *parser) wcnf(expected bool) error {
	var top topWeight
	for line, ok := p.next(); ok; line, ok = p.next() {
		var err error
		switch line[0] {
		case 'h':
			err = p.hardLine(line)
		case 'p':
			top, err = p.wcnfHeader(line)
		default:
			err = p.weightedLine(line, top)
		}
		if err != nil {
			return err
		}
	}
	// A list of points or the data of a knapsack problem also reads as soft clauses.
	isBare := !p.hasHeader && p.Model.NumConstraints() == 0
	if isBare && !(expected && p.sawZero) {
		p.Model.Note("the file is a bare table of integers, which may be no model at all: it is read as WCNF, with a weight and a soft clause on each line")
	}
	return p.end()
}

func (p *parser) wcnfHeader(line []byte) (topWeight, error) {
	rest, err := p.header(line, "wcnf")
	if err != nil || len(rest) == 0 {
		return topWeight{}, err
	}
	weight, rest, err := input.CutNatural(rest, "the top weight")
	if err == nil && len(rest) > 0 {
		err = input.Expected("the end of the header", rest)
	}
	return topWeight{weight, true}, err
}

func (p *parser) weightedLine(line []byte, top topWeight) error {
	weight, rest, err := cutWeight(line, 1)
	if err != nil {
		return err
	}
	if err := p.lineClause(rest); err != nil {
		return err
	}
	if top.given && weight >= top.weight {
		return p.addHard(p.clause, p.in.Number)
	}
	return p.addSoft(1, weight)
}
