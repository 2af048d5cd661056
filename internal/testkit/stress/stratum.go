package stress

import (
	"cmp"
	"errors"
	"time"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/family"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// A stratum is a part of the mix. Some faults need several rare choices at
// once, and a stratum that makes those together reaches them in seconds.
type stratum struct {
	name      string
	share     int // of the seeds, in percent
	families  []string
	huge      bool     // the models get wide domains or huge offsets
	styles    []string // of weights, or nil for any
	points    sizes    // a model with another front is skipped
	cases     int      // for each model
	scenario  string   // or "" for any
	flags     Flags    // for every solve that can take them, except the coarse one before shards
	timeLimit time.Duration
	tiny      bool // set by the tester
}

// sizes is a range of numbers of points.
type sizes struct{ least, most int }

func (s sizes) hold(front oracle.Front) bool { return s.least <= len(front) && len(front) <= s.most }

// A few hard solves would take most of the time. So large fronts have a small
// share, and the time limits are short: a stopped solve is checked like any other.
var strata = []stratum{
	{name: "small", share: 42, families: family.Names(family.Small), points: sizes{0, 40}, cases: 8, timeLimit: 250 * time.Millisecond},
	{name: "large-front", share: 6, families: family.Names(family.Small), points: sizes{41, 300}, cases: 3, timeLimit: 250 * time.Millisecond},
	{name: "written", share: 11, families: family.Names(family.Written), points: sizes{0, 128}, cases: 4, timeLimit: 250 * time.Millisecond},
	{name: "wide", share: 2, families: family.Names(family.Wide), points: sizes{0, 32}, cases: 2, timeLimit: 100 * time.Millisecond},
	{name: "middle", share: 2, families: family.Names(family.Middle), points: sizes{0, 150}, cases: 3, timeLimit: 120 * time.Millisecond},
	{name: "integer", share: 16, families: family.Names(family.Integer), points: sizes{0, 60}, cases: 6, timeLimit: 100 * time.Millisecond},
	{name: "planning", share: 7, families: family.Names(family.Planning), points: sizes{0, 40}, cases: 4, timeLimit: 100 * time.Millisecond},
	{
		name: "huge", share: 6, families: family.Names(family.Integer, family.Planning), huge: true, points: sizes{0, 40},
		cases: 3, timeLimit: 40 * time.Millisecond,
	},
	// With few distinct weights, some rounds of core round nothing and others
	// do. Shards add rounds in several boxes. One solver then goes through many
	// encodings of an objective, and what it learned under one must hold under the next.
	{
		name: "reencoding", share: 8, families: family.Names(family.Small), styles: []string{"doublings"}, points: sizes{6, 60},
		cases: 6, scenario: "shards", flags: Flags{{"algorithm", "core"}, {"engine", "sat"}}, timeLimit: 250 * time.Millisecond,
	},
}

func (t *Tester) drawStratum(d dice.Dice) stratum {
	s := dice.Weighted(d, t.Only.strata(), func(s stratum) int { return s.share })
	s.timeLimit, s.tiny = cmp.Or(t.TimeLimit, s.timeLimit), t.Tiny
	return s
}

func (s stratum) drawModel(d dice.Dice, name string) family.Drawn {
	if s.huge {
		return family.DrawHuge(d, name, s.styles)
	}
	return family.Draw(d, name, s.styles)
}

// drawCase returns a case of m and its truth, which differs from m's if the case has bounds.
func (s stratum) drawCase(d dice.Dice, m *oracle.Model, known truth) (*Case, truth) {
	m = family.Disguise(d, m)
	if known.source == fromOracle && len(known.front) > 0 && d.OneIn(4) {
		m, known = s.withBounds(d, m, known)
	}
	scenario := drawScenario(d, s.scenario)
	p := &plan{Dice: d, model: m, points: len(known.front), fixed: s.flags, params: drawParams(d, s.tiny)}
	scenario.draw(p)
	p.drawForms()
	p.drawStarts()
	c := &Case{
		Model: m, ByFile: needsFile(m) || d.OneIn(4), Steps: p.steps,
		TimeLimit: s.timeLimit, Stratum: s.name, Scenario: scenario.name,
	}
	if d.OneIn(4) && canBeReworded(m) {
		c.ByFile, c.Wording = true, drawWording(d)
	}
	return c, known
}

// withBounds adds bounds at or beside points of the front, unless that makes the model too hard.
func (s stratum) withBounds(d dice.Dice, m *oracle.Model, known truth) (*oracle.Model, truth) {
	bounded := m.Clone()
	for range d.Between(1, 2) {
		k := d.IntN(len(m.Objectives))
		value := m.Objectives[k].Sign()*dice.Pick(d, known.front...).Point[k] + d.Between64(-1, 1)
		bounded.Bounds = append(bounded.Bounds, oracle.Bound{
			Objective: k, Relation: dice.Pick(d, oracle.AtMost, oracle.AtLeast), Value: value,
			Half: max(value, -value) < 1e15 && d.OneIn(4),
		})
	}
	within := oracleTruth(bounded)
	if errors.Is(within.err, oracle.ErrTooHard) || len(within.front) > s.points.most {
		return m, known
	}
	return bounded, within
}
