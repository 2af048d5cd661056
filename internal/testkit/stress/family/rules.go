package family

import "github.com/mobo-solver/mobo/internal/testkit/stress/oracle"

// rules learns a decision rule of two clauses, and counts its size and its errors. A positive sample
// needs one of its features in each clause, and a negative one a clause with none of its own.
// The covering bound of the sat engine and its lookahead fire on these.
func (b *builder) rules() {
	features := b.Between(4, 8)
	clauses := [2][]lit{b.bools(features), b.bools(features)}
	positives, negatives := b.bools(b.Between(4, 10)), b.bools(b.Between(2, 6))
	sample := func() []int { return b.Perm(features)[:b.Between(2, 3)] }
	for _, wrong := range positives {
		own := sample()
		for _, clause := range clauses {
			row := []lit{wrong}
			for _, j := range own {
				row = append(row, clause[j])
			}
			b.clause(row...)
		}
	}
	for _, wrong := range negatives {
		rejects := b.bools(2)
		b.clause(wrong, rejects[0], rejects[1])
		for _, j := range sample() {
			b.clause(rejects[0].Not(), clauses[0][j].Not())
			b.clause(rejects[1].Not(), clauses[1][j].Not())
		}
	}
	heaviest := b.number(1, 1, 2)
	b.Objectives = []oracle.Objective{
		{Sum: append(b.weighted(clauses[0], 1, 1), b.weighted(clauses[1], 1, 1)...)},
		{Sum: append(b.weighted(positives, 1, heaviest), b.weighted(negatives, 1, heaviest)...), Constant: b.number(0, 0, 3, -5)},
	}
}
