package family

import (
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// A scale holds what the weights of one objective have in common.
type scale struct {
	dice.Dice
	base int64 // a small number
	most int64 // the largest weight that every variable could have at once
}

// styles has a row for each way to draw a weight.
var styles = map[string]func(scale) int64{
	"unit":      func(scale) int64 { return 1 },
	"equal":     func(s scale) int64 { return s.base },
	"tiny":      func(s scale) int64 { return s.Between64(1, 4) },
	"doublings": func(s scale) int64 { return s.base << s.IntN(4) }, // some roundings keep these, and others do not
	"percent":   func(s scale) int64 { return s.Between64(1, 100) },
	"signed":    func(s scale) int64 { return s.Between64(-20, 20) },
	"millions":  func(s scale) int64 { return s.Between64(1e6, 1e7) },
	"powers":    func(s scale) int64 { return 1 << s.IntN(40) },
	"huge":      func(s scale) int64 { return s.Between64(1, s.most) },
	"tied":      func(s scale) int64 { return max(1, s.most-s.Between64(0, 5)) },
	"outliers": func(s scale) int64 {
		return dice.Pick(s.Dice, s.Between64(1, 5), s.Between64(1, 5), s.Between64(-s.most, s.most))
	},
}

// Styles lists the styles of weights, in order.
func Styles() []string { return slices.Sorted(maps.Keys(styles)) }

func (b *builder) addObjectives(kind Kind) {
	p := dice.Pick(b.Dice, 1, 2, 2, 2, 2, 3, 3, 3, 4, 5, 6, 7)
	if kind == Middle {
		p = dice.Pick(b.Dice, 1, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4)
	}
	if len(b.twins) < 2 && b.OneIn(3) {
		for v := range b.Vars {
			b.costless[v] = b.costless[v] || b.OneIn(4)
		}
	}
	common := dice.Pick(b.Dice, b.styles...)
	for k := range p {
		style, density := dice.Pick(b.Dice, common, dice.Pick(b.Dice, b.styles...)), dice.Pick(b.Dice, 1, 1, 0.7, 0.4)
		if kind == Middle && p > 3 { // or the front would be too large
			style, density = dice.Pick(b.Dice, "unit", "tiny"), 0.3
		}
		o := b.objective(styles[style], density)
		if kind == Small && k > 0 && b.OneIn(14) { // a copy of another, or its opposite
			o = dice.Pick(b.Dice, b.Objectives...)
			o.Sum, o.Maximize = slices.Clone(o.Sum), b.OneIn(2)
		}
		b.Objectives = append(b.Objectives, o)
	}
}

// objective gives a weight to the share of the variables that density says.
func (b *builder) objective(weight func(scale) int64, density float64) oracle.Objective {
	var total int64
	for _, v := range b.Vars {
		total = min(total+min(magnitude(v), oracle.MaxSum/3), oracle.MaxSum/3) // so that wide variables cannot overflow it
	}
	s := scale{b.Dice, b.Between64(3, 30), oracle.MaxSum / total}
	weights := make([]int64, len(b.Vars))
	for v := range weights {
		if !b.costless[v] && b.Float64() < density {
			weights[v] = weight(s)
		}
	}
	for _, t := range b.twins {
		weights[t[1]] = weights[t[0]]
	}
	o, sign := oracle.Objective{Maximize: b.OneIn(5)}, b.number(1, 1, 1, 1, -1)
	var used int64
	for v, w := range weights {
		if w != 0 {
			o.Sum = append(o.Sum, oracle.Term{Coef: sign * w, Lit: lit(v)})
			used += max(w, -w) * magnitude(b.Vars[v])
		}
	}
	if b.OneIn(3) {
		left := oracle.MaxSum - used
		o.Constant = min(left, b.number(1, 7, 100, used/4, used/2, used, left)) * b.number(1, -1)
	}
	return o
}

// magnitude is the most that a variable with weight 1 adds to the magnitudes
// of a sum, once it is written as its lower bound plus a binary number.
func magnitude(v oracle.Var) int64 { return max(1, 2*(v.Hi-v.Lo)-1) + max(v.Lo, -v.Lo) }
