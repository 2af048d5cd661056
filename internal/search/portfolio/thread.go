package portfolio

import (
	"context"
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/rounds"
	"github.com/mobo-solver/mobo/internal/search/stats"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds the loop of one thread: pick an engine, let it work for a slice,
// and count that against its share (shares.go). A member is one engine on one thread.
// A bidder is a member with no share, which asks for each turn.

// thread has its members take turns.
type thread struct {
	rounds  *rounds.Rounds
	cfg     *Config
	first   bool // only the first thread works on anytime rounds, and audits
	members []*member
	trust   trust
	outlook func() float64

	spent        work.Ticks
	turns        int64
	idleTurns    int   // in a row
	sheds        int64 // the requests to shed that it has met
	auditDue     work.Ticks
	shares, caps []float64   // by member: scratch
	exhausted    atomic.Bool // all members have given up

	mu      sync.Mutex
	figures []stats.Engine // by member, as of its last turn
}

func (t *thread) add(m *member) {
	t.members, t.figures = append(t.members, m), append(t.figures, m.stats())
}

func (t *thread) run(ctx context.Context) {
	t.rounds.Guard(func() {
		defer t.dismissAll()
		t.outlook = t.rounds.Outlook
		t.openAccounts()
		for t.cfg.Allows(ctx, t.spent) && t.rounds.Fault() == nil {
			t.shedIfAsked()
			next := t.next()
			if next < 0 {
				t.exhausted.Store(true)
				return
			}
			if !t.turn(next) {
				return
			}
			t.rounds.Observe(t.spent)
			t.auditIfDue()
		}
	})
}

func (t *thread) dismissAll() {
	for _, m := range t.members {
		m.dismiss()
	}
}

// next returns the member whose turn it is: a bidder that asks for it, or else the one that is
// furthest behind its share. That one goes first if it owes probes. It returns -1 if all have given up.
func (t *thread) next() int {
	behind := t.furthestBehind()
	if behind >= 0 && t.first && t.members[behind].readyForSideLines() && t.isDue(t.members[behind], rounds.Probes) {
		return behind
	}
	for i, m := range t.members {
		if m.bidder != nil && !m.bidder.GaveUp() && (behind < 0 || m.bidder.WantsTurn(t.status(m))) {
			return i
		}
	}
	return behind
}

func (t *thread) status(m *member) engine.Status {
	own := m.totalSpent()
	var closed int64
	for _, other := range t.members {
		if other != m {
			closed += other.mainZones + other.counts.Points/4
		}
	}
	return engine.Status{Closed: closed, Own: own, Others: t.spent - own, Saturated: t.rounds.Saturated(), Outlook: t.outlook}
}

// turn lets a member work for a slice. It returns false when the rounds are over.
func (t *thread) turn(i int) bool {
	m := t.members[i]
	line := t.pickLine(m)
	done, idle, alive := m.takeTurn(t, line)
	t.settle(m, line, done)
	t.spent += done
	t.turns++
	t.charge(i, done)
	t.sampleIfDue(m)
	t.mu.Lock()
	t.figures[i] = m.stats()
	t.mu.Unlock()
	t.yieldIfIdle(idle)
	return alive
}

// yieldIfIdle leaves the core to other threads while this one only waits for them.
func (t *thread) yieldIfIdle(idle bool) {
	const turnsBeforeSleep = 200
	t.idleTurns++
	switch {
	case !idle:
		t.idleTurns = 0
	case t.idleTurns < turnsBeforeSleep:
		runtime.Gosched()
	default:
		time.Sleep(100 * time.Microsecond)
	}
}

// shedIfAsked meets a request to give memory back. Bidders go altogether, unless no other engine is there.
func (t *thread) shedIfAsked() {
	var requests int64
	if t.cfg.Shed != nil {
		requests = t.cfg.Shed.Load()
	}
	if first := t.cfg.Params.Int(params.ShedAfter); first > 0 {
		requests += int64(bits.Len64(uint64(t.turns / int64(first))))
	}
	if requests == t.sheds {
		return
	}
	t.sheds = requests
	for _, m := range t.members {
		switch {
		case m.dismissed():
		case m.bidder != nil && t.furthestBehind() >= 0:
			m.dismiss()
		default:
			m.shed()
		}
	}
}

// auditIfDue looks for a contradiction now and then, which leaves little to do when
// the run is stopped. An audit reads all corners, so the pauses grow with their number.
func (t *thread) auditIfDue() {
	const pausePerCorner = 10 * work.Microsecond
	if t.first && t.spent >= t.auditDue {
		t.rounds.Audit()
		t.auditDue = t.spent + t.cfg.Params.Ticks(params.AuditInterval) + pausePerCorner*work.Ticks(t.rounds.Region.Corners())
	}
}

func (t *thread) stats() []stats.Engine {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.Clone(t.figures)
}
