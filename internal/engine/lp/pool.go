package lp

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds the work of a round that waits for a worker. At first that is one
// task with the zone of all objective space. Workers put back the zones that they do not
// keep, and subtrees for idle workers. Zones that proved hard wait until all else is done.

// task is a part of the work of a round: the solutions that meet the
// decisions and lie in the zones.
type task struct {
	zones     []*region.Zone
	decisions []bound
	attempts  int    // earlier trees for these zones that ran out of their budget
	group     *group // nil until a worker has formed a group of the zones
}

// pool holds the tasks of a round that no worker has taken.
type pool struct {
	round *region.Round
	idle  atomic.Int32 // workers that wait for a task, less the tasks that wait for a worker

	mu    sync.Mutex
	tasks []task
	hard  []hardZone
}

// hardZone is a zone on which so many trees have run out of their budget.
type hardZone struct {
	zone     *region.Zone
	attempts int
}

func newPool(r *region.Round) *pool {
	p := &pool{round: r}
	p.put(task{zones: []*region.Zone{r.RootZone()}})
	return p
}

func (p *pool) put(t task) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.tasks = append(p.tasks, t)
	p.idle.Add(-1)
}

// take returns the latest task, or else the earliest. The latest lies next to
// the zones just searched, and the earliest far from them.
func (p *pool) take(latest bool) (task, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.tasks) == 0 {
		return task{}, false
	}
	at := 0
	if latest {
		at = len(p.tasks) - 1
	}
	t := p.tasks[at]
	p.tasks = slices.Delete(p.tasks, at, at+1)
	p.idle.Add(1)
	return t, true
}

func (p *pool) postpone(z *region.Zone, attempts int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.hard = append(p.hard, hardZone{z, attempts})
}

// resume turns hard zones into tasks again: the parts of those that have been
// split meanwhile, or else one of those that were tried least. It returns
// false if there is none. It looks only at the first window of them,
// and moves those that stay to the end.
func (p *pool) resume(window int, meter *work.Meter) bool {
	p.mu.Lock()
	hard := slices.Clone(p.hard[:min(len(p.hard), window)])
	p.hard = p.hard[len(hard):]
	p.mu.Unlock()
	if len(hard) == 0 {
		return false
	}
	var fresh []*region.Zone
	hard = slices.DeleteFunc(hard, func(h hardZone) bool {
		parts, _ := p.round.AppendOpen(nil, []*region.Zone{h.zone}, meter)
		if len(parts) == 1 && parts[0] == h.zone {
			return false
		}
		fresh = append(fresh, parts...)
		return true
	})
	if len(fresh) > 0 {
		p.put(task{zones: fresh})
	} else if len(hard) > 0 {
		slices.SortStableFunc(hard, func(a, b hardZone) int { return cmp.Compare(a.attempts, b.attempts) })
		p.put(task{zones: []*region.Zone{hard[0].zone}, attempts: hard[0].attempts})
		hard = hard[1:]
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.hard = append(p.hard, hard...)
	return true
}
