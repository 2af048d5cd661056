package race

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// A verdict names the strongest check that an answer passed.
type verdict string

const (
	sameFront  verdict = "front" // the reference front, point for point
	sameCount  verdict = "count" // as many points as the reference
	valid      verdict = "valid" // points, bounds and ratio agree with the reference front
	coversBest verdict = "best"  // the front, or the bound set, weakly dominates all known points
	unchecked  verdict = "-"     // there is no reference for such an answer
	wrong      verdict = "WRONG"
)

// A reference is what is known of a model's front.
type reference struct {
	objectives int
	count      int // or corpus.UnknownPoints
	front      []corpus.Point
	source     string // where front is from; empty if it is unknown
	// attained holds points that are known to be feasible, with all objectives minimised.
	attained []attained
}

// attained is a set of points that someone found.
type attained struct {
	source string
	points []corpus.Point
}

func readReference(in corpus.Instance) (reference, error) {
	ref := reference{objectives: in.Objectives, count: in.Points}
	front, err := corpus.ReadFront(in.FrontPath)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return ref, nil
	case err != nil:
		return reference{}, err
	}
	if err := ref.checkWidth(front); err != nil {
		return reference{}, fmt.Errorf("%s: %w", in.FrontPath, err)
	}
	ref.front, ref.source = front, "the reference front"
	return ref, nil
}

// checkRuns gives each run its verdict. Where the corpus has no front, that of
// the first peer to finish stands in for it, so the solvers check each other.
func checkRuns(ref reference, mobo *run, peers []run) {
	for i := range peers {
		peer := &peers[i]
		peer.check(ref)
		if ref.source == "" && peer.status.complete() && peer.verdict != wrong {
			ref.front, ref.source = peer.points, "the front of "+peer.solver
		}
	}
	mobo.check(ref)
}

func (r *run) check(ref reference) {
	verdict, err := ref.judge(r.answer)
	if err != nil {
		verdict, r.fault = wrong, err
	}
	r.verdict = verdict
}

// judge returns the check that an answer passes, or why it is wrong.
func (ref reference) judge(a answer) (verdict, error) {
	if err := ref.checkWidth(a.points); err != nil {
		return wrong, err
	}
	if a.proof != nil || a.status.complete() {
		if empty := a.status == infeasible || a.status == unknown; empty != (len(a.points) == 0) {
			return wrong, fmt.Errorf("status %s with %d points", a.status, len(a.points))
		}
	}
	if a.proof != nil && len(a.points) > 0 {
		if err := ref.checkProof(a); err != nil {
			return wrong, err
		}
	}
	passed, err := ref.checkAttained(a)
	switch {
	case err != nil:
		return wrong, err
	case a.status.complete() && (ref.source != "" || ref.count != corpus.UnknownPoints):
		return ref.compareFront(a.points)
	case a.proof != nil && len(a.points) > 0 && ref.source != "":
		return valid, nil
	}
	return passed, nil
}

// checkAttained checks that no point that is known to be feasible lies beyond
// what the answer proves: its front if it is complete, and else its bound set.
func (ref reference) checkAttained(a answer) (verdict, error) {
	limits, name := a.points, "the front"
	if !a.status.complete() {
		if a.proof == nil || len(a.points) == 0 {
			return unchecked, nil
		}
		limits, name = a.proof.bounds, "the bound set"
	}
	passed := unchecked
	for _, known := range ref.attained {
		sets, err := minimised(make([]bool, ref.objectives), known.points, limits)
		if err != nil {
			return wrong, err
		}
		if i := firstUndominated(sets[0], sets[1]); i >= 0 {
			return wrong, fmt.Errorf("%s excludes (%v) of %s", name, known.points[i], known.source)
		}
		if len(known.points) > 0 {
			passed = coversBest
		}
	}
	return passed, nil
}

func (ref reference) checkWidth(points []corpus.Point) error {
	if i := slices.IndexFunc(points, func(p corpus.Point) bool { return len(p) != ref.objectives }); i >= 0 {
		return fmt.Errorf("(%v) does not have %d values", points[i], ref.objectives)
	}
	return nil
}

// compareFront compares what is claimed to be the whole front, in any order.
func (ref reference) compareFront(points []corpus.Point) (verdict, error) {
	if ref.source == "" {
		if len(points) == ref.count {
			return sameCount, nil
		}
		return wrong, fmt.Errorf("%d points where the suite has %d", len(points), ref.count)
	}
	if missing := surplus(ref.front, points); len(missing) > 0 {
		return wrong, fmt.Errorf("misses %d of the %d points of %s, such as (%v)", len(missing), len(ref.front), ref.source, missing[0])
	}
	if extra := surplus(points, ref.front); len(extra) > 0 {
		return wrong, fmt.Errorf("has %d more than the points of %s, such as (%v)", len(extra), ref.source, extra[0])
	}
	return sameFront, nil
}

// surplus returns what is left of a when each point of b removes one equal point.
func surplus(a, b []corpus.Point) []corpus.Point {
	counts := map[string]int{}
	for _, p := range b {
		counts[p.String()]++
	}
	var left []corpus.Point
	for _, p := range a {
		key := p.String()
		counts[key]--
		if counts[key] < 0 {
			left = append(left, p)
		}
	}
	return left
}
