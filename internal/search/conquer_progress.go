package search

import (
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/search/rounds"
)

// cubeProgress turns the progress of each cube into that of the run.
type cubeProgress struct {
	rounds.Listeners
	start       rounds.Progress
	done, cubes int
}

func newCubeProgress(cfg Config, start Outcome, cubes int) *cubeProgress {
	p := &cubeProgress{Listeners: cfg.rounds().Listeners, cubes: cubes}
	p.start = rounds.Progress{Ratio: start.Ratio, Gap: start.Gap()}
	if p.OnRatio != nil && start.Ratio != approx.Undefined {
		p.OnRatio(start.Ratio)
	}
	return p
}

func (p *cubeProgress) next() { p.done++ }

func (p *cubeProgress) onLast() bool { return p.done == p.cubes-1 }

// listener returns the listener for the current cube, whose ratio and gap say nothing of the whole.
func (p *cubeProgress) listener() func(rounds.Progress) {
	if p.OnProgress == nil {
		return nil
	}
	done := p.done
	return func(inner rounds.Progress) {
		whole := p.start
		whole.Points, whole.Settled = inner.Points, (float64(done)+inner.Settled)/float64(p.cubes)
		p.OnProgress(whole)
	}
}

// end tells the listeners of the outcome, and returns it.
func (p *cubeProgress) end(o Outcome) Outcome {
	if o.Refused != nil || o.Fault != nil {
		return o
	}
	if p.OnRatio != nil && o.Ratio.Compare(p.start.Ratio) < 0 {
		p.OnRatio(o.Ratio)
	}
	if p.OnProgress != nil && o.Finished {
		p.OnProgress(rounds.Progress{Points: len(o.Knowledge.Solutions), Ratio: o.Ratio, Settled: 1, Gap: o.Gap()})
	}
	return o
}
