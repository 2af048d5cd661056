package floats

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

func printed(t *testing.T, x float64, digits int) program.Number {
	t.Helper()
	n, err := program.ParseCoefficient(strconv.AppendFloat(nil, x, 'g', digits, 64))
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// These are the limits that docs/numbers.md states.
func TestFractionsWithinTheLimitsAreRecovered(t *testing.T) {
	limits := map[int]float64{12: 3e7, 13: 3e8, 15: 2e10, 17: 1e11}
	for digits, limit := range limits {
		r := rand.New(rand.NewPCG(1, uint64(digits))) // one for each, as a map has no order
		for range 3000 {
			den := 1 + r.Int64N(int64(1)<<r.IntN(13))
			num := 1 + r.Int64N(int64(limit/float64(den))>>r.IntN(10))
			written := printed(t, float64(num)/float64(den), digits)
			if digitsOf(written) < digits && digits < fullDigits || digitsOf(written) <= pulpDigits+1 && digits >= fullDigits {
				continue // trailing zeros hide how it was printed
			}
			if shorter, has := limits[digitsOf(written)]; has && float64(num)*float64(den) > shorter {
				continue // it ends in zeros, and so has the limit of fewer digits
			}
			if got := familyOf(written, digits < fullDigits).read(written).value; !got.Equal(rational.Fraction(num, den)) && isLong(written) {
				t.Errorf("%d/%d, printed as %v, is read as %v", num, den, written, got)
			}
		}
	}
}

func TestFalseMatchesAreAsRareAsTheirChanceSays(t *testing.T) {
	const draws, chance = 50_000, 2e-3
	r := rand.New(rand.NewPCG(1, 3))
	for _, digits := range []int{12, 13, 15, 17} {
		matches := 0
		for range draws {
			x := (1 + 9*r.Float64()) * math.Pow10(r.IntN(7)-3)
			if n := newNumber(printed(t, x, digits)); n.kind == unknown && n.match().chance <= chance {
				matches++
			}
		}
		if matches > 2*draws*chance || matches < draws*chance/4 {
			t.Errorf("%d of %d random numbers with %d digits match by a chance of %g", matches, draws, digits, chance)
		}
	}
}

func TestSplitSquare(t *testing.T) {
	for n := int64(1); n < 5000; n++ {
		want := int64(1)
		for d := int64(2); d*d <= n; d++ {
			if n%(d*d) == 0 {
				want = d
			}
		}
		if outer, inner := splitSquare(n); outer != want || outer*outer*inner != n {
			t.Fatalf("%d is split into %d squared times %d", n, outer, inner)
		}
	}
}
