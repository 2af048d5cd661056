package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

// Summary says in one sentence what r proves.
func Summary(r *mobo.Result) string {
	switch {
	case r.Status == mobo.StatusInfeasible:
		return "Infeasible: the model has no solution" + Conditions(r) + "."
	case len(r.Points) == 0:
		return fmt.Sprintf("Unknown, %s before the first solution: nothing is proven.", stopText(r.StoppedBy))
	default:
		return verdict(r) + ": " + claim(r) + gapClaim(r) + solutionsClaim(r) + "."
	}
}

// Conditions returns the bounds that were added to the model, as a phrase to
// append, or "".
func Conditions(r *mobo.Result) string {
	var text strings.Builder
	for i, b := range r.ObjectiveBounds {
		joint := "and"
		if i == 0 {
			joint = "subject to"
		}
		fmt.Fprintf(&text, " %s %s %s %s", joint, appendName(nil, b.Objective), b.Relation, b.Value)
	}
	return text.String()
}

// tolerancesText returns what objectives could give up, as a phrase to append, or "".
func tolerancesText(r *mobo.Result) string {
	var parts []string
	for _, t := range r.Tolerances {
		t.Objective = string(appendName(nil, t.Objective))
		parts = append(parts, t.String())
	}
	switch {
	case len(parts) == 0 && r.FileTolerances:
		return " within the file's tolerances"
	case len(parts) == 0:
		return ""
	case r.FileTolerances:
		parts = append(parts, "those of the file")
	case len(parts) == 1:
		return " within the tolerance " + parts[0]
	}
	return " within the tolerances " + strings.Join(parts, " and ")
}

func verdict(r *mobo.Result) string {
	switch {
	case r.Status == mobo.StatusExact:
		return "Exact"
	case r.Status == mobo.StatusApproximate:
		return "Approximate"
	case r.StoppedBy == "" && r.Shard != nil:
		return "Partial, as shard " + r.Shard.String() + " alone"
	case r.StoppedBy == "":
		return "Partial"
	default:
		return "Partial, " + stopText(r.StoppedBy) + " before the target was proven"
	}
}

// claim says what holds for the points, of which there is at least one.
func claim(r *mobo.Result) string {
	exact, conditions := r.Status == mobo.StatusExact, Conditions(r)
	switch {
	case r.Mode == mobo.ModeLexicographic && exact:
		return "this point is proven lexicographically best" + tolerancesText(r) + conditions
	case r.Mode == mobo.ModeLexicographic:
		return "this point is feasible" + conditions + ", but not proven lexicographically best" + tolerancesText(r)
	case exact:
		return thesePoints(r, "is", "are") + " the whole Pareto front" + conditions
	case !r.Ratio.Defined():
		return thesePoints(r, "is", "are") + " feasible" + conditions + ", but no ratio to the Pareto front is proven"
	}
	text := thesePoints(r, "covers", "cover") + " the whole Pareto front" + conditions + " within a factor of " + RatioText(r.Ratio)
	if r.Status == mobo.StatusApproximate {
		text += ", and the target ε = " + EpsilonText(r.Epsilon) + " is met"
	}
	return text
}

// solutionsClaim says how complete the solutions are, if all were asked for.
func solutionsClaim(r *mobo.Result) string {
	solutions, cut := 0, 0
	for _, p := range r.Points {
		solutions += len(p.Solutions) + p.OmittedSolutions
		if p.MoreSolutions {
			cut++
		}
	}
	switch {
	case cut > 0:
		return fmt.Sprintf("; %s found, and %s may have more", Count(solutions, "solution"), Count(cut, "point"))
	case r.MaxSolutions > 0:
		return fmt.Sprintf("; %s found, and no listed point has more", Count(solutions, "solution"))
	default:
		return ""
	}
}

// Count returns a number with its noun, as in "1 point" or "2 points".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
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
	case mobo.StoppedByMemory:
		return "stopped for lack of memory"
	case mobo.StoppedByStall:
		return "stopped as the heuristics found nothing more"
	case mobo.StoppedByError:
		return "stopped by an internal error"
	case mobo.StoppedBySignal:
		return "interrupted"
	default:
		return "stopped"
	}
}

// EpsilonText lists the ε of each objective, or gives just one if all are the same.
func EpsilonText(epsilon []mobo.Decimal) string {
	if distinct := slices.Compact(slices.Clone(epsilon)); len(distinct) == 1 {
		epsilon = distinct
	}
	return string(appendValues(nil, epsilon, ","))
}

// RatioText shortens a defined ratio to three decimals, not counting the zeros
// that follow "1.". It rounds up, so that what it says is still proven.
func RatioText(r mobo.Ratio) string {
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
