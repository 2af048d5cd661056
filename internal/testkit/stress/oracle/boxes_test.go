package oracle

import (
	"math"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
)

// randomModel has two Booleans and integers of up to the given width. Most
// coefficients are 1 or -1, so that rows close cycles.
func randomModel(d dice.Dice, integers int, width int64) *Model {
	m := new(Model)
	switches := []Lit{m.AddVar(0, 1), m.AddVar(0, 1).Not()}
	lits := slices.Clone(switches)
	for range integers {
		lo := d.Between64(-width, 2)
		lits = append(lits, m.AddVar(lo, lo+dice.Pick(d, width, d.Between64(0, width))))
	}
	sum := func() (s Sum) {
		for range d.Between(1, 4) {
			s = append(s, Term{Coef: dice.Pick[int64](d, 1, 1, 1, 2, 5) * dice.Pick[int64](d, 1, -1), Lit: dice.Pick(d, lits...)})
		}
		return s
	}
	for range d.Between(0, 5) {
		r := Row{Sum: sum(), Relation: dice.Pick(d, AtMost, AtMost, AtLeast, AtLeast, Equal, Below, Above, Unequal), Right: d.Between64(-3, 3)}
		if d.OneIn(2) {
			r.Sum = Sum{{Coef: 1, Lit: lits[2]}, {Coef: -1, Lit: lits[len(lits)-1]}, {Coef: d.Between64(-1, 1), Lit: dice.Pick(d, lits...)}}
		}
		if d.OneIn(2) {
			r.If = new(dice.Pick(d, switches...))
		}
		m.Rows = append(m.Rows, r)
	}
	for range d.Between(1, 3) {
		m.Objectives = append(m.Objectives, Objective{Sum: sum(), Constant: d.Between64(-5, 5), Maximize: d.OneIn(2)})
	}
	if d.OneIn(4) {
		m.Bounds = []Bound{{0, dice.Pick(d, AtMost, AtLeast), d.Between64(-9, 9), d.OneIn(2)}}
	}
	return m
}

func TestBoxesAgreeWithEnumeration(t *testing.T) {
	for _, test := range []struct {
		seeds, integers int
		width           int64
	}{{1500, 3, 5}, {150, 2, narrow + 8}} {
		counted, infeasible := 0, 0
		for seed := range test.seeds {
			m := randomModel(dice.New(uint64(seed), 0), test.integers, test.width)
			front, err := m.solveByBoxes()
			if err != nil {
				continue
			}
			if want := m.enumerate(); !front.agrees(want) {
				t.Fatalf("width %d, seed %d: got %v, want %v", test.width, seed, front, want)
			}
			if len(front) == 0 {
				infeasible++
			} else if front[0].Solutions > 0 {
				counted++
			}
		}
		if counted < test.seeds/3 || infeasible < test.seeds/20 {
			t.Errorf("width %d: of %d models, only %d have counted solutions and %d have none", test.width, test.seeds, counted, infeasible)
		}
	}
}

// A precedence says that to >= from + lag, if its option is taken or is negative.
type precedence struct {
	from, to, option int
	lag              int64
}

// earliestStarts returns the longest paths to each task by the algorithm of Floyd and Warshall, or nil if a cycle is positive.
func earliestStarts(tasks int, arcs []precedence, taken int) []int64 {
	const none = math.MinInt64
	longest := make([][]int64, tasks)
	for i := range longest {
		longest[i] = slices.Repeat([]int64{none}, tasks)
		longest[i][i] = 0
	}
	for _, a := range arcs {
		if a.option < 0 || taken>>a.option&1 == 1 {
			longest[a.from][a.to] = max(longest[a.from][a.to], a.lag)
		}
	}
	starts := make([]int64, tasks)
	for via := range tasks {
		for i := range tasks {
			for j := range tasks {
				if longest[i][via] != none && longest[via][j] != none {
					longest[i][j] = max(longest[i][j], longest[i][via]+longest[via][j])
				}
				starts[j] = max(starts[j], longest[i][j])
			}
			if longest[i][i] > 0 {
				return nil
			}
		}
	}
	return starts
}

func TestBoxesAgreeWithLongestPathsOverWideRanges(t *testing.T) {
	const tasks, options = 5, 4
	cycles := 0
	for seed := range uint64(300) {
		d, unit := dice.New(seed, 0), PowerOfTen(int(seed%16))
		m := &Model{Objectives: []Objective{{}, {}, {Maximize: true}}}
		for i := range tasks {
			m.Objectives[i%2].Sum = append(m.Objectives[i%2].Sum, Term{Coef: 1, Lit: m.AddVar(0, MaxBound)})
		}
		for range options {
			m.Objectives[2].Sum = append(m.Objectives[2].Sum, Term{Coef: d.Between64(1, 9), Lit: m.AddVar(0, 1)})
		}
		var arcs []precedence
		for range 8 {
			ends := d.Perm(tasks)
			a := precedence{ends[0], ends[1], d.Between(-2, options-1), d.Between64(-3, 3)*unit + d.Between64(-1, 1)}
			r := Row{Sum: Sum{{Coef: 1, Lit: Lit(a.to)}, {Coef: -1, Lit: Lit(a.from)}}, Relation: AtLeast, Right: a.lag}
			if a.option >= 0 {
				r.Sum, r.Right = append(r.Sum, Term{Coef: -2 * MaxBound, Lit: Lit(tasks + a.option)}), r.Right-2*MaxBound
			}
			arcs, m.Rows = append(arcs, a), append(m.Rows, r)
		}
		var labels []Label
		for taken := range 1 << options {
			x := earliestStarts(tasks, arcs, taken)
			if x == nil {
				cycles++
				continue
			}
			for i := range options {
				x = append(x, int64(taken>>i&1))
			}
			labels = append(labels, Label{m.Image(x), 1})
		}
		want, _ := Nondominated(labels)
		if front, err := m.Front(); err != nil || !front.agrees(want) {
			t.Fatalf("seed %d: got %v, %v; want %v", seed, front, err, want)
		}
	}
	if cycles < 300 {
		t.Errorf("only %d choices closed a positive cycle", cycles)
	}
}

func TestFitsCountsBinaryDigitsAndOffsets(t *testing.T) {
	for _, test := range []struct {
		lo, hi, coef int64
		want         bool
	}{
		{0, 1, MaxSum, true}, {0, 1, MaxSum + 1, false}, {0, 4, MaxSum / 7, true}, {0, 4, MaxSum / 6, false},
		{-MaxBound, -MaxBound, 9, true}, {-MaxBound, -MaxBound, -10, false}, {0, MaxBound, 1 << 62, false}, {0, MaxBound + 1, 1, false},
	} {
		m := new(Model)
		m.Objectives = []Objective{{Sum: Sum{{Coef: test.coef, Lit: m.AddVar(test.lo, test.hi)}}}}
		if m.Fits() != test.want {
			t.Errorf("%+v is wrong", test)
		}
	}
}
