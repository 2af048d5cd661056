package family

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// This file gives a model huge numbers and keeps its front, but for a factor or a constant in each objective.

// widenings lists the changes in the order in which they may follow each other.
var widenings = []struct {
	name  string
	oneIn int
	apply func(*builder)
}{
	{"multiples", 4, (*builder).takeMultiples},
	{"loose bounds", 2, (*builder).loosenBounds},
	{"mirrors", 3, (*builder).mirrorSome},
	{"offsets", 3, (*builder).shiftSome},
	{"full sums", 5, (*builder).fillSums},
}

func (b *builder) widen() {
	for _, w := range widenings {
		if b.OneIn(w.oneIn) && b.Fits() {
			w.apply(b)
		}
	}
}

// huge returns a number from 1 to most, or 0 if there is none. Some are where 32 bits or a double end.
func (b *builder) huge(most int64) int64 {
	n := b.number(5000, 1e6, 1<<31, 1<<32, 1e9, 1e12, 1<<53, 1e15, oracle.MaxBound, oracle.MaxBound)
	n = min(n+b.Between64(-1, 1), most)
	if n < 1 {
		return 0
	}
	return b.number(n, n, b.Between64((n+1)/2, n))
}

// integerVariables lists those that are not Boolean.
func (b *builder) integerVariables() (list []int) {
	for v, x := range b.Vars {
		if !x.Boolean() {
			list = append(list, v)
		}
	}
	return list
}

// room returns how much each of the variables may add to the magnitude of a term with the coefficient 1.
func (b *builder) room(vars []int) int64 {
	room := int64(oracle.MaxSum)
	for _, l := range b.Loads() {
		var weight int64
		for _, t := range l.Sum {
			if slices.Contains(vars, t.Lit.Var()) {
				weight += max(t.Coef, -t.Coef)
			}
		}
		if weight > 0 {
			room = min(room, (l.Limit-l.Magnitude)/weight)
		}
	}
	return room
}

// headroom returns how far the bounds of a variable may move either way.
func (b *builder) headroom(v int) int64 { return oracle.MaxBound - max(b.Vars[v].Hi, -b.Vars[v].Lo) }

// shiftSome moves integers far from 0, all by one offset or each by its own. An
// objective may lose the constant that makes up for it, and then has huge values.
func (b *builder) shiftSome() {
	vars := b.integerVariables()
	most := b.room(vars) / 2 // the constants grow too
	for _, v := range vars {
		most = min(most, b.headroom(v))
	}
	offset, together := b.huge(most)*b.number(1, -1), b.OneIn(2)
	for _, v := range vars {
		if !together {
			offset = b.huge(most) * b.number(1, -1, 0)
		}
		b.Shift(v, offset)
	}
	for k := range b.Objectives {
		b.Objectives[k].Constant *= b.number(0, 1)
	}
}

func (b *builder) mirrorSome() {
	for _, v := range b.integerVariables() {
		if b.OneIn(2) {
			b.Mirror(v)
		}
	}
}

// loosenBounds moves bounds far out, and adds rows from which the old ones follow.
func (b *builder) loosenBounds() {
	vars := b.integerVariables()
	most := min(b.room(vars)/8, oracle.MaxBound) // binary digits can double a width that grew at both ends
	for _, v := range vars {
		old, x := b.Vars[v], variable(lit(v))
		by := b.huge(min(most-old.Width(), b.headroom(v)))
		if by == 0 || b.OneIn(4) {
			continue
		}
		b.note("loosened bounds")
		sides := b.IntN(3)
		if sides != 0 {
			b.Vars[v].Hi += by
			b.imply(x.minus(constant(old.Hi)))
		}
		if sides != 1 {
			b.Vars[v].Lo -= by
			b.imply(constant(old.Lo).minus(x))
		}
	}
}

// imply adds rows that say e <= 0: plainly, or once for each value of a Boolean.
func (b *builder) imply(e expression) {
	v := slices.IndexFunc(b.Vars, oracle.Var.Boolean)
	if v < 0 || b.OneIn(2) {
		b.Rows = append(b.Rows, e.row(oracle.AtMost))
		return
	}
	_, exact := b.rangeOf(e)
	for _, off := range []lit{lit(v), lit(v).Not()} {
		b.Rows = append(b.Rows, e.minus(truthOf(off).times(exact)).row(oracle.AtMost))
	}
}

// takeMultiples puts a variable y = factor*x in the place of integers x, which stay in that
// equation alone. All sums are multiplied to match, and inequalities get slack that no multiple can use.
func (b *builder) takeMultiples() {
	most := int64(oracle.MaxBound)
	for _, l := range b.Loads() {
		most = min(most, l.Limit/4/max(l.Magnitude, 1))
	}
	vars := b.integerVariables()
	for _, v := range vars {
		most = min(most, oracle.MaxBound/max(1, b.Vars[v].Hi, -b.Vars[v].Lo))
	}
	factor := b.huge(most)
	if factor < 2 || len(vars) == 0 {
		return
	}
	b.note("multiples")
	for i := range b.Rows {
		b.scaleRow(i, factor)
	}
	for k := range b.Objectives {
		b.scaleObjective(k, factor)
	}
	for _, v := range vars {
		y := b.AddVar(factor*b.Vars[v].Lo, factor*b.Vars[v].Hi)
		for _, s := range b.Sums() {
			for i, t := range *s {
				if t.Lit == lit(v) {
					(*s)[i] = oracle.Term{Coef: t.Coef / factor, Lit: y}
				}
			}
		}
		b.equate(variable(y), variable(lit(v)).times(factor))
	}
}

// fillSums multiplies some rows and objectives until their magnitudes are just within the limit.
func (b *builder) fillSums() {
	for i, l := range b.Loads() {
		factor := l.Limit / (l.Magnitude + 1)
		switch {
		case factor < 2 || b.OneIn(2):
		case i < len(b.Rows):
			b.scaleRow(i, factor)
		default:
			b.scaleObjective(i-len(b.Rows), factor)
		}
	}
}

// scaleRow keeps the solutions of a row. It may add less than the factor to the slack of an inequality.
func (b *builder) scaleRow(i int, factor int64) {
	r := &b.Rows[i]
	r.Sum, r.Right = expression{sum: r.Sum}.times(factor).sum, r.Right*factor
	switch slack := b.number(0, 1, factor-1); r.Relation {
	case oracle.AtMost:
		r.Right += slack
	case oracle.AtLeast:
		r.Right -= slack
	default:
	}
}

func (b *builder) scaleObjective(k int, factor int64) {
	o := &b.Objectives[k]
	o.Sum, o.Constant = expression{sum: o.Sum}.times(factor).sum, o.Constant*factor
}
