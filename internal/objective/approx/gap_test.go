package approx

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

func TestGapOfExamples(t *testing.T) {
	type set = []pareto.Point
	const huge = math.MaxInt64 - 2
	for name, c := range map[string]struct {
		points, bounds set
		want           float64
		low, high      pareto.Point
	}{
		"exact":              {set{{1, 5}, {4, 2}}, set{{1, 5}, {4, 2}}, 0, pareto.Point{1, 2}, pareto.Point{4, 5}},
		"one exact point":    {set{{1, 5}}, set{{1, 5}}, 0, pareto.Point{1, 5}, pareto.Point{1, 5}},
		"one point":          {set{{100, 100}}, set{{99, 100}}, 1, pareto.Point{99, 100}, pareto.Point{100, 100}},
		"a bound at zero":    {set{{1, 0}, {10, -30}}, set{{0, 0}, {10, -30}}, 0.1, pareto.Point{0, -30}, pareto.Point{10, 0}},
		"a range of zero":    {set{{0, 7, 3}, {3, 7, 0}}, set{{0, 7, 2}, {3, 7, 0}}, 0.333333333333334, pareto.Point{0, 7, 0}, pareto.Point{3, 7, 3}},
		"a trivial bound":    {set{{0, 10}, {10, 0}}, set{{-990, 10}, {10, 0}}, 0.99, pareto.Point{-990, 0}, pareto.Point{10, 10}},
		"one objective":      {set{{100}}, set{{95}}, 0.05, pareto.Point{0}, pareto.Point{100}},
		"one, maximised":     {set{{-95}}, set{{-100}}, 0.05, pareto.Point{-100}, pareto.Point{0}},
		"one, across zero":   {set{{3}}, set{{-1}}, 1, pareto.Point{-1}, pareto.Point{3}},
		"wider than 63 bits": {set{{1 - huge, huge}, {huge, 0}}, set{{-huge, huge}, {huge, 0}}, 5.42101086242753e-20, pareto.Point{-huge, 0}, pareto.Point{huge, huge}},
	} {
		if g := GapOf(c.points, c.bounds); g.RoundedUp() != c.want || !slices.Equal(g.Low, c.low) || !slices.Equal(g.High, c.high) {
			t.Errorf("%s: got %v from %v to %v", name, g.RoundedUp(), g.Low, g.High)
		}
	}
	if GapOf(nil, set{{1}}) != nil || GapOf(set{{1}}, nil) != nil || ExactGap(nil) != nil {
		t.Error("an empty set has a gap")
	}
}

// gapByDefinition compares every bound with every point.
func gapByDefinition(points, bounds []pareto.Point, low, high pareto.Point) *big.Rat {
	minus := func(a, b int64) *big.Rat { return new(big.Rat).Sub(big.NewRat(a, 1), big.NewRat(b, 1)) }
	var ofBounds []*big.Rat
	for _, y := range bounds {
		var ofPoints []*big.Rat
		for _, p := range points {
			excesses := []*big.Rat{new(big.Rat)}
			for k := range p {
				if p[k] > y[k] {
					excesses = append(excesses, new(big.Rat).Quo(minus(p[k], y[k]), minus(high[k], low[k])))
				}
			}
			ofPoints = append(ofPoints, slices.MaxFunc(excesses, (*big.Rat).Cmp))
		}
		ofBounds = append(ofBounds, slices.MinFunc(ofPoints, (*big.Rat).Cmp))
	}
	return slices.MaxFunc(ofBounds, (*big.Rat).Cmp)
}

func TestGapMeetsItsDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		dims, size := 1+random.IntN(4), []int64{2, 20, 1 << 62}[random.IntN(3)]
		draw := func() []pareto.Point {
			points := make([]pareto.Point, 1+random.IntN(12))
			for i := range points {
				for range dims {
					points[i] = append(points[i], 2*(random.Int64N(size)-size/2))
				}
			}
			return points
		}
		points, bounds := draw(), draw()
		g := GapOf(points, bounds)
		want := gapByDefinition(points, bounds, g.Low, g.High)
		got, _ := new(big.Rat).SetString(strconv.FormatFloat(g.RoundedUp(), 'f', -1, 64))
		if got.Cmp(want) < 0 || got.Cmp(new(big.Rat).Mul(want, big.NewRat(1e14+1, 1e14))) > 0 || g.RoundedUp() > 1 {
			t.Fatalf("points %v, bounds %v: got %v, want %v", points, bounds, got, want)
		}
	}
}

// BenchmarkGap has 10^5 points on a plane, and a bound a little below each.
func BenchmarkGap(b *testing.B) {
	for _, dims := range []int{2, 3, 5} {
		random := rand.New(rand.NewPCG(0, 0))
		var points, bounds []pareto.Point
		for range 100_000 {
			p := make(pareto.Point, dims)
			for k := 1; k < dims; k++ {
				p[k] = random.Int64N(1e9)
				p[0] -= p[k]
			}
			points, bounds = append(points, p), append(bounds, p.Shifted(-random.Int64N(1e6)))
		}
		b.Run(fmt.Sprint(dims, " objectives"), func(b *testing.B) {
			for b.Loop() {
				GapOf(points, bounds)
			}
		})
	}
}
