package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/decimal"
)

// Summary says in one sentence what r proves.
func Summary(r *mobo.Result) string {
	switch r.Status {
	case mobo.StatusExact:
		return fmt.Sprintf("Exact: %s the whole Pareto front.", thesePoints(r, "is", "are"))
	case mobo.StatusApproximate:
		return fmt.Sprintf("Approximate: %s, and the target ε = %s is met.", coverage(r), epsilonText(r.Epsilon))
	case mobo.StatusPartial:
		return fmt.Sprintf("Partial, %s before the target was proven: %s.", stopText(r.StoppedBy), coverage(r))
	case mobo.StatusInfeasible:
		return "Infeasible: the model has no solution."
	default:
		return fmt.Sprintf("Unknown, %s before the first solution: nothing is proven.", stopText(r.StoppedBy))
	}
}

// Progress describes a finished round in one line. Rounds count from 1.
func Progress(number int, r mobo.Round) string {
	ratio := "no ratio yet"
	if r.Ratio.Defined() {
		ratio = "ratio " + ratioText(r.Ratio)
	}
	points := strconv.Itoa(r.Points) + " points"
	if r.Points == 1 {
		points = "1 point"
	}
	return fmt.Sprintf("round %d (ε = %s): %s, %s, %.3f s", number, epsilonText(r.Epsilon), points, ratio, r.Elapsed.Seconds())
}

func coverage(r *mobo.Result) string {
	if !r.Ratio.Defined() {
		return thesePoints(r, "is", "are") + " feasible, but no ratio to the Pareto front is proven"
	}
	return thesePoints(r, "covers", "cover") + " the whole Pareto front within a factor of " + ratioText(r.Ratio)
}

func thesePoints(r *mobo.Result, singular, plural string) string {
	if len(r.Points) == 1 {
		return "this 1 point " + singular
	}
	return fmt.Sprintf("these %d points %s", len(r.Points), plural)
}

func stopText(cause mobo.StopCause) string {
	switch cause {
	case mobo.StoppedByTime:
		return "stopped by the time limit"
	case mobo.StoppedBySignal:
		return "interrupted"
	default:
		return "stopped"
	}
}

// epsilonText gives one value if all objectives have the same.
func epsilonText(epsilon []mobo.Decimal) string {
	if distinct := slices.Compact(slices.Clone(epsilon)); len(distinct) == 1 {
		epsilon = distinct
	}
	return string(appendValues(nil, epsilon, ","))
}

// ratioText shortens a defined ratio to three decimals, not counting the zeros
// that follow "1.". It rounds up, so that what it says is still proven.
func ratioText(r mobo.Ratio) string {
	text := strconv.FormatFloat(float64(r), 'f', -1, 64)
	whole, fraction, _ := strings.Cut(text, ".")
	keep := 3
	if whole == "1" {
		keep += len(fraction) - len(strings.TrimLeft(fraction, "0"))
	}
	if len(fraction) <= keep {
		return text
	}
	units, _ := strconv.ParseInt(whole+fraction[:keep], 10, 64) // a float has at most 17 digits here
	return decimal.New(units+1, decimal.Places(keep)).String()
}
