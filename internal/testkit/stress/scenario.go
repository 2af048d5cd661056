package stress

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// A scenario is a way in which a user strings commands together.
type scenario struct {
	name  string
	share int
	draw  func(*plan)
}

var scenarios = []scenario{
	{"plain", 4, (*plan).plain},
	{"lexicographic", 1, (*plan).lexicographic},
	{"all-solutions", 1, (*plan).allSolutions},
	{"resume", 2, (*plan).resume},
	{"shards", 1, (*plan).shards},
}

// drawScenario returns the named scenario, or any if the name is empty.
func drawScenario(d dice.Dice, name string) scenario {
	if at := slices.IndexFunc(scenarios, func(s scenario) bool { return s.name == name }); at >= 0 {
		return scenarios[at]
	}
	return dice.Weighted(d, scenarios, func(s scenario) int { return s.share })
}

// plan is the steps of a case in the making. Its methods take and return
// results as lists of steps, where an empty list is no result.
type plan struct {
	dice.Dice
	model  *oracle.Model
	points int   // of the front
	fixed  Flags // by the stratum
	params Flags // the same for all solves, since shards must agree on their pilot run
	steps  []Step
}

func (p *plan) plain() { p.perhapsShorten(p.solve(p.target(), nil, Stop{})) }

func (p *plan) lexicographic() {
	question := Flags{{"lexicographic", ""}}
	if p.OneIn(3) {
		question = append(question, p.listing()...)
	}
	for range dice.Pick(p.Dice, 0, 0, 1, 2, 3) {
		amount := dice.Pick(p.Dice, "0", "0.05", "1", "2", "7.5", "100", "1%", "10%", "50%", "300%")
		question = question.with(Flag{"tolerance", objectiveName(p.IntN(len(p.model.Objectives))) + "=" + amount})
	}
	p.solve(question, nil, p.stopOneIn(8))
}

func (p *plan) allSolutions() { p.perhapsShorten(p.solve(p.listing(), nil, p.stopOneIn(8))) }

// resume makes a few runs, most of them stopped and some at other targets, and finishes from what they give.
func (p *plan) resume() {
	target := p.target()
	var last, all []int
	for range p.Between(1, 3) {
		stop := dice.Pick(p.Dice, p.stop(), p.stop(), Stop{})
		last = p.solve(dice.Pick(p.Dice, target, p.epsilon()), dice.Pick(p.Dice, last, last, nil), stop)
		last = p.perhapsShorten(last)
		all = append(all, last...)
	}
	if len(all) > 1 && p.OneIn(2) {
		last = p.add(Step{Command: mergeCommand, Inputs: all})
	}
	if target == nil && p.OneIn(5) {
		target = p.listing()
	}
	p.solve(target, last, Stop{})
}

// shards splits the work, mostly after a coarse run, and merges the shards. If one of them
// was stopped or lost, a last run finishes from the merge, or further shards do.
func (p *plan) shards() {
	if p.OneIn(2) {
		p.params = slices.Concat(p.params, p.hastyLookahead())
	}
	var coarse []int
	if !p.OneIn(5) {
		question := Flags{{"epsilon", dice.Pick(p.Dice, "0.3", "1", "1.5", "2", "2", "3", "3", "10")}}
		coarse = p.addSolve(p.drawFlags(question, nil), nil, p.stopOneIn(4))
	}
	target := p.target()
	merged, whole := p.split(target, coarse)
	if !whole && p.OneIn(2) {
		merged, whole = p.split(target, merged)
	}
	if !whole {
		p.solve(target, merged, Stop{})
	}
}

// split adds shards of a coarse result and their merge. It reports whether they all ran in one go and are all merged.
func (p *plan) split(target Flags, coarse []int) (merged []int, whole bool) {
	var parts []int
	count, whole := dice.Pick(p.Dice, 1, 2, 2, 3, 4), true
	for i := range count {
		if i > 0 && p.OneIn(10) {
			whole = false
			continue
		}
		question, stop := append(Flags{{"shard", fmt.Sprintf("%d/%d", i, count)}}, target...), p.stopOneIn(6)
		part := p.solve(question, coarse, stop)
		if stop != (Stop{}) && !p.OneIn(3) { // a resumed shard needs no flag to keep its share
			part = p.addSolve(p.drawFlags(question, p.fixed).without("shard"), part, Stop{})
		}
		parts, whole = append(parts, part...), whole && stop == Stop{}
	}
	return p.add(Step{Command: mergeCommand, Inputs: parts}), whole
}

// hastyLookahead returns parameters with which shards split even a small model on variables.
func (p *plan) hastyLookahead() Flags {
	return Flags{
		{"param", "shard.pilot-budget=" + dice.Pick(p.Dice, "50000", "100000", "300000")},
		{"param", "shard.gather-steps=" + dice.Pick(p.Dice, "0", "0", "1")},
		{"param", "shard.sample-budget=" + dice.Pick(p.Dice, "1", "2")},
		{"param", "shard.sampled-zones=" + dice.Pick(p.Dice, "1", "3")},
		{"param", "shard.sample-interval=5000"},
		{"param", "shard.sampled-share=0"},
		{"param", "shard.small-front=1000"},
		{"param", "portfolio.slice=5000"},
	}
}

func (p *plan) add(s Step) []int {
	p.steps = append(p.steps, s)
	return []int{len(p.steps) - 1}
}

// solve adds a solve that answers the question by random means.
func (p *plan) solve(question Flags, resumed []int, stop Stop) []int {
	return p.addSolve(p.drawFlags(question, p.fixed), resumed, stop)
}

func (p *plan) addSolve(flags Flags, resumed []int, stop Stop) []int {
	return p.add(Step{Command: solveCommand, Inputs: resumed, Flags: flags, Stop: stop, Progress: p.OneIn(4), Checkpoints: p.OneIn(6)})
}

func (p *plan) perhapsShorten(result []int) []int {
	if p.points < 2 || !p.OneIn(4) {
		return result
	}
	return p.add(Step{Command: reportCommand, Inputs: result, MaxPoints: p.Between(1, min(5, p.points-1))})
}

// target asks for the exact front half of the time.
func (p *plan) target() Flags { return dice.Pick(p.Dice, nil, p.epsilon()) }

func (p *plan) epsilon() Flags {
	values := make([]string, dice.Pick(p.Dice, 1, 1, len(p.model.Objectives)))
	for k := range values {
		values[k] = dice.Pick(p.Dice, "0", "0.01", "0.03", "0.05", "0.1", "0.2", "0.5", "1", "3", "1000")
	}
	return Flags{{"epsilon", strings.Join(values, ",")}}
}

func (p *plan) listing() Flags {
	return Flags{{"all-solutions", ""}, {"max-solutions", dice.Pick(p.Dice, "1", "3", "40")}}
}

func (p *plan) stop() Stop {
	switch p.IntN(4) {
	case 0:
		return Stop{p.IntN(1 << p.IntN(14)), microsecondEvent}
	case 1:
		return Stop{1, roundEvent}
	}
	return Stop{p.Between(1, 2*p.points+1), pointEvent}
}

func (p *plan) stopOneIn(n int) Stop {
	if p.OneIn(n) {
		return p.stop()
	}
	return Stop{}
}
