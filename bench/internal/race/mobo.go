package race

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/mobo-solver/mobo/bench/internal/process"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

const moboName = "mobo"

func moboCommand(binary, model, capSeconds string, args []string) []string {
	return append([]string{binary, "solve", model, "-q", "--format", "json", "-t", capSeconds}, args...)
}

// moboSolver runs a binary of mobo, which is killed if it overruns the cap by far.
func moboSolver(name, binary, model string, limit time.Duration, args []string) solver {
	return solver{name, moboCommand(binary, model, secondsText(limit), args), limit + process.Grace, []int{0}, readMobo}
}

// failIfCapped marks a run of mobo that had to be killed: it must stop by itself.
func (r *run) failIfCapped() {
	if r.status == capped {
		r.status = failed
		r.fault = fmt.Errorf("no result %v after its time limit", process.Grace)
	}
}

// jsonPoint is a list of exact numbers in mobo's result.
type jsonPoint corpus.Point

func (p *jsonPoint) UnmarshalJSON(data []byte) error {
	var numbers []json.Number
	if err := json.Unmarshal(data, &numbers); err != nil {
		return err
	}
	for _, number := range numbers {
		value, err := decimal.Parse(number.String())
		if err != nil {
			return fmt.Errorf("%s: %w", number, err)
		}
		*p = append(*p, value)
	}
	return nil
}

// readMobo reads mobo's JSON result as a script would, by its documented names.
func readMobo(output io.Reader) (answer, error) {
	var result struct {
		Status     status
		Ratio, Gap *float64
		Query      struct{ Epsilon jsonPoint }
		Objectives []struct{ Sense string }
		Points     []struct{ Values jsonPoint }
		Bounds     []jsonPoint
	}
	if err := json.NewDecoder(output).Decode(&result); err != nil {
		return answer{}, fmt.Errorf("no JSON result: %w", err)
	}
	if !slices.Contains([]status{exact, approximate, partial, infeasible, unknown}, result.Status) {
		return answer{}, fmt.Errorf("the result has the status %q", result.Status)
	}
	a := answer{status: result.Status, proof: &proof{ratio: math.Inf(1), gap: result.Gap}}
	if result.Ratio != nil {
		a.proof.ratio = *result.Ratio
	}
	for _, epsilon := range result.Query.Epsilon {
		a.proof.target = append(a.proof.target, approx.OnePlus(epsilon))
	}
	for _, objective := range result.Objectives {
		a.proof.maximised = append(a.proof.maximised, objective.Sense == "max")
	}
	for _, point := range result.Points {
		a.points = append(a.points, corpus.Point(point.Values))
	}
	for _, bound := range result.Bounds {
		a.proof.bounds = append(a.proof.bounds, corpus.Point(bound))
	}
	return a, nil
}
