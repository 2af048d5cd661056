package program

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

func TestDoublesReadAsTheirDecimals(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	for range 5000 {
		want := decimal.New((r.Int64N(2e15)-1e15)>>r.IntN(50), decimal.Places(r.IntN(decimal.MaxPlaces+1)))
		double, _ := want.Rat().Float64()
		for _, text := range []string{
			strconv.FormatFloat(double, 'g', 16, 64), strconv.FormatFloat(double, 'g', 17, 64), strconv.FormatFloat(double, 'E', 16, 64),
		} {
			if got, err := ParseNumber([]byte(text)); got != Exactly(want) || err != nil {
				t.Fatalf("%s reads as %v, %v; want %v", text, got, err, want)
			}
		}
	}
}

func TestOtherLongNumbersStayExact(t *testing.T) {
	for _, text := range []string{"0.30000000000000004", "1.0000000000000001", "1000000000000000.25", "9007199254740993", "1.666666666666667"} {
		if got, err := ParseNumber([]byte(text)); got.String() != text || err != nil {
			t.Errorf("%s reads as %v, %v", text, got, err)
		}
	}
}
