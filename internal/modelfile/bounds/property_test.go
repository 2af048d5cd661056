package bounds

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

var seeds = flag.Uint64("seeds", 120, "how many random problems each property test draws")

// box is how far from 0 the truth is enumerated. The random problems have small numbers, so most fronts lie well within it.
const box = 10

func draw(kind func(*draft), seed uint64) string {
	d := &draft{Rand: rand.New(rand.NewPCG(seed, 14))}
	kind(d)
	return d.String()
}

// checkFront fails unless changed has only solutions of the text, and all of them unless it is restricted.
// Each solution must be matched by one that is left, which is sought in a larger box.
func checkFront(t *testing.T, text string, changed *mip.Problem) {
	t.Helper()
	truth, kept := enumerate(parse(text), box), enumerate(changed, box)
	isTrue := map[solution]bool{}
	for _, s := range truth {
		isTrue[s] = true
	}
	for _, s := range kept {
		if !isTrue[s] {
			t.Fatalf("%s\ngains the solution %v", text, s)
		}
	}
	if !changed.Restricted && len(kept) != len(truth) {
		t.Fatalf("%s\nhas %d solutions, not %d, and is not marked as restricted", text, len(kept), len(truth))
	}
	lost := front(truth)
	for size := int64(box); size <= 4*box && len(lost) > 0; size *= 2 {
		best := front(enumerate(changed, size))
		lost = slices.DeleteFunc(lost, func(s solution) bool {
			return slices.ContainsFunc(best, func(b solution) bool { return b.covers(s) })
		})
	}
	if len(lost) > 0 && !isForcedOutside(changed) {
		t.Fatalf("%s\nloses the solution %v under %s", text, lost[0], showRanges(changed))
	}
}

// isForcedOutside reports whether a column has been sent to a bound far beyond the box, as an objective does with one at 1e9.
func isForcedOutside(p *mip.Problem) bool {
	return slices.ContainsFunc(p.Columns, func(c mip.Column) bool {
		return c.Live() && !c.Range.Empty() && c.Range.Nearest(zero).Abs().Cmp(rational.Int(4*box)) > 0
	})
}

func TestCompleteKeepsTheFront(t *testing.T) {
	for name, kind := range map[string]func(*draft){
		"dense": (*draft).dense, "coupled": (*draft).coupled, "schedule": (*draft).schedule, "network": (*draft).network,
		"logic": (*draft).logic, "risk": (*draft).risk, "total": (*draft).total, "big M": (*draft).bigM,
	} {
		t.Run(name, func(t *testing.T) {
			var accepted uint64
			for seed := range *seeds {
				text := draw(kind, seed)
				p := parse(text)
				err := Complete(p)
				switch {
				case err == nil:
					accepted++
					checkRanges(t, text, p)
					checkFront(t, text, p)
				case strings.Contains(err.Error(), "is unbounded"):
					checkUnbounded(t, text, err)
				}
			}
			t.Logf("%d of %d are accepted", accepted, *seeds)
			if accepted < *seeds/2 {
				t.Error("that is too few")
			}
		})
	}
}

func checkRanges(t *testing.T, text string, p *mip.Problem) {
	t.Helper()
	for _, c := range p.Columns {
		if needsRange(&c) && !(atMost(c.Range.Upper, largest) && atMost(negative(c.Range.Lower), largest)) {
			t.Fatalf("%s\nleaves %s without a range", text, c.Name)
		}
	}
}

// checkUnbounded wants a larger box to hold a better value of the objective that the error names.
func checkUnbounded(t *testing.T, text string, err error) {
	t.Helper()
	k := 0
	if strings.Contains(err.Error(), `"f1"`) {
		k = 1
	}
	near := front(enumerate(parse(text), box/2))
	for size := int64(box); len(near) > 0; size *= 2 {
		for _, s := range front(enumerate(parse(text), size)) {
			near = slices.DeleteFunc(near, func(n solution) bool { return s.costs[k] < n.costs[k] })
		}
		if len(near) > 0 && size > 4*box {
			t.Fatalf("%s\nseems bounded, but: %v", text, err)
		}
	}
}

// In Complete, the first technique that works hides the others. So each is also run alone, and has to fire.
func TestEachTechniqueAloneKeepsTheFront(t *testing.T) {
	withMembers := func(technique func(*system, []bool)) func(*system) {
		return func(s *system) { technique(s, s.members(zero)) }
	}
	byMultipliers := func(s *system) {
		s.allow()
		for _, b := range s.blocks() {
			s.boundByMultipliers(b)
		}
	}
	for name, c := range map[string]struct {
		technique func(*system)
		kinds     []func(*draft)
	}{
		"dual bounds":  {withMembers((*system).capByDualBounds), []func(*draft){(*draft).schedule, (*draft).coupled}},
		"flows":        {withMembers((*system).capByFlows), []func(*draft){(*draft).network, (*draft).dense}},
		"probing":      {(*system).probe, []func(*draft){(*draft).logic, (*draft).schedule}},
		"retreats":     {(*system).capByRetreats, []func(*draft){(*draft).risk, (*draft).risk, (*draft).dense}},
		"totals":       {(*system).substituteTotals, []func(*draft){(*draft).total}},
		"relaxation":   {(*system).boundByRelaxation, []func(*draft){(*draft).coupled, (*draft).dense}},
		"multipliers":  {byMultipliers, []func(*draft){(*draft).coupled}},
		"determinants": {(*system).capByDeterminants, []func(*draft){(*draft).dense}},
	} {
		t.Run(name, func(t *testing.T) {
			var fired uint64
			for seed := range *seeds {
				text := draw(c.kinds[seed%uint64(len(c.kinds))], seed)
				s := newSystem(parse(text))
				s.propagate()
				s.markCappable()
				before := s.gains
				if s.infeasible {
					continue
				}
				c.technique(s)
				if s.gains == before && !s.infeasible {
					continue
				}
				fired++
				s.writeRanges()
				if s.infeasible {
					makeInfeasible(s.Problem)
				}
				checkFront(t, text, s.Problem)
			}
			t.Logf("it fires on %d of %d", fired, *seeds)
			if fired < *seeds/20 {
				t.Error("that is too few")
			}
		})
	}
}
