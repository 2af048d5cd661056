package stress

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// dropEach lists the removal of each element of a list.
func dropEach[S ~[]T, T any](list *S) []func() {
	drops := make([]func(), len(*list))
	for i := range drops {
		drops[i] = func() { *list = slices.Delete(*list, i, i+1) }
	}
	return drops
}

func dropBounds(c *Case) []func() { return dropEach(&c.Model.Bounds) }

func dropRows(c *Case) []func() { return dropEach(&c.Model.Rows) }

func dropObjectives(c *Case) []func() {
	var list changes
	for k := range c.Model.Objectives {
		list.addIf(len(c.Model.Objectives) > 1, func() {
			c.Model.DropObjective(k)
			c.dropEpsilon(k)
		})
	}
	return list
}

// fixVariables replaces a variable by either end of its range.
func fixVariables(c *Case) []func() {
	var list changes
	m := c.Model
	for i, v := range m.Vars {
		list.addIf(len(m.Vars) > 1, func() { m.Fix(i, v.Lo) })
		list.addIf(len(m.Vars) > 1, func() { m.Fix(i, v.Hi) })
	}
	return list
}

// dropTerms takes out a term, or a factor of a product.
func dropTerms(c *Case) []func() {
	var list changes
	for _, s := range c.Model.Sums() {
		list = append(list, dropEach(s)...)
		for i := range *s {
			list = append(list, dropEach(&(*s)[i].Times)...)
		}
	}
	return list
}

// shiftVariables makes the lower bound of an integer 0, which takes an offset out of all its rows at once.
func shiftVariables(c *Case) []func() {
	var list changes
	for i, v := range c.Model.Vars {
		list.addIf(v.Lo != 0 && v.Width() <= oracle.MaxBound, func() { c.Model.Shift(i, -v.Lo) })
	}
	return list
}

// narrowVariables cuts a part off either end of a range, the largest first. A
// part is never tiny beside the range, or a wide one would shrink for ever.
func narrowVariables(c *Case) []func() {
	var list changes
	for i := range c.Model.Vars {
		v := &c.Model.Vars[i]
		width := v.Width()
		for _, part := range slices.Compact([]int64{width - 1 - width/1000, width / 2, max(1, width/16)}) {
			list.addIf(width > 1, func() { v.Lo += part })
			list.addIf(width > 1, func() { v.Hi -= part })
		}
	}
	return list
}

func simplifyRows(c *Case) []func() {
	var list changes
	for i := range c.Model.Rows {
		r := &c.Model.Rows[i]
		list.addIf(r.If != nil, func() { r.If = nil })
		list.addIf(r.Places > 0, func() { r.Places = 0 })
		list.addSmaller(&r.Right)
	}
	return list
}

func simplifyObjectives(c *Case) []func() {
	var list changes
	m := c.Model
	list.addIf(m.Ranked, func() { m.Ranked = false })
	for k := range m.Objectives {
		o := &m.Objectives[k]
		list.addIf(o.Places > 0, func() { o.Places = 0 })
		list.addIf(o.Maximize, func() {
			o.Maximize, o.Constant = false, -o.Constant
			divide(o.Sum, -1)
		})
		list.addSmaller(&o.Constant)
	}
	return list
}

// scaleSums divides a whole row or objective, which keeps the ratios that a fault may need.
func scaleSums(c *Case) []func() {
	var list changes
	add := func(sum oracle.Sum, constant *int64) {
		for _, by := range []int64{1000, 7, 5, 3, 2} {
			list.addIf(sum.Largest() >= by, func() {
				divide(sum, by)
				*constant /= by
			})
		}
	}
	for i, r := range c.Model.Rows {
		add(r.Sum, &c.Model.Rows[i].Right)
	}
	for k, o := range c.Model.Objectives {
		add(o.Sum, &c.Model.Objectives[k].Constant)
	}
	return list
}

func divide(sum oracle.Sum, by int64) {
	for i := range sum {
		sum[i].Coef /= by
	}
}

func reduceCoefficients(c *Case) []func() {
	var list changes
	for _, s := range c.Model.Sums() {
		for i, t := range *s {
			if max(t.Coef, -t.Coef) > 1 {
				list.addSmaller(&(*s)[i].Coef)
			}
		}
	}
	return list
}

// addSmaller lists values for n that are nearer to 0, the nearest first.
func (c *changes) addSmaller(n *int64) {
	size := max(*n, -*n)
	c.addIf(size > 1, func() { *n /= size })
	c.addIf(size > 1000, func() { *n /= 1000 })
	c.addIf(size > 0, func() { *n /= 2 })
	c.addIf(size > 2 && size <= 20, func() { *n -= *n / size })
}
