package sat

import (
	"sync"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// In clause sharing, the workers of several threads pass each other their best
// learned clauses (Hamadi, Jabbour and Sais, JSAT 2009), so that a hard proof is not
// made twice. The best are short and have a low glue, which counts their decision levels.
//
// Each solver makes its own variables for its encodings, so clauses travel in
// names that say what a variable means (sharing_names.go).
//
// Sharing loses no point. Take a solution that no known one weakly dominates, and give
// each variable the value that its meaning has there. Make all activation literals
// false, which turns off the clauses that hold for one round only (rounds.go).
// That satisfies every clause of every solver, and so all that any of them learns.

// exchange connects the workers on one problem and one region.
type exchange struct {
	mu      sync.Mutex // guards the fields, and the contents of the inboxes
	names   map[meaning]name
	inboxes []*clauseBatch // by port
}

// clauseBatch holds clauses in names, one after the other.
type clauseBatch struct {
	names   []name
	headers []clauseHeader
}

type clauseHeader struct{ size, glue int32 }

func (b *clauseBatch) clear() {
	b.names = b.names[:0]
	b.headers = b.headers[:0]
}

// port is one worker's connection to an exchange.
type port struct {
	*exchange
	nameTable
	settings         *settings
	index            int // of its inbox
	outbox, received clauseBatch
	due              work.Ticks // when to exchange clauses next
}

// join connects a worker that has done no work yet.
func (x *exchange) join(w *Worker) {
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.names == nil {
		x.names = map[meaning]name{}
	}
	w.port = &port{
		exchange:  x,
		nameTable: nameTable{firstAuxiliary: logic.Lit(2 * w.problem.NumVars)},
		settings:  &w.settings,
		index:     len(x.inboxes),
	}
	x.inboxes = append(x.inboxes, new(clauseBatch))
}

// export queues a learned clause that is good enough, unless a literal has no name.
// An activation literal has none, so clauses that hold for one round only are never sent.
func (p *port) export(lits []logic.Lit, glue int) {
	out := &p.outbox
	if glue > p.settings.shareGlue || len(lits) > p.settings.shareSize || len(out.names) > p.settings.shareBacklog {
		return
	}
	start := len(out.names)
	for _, l := range lits {
		n := p.nameOf(l)
		if n == noName {
			out.names = out.names[:start]
			return
		}
		out.names = append(out.names, n)
	}
	out.headers = append(out.headers, clauseHeader{int32(len(lits)), int32(glue)})
}

// sendAndReceive copies the outbox to the other inboxes, and empties its own into received.
func (p *port) sendAndReceive() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for i, inbox := range p.inboxes {
		if i != p.index && len(inbox.names) <= p.settings.shareBacklog {
			inbox.names = append(inbox.names, p.outbox.names...)
			inbox.headers = append(inbox.headers, p.outbox.headers...)
		}
	}
	p.outbox.clear()
	p.received.clear()
	p.received, *p.inboxes[p.index] = *p.inboxes[p.index], p.received
}

// sharingDue reports whether enough work has passed to be worth the restart that an exchange costs.
func (w *Worker) sharingDue() bool {
	return w.sharing && w.meter.Spent() >= w.port.due
}

// share sends and receives clauses. It passes over one with a variable that this solver lacks.
func (w *Worker) share() {
	p := w.port
	p.sendAndReceive()
	p.due = w.deadlineAfter(w.settings.shareInterval)
	names := p.received.names
	for _, h := range p.received.headers {
		var known bool
		w.clause, known = p.appendLits(w.clause[:0], names[:h.size])
		names = names[h.size:]
		if known {
			w.solver.AddLearned(w.clause, int(h.glue))
			w.blocking = true // the clause may rest on a blocking clause
			w.imported = true
		}
	}
}
