package branch

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/logic"
	"github.com/mobo-solver/mobo/internal/pareto"
	"github.com/mobo-solver/mobo/internal/region"
	"github.com/mobo-solver/mobo/internal/simplex"
	"github.com/mobo-solver/mobo/internal/work"
)

const integralTol = 1e-6

// minSharedNodes is the least budget with which a tree is shared. It then has none.
const minSharedNodes = 5000

var (
	cutoff      = float64(tune("CUTOFF", 10)) * 1e-5
	narrowRatio = tune("NARROW", 4)
	narrowMin   = tune("NARROWMIN", 150)
	refix       = tune("REFIX", 20)
)

// search explores the node that the frame is in, for the live zones. It
// leaves the frame in some state below that node.
func (w *Worker) search(f *frame, live *liveZones, last step) {
	limit := cutoff
	for !w.abandoned && f.settle() && w.charge(f) {
		w.refresh(live)
		live.zones = slices.DeleteFunc(live.zones, func(z *region.Zone) bool { return !f.reachable(w.cornerOf(z)) })
		if len(live.zones) == 0 {
			break
		}
		if w.pool.idle.Load() > 0 && w.stopAt > w.nodes+minSharedNodes && w.aspiration.shift == 0 {
			w.share()
		}
		if len(live.zones) > groupSize+groupSize/4 {
			half := halve(live.zones, w.scales)
			first := live.zones[half:]
			if live.zones = live.zones[:half]; !w.descend(f, live, first, step{}) {
				return
			}
			continue
		}
		zone := live.zones[len(live.zones)-1]
		status := w.solve(f, w.cornerOf(zone), limit)
		x := f.lp.Values()
		w.scores.learn(last, zone, status, x[len(f.vars)])
		last, limit = step{}, cutoff
		free := f.free
		survived := w.prune(f, live, zone)
		if !survived {
			continue
		}
		if status == simplex.CutOff {
			limit = math.Inf(1) // the proof fell short, so look for a better one
			continue
		}
		if !f.propagate() {
			return
		}
		if f.contradicts(x, free) {
			continue
		}
		if free-f.free > refix && f.lp == &f.sparse {
			if !w.prune(f, live, zone) {
				continue
			}
			if !f.propagate() {
				return
			}
			if f.contradicts(x, free) {
				continue
			}
		}
		f.settle()
		if near := w.nearZones(f, live); near > 0 {
			first := live.zones[near:]
			if live.zones = live.zones[:near]; !w.descend(f, live, first, step{}) {
				return
			}
			continue
		}
		if w.narrowing(f) {
			w.searchNarrowed(f, live)
			return
		}
		first, fractional := w.choose(f, live, status)
		if !fractional {
			if w.offerRounded(x) && w.splits(live, zone) {
				w.abandoned = w.aspiration.shift > 0 || w.scout || w.outgrown()
				continue
			}
			if f.free == 0 {
				return
			}
			first = step{taken: true, column: f.order[0], value: 1}
		}
		if !first.taken {
			continue // probing has fixed a column
		}
		w.Stats.Nodes++
		if w.nodes++; w.nodes > w.stopAt {
			w.abandoned = true
			return
		}
		if !w.descend(f, live, live.zones, first) {
			return
		}
		last = first.opposite()
		w.take(f, last)
	}
	if !w.abandoned {
		w.scores.learn(last, last.zone, simplex.Infeasible, 0)
	}
}

// contradicts reports whether x disagrees with a column that was fixed after so many were free.
func (f *frame) contradicts(x []float64, free int) bool {
	return slices.ContainsFunc(f.order[f.free:free], func(j column) bool { return math.Abs(x[j]-float64(f.values[j])) > integralTol })
}

func (w *Worker) aim(f *frame, corner pareto.Point) {
	for k, u := range corner {
		o := &w.objectives[k]
		most := min(u-1, w.frames[0].offsets[k]+w.frames[0].rows[k].most)
		f.lp.SetUpper(rowID(k), w.scales[k]*float64(max(most, o.Constant)-f.offsets[k]))
	}
}

// solve runs the relaxation for a zone in bursts, so that the meter can stop it.
func (w *Worker) solve(f *frame, corner pareto.Point, limit float64) simplex.Status {
	const burst = 40
	w.aim(f, corner)
	w.Stats.Solves++
	for pivots := 1000 + 20*len(f.rows); ; pivots -= burst {
		if status := f.lp.Solve(limit, burst); status != simplex.Unfinished || pivots < 0 || !w.charge(f) {
			return status
		}
	}
}

func (w *Worker) derive(f *frame) {
	multipliers := f.lp.Multipliers()
	if w.tamper != nil {
		w.tamper(multipliers)
	}
	f.derive(&w.proof, multipliers, w.scales)
}

// prune drops the zones that the last solve refutes, and fixes columns by
// their cost. It returns whether the given zone is still the one to solve for.
func (w *Worker) prune(f *frame, live *liveZones, zone *region.Zone) bool {
	w.derive(f)
	w.proof.gaps, w.proof.zones = w.proof.gaps[:0], w.proof.zones[:0]
	kept, widest := live.zones[:0], int64(-1)
	for _, z := range live.zones {
		if gap := f.gap(&w.proof, w.cornerOf(z)); gap >= 0 {
			kept, widest = append(kept, z), max(widest, gap)
			w.proof.gaps, w.proof.zones = append(w.proof.gaps, gap), append(w.proof.zones, z)
		}
	}
	f.ticks += work.Ticks(15 * len(live.zones))
	if live.zones = kept; len(kept) == 0 {
		return false
	}
	f.fixByCost(&w.proof, widest)
	return kept[len(kept)-1] == zone
}

var (
	apartMin   = tune("APARTMIN", 40)
	apartRatio = tune("APART", 15)
)

// nearZones looks whether far zones keep many columns free that the zone being
// solved for could do without. If so it moves them to the front, and returns how many they are.
func (w *Worker) nearZones(f *frame, live *liveZones) int {
	p, last := &w.proof, len(live.zones)-1
	if last == 0 || f.free < apartMin {
		return 0
	}
	freeFor := func(z *region.Zone) (free int) {
		gap := p.gaps[slices.Index(p.zones, z)]
		for _, cost := range p.costs {
			if max(cost, -cost) <= gap {
				free++
			}
		}
		f.ticks += work.Ticks(len(p.costs))
		return free
	}
	most := freeFor(live.zones[last])*apartRatio/10 + apartMin/2
	if f.free <= most {
		return 0
	}
	far := 0
	for i, z := range live.zones[:last] {
		if freeFor(z) > most {
			live.zones[far], live.zones[i] = z, live.zones[far]
			far++
		}
	}
	return far
}

// splits reports whether the zone is gone after a solution was offered.
func (w *Worker) splits(live *liveZones, zone *region.Zone) bool {
	w.refresh(live)
	return !slices.Contains(live.zones, zone)
}

func (w *Worker) narrowing(f *frame) bool {
	n := f.initial
	if f.lp == &f.dense {
		return n > narrowMin && f.free*narrowRatio < n
	}
	return f.free*2 < n
}

// searchNarrowed goes on in a frame of the free columns.
func (w *Worker) searchNarrowed(f *frame, live *liveZones) {
	if w.depth++; w.depth == len(w.frames) {
		w.frames = append(w.frames, new(frame))
	}
	next := w.frames[w.depth]
	f.narrow(next)
	w.Stats.Frames++
	next.load(&next.own, w.scales, w.reach, next.start, len(next.start.Cols))
	for j, renamed := range f.renamed[:len(f.vars)] {
		if renamed != dropped && f.values[j] != unfixed {
			next.fix(column(renamed), f.values[j])
		}
	}
	next.initial = next.free
	w.search(next, live, step{})
	w.charge(next)
	w.depth--
}

// offerRounded rounds the relaxation's values, and offers them if they are feasible.
func (w *Worker) offerRounded(x []float64) bool {
	p := w.engine.problem
	solution := logic.NewAssignment(p.NumVars)
	for depth, f := range w.frames[:w.depth+1] {
		for j, value := range f.values {
			if value == 1 || value == unfixed && depth == w.depth && x[j] > 0.5 {
				solution.Set(f.vars[j].Pos())
			}
		}
	}
	w.meter.Spend(work.Ticks(3000 + 2*len(w.frames[0].byRow)))
	if !p.Feasible(solution) {
		return false
	}
	w.Stats.Finds++
	w.round.Region.Offer(solution)
	return true
}
