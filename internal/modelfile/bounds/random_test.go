package bounds

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// draft is a random problem in the notation of parse. Each kind has the structure that a technique
// looks for, and now and then a flaw that makes its argument false: a gain, a reward or a further row.
type draft struct {
	*rand.Rand
	strings.Builder
}

func (d *draft) addf(format string, args ...any) { fmt.Fprintf(d, format+"; ", args...) }

func (d *draft) between(least, most int) int { return least + d.IntN(most-least+1) }

func (d *draft) pick(words ...string) string { return words[d.IntN(len(words))] }

// mostly returns the usual word, but for one time in eight.
func (d *draft) mostly(usual string, flaws ...string) string {
	if d.IntN(8) == 0 {
		return d.pick(flaws...)
	}
	return usual
}

// declare adds two binaries, and then integers with bounds that are mostly of no use.
func (d *draft) declare(names ...string) {
	d.addf("b0 in 0 1; b1 in 0 1")
	for _, name := range names {
		d.addf("%s in %s %s", name, d.mostly("0", "-inf", "-inf", "-2", "1"), d.mostly(d.pick("inf", "inf", "1e9"), "3", "5000", "1e20"))
	}
}

// sum returns terms of which about two in three have a coefficient from least to most, and the others none.
func (d *draft) sum(least, most int, names ...string) (text string) {
	for _, name := range names {
		text += fmt.Sprintf(" + %d %s", d.between(least, most)*min(d.IntN(3), 1), name)
	}
	return text
}

// costs adds two objectives that mostly gain from a decrease of the integers.
func (d *draft) costs(names ...string) {
	d.addf("min %s %s %s", d.sum(0, 3, names...), d.sum(-4, 4, "b0", "b1"), d.mostly("", "- 2 "+d.pick(names...)))
	d.addf("max %s %s", d.sum(-2, 0, names...), d.sum(-4, 4, "b0", "b1"))
}

// switched adds an inequality with >= that holds always, under a condition, or by a big M.
func (d *draft) switched(sum string, bound int) {
	const m = 1_000_000_000_000
	switch b := d.pick("b0", "b1"); d.IntN(7) {
	case 0:
		d.addf("%s >= %d", sum, bound)
	case 1, 2:
		d.addf("%s%s -> %s >= %d", d.pick("", "!"), b, sum, bound)
	case 3:
		d.addf("%s + %d %s >= %d", sum, m, b, bound)
	case 4:
		d.addf("%s - %d %s >= %d", sum, m, b, bound-m)
	case 5:
		d.addf("%s - %d b0 - %d b1 >= %d", sum, m, m, bound-2*m)
	default:
		d.addf("%s + %d b0 - %d b1 >= %d", sum, m, m, bound)
	}
}

func (d *draft) dense() {
	names := []string{"x", "y", "z"}[:d.between(2, 3)]
	d.declare(names...)
	for range d.between(2, 4) {
		d.addf("%s%s %s %s %d", d.mostly("", "b0 -> ", "!b1 -> "), d.sum(-3, 3, names...), d.sum(-3, 3, "b0", "b1"), d.pick("<=", ">=", ">=", "="), d.between(-3, 5))
	}
	d.costs(names...)
}

// coupled has rows that bound the integers only together, from above or from below.
func (d *draft) coupled() {
	d.declare("x", "y", "z")
	relation := d.pick("<=", ">=")
	for _, names := range [][]string{{"x", "y", "z"}, {"y", "z", "x"}, {"z", "x", "y"}} {
		d.addf("%d %s %s %s %s %d", d.between(2, 5), names[0], d.sum(-2, -1, names[1:]...), d.sum(-2, 2, "b0"), relation, d.between(-1, 6))
	}
	if relation == ">=" {
		d.costs("x", "y", "z")
	} else {
		d.addf("max %s; max %s", d.sum(-1, 3, "x", "y", "z"), d.sum(-1, 3, "x", "y", "b0"))
	}
}

func (d *draft) schedule() {
	names := []string{"x", "y", "z"}
	d.declare(names...)
	for range d.between(3, 6) {
		order := d.Perm(3)
		sum := fmt.Sprintf("%s %s - %s %s", d.mostly("", "2"), names[order[0]], d.mostly("", "2"), names[order[1]])
		d.switched(sum+d.mostly("", " + "+names[order[2]], " - "+names[order[2]]), d.between(-1, 3))
	}
	d.switched(d.pick(names...), d.between(0, 3))
	d.costs(names...)
}

func (d *draft) network() {
	arcs := []string{"u", "v", "w", "x"}
	d.declare(arcs...)
	balances := make([]string, 4) // the first is the root, which has no row
	for _, name := range arcs {
		ends, weight := d.Perm(len(balances)-d.IntN(2)), d.mostly("1", "2", "3")
		balances[ends[0]] += fmt.Sprintf(" + %s %s", weight, name)
		balances[ends[1]] += fmt.Sprintf(" - %s %s", d.mostly(weight, "1", "2"), name)
	}
	for _, sum := range balances[1:] {
		if sum != "" {
			d.addf("%s%s %s %s %d", d.mostly("", "b1 -> "), sum, d.sum(-2, 2, "b1"), d.pick("=", "=", "=", "=", ">=", "<="), d.between(-2, 2))
		}
	}
	d.addf("%s - 1e12 b0 <= 0", d.pick(arcs...))
	d.addf("%s", d.mostly("", d.pick(arcs...)+" - 2 b0 >= 0", "b1 -> u + v >= 3", "!b1 -> w = 2"))
	d.costs(arcs...)
}

// logic has a maximum, written with selectors, or a product.
func (d *draft) logic() {
	d.addf("b0 in 0 1; b1 in 0 1; x in %s %s; y in %s 4; z in -inf inf", d.pick("0", "-2", "-inf"), d.pick("3", "inf"), d.pick("0", "-3"))
	switch d.IntN(3) {
	case 0:
		d.addf("z - x >= 0; z - y >= 0; sel0 -> z - x <= 0; sel1 -> z - y <= 0; sel0 + sel1 >= 1")
	case 1:
		d.addf("sel0 -> z - x = 1; sel1 -> z + 2 y = 0; sel1 -> x + 1e12 b1 <= 2; sel0 + sel1 >= 1")
	default:
		d.addf("p is b0 x; z - p %s = 0", d.sum(-1, 1, "y"))
	}
	d.switched(d.sum(-2, 2, "x", "y", "z"), d.between(-3, 3))
	d.addf("%s z %s; min %s", d.pick("min", "max"), d.sum(-2, 2, "b0", "y"), d.sum(0, 2, "x", "y", "b1"))
}

// risk has a free threshold, and the amounts by which two losses pass it.
func (d *draft) risk() {
	d.addf("b0 in 0 1; b1 in 0 1; x in %s inf; y in 0 inf; z in 0 %s", d.pick("-inf", "-1e9"), d.mostly("inf", "1e9", "6"))
	for _, name := range []string{"y", "z"} {
		d.addf("%s%s %s + %s x %s %s %d", d.mostly("", "b0 -> "), d.mostly("", "2"), name, d.mostly("", "2", "-"), d.sum(-3, 3, "b0", "b1"), d.mostly(">=", "="), d.between(-4, 3))
	}
	d.addf("%s", d.mostly("", "y - z >= 1", "b1 -> y - x >= 5", "!b1 -> y + z >= 9", "b0 -> 2 y + x >= 3"))
	d.addf("min %d x + %d y + %d z; min %s %s", d.between(0, 3), d.between(1, 2), d.between(0, 2), d.sum(-3, 3, "b0", "b1"), d.mostly("", "+ x", "- y"))
}

// total has an integer that names the cost of a small flow.
func (d *draft) total() {
	d.declare("x", "y")
	d.addf("z in %s inf; x - y %s = %d", d.pick("0", "-inf", "3"), d.sum(-3, 3, "b0", "b1"), d.between(-2, 2))
	d.addf("%s z %s %s = %d", d.mostly("", "2", "-"), d.sum(-2, -1, "x", "y"), d.sum(-2, 0, "b0"), d.between(0, 2))
	d.addf("%s z; min %s", d.mostly("min", "max"), d.sum(-3, 3, "b0", "b1"))
}

// bigM has fair bounds, and huge coefficients on both sides of equations too.
func (d *draft) bigM() {
	d.addf("b0 in 0 1; b1 in 0 1; x in %d 4; y in -2 %d; z in 0 2", d.between(-3, 1), d.between(0, 5))
	for range d.between(1, 2) {
		m, sum := d.between(1, 3)*[]int{2, 5000, 1e12}[d.IntN(3)], d.sum(-3, 3, "x", "y")
		for _, name := range []string{"b0", "b1", "z"} {
			sum += fmt.Sprintf(" + %d %s", m*d.between(-1, 1)*d.between(1, 2)+d.IntN(6)/5, name)
		}
		d.addf("%s%s %s %d", d.mostly("", "b0 -> "), sum, d.pick("<=", ">=", "="), m*d.between(-1, 1)+d.between(-4, 4))
	}
	d.costs("x", "y")
}
