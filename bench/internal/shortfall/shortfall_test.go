package shortfall

import (
	"math"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

func TestOf(t *testing.T) {
	parse := func(text string) (points []corpus.Point) {
		for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
			point, err := corpus.ParsePoint(part)
			if err != nil {
				t.Fatal(err)
			}
			points = append(points, point)
		}
		return points
	}
	for _, c := range []struct {
		name, points, reference string
		want                    float64
	}{
		{"the reference itself", "0 100, 10 0", "0 100, 10 0", 0},
		{"no points", "", "0 100, 10 0", 1},
		{"no points and no reference", "", "", 1},
		{"no reference", "5 5", "", 0},
		{"the largest excess counts", "2 30", "0 100, 10 0", (0.2 + 0.3) / 2},
		{"the least miss counts", "2 30, 1 100", "0 100, 10 0", (0.1 + 0.3) / 2},
		{"a better point earns no credit", "-5 50", "0 100, 10 0", (0 + 0.5) / 2},
		{"a miss is at most 1", "0 900", "0 100, 10 0", 1},
		{"a span is at least a tenth of the magnitude", "1010 5", "1000 5", 0.1},
		{"also of a negative value", "-990 5", "-1000 5", 0.1},
		{"a span is at least 1", "0.25 5", "0 5", 0.25},
	} {
		if got := Of(parse(c.points), parse(c.reference)); math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestALargeReferenceIsSampled(t *testing.T) {
	for size, step := range map[int64]int64{200: 1, 201: 2, 400: 2, 401: 3} {
		var reference, sample []corpus.Point
		for i := range size {
			reference = append(reference, corpus.Point{decimal.New(i, 0), decimal.New(-i, 0)})
			if i%step == 0 {
				sample = append(sample, reference[i])
			}
		}
		if got := Of(sample, reference); got != 0 {
			t.Errorf("%d points: the sample itself has %v", size, got)
		}
		// Without its first point, the sample misses only that, by one step of the span.
		n := float64(len(sample))
		if got, want := Of(sample[1:], reference), 1/(n-1)/n; math.Abs(got-want) > 1e-12 {
			t.Errorf("%d points: got %v, want %v", size, got, want)
		}
	}
}
