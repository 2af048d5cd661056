package search

import (
	"context"
	"slices"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/engine/registry"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/cube"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/stats"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// A coarse result with few points may be of a small front, whose work lies in a few hard proofs.
// Boxes cannot divide those, and cubes can (package cube). The lookahead finds out which it is:
//
//  1. Local search gathers points while it finds any. If they become many, boxes will do.
//  2. The engines that prove get a short turn on each of some open zones, and are sampled.
//     If they close the zones, or find many points, boxes will do too.
//  3. The samples choose the cubes.
//
// Like the pilot run, it depends on its coarse result, the target and the parameters alone.

// lookahead is that search.
type lookahead struct {
	problem *linear.Problem
	cfg     Config // of its runs
	shards  int
	budget  work.Ticks // of one step

	known   *Prior
	stats   stats.Run
	last    Outcome // of the latest run, for its fault
	samples []cube.Sample
}

func newLookahead(p *linear.Problem, asked Config, shards int, coarse *Prior) *lookahead {
	cfg := Config{Target: asked.Target, Params: asked.Params, Memory: asked.Memory, Shed: asked.Shed, Space: asked.Space, mainOnly: true}
	budget := asked.Params.Ticks(params.PilotBudget) * work.Ticks(sizeClass(p))
	return &lookahead{problem: p, cfg: cfg, shards: shards, budget: budget, known: coarse}
}

// sizeClass is 1 for most problems, and more for a large one, on which every step takes longer.
func sizeClass(p *linear.Problem) int {
	const termsPerClass = 400_000
	return 1 + p.NumTerms()/termsPerClass
}

// mayCube reports whether a shard could split p on variables.
func mayCube(p *linear.Problem, cfg Config, shards int) bool {
	integers := 0
	for range p.Spans.Integers() {
		integers++
	}
	return cfg.Space != nil && cfg.Params.On(params.ShardCubes) && shards > 1 && p.NumColumns() > integers
}

// shares returns the cubes of each shard, or nil if they are to take boxes or have nothing left to do.
// If the coarse result has proofs of cubes, only what those leave open is shared.
func (l *lookahead) shares(ctx context.Context) [][]cube.Cube {
	open, closed := l.known.divide(l.cfg, []cube.Cube{l.cfg.Space().Whole()})
	l.known = l.known.withProofs(closed...)
	begun := len(open)+len(closed) > 1
	l.gather(ctx)
	if l.over(ctx) || !begun && !l.small() {
		return nil
	}
	before := len(l.known.Solutions)
	hard := l.sample(ctx, closed)
	growing := len(l.known.Solutions) > 2*before+2
	if l.over(ctx) || !begun && (!hard || growing || !l.small()) {
		return nil
	}
	const enoughCubes = 512 // more would outnumber the samples
	count := max(l.shards, min(l.cfg.Params.Int(params.CubesPerShard)*l.shards, enoughCubes))
	shares := cube.Deal(open, l.samples, count, l.shards)
	if !begun && slices.ContainsFunc(shares, func(share []cube.Cube) bool { return len(share) == 0 }) {
		return nil
	}
	return shares
}

// small reports whether the prior has too few points for so many shards to take boxes.
func (p *Prior) small(cfg Config, shards int) bool {
	return len(p.Solutions) < cfg.Params.Int(params.SmallFront)*shards
}

func (l *lookahead) small() bool { return l.known.small(l.cfg, l.shards) }

// over reports whether there is no reason or no time to go on.
func (l *lookahead) over(ctx context.Context) bool {
	return ctx.Err() != nil || l.last.Fault != nil || l.known.outcome(l.cfg.Target).Finished
}

// run searches p from what is known, and returns what it knows then.
func (l *lookahead) run(ctx context.Context, p *linear.Problem, cfg Config) *Prior {
	cfg.Prior = l.known
	l.last = Run(ctx, p, cfg)
	l.stats = l.stats.Plus(l.last.Stats)
	return l.last.Prior()
}

// gather has local search improve the points, until a step gains none.
func (l *lookahead) gather(ctx context.Context) {
	cfg := l.cfg
	cfg.Engines, cfg.Budget = enginesThat(func(kind engine.Kind) bool { return kind.Heuristic }), l.budget
	for step := range cfg.Params.Int(params.GatherSteps) {
		if !cfg.Params.On(params.Local) || !l.small() || l.over(ctx) {
			return
		}
		cfg.Seed = uint64(step)
		before := l.known
		l.known = l.run(ctx, l.problem, cfg)
		if len(gainedSince(before, l.known.Solutions)) == 0 {
			return
		}
	}
}

// sample looks at the search outside the closed cubes, and reports whether that search took much of the budget.
func (l *lookahead) sample(ctx context.Context, closed []cube.Proof) (hard bool) {
	cfg := l.cfg
	budget, turns := work.Ticks(float64(l.budget)*cfg.Params.Float(params.SampleBudget)), cfg.Params.Int(params.SampledZones)
	cfg.Engines = enginesThat(func(kind engine.Kind) bool { return kind.Weight != nil })
	cfg.Budget, cfg.boxBudget = budget, budget/work.Ticks(turns)
	// Core boosting comes before the first sample, and could take all of the budget.
	cfg.Params = cfg.Params.WithTicks(params.SATBoostBudget, min(cfg.Params.Ticks(params.SATBoostBudget), cfg.boxBudget))
	cfg.Params = cfg.Params.With(params.SATBoostOvertime, 1)
	// A run ends early if each of its zones is closed or holds a point. The next is on the zones that those points leave.
	for range turns {
		before := l.known
		cfg.Budget -= l.sampleZones(ctx, cfg, closed)
		if cfg.Budget <= 0 || l.over(ctx) || !l.small() || len(gainedSince(before, l.known.Solutions)) == 0 {
			break
		}
	}
	var sampled float64
	for _, s := range l.samples {
		sampled += s.Work
	}
	return sampled > float64(budget)*cfg.Params.Float(params.SampledShare)
}

// sampleZones makes one run on the zones that are open now, and returns its work.
func (l *lookahead) sampleZones(ctx context.Context, cfg Config, closed []cube.Proof) (spent work.Ticks) {
	cfg.Share = l.zones(cfg.Params.Int(params.SampledZones))
	if cfg.Share == nil {
		return 0
	}
	var samples []cube.Sample // which an engine may add to even after a run that was stopped
	cfg.onSample = func(s cube.Sample) { samples = append(samples, s) }
	if len(closed) == 0 {
		l.known = l.run(ctx, l.problem, cfg)
	} else {
		cfg.inPart = true
		rest := cube.Exclude(l.problem, cube.Ledger{Proofs: closed}.Cubes())
		l.known, _ = l.known.With(l.problem, l.run(ctx, rest, cfg).Solutions) // its proofs are not of the whole problem
	}
	if ctx.Err() == nil {
		l.samples = append(l.samples, samples...)
	}
	for _, e := range l.last.Stats.Engines {
		spent += e.Work
	}
	return spent
}

// zones returns a box for each of up to count open zones that lie evenly apart, and then the same again
// and again, since a zone that is closed gives up its turn. A box is the top corner of its zone, so
// its round ends with any point in the zone. It returns nil if there are too many zones to list.
func (l *lookahead) zones(count int) []region.Box {
	blocked := region.Knowledge{BoundSets: l.known.BoundSets, Corners: l.known.Corners}
	for _, y := range l.known.Points() {
		blocked.Solutions = append(blocked.Solutions, region.Solution{Point: l.cfg.Target.Factors().LeastCovered(y)})
	}
	corners, _ := region.Union(blocked).OpenZones()
	pareto.Sort(corners)
	_, nadir := pareto.Extent(l.known.Points())
	var boxes []region.Box
	picked := min(count, len(corners))
	for i := range picked {
		corner := corners[(2*i+1)*len(corners)/(2*picked)]
		from := corner.Shifted(-1)
		for k, v := range nadir {
			from[k] = min(from[k], v+1)
		}
		boxes = append(boxes, region.Box{From: from, To: corner})
	}
	if boxes == nil {
		return nil
	}
	return slices.Repeat(boxes, count)
}

func enginesThat(suit func(engine.Kind) bool) []engine.Kind {
	return slices.DeleteFunc(registry.All(), func(kind engine.Kind) bool { return !suit(kind) })
}
