package wide

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestArithmeticAgreesWithBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 15))
	draw := func() int64 { return int64(r.Uint64()) >> (1 + r.IntN(63)) }
	exact := func(w Int) *big.Int {
		n := new(big.Int).Lsh(big.NewInt(w.high), 64)
		return n.Add(n, new(big.Int).SetUint64(w.low))
	}
	for range 20000 {
		a, b, c, d := draw(), draw(), draw(), draw()
		left, right := Product(a, b), Product(c, d)
		want := new(big.Int).Mul(big.NewInt(a), big.NewInt(b))
		want.Sub(want, new(big.Int).Mul(big.NewInt(c), big.NewInt(d)))
		got := left.Plus(right.Negated())
		if exact(got).Cmp(want) != 0 || left.Less(right) != (want.Sign() < 0) || want.IsInt64() != (big.NewInt(got.Clamped()).Cmp(want) == 0) {
			t.Fatalf("%d*%d - %d*%d is %v, want %v", a, b, c, d, exact(got), want)
		}
		if c > 0 && !got.Negative() {
			want.Quo(want, big.NewInt(c))
			if q := got.Over(c); want.IsInt64() && q != want.Int64() || !want.IsInt64() && q != math.MaxInt64 {
				t.Fatalf("%v over %d is %d, want %v", exact(got), c, q, want)
			}
		}
	}
}
