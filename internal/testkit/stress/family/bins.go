package family

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// bins packs a few items into interchangeable bins. Some items are equal, the modeller may
// have sorted the bins, and a flaw may set one bin apart. Presolve breaks what symmetry there is.
func (b *builder) bins() {
	open := b.bools(b.Between(2, 4))
	loads := make([]expression, len(open))
	var profit, used expression
	var places [][]lit
	weight, relation := b.Between64(1, 6), oracle.Equal
	if b.OneIn(3) {
		relation = oracle.AtMost
	}
	for range b.Between(2, 12/len(open)) {
		weight = b.number(weight, b.Between64(1, 6), b.Between64(1, 6))
		in := b.bools(len(open))
		b.count(relation, 1, in...)
		for j, l := range in {
			loads[j] = loads[j].plus(variable(l).times(weight))
			profit = profit.plus(variable(l).times(weight * weight % 5))
		}
		places = append(places, in)
	}
	capacity, overtime, apart := b.Between64(5, 14), b.OneIn(4), b.OneIn(3)
	for j, l := range open {
		room := variable(l).times(capacity)
		if overtime {
			extra := variable(b.AddVar(0, 2))
			room, used = room.plus(extra), used.plus(extra)
		}
		b.atMost(loads[j], room)
		used = used.plus(variable(l).times(3))
		if apart {
			b.clause(places[0][j].Not(), places[1][j].Not())
		}
	}
	b.sortBins(open, loads)
	if b.OneIn(6) {
		b.clause(b.negating(2, b.some(slices.Concat(places...), 1, 2))...)
	}
	b.minimize(used)
	b.minimizeMaximum(loads...)
	if relation == oracle.AtMost {
		b.minimize(profit.times(-1))
	}
}

// sortBins may sort the bins by their switches or their loads, and seldom does so in a cycle.
func (b *builder) sortBins(open []lit, loads []expression) {
	key, rows := b.IntN(4), len(open)-1
	if b.OneIn(8) {
		rows++
	}
	for j := range rows {
		next := (j + 1) % len(open)
		switch key {
		case 0:
			b.clause(open[j], open[next].Not())
		case 1:
			b.atMost(loads[next], loads[j])
		}
	}
}
