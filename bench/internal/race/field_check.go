package race

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// check gives each run of the row its verdict, and returns the reference points
// of the shortfall: the suite's front, or else its best points, or else the
// nondominated points of all runs.
func (row *fieldRow) check() ([]corpus.Point, error) {
	ref, err := readReference(row.instance)
	if err != nil {
		return nil, err
	}
	if ref.source != "" {
		row.front = ref.front
		row.checkEntries(ref)
		return ref.front, nil
	}
	best, err := corpus.ReadFront(row.instance.BestPath)
	listed := err == nil
	if !listed && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if err := ref.checkWidth(best); err != nil {
		return nil, fmt.Errorf("%s: %w", row.instance.BestPath, err)
	}
	ref.attained = append(row.attained(), attained{"the best known points", best})
	row.checkEntries(ref)
	if listed {
		return best, nil
	}
	return nondominated(ref.objectives, row.attained())
}

// checkEntries lets the first whole front that passes stand in for a missing
// one. The baselines are the last entries, so going backward prefers theirs.
func (row *fieldRow) checkEntries(ref reference) {
	row.solved = ref.source != ""
	for _, e := range slices.Backward(row.entries) {
		if e.recorded || e.solver == looseName {
			continue
		}
		// A run is no evidence for itself.
		others := ref
		others.attained = slices.DeleteFunc(slices.Clone(ref.attained), func(a attained) bool { return a.source == e.solver })
		e.check(others)
		if !row.solved && e.status.complete() && e.fault == nil {
			ref.front, ref.source = e.points, "the front of "+e.solver
			row.front, row.solved = e.points, true
		}
	}
	if loose := row.entry(looseName); loose != nil {
		loose.checkRelaxation(ref)
	}
}

// checkRelaxation checks a run on a model with looser bounds. That model keeps
// all solutions and may have better ones, so its front need only be as good.
func (r *run) checkRelaxation(ref reference) {
	known := append(slices.Clone(ref.attained), attained{ref.source, ref.front})
	r.check(reference{objectives: ref.objectives, count: corpus.UnknownPoints, attained: known})
	if r.fault != nil || !r.status.complete() || ref.source == "" {
		return
	}
	if _, err := ref.compareFront(r.points); err == nil {
		r.verdict = sameFront
	}
}

// attained returns the points of the sound runs on the model as it is written.
func (row *fieldRow) attained() []attained {
	ref := reference{objectives: row.instance.Objectives}
	var all []attained
	for _, e := range row.entries {
		points := slices.Clone(e.points)
		for _, r := range e.shorter {
			points = append(points, r.points...)
		}
		if e.fault == nil && e.solver != looseName && ref.checkWidth(points) == nil {
			all = append(all, attained{e.solver, points})
		}
	}
	return all
}

// nondominated returns the minimal points of all the sets, sorted.
func nondominated(objectives int, sets []attained) ([]corpus.Point, error) {
	var points []corpus.Point
	for _, set := range sets {
		points = append(points, set.points...)
	}
	scaled, err := minimised(make([]bool, objectives), points)
	if err != nil {
		return nil, err
	}
	var minimal pareto.Set[corpus.Point]
	for i, p := range scaled[0] {
		minimal.Add(p, points[i])
	}
	var kept []corpus.Point
	for _, e := range minimal.Entries() {
		kept = append(kept, e.Item)
	}
	return kept, nil
}
