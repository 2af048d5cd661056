package rounds

import (
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// With a BoxBudget, each box of a share gets one turn, after which its round is cancelled. That
// is for looking at the search of many boxes in a short time, on one thread.

// turn is the round that is being timed.
type turn struct {
	round    *region.Round
	deadline work.Ticks
}

// endTurnIfDue cancels the main round if it has had its budget.
func (r *Rounds) endTurnIfDue(spent work.Ticks) {
	if r.cfg.BoxBudget == 0 {
		return
	}
	round := r.latest.Load()
	if round != r.turn.round {
		r.turn = turn{round, spent + r.cfg.BoxBudget}
	} else if round != nil && spent >= r.turn.deadline {
		round.Cancel()
	}
}
