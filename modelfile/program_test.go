package modelfile_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
	"github.com/mobo-solver/mobo/modelfile"
)

func randomSpec(seed uint64) *spec {
	s := &spec{Rand: rand.New(rand.NewPCG(seed, 2)), variables: []specVariable{{name: "on", upper: 1, binary: true}}}
	s.maximize = s.IntN(2) == 0
	for j := 1; j < 4; j++ {
		v := specVariable{name: fmt.Sprintf([]string{"x%d", "y[%d]", "é(%d)"}[s.IntN(3)], j), lower: s.Int64N(8) - 4}
		v.upper = v.lower + s.Int64N(5)
		switch s.IntN(5) {
		case 0:
			v.lower, v.upper, v.binary = 0, 1, true
		case 1:
			v.orZero = v.upper != 0
		case 2: // 3 v - 2 on <= 3 upper - 1 leaves upper within reach, but no more
			v.implied = true
			s.rows = append(s.rows, specRow{terms: []specTerm{{30, j}, {-20, 0}}, lower: absent, upper: 30*v.upper - 10})
		}
		s.variables = append(s.variables, v)
	}
	sum := func() (r specRow) {
		for range 1 + s.IntN(4) {
			r.terms = append(r.terms, specTerm{(s.Int64N(9) - 4) * []int64{10, 10, 5, 1}[s.IntN(4)], s.IntN(len(s.variables))})
		}
		return r
	}
	for range s.IntN(4) {
		r := sum()
		r.lower, r.upper = -s.Int64N(60), s.Int64N(60)
		switch s.IntN(6) {
		case 0, 1:
			r.lower = absent
		case 2, 3:
			r.upper = absent
		case 4:
			r.lower, r.upper = r.upper/20*10, r.upper/20*10
		}
		r.conditional, r.when = s.IntN(3) == 0, s.Int64N(2)
		s.rows = append(s.rows, r)
	}
	for range 1 + s.IntN(3) {
		o := sum()
		o.constant = (s.Int64N(9) - 4) * 5
		s.objectives = append(s.objectives, o)
	}
	return s
}

// images returns the point of each solution that extends the given values.
func (s *spec) images(values []int64) (points []corpus.Point) {
	if len(values) < len(s.variables) {
		v := s.variables[len(values)]
		for x := min(v.lower, 0); x <= max(v.upper, 0); x++ {
			if v.lower <= x && x <= v.upper || x == 0 && v.orZero {
				points = append(points, s.images(append(values, x))...)
			}
		}
		return points
	}
	value := func(r specRow) int64 {
		total := r.constant
		for _, t := range r.terms {
			total += t.coef * values[t.variable]
		}
		return total
	}
	for _, r := range s.rows {
		if (!r.conditional || values[0] == r.when) && (r.lower != absent && value(r) < r.lower || value(r) > r.upper) {
			return nil
		}
	}
	var point corpus.Point
	for _, o := range s.objectives {
		point = append(point, decimal.New(value(o), 1))
	}
	return []corpus.Point{point}
}

func TestRandomProgramsKeepTheirFront(t *testing.T) {
	for seed := range uint64(450) {
		s, format := randomSpec(seed), []modelfile.Format{modelfile.LP, modelfile.MPS, modelfile.MOF}[seed%3]
		w := writer{Rand: s.Rand}
		w.write(specWriters[format](s))
		text := w.text.String()
		p, err := modelfile.Read(t.Context(), w.save(t), w.pick("-", "a."+string(format)), "")
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
		images := s.images(nil)
		if normal, _ := linear.FromModel(t.Context(), (*model.Model)(p)); len(brute.Solutions(normal)) != len(images) {
			t.Fatalf("seed %d: the %d solutions do not have one encoding each\n%s", seed, len(images), text)
		}
		checkFrontAndConversions(t, p, sortedLines(nondominated(images, func(int) bool { return s.maximize })), text)
	}
}

func TestNotEqualHasOneEncoding(t *testing.T) {
	for bound := -4; bound <= 6; bound++ {
		m := filetest.MustRead(t, "a.opb", fmt.Sprint("2 a -2 b +1 c +1 ~a != ", bound))
		want := 0
		for values := range assignments(m.Names()) {
			if !slices.Contains(evaluate(m, values).holds, false) {
				want++
			}
		}
		if normal, _ := linear.FromModel(t.Context(), m); len(brute.Solutions(normal)) != want {
			t.Errorf("!= %d has %d solutions, want %d", bound, len(brute.Solutions(normal)), want)
		}
	}
}

// Results store fingerprints, so these must never change.
func TestFingerprints(t *testing.T) {
	for text, want := range map[string]string{
		"min: 1 x1 +2.5;\n1 x1 -3 ~y >= 1":                                 "dfb8a7008376adf1b27a55b0ee4561d0",
		"h 1 2 0\no2 3 1 -2 0":                                             "40ba487def906de5a505bb5228c23f49",
		"Min a\nst\n a - b <= 2\n 2 b <= 7\n a + b <= 9\nGeneral a b\nEnd": "3ff1a0cbc29badc278d9ba14df8c8393",
	} {
		if got := filetest.MustRead(t, "-", text).Fingerprint(); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
