package region

import "github.com/mobo-solver/mobo/internal/objective/pareto"

// A probe is a round that asks one question: whether any feasible point lies below a
// corner. It blocks all else, so engines search it like any round. The first solution in
// the box ends it. If there is none, the corner is proven empty, and no bound set is made.

// Verdict says how a probe has ended.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota // it is not done, or was cancelled
	Hit                      // the archive has a point in the box
	Empty                    // the corner is empty
	Relaxed                  // a face has shown a lower corner to be empty, which was enough
)

type probe struct {
	corner, enough pareto.Point
	verdict        Verdict
	hit            pareto.Point
}

// BeginProbe starts a probe of a corner. Enough is a lower corner: a face that excludes that one also ends the probe.
func (g *Region) BeginProbe(corner, enough pareto.Point) *Round {
	box := Everything(len(corner))
	box.To = corner
	rule := Rule{Within: &box, Blocked: func(y pareto.Point) pareto.Point { return y }}
	r := &Round{Region: g, Objectives: g.objectives, rule: rule, probe: &probe{corner: corner, enough: enough}}
	g.locked(func() {
		r.register()
		for s := range g.archive.Dominators(corner.Shifted(-1)) {
			r.noteSolution(s.Point)
			break
		}
	})
	return r
}

// IsProbe reports whether the round is a probe.
func (r *Round) IsProbe() bool { return r.probe != nil }

// ProbedCorner returns the corner of a probe.
func (r *Round) ProbedCorner() pareto.Point { return r.probe.corner }

// Verdict returns how a probe has ended, and after a hit the point.
func (r *Round) Verdict() (Verdict, pareto.Point) {
	r.Region.mu.Lock()
	defer r.Region.mu.Unlock()
	return r.probe.verdict, r.probe.hit
}

// noteSolution ends a probe if a point lies in its box. All other points are blocked from its start.
func (r *Round) noteSolution(y pareto.Point) {
	if y.Below(r.probe.corner) && !r.Done.Load() {
		r.probe.hit = y
		r.endProbe(Hit)
	}
}

func (r *Round) endProbe(v Verdict) {
	if r.Done.Load() {
		return
	}
	if v == Empty {
		r.Region.addCorner(r.probe.corner)
	}
	r.probe.verdict = v
	r.Done.Store(true)
}
