package family

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// enumerate tries each value of each variable, and checks a row once all its
// variables have theirs. It returns false if that takes too long.
func enumerate(m *oracle.Model) (oracle.Front, bool) {
	due := make([][]oracle.Row, len(m.Vars))
	for _, r := range m.Rows {
		last := 0
		if r.If != nil {
			last = r.If.Var()
		}
		for _, t := range r.Sum {
			last = max(last, t.Lit.Var())
		}
		due[last] = append(due[last], r)
	}
	var labels []oracle.Label
	x, steps := make(oracle.Assignment, len(m.Vars)), 150_000
	var assign func(int)
	assign = func(v int) {
		if v == len(x) {
			labels, steps = append(labels, oracle.Label{Point: m.Image(x), Solutions: 1}), steps-5
			return
		}
		for x[v] = m.Vars[v].Lo; x[v] <= m.Vars[v].Hi && steps > 0; x[v]++ {
			steps--
			if !slices.ContainsFunc(due[v], func(r oracle.Row) bool { return !r.Holds(x) }) {
				assign(v + 1)
			}
		}
	}
	assign(0)
	if steps <= 0 {
		return nil, false
	}
	front, _ := oracle.Nondominated(labels)
	return front, true
}

// ranks replaces each value by its place among those of its objective, which a factor and a constant keep.
func ranks(front oracle.Front) oracle.Front {
	var ranked oracle.Front
	for _, l := range front {
		y := make(oracle.Point, len(l.Point))
		for _, other := range front {
			for k := range y {
				y[k] += int64(cmp.Compare(l.Point[k], other.Point[k]))
			}
		}
		ranked = append(ranked, oracle.Label{Point: y, Solutions: l.Solutions})
	}
	return ranked
}

// Each widening must keep the front, so the small model's is also the truth for the huge one.
func TestTheOracleAgreesWithEnumerationBeforeAndAfterWidening(t *testing.T) {
	for _, name := range Names(Integer, Planning) {
		compared := 0
		for seed := uint64(0); compared < 25; seed++ {
			if seed == 500 {
				t.Fatalf("%s: only %d models could be compared", name, compared)
			}
			b := newBuilder(dice.New(seed, 0), []string{"signed"})
			b.build(name)
			want, enumerated := enumerate(b.Model)
			if !enumerated {
				continue
			}
			front, err := b.Front()
			if errors.Is(err, oracle.ErrTooHard) {
				continue
			}
			if err != nil || !samePoints(front, want) {
				t.Fatalf("%s, seed %d: got %v, %v; want %v", name, seed, front, err, want)
			}
			w := widenings[compared%len(widenings)]
			w.apply(b)
			if !b.Fits() {
				continue
			}
			front, err = b.Front()
			if errors.Is(err, oracle.ErrTooHard) {
				continue
			}
			if err != nil || !samePoints(ranks(front), ranks(want)) {
				t.Fatalf("%s, seed %d, with %s: got %v, %v; want the like of %v", name, seed, w.name, front, err, want)
			}
			compared++
		}
	}
}

func TestTheOracleKnowsMostHugeModels(t *testing.T) {
	const seeds = 30
	for _, name := range Names(Integer, Planning) {
		tradeOffs, tooHard := 0, 0
		for seed := range uint64(seeds) {
			m := DrawHuge(dice.New(seed, 0), name, nil)
			if !reflect.DeepEqual(m, DrawHuge(dice.New(seed, 0), name, nil)) {
				t.Fatalf("%s, seed %d: two draws differ", name, seed)
			}
			switch front, err := m.Front(); {
			case errors.Is(err, oracle.ErrTooHard):
				tooHard++
			case err != nil:
				t.Fatalf("%s, seed %d: %v", name, seed, err)
			case len(front) > 1:
				tradeOffs++
			}
		}
		if tradeOffs < seeds/4 || tooHard > seeds/4 {
			t.Errorf("%s: of %d models, %d have several points and %d are too hard", name, seeds, tradeOffs, tooHard)
		}
	}
}
