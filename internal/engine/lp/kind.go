package lp

import (
	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// This file presents the engine to the portfolio.

// Kind describes the engine.
var Kind = engine.Kind{Name: "lp", Weight: firstWeight, New: newScheduled}

// firstWeight puts the engine in the lead if an objective is weighted.
func firstWeight(p *linear.Problem, set *params.Set) float64 {
	if p.Objectives.AnyWeighted() {
		return set.Float(params.LPLeadWeight)
	}
	return 1
}

// scheduled is the engine within one run.
type scheduled struct {
	shared *Engine
	setup  engine.Setup
}

func newScheduled(s engine.Setup) (engine.Engine, error) {
	leads := s.FirstShare > 0.5
	return &scheduled{New(s.Problem, s.Params, !leads), s}, nil
}

// Traits has the engine start at once unless another is in the lead.
func (e *scheduled) Traits() engine.Traits {
	traits := engine.Traits{Threads: e.setup.Threads, Probes: true}
	if e.setup.FirstShare < 0.5 {
		traits.StartCost = startCost(e.setup.Problem.NumTerms())
	}
	return traits
}

func (e *scheduled) NewWorkers(int) (main, anytime engine.Worker) {
	return e.shared.NewWorkers(e.setup.Seed)
}

// MaxShare leaves the work to others where zones are too many, and half of it
// while the first relaxation is overdue.
func (e *scheduled) MaxShare(s engine.Status) float64 {
	switch {
	case s.Saturated:
		return 0
	case s.Own+s.Others > e.setup.Params.Ticks(params.LPOverdue) && !e.shared.begun():
		return 0.5
	}
	return 1
}
