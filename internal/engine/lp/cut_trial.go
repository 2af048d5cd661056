package lp

import (
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file measures whether cuts pay. They make a tree smaller and each of its nodes dearer, and
// on some models they save a factor of 20 while on others they cost one of 3.
//
// So now and then a worker searches one zone twice, without cuts and with them, and the engine goes
// on with the cheaper way. To keep that short, the zone's corner is lowered as for a target cutoff
// (target_cutoff.go). Trials come at ever longer intervals, and each takes a small part of the work so far.

// sample is a search of a zone with its corner lowered by shift.
type sample struct {
	shift      float64
	branchings int
	work       work.Ticks
}

// cutsApply reports whether the root relaxation is that of the trees. It is not where those fix bottlenecks.
func (w *Worker) cutsApply() bool { return w.tuning.rootCuts && len(w.bottlenecks) == 0 }

func (w *Worker) trialDue() bool {
	return w.cutsApply() && !w.anytime && w.meter.Spent() >= max(w.nextTrial, w.tuning.trialAfter) &&
		w.sampleLimit() >= 2*w.tuning.sampleBranchings && (w.engine.cutsPay.Load() || w.averageTree() >= w.tuning.sampleBranchings)
}

// sampleLimit returns the most branchings of one search in a trial.
func (w *Worker) sampleLimit() int { return int(w.tuning.trialShare / 2 * float64(w.branchings)) }

// tryCuts holds a trial on a zone. It may find solutions, and then decides nothing.
func (w *Worker) tryCuts(zone *region.Zone) {
	t, start := w.tuning, w.meter.Spent()
	budget := work.Ticks(t.trialShare * float64(start))
	w.dropRootCuts()
	plain, ok := w.growSample(zone)
	if !ok {
		w.nextTrial = w.meter.Spent() + work.Ticks(float64(w.meter.Spent()-start)/t.trialShare)
		return
	}
	w.cutRoot(zone.Corner, budget)
	pays := !w.feasible
	if w.feasible && len(w.root.active) > 0 {
		w.solveRoot(zone.Corner, true)
		cut, finished := w.takeSample(zone, plain.shift, int(float64(plain.branchings)/t.trialMargin))
		pays = finished && t.trialMargin*float64(cut.work) < float64(plain.work)
	}
	w.engine.cutsPay.Store(pays)
	w.nextTrial = work.Ticks(t.trialSpacing * float64(start))
}

// growSample searches a zone with ever higher corners, as far as the
// budget allows. It returns the last search, and false if that says nothing.
func (w *Worker) growSample(zone *region.Zone) (last sample, ok bool) {
	const growth, firstPart = 1.4, 0.25
	gap := w.solveRoot(zone.Corner, true)
	limit := w.sampleLimit()
	for margin := firstPart * min(gap, 2*w.target.margin); margin > 0 && 4*last.branchings < limit; margin *= growth {
		next, finished := w.takeSample(zone, max(gap-margin, 0), limit)
		// A search that was cut short costs at least what it took, so it can stand in for one that was too small.
		if finished || last.branchings < w.tuning.sampleBranchings {
			last = next
		}
		if !finished || margin >= gap {
			break
		}
	}
	return last, last.branchings >= w.tuning.sampleBranchings && !w.isSplit(zone)
}

// takeSample searches a zone with a lowered corner for at most so many
// branchings, and reports whether it came to the end and found no solution.
func (w *Worker) takeSample(zone *region.Zone, shift float64, limit int) (sample, bool) {
	branchings, spent := w.branchings, w.meter.Spent()
	finished := w.exploreBelow(zone, shift, limit)
	return sample{shift, w.branchings - branchings, w.meter.Spent() - spent}, finished && !w.isSplit(zone)
}
