package portfolio

import (
	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file splits an engine's work among the lines of rounds. The anytime round, a coarse one
// beside the main round, gets a small part. So do probes, and a large one while they are lowering a
// poor ratio or gap. Only the first thread works on those two.

// pickLine returns the line of rounds for a member's next turn. A change costs sat a restart.
// So it turns to a side line only when that is far behind its part of the work, and
// stays until it has caught up.
func (t *thread) pickLine(m *member) rounds.Line {
	if !t.first || !m.readyForSideLines() {
		return rounds.Main
	}
	if m.owed[m.line] < 0 || t.lineShare(m, m.line) == 0 {
		m.line = rounds.Main
	}
	for line := rounds.Anytime; line < rounds.Lines && m.line == rounds.Main; line++ {
		if t.isDue(m, line) {
			m.line = line
		}
	}
	return m.line
}

func (m *member) readyForSideLines() bool {
	waiter, ok := m.runners[rounds.Anytime].worker.(engine.Waiter)
	return !ok || waiter.Ready()
}

// isDue reports whether a member is far behind its part of the work on a side line.
func (t *thread) isDue(m *member, line rounds.Line) bool {
	return m.owed[line] > t.cfg.Params.Ticks(params.LineSwitchLead)+m.totalSpent()/200 && t.lineShare(m, line) > 0
}

// settle records that a member has worked on a line. Each side line is owed its part of that work.
func (t *thread) settle(m *member, worked rounds.Line, done work.Ticks) {
	if !t.first {
		return
	}
	for line := rounds.Anytime; line < rounds.Lines; line++ {
		m.owed[line] += work.Ticks(float64(done) * t.lineShare(m, line))
	}
	if behind := t.furthestBehind(); m.bidder != nil && behind >= 0 {
		// A bidder does no probes, and may take nearly all turns. So another owes them for it.
		other := t.members[behind]
		other.owed[rounds.Probes] += work.Ticks(float64(done) * t.lineShare(other, rounds.Probes))
	}
	if worked != rounds.Main {
		m.owed[worked] -= done
	}
	if worked == rounds.Probes {
		t.rounds.Refiner.Charge(done)
	}
}

// lineShare returns the part of a member's work that is now due to a side line.
func (t *thread) lineShare(m *member, line rounds.Line) float64 {
	set, r := t.cfg.Params, t.rounds
	switch {
	case line == rounds.Anytime && r.HasAnytimeRounds():
		if t.spent > set.Ticks(params.AnytimeUndefinedAfter) && r.Region.Len() == 0 {
			return set.Float(params.AnytimeShareUndefined)
		}
		return set.Float(params.AnytimeShare)
	case line != rounds.Probes || r.Refiner == nil || !m.traits.Probes || t.spent < set.Ticks(params.RefineAfter) || r.Region.Len() == 0:
		return 0
	case r.Refiner.Urgent():
		// The nearer the main round seems to its end, the less likely the run is to be stopped.
		age := min(1, float64(t.spent)/float64(set.Ticks(params.RefineRamp)))
		ramp := age * age * t.outlook() / rounds.WorstOutlook
		return min(ramp*set.Float(params.RefineShareUrgent), 0.95-set.Float(params.AnytimeShare))
	}
	return set.Float(params.RefineShare)
}
