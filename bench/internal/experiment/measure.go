package experiment

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/bench/internal/process"
	"github.com/mobo-solver/mobo/indicator"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/modelfile"
)

// Outcome is a study with the runs that the folder has.
type Outcome struct {
	Study
	Rows []Row // by instance
}

// Row holds the runs on one instance.
type Row struct {
	Instance   Instance
	FrontKnown bool
	Runs       map[Setting]*Run
}

// Run is a record with its indicators.
type Run struct {
	*Record
	Quality
	// Proven is the ratio to the run's own bound set, +Inf if undefined.
	Proven float64
	// Fault says why the run failed, or how it contradicts the front.
	Fault string
	// History is known for the anytime study.
	History *History
}

// Quality describes a set of points.
type Quality struct {
	Size int
	// Hypervolume is normalised.
	Hypervolume float64
	// True is the ε-indicator against the front, or if that is unknown the least
	// against the bound set of any run. It is +Inf if undefined.
	True float64
}

// Of returns the runs of a setting, in the order of the instances.
func (o Outcome) Of(s Setting) []*Run {
	var runs []*Run
	for _, row := range o.Rows {
		if r := row.Runs[s]; r != nil {
			runs = append(runs, r)
		}
	}
	return runs
}

// Measure computes the indicators of the runs that the folder has.
func (p Plan) Measure(ctx context.Context) ([]Outcome, error) {
	var outcomes []Outcome
	for _, study := range p.Studies {
		rows := make([]Row, len(study.Instances))
		err := process.InParallel(ctx, p.Jobs, len(rows), func(i int) (err error) {
			rows[i], err = p.measure(ctx, study, study.Instances[i])
			if err != nil {
				err = fmt.Errorf("%s: %w", study.Instances[i].Name, err)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		rows = slices.DeleteFunc(rows, func(r Row) bool { return len(r.Runs) == 0 })
		if len(rows) > 0 {
			outcomes = append(outcomes, Outcome{study, rows})
		}
	}
	return outcomes, nil
}

func (p Plan) measure(ctx context.Context, study Study, in Instance) (Row, error) {
	row := Row{Instance: in, Runs: map[Setting]*Run{}}
	var records []*Record
	for _, s := range study.Settings {
		r, err := p.Folder.load(in, s)
		if err != nil {
			return row, err
		}
		if r != nil {
			records = append(records, r)
			row.Runs[s] = &Run{Record: r, Proven: defined(r.Ratio)}
		}
	}
	ev, err := p.evaluator(ctx, study.Kind, in, records)
	if err != nil {
		return row, err
	}
	row.FrontKnown = ev.front != nil
	for _, r := range row.Runs {
		r.Quality = ev.quality(r.Points)
		r.Fault = ev.fault(r)
		if study.Kind == Anytime {
			r.History = ev.history(r.Record)
		} else {
			r.Points, r.Bounds = nil, nil // a whole study's would fill the memory
		}
	}
	return row, ev.err
}

// defined turns the ratio that a record leaves out into +Inf.
func defined(ratio float64) float64 {
	if ratio == 0 {
		return math.Inf(1)
	}
	return ratio
}

// An evaluator computes the indicators of sets of points on one instance. Its
// methods return no errors: the first one is kept in err.
type evaluator struct {
	box       indicator.Box
	front     [][]float64 // nil if unknown
	boundSets [][][]float64
	err       error
}

func (p Plan) evaluator(ctx context.Context, kind Kind, in Instance, records []*Record) (*evaluator, error) {
	front, err := p.front(in, records)
	if err != nil {
		return nil, err
	}
	ev := &evaluator{front: front}
	var found [][]float64
	for _, r := range records {
		found = append(found, floats(r.Points)...)
		if len(r.Bounds) > 0 {
			ev.boundSets = append(ev.boundSets, floats(r.Bounds))
		}
	}
	switch {
	case len(found) == 0:
	case kind == Anytime:
		var problem *mobo.Problem
		problem, err = modelfile.ReadFile(ctx, in.path, "")
		if err == nil {
			ev.box, err = indicator.BoxOfProblem(problem)
		}
	default:
		ev.box, err = indicator.BoxOfPoints(found, nil)
	}
	return ev, err
}

// keep returns the value, and records err if it is the first.
func (ev *evaluator) keep(value float64, err error) float64 {
	if ev.err == nil {
		ev.err = err
	}
	return value
}

func (ev *evaluator) hypervolume(points [][]float64) float64 {
	if len(points) == 0 {
		return 0
	}
	return ev.box.Normalize(ev.keep(indicator.Hypervolume(points, ev.box.Reference, nil)))
}

func (ev *evaluator) quality(set []pareto.Point) Quality {
	points, references := floats(set), ev.boundSets
	if ev.front != nil {
		references = [][][]float64{ev.front}
	}
	q := Quality{len(points), ev.hypervolume(points), math.Inf(1)}
	for _, reference := range references {
		q.True = min(q.True, ev.keep(indicator.Epsilon(points, reference, nil)))
	}
	return q
}

func (ev *evaluator) fault(r *Run) string {
	switch {
	case r.Status == Failed:
		return r.Message
	case ev.front == nil:
	case r.Status == mobo.StatusInfeasible:
		return "it calls a model with a front infeasible"
	case r.True > r.Proven:
		return fmt.Sprintf("it claims the ratio %g, but has %g against the front", r.Proven, r.True)
	case r.Size > 0 && ev.keep(indicator.Epsilon(ev.front, floats(r.Points), nil)) > 1:
		return "it has a point beyond the front"
	}
	return ""
}

func floats(points []pareto.Point) [][]float64 {
	converted := make([][]float64, len(points))
	for i, p := range points {
		converted[i] = make([]float64, len(p))
		for k, v := range p {
			converted[i][k] = float64(v)
		}
	}
	return converted
}
