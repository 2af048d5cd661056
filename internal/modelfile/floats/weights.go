package floats

import (
	"math"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Objectives of one priority form a level, and a lexicographic solve blends them by their
// weights. Only the ratios of those matter. The weights 1/4731 and 1/37 become 37 and 4731 times
// one rounded unit, so the blend is 37 f + 4731 g, which fits in 64 bits and has the author's ties.

// levels returns the positions of the objectives of each level that has several, and a long weight.
func (r *reader) levels() [][]int {
	byPriority := map[int64][]int{}
	for k, o := range r.Objectives {
		if o.Rank != nil && o.Rank.Weight.Units() != 0 {
			byPriority[o.Rank.Priority] = append(byPriority[o.Rank.Priority], k)
		}
	}
	var levels [][]int
	for k, o := range r.Objectives {
		if o.Rank == nil || len(byPriority[o.Rank.Priority]) < 2 || byPriority[o.Rank.Priority][0] != k {
			continue
		}
		for _, member := range byPriority[o.Rank.Priority] {
			if isLong(r.weight(member)) {
				levels = append(levels, byPriority[o.Rank.Priority])
				break
			}
		}
	}
	return levels
}

func (r *reader) weight(k int) program.Number { return program.Exactly(r.Objectives[k].Rank.Weight) }

// ranks returns the rank of each objective. Those of the program stay as they are.
func (r *reader) ranks() []*model.Rank {
	ranks := make([]*model.Rank, len(r.Objectives))
	for k, o := range r.Objectives {
		ranks[k] = o.Rank
	}
	if r.precision == Literal {
		return ranks
	}
	for _, level := range r.levels() {
		f := r.weightsOf(level)
		f.assignWeights()
		r.report.addFamily(f)
		for _, k := range level {
			if weight, fits := f.read(r.weight(k)).value.Decimal(); fits && weight.Units() != 0 {
				rank := *ranks[k]
				rank.Weight = weight
				ranks[k] = &rank
			}
		}
	}
	return ranks
}

// weightsOf returns the family of the weights of a level, with their unrounded values.
func (r *reader) weightsOf(level []int) *family {
	f := newFamily(objective, r.byPuLP)
	f.beginSum()
	for _, k := range level {
		f.add(r.weight(k), true, 1)
	}
	for _, n := range f.numbers {
		n.cutOff = math.Pow10(-decimal.MaxPlaces) / 2 // as a rank has no more places
	}
	f.settle(unrounded)
	return f
}

// assignWeights rounds the common unit of the weights if they have a fair one, and else each weight.
func (f *family) assignWeights() {
	var unit rational.Number
	for _, n := range f.numbers {
		unit = rational.GCD(unit, n.value)
	}
	smallest, largest := f.numbers[0].size, f.numbers[len(f.numbers)-1].size
	finest := max(digitAt(largest, int(highest)), -decimal.MaxPlaces)
	// The unit needs few digits, since rounding it changes no ratio.
	const leastUnitDigits = 6
	_, isDecimal := unit.Decimal()
	keepsRatios := largest <= maxCount*unit.Float64() && digitAt(unit.Float64(), leastUnitDigits) >= finest
	for _, n := range f.numbers {
		switch {
		case keepsRatios && isDecimal:
		case keepsRatios:
			n.value = n.value.Quo(unit).Mul(nearest(unit, powerOfTen(max(finest, digitAt(unit.Float64(), mostDigits)))))
		case n.kind != exact:
			n.value = nearest(n.value, powerOfTen(max(finest, digitAt(smallest, leastDigits))))
		}
	}
}
