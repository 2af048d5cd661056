package portfolio

import (
	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file asks workers now and then where their search is, so that shards can split it (package cube).

// sampling is a member's account of the work that its samples stand for.
type sampling struct {
	upTo work.Ticks // its work in main rounds at the last sample
	wait work.Ticks // the further work before the next, beyond the interval
}

// sampleIfDue passes on where a member's main worker is, if anyone listens.
func (t *thread) sampleIfDue(m *member) {
	const waitPerLiteral = 200 // keeps the samples of a second's work to 20 MB
	if t.cfg.OnSample == nil || m.dismissed() {
		return
	}
	sampler, can := m.runners[rounds.Main].worker.(engine.Sampler)
	done := m.spent[rounds.Main] - m.sampled.upTo
	if !can || done < t.cfg.Params.Ticks(params.SampleInterval)+m.sampled.wait {
		return
	}
	m.sampled = sampling{upTo: m.spent[rounds.Main]}
	sampler.Sample(func(share float64, lits []logic.Lit) {
		m.sampled.wait += waitPerLiteral * work.Ticks(len(lits))
		t.cfg.OnSample(share*float64(done), lits)
	})
}
