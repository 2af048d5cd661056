package modelfile

// WCNF has one clause a line, "WEIGHT LITERALS 0". Since 2022 a hard clause
// has "h" for its weight. Before, it had at least the weight TOP of the header
// "p wcnf VARIABLES CLAUSES TOP".

func parseWCNF(in *lines, b *builder) error { return (&dimacsParser{builder: b, in: in}).wcnf() }

// topWeight is the weight from which a clause is hard, if there is one.
type topWeight struct {
	weight uint64
	given  bool
}

func (p *dimacsParser) wcnf() error {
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
	return p.end()
}

func (p *dimacsParser) wcnfHeader(line []byte) (topWeight, error) {
	rest, err := p.header(line, WCNF)
	if err != nil || len(rest) == 0 {
		return topWeight{}, err
	}
	weight, rest, err := cutNatural(rest, "the top weight")
	if err == nil && len(rest) > 0 {
		err = expected("the end of the header", rest)
	}
	return topWeight{weight, true}, err
}

func (p *dimacsParser) weightedLine(line []byte, top topWeight) error {
	weight, rest, err := cutWeight(line, 1)
	if err != nil {
		return err
	}
	if err := p.lineClause(rest); err != nil {
		return err
	}
	if top.given && weight >= top.weight {
		return p.addHard(p.clause)
	}
	return p.addSoft(1, weight)
}
