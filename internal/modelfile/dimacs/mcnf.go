package dimacs

import (
	"errors"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// MCNF has one clause a line: "h LITERALS 0" is hard, and "oK WEIGHT LITERALS
// 0" is soft in objective K.

// ParseMCNF adds the clauses of an MCNF file to b.
func ParseMCNF(in *input.Lines, b *builder.Builder) error {
	return (&parser{Builder: b, in: in}).mcnf()
}

func (p *parser) mcnf() error {
	for line, ok := p.next(); ok; line, ok = p.next() {
		var err error
		switch line[0] {
		case 'h':
			err = p.hardLine(line)
		case 'o':
			err = p.objectiveLine(line)
		default:
			err = input.Expected(`"h", "o1", "o2", ... or "c" to start an MCNF line`, line)
		}
		if err != nil {
			return err
		}
	}
	return p.end()
}

func (p *parser) objectiveLine(line []byte) error {
	k, rest, err := input.CutNatural(input.SkipSpace(line[1:]), `the objective's number after "o"`)
	switch {
	case err != nil:
		return err
	case k == 0:
		return errors.New("objectives are counted from o1")
	case k > input.MaxObjectives:
		return input.ErrTooManyObjectives
	}
	weight, rest, err := cutWeight(rest, int(k))
	if err != nil {
		return err
	}
	if err := p.lineClause(rest); err != nil {
		return err
	}
	return p.addSoft(int(k), weight)
}
