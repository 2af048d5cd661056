package bounds

import (
	"math"
	"math/bits"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// A block that is too large for exact fractions gets one linear program in floating point, which maximises the sum of its
// wide views. The dual multipliers only suggest how to add up the rows. They are rounded to whole numbers, the rows are
// added exactly, and the sum is propagated. Each view has a coefficient of about 1 in it, so that rounding does little harm.

func (s *system) boundByMultipliers(b *block) {
	rows := s.linkingRows(b)
	multipliers := s.suggestMultipliers(b, rows)
	// A column without any bound has to cancel exactly. It does so at the first scale if the multipliers are small fractions.
	for _, scale := range []float64{5040, 1 << 30} {
		sum := mip.Row{Range: mip.Interval{Upper: mip.At(zero)}}
		for _, m := range multipliers {
			whole := math.Round(-m.Value * scale)
			if int(m.Row) >= len(rows) || !(whole > 0 && whole < math.MaxInt64/2) {
				continue
			}
			factor, q := rational.Int(int64(whole)), rows[m.Row]
			sum.Range.Upper.Value = sum.Range.Upper.Value.Add(factor.Mul(q.bound))
			for _, t := range q.terms {
				sum.Terms = append(sum.Terms, term{t.view, t.coef.Mul(factor)}.signed())
			}
		}
		sum.Terms = mip.Combine(sum.Terms)
		s.propagateCoarsely(&appendSides(nil, &sum)[0])
	}
}

// propagateCoarsely rounds each bound up to the end of its binary digits, which costs no bit. The multipliers
// may differ a little between processors, and the bounds should not, since a result of one is verified on another.
func (s *system) propagateCoarsely(q *inequality) {
	slack := s.slack(q)
	if below(slack.over(one), zero) {
		s.infeasible = true
		return
	}
	for _, t := range q.terms {
		bound := roundDown(slack.without(t.coef, s.upper[t.view.negated()]).over(t.coef))
		if !atMost(bound, largest) {
			continue
		}
		origin := s.lower(t.view).Value // 0 if there is no lower bound
		width, fits := rational.Max(bound.Value.Sub(origin), zero).Int64()
		if fits {
			s.tighten(t.view, mip.At(origin.Add(rational.Int(1<<bits.Len64(uint64(width))-1))))
		}
	}
}

func (s *system) suggestMultipliers(b *block, rows []blockRow) []simplex.Multiplier {
	const (
		box            = 1e9 // stands in for a missing bound, since the solver needs all
		pivotsPerCall  = 20  // between looks at the effort
		ticksPerEffort = 200 // floating point is that much faster
	)
	var p simplex.Problem
	p.Objective = simplex.Col(len(b.columns))
	p.Reset(len(b.columns) + 1)
	p.SetBounds(p.Objective, -box*float64(len(b.columns)+1), box*float64(len(b.columns)+1))
	for _, r := range rows {
		reach := 0.0
		for _, t := range r.own {
			p.Add(simplex.Col(t.Column), t.Coef.Float64())
			reach += 2 * box * math.Abs(t.Coef.Float64())
		}
		p.EndRow(-2*reach, max(-reach, min(r.room.Upper.Value.Float64(), reach)), false)
	}
	boxed := func(v view) float64 {
		return max(-box, lesser(s.upper[v], mip.At(rational.Int(box))).Value.Float64())
	}
	for j, id := range b.columns {
		v := plus(id)
		p.SetBounds(simplex.Col(j), -boxed(v.negated()), boxed(v))
		switch up, down := s.reaches(v, wide), s.reaches(v.negated(), wide); {
		case up && !down:
			p.Add(simplex.Col(j), 1)
		case down && !up:
			p.Add(simplex.Col(j), -1)
		}
	}
	p.Add(p.Objective, 1)
	p.EndRow(0, 0, false)
	p.Finish(func(j simplex.Col) uint32 { return uint32(j) })

	solver := simplex.NewSparse(nil)
	solver.Load(&p, simplex.Basis{})
	for status := simplex.Unfinished; status == simplex.Unfinished && s.working(); {
		status = solver.Solve(math.Inf(1), pivotsPerCall)
		ticks, _ := solver.TakeWork()
		s.spend(int(ticks / ticksPerEffort))
		s.err = s.Ctx.Err()
	}
	return solver.Multipliers()
}
