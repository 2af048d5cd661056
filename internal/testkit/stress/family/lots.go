package family

import "github.com/mobo-solver/mobo/internal/testkit/stress/oracle"

// lots is lot sizing: an item is made in periods with a setup, and kept in stock until its demand.
// Two items have a machine that takes one setup a period.
func (b *builder) lots() {
	b.note("setups")
	items := b.Between(1, 2)
	periods := b.Between(3, 7-2*items)
	var setupCost, holdingCost expression
	var stocks []expression
	setups := make([][]lit, periods)
	for item := range items {
		stock := constant(b.amount(3*int64(item), 3))
		capacity := b.amount(4, 9) + b.number(0, b.spare)
		for t := range periods {
			setup, made := b.AddVar(0, 1), variable(b.AddVar(0, capacity))
			b.atMost(made, constant(0), setup.Not())
			if b.OneIn(6) { // a least lot
				b.atMost(constant(b.amount(1, 3)), made, setup)
			}
			left := variable(b.AddVar(0, b.amount(4, 9)+b.spare))
			b.equate(stock.plus(made), left.plus(constant(b.amount(0, 3))))
			stock, stocks, setups[t] = left, append(stocks, left), append(setups[t], setup)
			setupCost = setupCost.plus(variable(setup).times(b.Between64(1, 5)))
			holdingCost = holdingCost.plus(left.times(b.Between64(1, 3)))
		}
	}
	for _, period := range setups {
		if len(period) > 1 {
			b.count(oracle.AtMost, 1, period...)
		}
	}
	b.minimizeTotal(setupCost)
	goals := b.IntN(4)
	if goals != 0 {
		b.minimizeTotal(holdingCost)
	}
	if goals <= 1 {
		b.minimizeMaximum(stocks...)
	}
}
