package race

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/mobo-solver/mobo/bench/internal/process"
	"github.com/mobo-solver/mobo/bench/internal/shortfall"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// This file follows runs over time: to the first solution, and along the shortfall.

const (
	// pollInterval is the time between two looks at a growing trace.
	pollInterval = 2 * time.Millisecond
	// mobo's curve has momentsADecade moments for each factor of ten, over curveDecades of them.
	momentsADecade, curveDecades = 8, 3
)

// firstSolution returns the CPU time that mobo needs for a solution, or 0 if it
// finds none. A trace slows a search that finds many points, so this is a run
// of its own, which is killed once its trace has a solution.
func (f Field) firstSolution(ctx context.Context, model string) (time.Duration, error) {
	dir := filepath.Dir(model)
	trace := filepath.Join(dir, "first.jsonl")
	hasSolution := func() bool {
		text, _ := os.ReadFile(trace) // it is missing until mobo has started
		return bytes.Contains(text, []byte(`"event":"solution"`))
	}
	running, stop := context.WithCancel(ctx)
	defer stop()
	go func() {
		for running.Err() == nil && !hasSolution() {
			time.Sleep(pollInterval)
		}
		stop()
	}()
	s := moboSolver(moboName, f.Mobo, model, f.Cap, f.moboArgs("--trace", trace))
	outcome, err := process.Capture(running, s.argv, s.limit, dir)
	switch {
	case outcome.State == nil:
		return 0, err
	case ctx.Err() != nil || !hasSolution():
		return 0, ctx.Err()
	}
	return max(outcome.CPU(), clockTick), nil
}

// A timedPoint is a solution in a trace.
type timedPoint struct {
	Seconds float64
	Values  jsonPoint
}

// readTrace returns the solutions of a trace, in the order of their times.
func readTrace(path string) ([]timedPoint, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	var found []timedPoint
	events := json.NewDecoder(file)
	for {
		var event struct {
			Event string
			timedPoint
		}
		switch err := events.Decode(&event); {
		case errors.Is(err, io.EOF):
			return found, nil
		case err != nil:
			return nil, fmt.Errorf("the trace: %w", err)
		case event.Event == "solution":
			found = append(found, event.timedPoint)
		}
	}
}

// curve returns the entry's shortfall at moments that are the same on all rows.
func (f Field) curve(e *entry, best []corpus.Point) []shortfall.Moment {
	var curve []shortfall.Moment
	switch {
	case e.fault != nil, e.recorded && e.status == capped && e.ownCap != f.Cap:
		return nil
	case slices.Contains(corpus.Baselines, e.solver):
		for i, r := range e.shorter {
			curve = append(curve, shortfall.Moment{Seconds: f.ShorterCaps[i].Seconds(), Shortfall: shortfall.Of(r.points, best)})
		}
	default:
		meter, found := shortfall.NewMeter(best), e.found
		for i := momentsADecade * curveDecades; i > 0; i-- {
			seconds := f.Cap.Seconds() / math.Pow(10, float64(i)/momentsADecade)
			for len(found) > 0 && found[0].Seconds <= seconds {
				meter.Add(corpus.Point(found[0].Values))
				found = found[1:]
			}
			curve = append(curve, shortfall.Moment{Seconds: seconds, Shortfall: meter.Shortfall()})
		}
	}
	return append(curve, shortfall.Moment{Seconds: f.Cap.Seconds(), Shortfall: e.shortfall})
}

// meanCurves returns the mean over the rows for each solver that has a curve on all of them.
func meanCurves(rows []*fieldRow) []shortfall.Curve {
	var curves []shortfall.Curve
	for _, first := range rows[0].entries {
		lacksCurve := func(row *fieldRow) bool {
			e := row.entry(first.solver)
			return e == nil || e.curve == nil
		}
		if slices.ContainsFunc(rows, lacksCurve) {
			continue
		}
		mean := make([]shortfall.Moment, len(first.curve))
		for _, row := range rows {
			for i, m := range row.entry(first.solver).curve {
				mean[i].Seconds = m.Seconds
				mean[i].Shortfall += m.Shortfall / float64(len(rows))
			}
		}
		curves = append(curves, shortfall.Curve{Solver: first.solver, Moments: mean})
	}
	return curves
}

// printCurves prints the curves, a long one at every half decade only.
func printCurves(out io.Writer, curves []shortfall.Curve) {
	fmt.Fprintln(out, "\nMean shortfall over time")
	for _, curve := range curves {
		step := 1
		if !slices.Contains(corpus.Baselines, curve.Solver) {
			step = momentsADecade / 2
		}
		fmt.Fprintf(out, "%-6s", curve.Solver)
		for moments := range slices.Chunk(curve.Moments, step) {
			fmt.Fprintf(out, "  %.3g s: %s%%", moments[0].Seconds, percent(moments[0].Shortfall))
		}
		fmt.Fprintln(out)
	}
}
