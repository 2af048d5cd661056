package family

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// samePoints also compares the numbers of solutions that both fronts know.
func samePoints(f, g oracle.Front) bool {
	return slices.EqualFunc(f, g, func(a, b oracle.Label) bool {
		return slices.Equal(a.Point, b.Point) && (a.Solutions == b.Solutions || min(a.Solutions, b.Solutions) == 0)
	})
}

// Front checks its two methods against each other, so this also tests the oracle.
func TestEveryFamilyRepeatsAndKeepsItsFrontInDisguise(t *testing.T) {
	for name, f := range families {
		seeds, tradeOffs := uint64(30), 0
		if f.kind == Middle {
			seeds = 3
		}
		for seed := range seeds {
			m := Draw(dice.New(seed, 0), name, nil).Model
			if !reflect.DeepEqual(m, Draw(dice.New(seed, 0), name, nil).Model) {
				t.Fatalf("%s, seed %d: two draws differ", name, seed)
			}
			if f.kind == Middle {
				continue
			}
			front, err := m.Front()
			if errors.Is(err, oracle.ErrTooHard) {
				continue
			}
			disguised, otherErr := Disguise(dice.New(seed, 1), m).Front()
			if err != nil || otherErr != nil || !samePoints(front, disguised) {
				t.Fatalf("%s, seed %d: the front is %v, %v, and in disguise %v, %v", name, seed, front, err, disguised, otherErr)
			}
			if len(front) > 1 {
				tradeOffs++
			}
		}
		if f.kind != Middle && tradeOffs < 8 {
			t.Errorf("%s: only %d of %d fronts have several points", name, tradeOffs, seeds)
		}
	}
}
