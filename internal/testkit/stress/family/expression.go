package family

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// expression is a sum and a constant.
type expression struct {
	sum      oracle.Sum
	constant int64
}

func variable(l lit) expression { return expression{sum: oracle.Sum{{Coef: 1, Lit: l}}} }

func constant(n int64) expression { return expression{constant: n} }

// truthOf is 1 if the literal is true, and else 0. It has no negation, which LP files lack.
func truthOf(l lit) expression {
	if l.Negated() {
		return constant(1).minus(variable(l.Not()))
	}
	return variable(l)
}

func (e expression) plus(other expression) expression {
	return expression{slices.Concat(e.sum, other.sum), e.constant + other.constant}
}

func (e expression) minus(other expression) expression { return e.plus(other.times(-1)) }

func (e expression) times(factor int64) expression {
	product := expression{slices.Clone(e.sum), e.constant * factor}
	for i := range product.sum {
		product.sum[i].Coef *= factor
	}
	return product
}

// row compares e with 0.
func (e expression) row(relation oracle.Relation) oracle.Row {
	return oracle.Row{Sum: slices.Clone(e.sum), Relation: relation, Right: -e.constant}
}

func (b *builder) rangeOf(e expression) (lo, hi int64) {
	lo, hi = b.Range(e.sum)
	return lo + e.constant, hi + e.constant
}

func (b *builder) equate(left, right expression) {
	b.note("equations")
	b.Rows = append(b.Rows, left.minus(right).row(oracle.Equal))
}

// atMost adds left <= right, written either way round. It binds where all the conditions are true.
func (b *builder) atMost(left, right expression, conditions ...lit) {
	excess := left.minus(right)
	var indicator *lit
	if len(conditions) > 1 {
		b.note("several conditions")
	}
	if len(conditions) > 0 && b.switching() == byIndicator {
		indicator, conditions = new(conditions[0]), conditions[1:]
	}
	_, exact := b.rangeOf(excess)
	for _, c := range conditions {
		excess = excess.minus(truthOf(c.Not()).times(b.bigM(max(exact, 1))))
	}
	r := dice.Pick(b.Dice, excess.row(oracle.AtMost), excess.times(-1).row(oracle.AtLeast))
	r.If = indicator
	b.Rows = append(b.Rows, r)
}

// A switching is a way to make a row depend on a condition.
type switching int

const (
	byExactM switching = iota
	byLargeM
	bySmallM // too small to switch the row off
	byIndicator
	switchings // their number
)

// switching mostly returns the model's habit, since an author keeps to one way.
func (b *builder) switching() switching {
	if b.OneIn(5) {
		return switching(b.IntN(int(switchings)))
	}
	return b.habit
}

// bigM returns a coefficient for a condition, given the least that switches its row off.
func (b *builder) bigM(exact int64) int64 {
	switch way := b.switching(); {
	case way == byLargeM:
		b.note("a large M")
		return exact + b.number(1, 1000, 1e6, 1e9, 1e15)
	case way == bySmallM && exact > 1:
		b.note("too small an M")
		return exact - b.number(1, 1, b.Between64(1, exact/2))
	}
	b.note("an exact M")
	return exact
}

// define returns a new variable that is equal to e. Its bounds may be loose, or cut off a value.
func (b *builder) define(e expression) expression {
	lo, hi := b.rangeOf(e)
	lo = min(hi, lo+b.number(0, 0, 1, -3, -b.spare))
	z := variable(b.AddVar(lo, max(lo, hi+b.number(0, 0, -1, 3, b.spare))))
	b.equate(z, e)
	return z
}

// ceiling returns a new variable that is at least each part. A good solution
// makes it their maximum, so its upper bound may be far away.
func (b *builder) ceiling(parts ...expression) expression {
	lo, hi := b.rangeOf(parts[0])
	for _, e := range parts[1:] {
		least, most := b.rangeOf(e)
		lo, hi = min(lo, least), max(hi, most)
	}
	z := variable(b.AddVar(lo-b.number(0, 0, 2, b.spare), max(lo, hi+b.number(0, -1, b.spare, b.spare))))
	for _, e := range parts {
		b.atMost(e, z)
	}
	return z
}

// minimize adds an objective that prefers a small e, in either sense and perhaps with a factor and a constant.
func (b *builder) minimize(e expression) {
	e = e.times(b.number(1, 1, 1, 2, 7)).plus(constant(b.number(0, 0, 0, 5, -4, -100)))
	maximize := b.OneIn(3)
	if maximize {
		e = e.times(-1)
	}
	b.Objectives = append(b.Objectives, oracle.Objective{Sum: e.sum, Constant: e.constant, Maximize: maximize})
}

// minimizeTotal minimises a sum, or a variable that is defined as that sum.
func (b *builder) minimizeTotal(e expression) {
	if b.OneIn(3) {
		b.note("a defined objective")
		e = b.define(e)
	}
	b.minimize(e)
}

func (b *builder) minimizeMaximum(parts ...expression) {
	b.note("min-max")
	b.minimize(b.ceiling(parts...))
}

func (b *builder) maximizeMinimum(parts ...expression) {
	negatives := make([]expression, len(parts))
	for i, e := range parts {
		negatives[i] = e.times(-1)
	}
	b.note("max-min")
	z := b.ceiling(negatives...)
	b.minimize(z)
	b.Mirror(z.sum[0].Lit.Var())
}
