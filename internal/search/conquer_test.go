package search

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/cube"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// falseProof returns an error if one of the solutions refutes the proof of a cube.
func falseProof(p *linear.Problem, solutions []logic.Assignment, o Outcome) error {
	for _, proof := range o.Ledger.Proofs {
		for _, x := range solutions {
			y := p.Objectives.Image(x)
			if proof.Holds(x) && (!brute.Dominated(y, proof.Bounds) || slices.ContainsFunc(proof.Corners, y.Below)) {
				return fmt.Errorf("%v refutes %+v", y, proof)
			}
		}
	}
	return nil
}

// packing returns a weighted problem with random conflicts, whose proofs take some branching.
func packing(r *rand.Rand) *linear.Problem {
	const variables = 13
	b := linear.NewBuilder(variables)
	sum := func() (terms []logic.Term) {
		for v := range logic.Var(variables) {
			terms = append(terms, logic.Term{Coef: 10 + r.Int64N(30), Lit: v.Pos()})
		}
		return terms
	}
	for range 3 {
		b.AtMost(sum(), 150)
		b.Problem.Clauses.Add(logic.Var(r.IntN(6)).Neg(), logic.Var(6+r.IntN(7)).Neg())
	}
	for range 2 + r.IntN(2) {
		b.Minimize(sum(), 0, -1)
	}
	return b.Problem
}

// splitCase is a problem whose shards split on variables at the first chance.
type splitCase struct {
	*testing.T
	*rand.Rand
	problem   *linear.Problem
	solutions []logic.Assignment
	target    approx.Epsilons
	tuning    *params.Set
}

func (c splitCase) config(prior *Prior, budget work.Ticks) Config {
	cfg := randomConfig(c.Rand, len(c.target))
	cfg.Target, cfg.Prior, cfg.Budget, cfg.Params, cfg.Threads = c.target, prior, budget, c.tuning, 1+c.IntN(2)
	cfg.Space = func() cube.Space { return cube.Space{Encoding: "test", Variables: c.problem.NumVars} }
	return cfg
}

// check checks all claims of an outcome, and whether it has reached the target if it must.
func (c splitCase) check(what string, o Outcome, mustFinish bool) Outcome {
	front := brute.Front(c.problem.Objectives, c.solutions)
	for _, err := range []error{o.Fault, untruthSoFar(c.problem, front, c.target, o), falseProof(c.problem, c.solutions, o)} {
		if err != nil {
			c.Fatalf("%s: %v", what, err)
		}
	}
	if mustFinish && o.Status == Partial {
		c.Fatalf("%s misses the target", what)
	}
	return o
}

// shards returns what each shard knows when it is cut off, and when it has been resumed to its end.
func (c splitCase) shards(coarse *Prior) (cut, whole []*Prior) {
	count := 2 + c.IntN(3)
	for index := range count {
		o := c.check("a shard", RunShard(c.Context(), c.problem, c.config(coarse, randomBudget(c.Rand)), index, count, coarse), false)
		cut = append(cut, o.Prior())
		if cfg := c.config(o.Prior(), 0); !o.Finished {
			cfg.Share, cfg.Cubes = o.Share, o.Ledger.Share
			o = c.check("a resumed shard", Continue(c.Context(), c.problem, cfg), false)
		}
		whole = append(whole, o.Prior())
	}
	return cut, whole
}

func (c splitCase) merge(priors []*Prior, mustFinish bool) *Prior {
	joined := Join(priors...)
	c.check("a merge", joined.outcome(c.target), mustFinish)
	return joined
}

func TestShardsOnCubesProveWhatTheyShow(t *testing.T) {
	tuning, err := params.New(map[string]float64{
		"shard.pilot-budget": 50_000, "shard.gather-steps": 0, "shard.sample-budget": 1, "shard.sampled-zones": 2, "shard.sampled-share": 0,
		"shard.sample-interval": 5000, "shard.small-front": 1000, "portfolio.slice": 5000, "cdcl.report-interval": 2000,
	})
	if err != nil {
		t.Fatal(err)
	}
	split := map[bool]int{}
	for seed := range uint64(80) {
		on := seed%8 != 0
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p, r := brute.Mixed(seed), rand.New(rand.NewPCG(seed, 9))
			if seed%3 != 0 {
				p = packing(r)
			}
			c := splitCase{t, r, p, brute.Solutions(p), randomConfig(r, len(p.Objectives)).Target, tuning}
			if len(c.solutions) == 0 {
				return
			}
			if !on {
				c.tuning = tuning.Without(params.ShardCubes)
			}
			coarse := Config{Candidates: c.solutions[r.IntN(len(c.solutions)):]}.withCandidates(p).Prior
			cut, whole := c.shards(coarse)
			c.merge(whole, true)
			if slices.ContainsFunc(whole, func(prior *Prior) bool { return len(prior.Proofs) > 0 }) {
				split[on]++
			}
			// One shard is lost, and another was cut off. What they leave is done in one run, and by new shards.
			rest := c.merge(append(whole[2:], cut[1]), false)
			c.check("the rest", Continue(t.Context(), p, c.config(rest, 0)), true)
			_, again := c.shards(rest)
			c.merge(again, true)
		})
	}
	if split[true] < 5 || split[false] > 0 {
		t.Errorf("%d problems were split on variables, and %d with the switch off", split[true], split[false])
	}
}

func TestOnlyOpenCubesAreSearchedAgain(t *testing.T) {
	p := conflicting(1)
	p.Objectives = p.Objectives[:2]
	cfg := Config{Target: make(approx.Epsilons, 2), Candidates: []logic.Assignment{logic.NewAssignment(p.NumVars)}}.withCandidates(p)
	cfg.Space = func() cube.Space { return cube.Space{Encoding: "test", Variables: p.NumVars} }
	first, second := logic.Var(3).Pos(), logic.Var(5).Neg()
	whole := cfg.Space().Whole()
	cfg.Cubes = []cube.Cube{whole.With(first), whole.With(first.Not()).With(second)}
	o := Continue(t.Context(), p, cfg)
	if !o.Finished || o.Status != Partial {
		t.Fatalf("three quarters give the status %v, and are finished: %t", o.Status, o.Finished)
	}
	open, _ := o.Prior().divide(cfg, []cube.Cube{whole})
	if len(open) != 1 || !slices.Equal(open[0].Literals, []logic.Lit{first.Not(), second.Not()}) {
		t.Errorf("%v are open", open)
	}
	cfg.Prior, cfg.Cubes = o.Prior(), []cube.Cube{{Encoding: "another", Literals: open[0].Literals}}
	if o := Continue(t.Context(), p, cfg); o.Status != Partial {
		t.Errorf("the last quarter of another encoding gives the status %v", o.Status)
	}
	cfg.Cubes = nil
	if o := Continue(t.Context(), p, cfg); o.Status != Exact {
		t.Errorf("the rest gives the status %v", o.Status)
	}
}
