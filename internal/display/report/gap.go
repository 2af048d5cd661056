package report

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo"
)

// mostRangesInSentence keeps the closing sentence short. The JSON and the page have all ranges.
const mostRangesInSentence = 3

// GapText writes a gap as a percentage of three significant digits. It rounds
// up, so that what it says is still proven.
func GapText(g *mobo.Gap) string {
	percent, ok := new(big.Rat).SetString(strconv.FormatFloat(g.Value, 'e', -1, 64))
	if !ok || percent.Sign() <= 0 {
		return "0%"
	}
	hundred := big.NewRat(100, 1)
	percent.Mul(percent, hundred)
	unit, places := big.NewInt(1), 0
	for percent.Cmp(hundred) < 0 {
		percent.Mul(percent, big.NewRat(10, 1))
		unit.Mul(unit, big.NewInt(10))
		places++
	}
	digits := new(big.Int).Quo(percent.Num(), percent.Denom())
	if !percent.IsInt() {
		digits.Add(digits, big.NewInt(1))
	}
	text := new(big.Rat).SetFrac(digits, unit).FloatString(places)
	if places > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text + "%"
}

// RangesText lists the ranges of the gap of r, as in "cost 52 to 138, risk 41 to 153".
func RangesText(r *mobo.Result) string {
	var parts []string
	for k, span := range r.Gap.Ranges {
		parts = append(parts, fmt.Sprintf("%s %s to %s", appendName(nil, r.Objectives[k].Name), span.Low, span.High))
	}
	return strings.Join(parts, ", ")
}

// gapClaim states the gap of a result that is not exact, as a phrase to append, or "".
func gapClaim(r *mobo.Result) string {
	if r.Gap == nil || r.Status == mobo.StatusExact {
		return ""
	}
	claim := "; the gap is " + GapText(r.Gap)
	switch ranges := len(r.Gap.Ranges); {
	case ranges == 1:
		return claim + " of the range " + RangesText(r)
	case ranges <= mostRangesInSentence:
		return claim + " of the ranges " + RangesText(r)
	}
	return claim + " of each objective's range"
}
