package mobo

import (
	"time"

	"github.com/mobo-solver/mobo/internal/search/stats"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Stats measure the effort of a solve. Those of a resumed solve leave out the
// effort of the result that it went on from.
type Stats struct {
	Elapsed time.Duration
	// ObjectiveClauses counts the clauses that the first thread made to encode objectives.
	ObjectiveClauses int
	// Search says where the work went. It is nil if no search ran.
	Search *SearchStats
}

// SearchStats say what presolve removed, and what each engine did. They are for
// finding out why a solve is slow. The names of steps and engines, and what a
// given problem makes of each figure, may differ in later releases.
type SearchStats struct {
	// Presolve is nil if it is not known. Where a result comes from several
	// searches, it is that of one of them.
	Presolve *PresolveStats
	// Engines has those that took part, each summed over all threads and searches.
	Engines []EngineStats
}

// PresolveStats say how a problem shrank before the engines saw it.
type PresolveStats struct {
	Before, After Size
	// Steps lists those that changed something. They add up to Before minus After.
	Steps []PresolveStep
}

// PresolveStep is what one kind of step removed in all. A figure is negative if
// the step added more than it removed.
type PresolveStep struct {
	Name    string
	Removed Size
}

// Size measures a problem as the solver holds it, which may differ from its
// [ModelInfo]: an integer variable counts as its bits, for example.
type Size struct {
	Variables   int
	Constraints int
	// Terms counts the occurrences of variables in the constraints and objectives.
	Terms int
}

// EngineStats say what an engine did, and what that yielded.
type EngineStats struct {
	// Name may also be "components", which EngineAuto adds for a problem in independent parts.
	Name Engine
	// Share is the engine's part of the Work of all engines, from 0 to 1.
	Share float64
	// Work is counted, not timed. Its unit takes roughly a nanosecond.
	Work int64
	// Points counts the solutions found that no earlier one weakly dominated.
	Points int64
	// Zones counts the parts of objective space that the engine finished with.
	Zones int64
	// Conflicts counts the conflicts of clause learning.
	Conflicts int64
	// Nodes counts the nodes of search trees and of decision diagrams.
	Nodes int64
	// Pivots counts the pivots of the simplex method.
	Pivots int64
}

func publicSearchStats(run stats.Run) *SearchStats {
	if run.Presolve == nil && len(run.Engines) == 0 {
		return nil
	}
	s := new(SearchStats)
	if p := run.Presolve; p != nil {
		s.Presolve = &PresolveStats{Before: Size(p.Before), After: Size(p.After)}
		for _, step := range p.Steps {
			s.Presolve.Steps = append(s.Presolve.Steps, PresolveStep{step.Name, Size(step.Removed)})
		}
	}
	var total float64
	for _, e := range run.Engines {
		total += float64(e.Work)
	}
	for _, e := range run.Engines {
		s.Engines = append(s.Engines, EngineStats{
			Name: Engine(e.Name), Share: float64(e.Work) / max(total, 1), Work: int64(e.Work),
			Points: e.Points, Zones: e.Zones, Conflicts: e.Conflicts, Nodes: e.Nodes, Pivots: e.Pivots,
		})
	}
	return s
}

// internal is the inverse of publicSearchStats.
func (s *SearchStats) internal() stats.Run {
	var run stats.Run
	if s == nil {
		return run
	}
	if p := s.Presolve; p != nil {
		run.Presolve = &stats.Presolve{Before: stats.Size(p.Before), After: stats.Size(p.After)}
		for _, step := range p.Steps {
			run.Presolve.Steps = append(run.Presolve.Steps, stats.Step{Name: step.Name, Removed: stats.Size(step.Removed)})
		}
	}
	for _, e := range s.Engines {
		counts := work.Counts{Points: e.Points, Zones: e.Zones, Conflicts: e.Conflicts, Nodes: e.Nodes, Pivots: e.Pivots}
		run.Engines = append(run.Engines, stats.Engine{Name: string(e.Name), Work: work.Ticks(e.Work), Counts: counts})
	}
	return run
}
