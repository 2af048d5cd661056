package stress

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/result/state"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// tradeOff is one solve of a model with the front (i, 15-i) for i from 0 to 15.
// Each point has two solutions, as the last variable is free.
func tradeOff(flags ...Flag) *Case {
	m := &oracle.Model{Objectives: make([]oracle.Objective, 2)}
	for i := range 4 {
		l := m.AddVar(0, 1)
		m.Objectives[0].Sum = append(m.Objectives[0].Sum, oracle.Term{Coef: 1 << i, Lit: l})
		m.Objectives[1].Sum = append(m.Objectives[1].Sum, oracle.Term{Coef: 1 << i, Lit: l.Not()})
	}
	m.AddVar(0, 1)
	return &Case{Name: "trade-off", Model: m, TimeLimit: time.Hour, Steps: []Step{{Command: solveCommand, Flags: flags}}}
}

// spoiling returns a tester whose solver has a planted fault.
func spoiling(spoil func(mobo.Options, *mobo.Result)) *Tester {
	return &Tester{solve: func(ctx context.Context, p *mobo.Problem, o mobo.Options) (*mobo.Result, error) {
		r, err := mobo.Solve(ctx, p, o)
		if err == nil {
			spoil(o, r)
		}
		return r, err
	}}
}

// losePoint takes out a point and its bound, which "mobo verify" cannot notice.
func losePoint(r *mobo.Result) {
	r.Points, r.Bounds = slices.Delete(r.Points, 1, 2), slices.Delete(r.Bounds, 1, 2)
}

func contentOf(r *mobo.Result) *state.Content[mobo.Point] {
	return (*state.Sealed[mobo.Point])(r.State).Open()
}

func TestEachPlantedFaultIsCaught(t *testing.T) {
	coarse, all, best := Flags{{"epsilon", "1"}, {"algorithm", "mcs"}}, Flags{{"all-solutions", ""}}, Flags{{"lexicographic", ""}}
	for _, test := range []struct {
		name, kind string
		flags      Flags
		spoil      func(*mobo.Result)
	}{
		{"a lost point", "status", nil, losePoint},
		{"a repeated point", "status", nil, func(r *mobo.Result) { r.Points = append(r.Points, r.Points[0]) }},
		{"false infeasibility", "status", nil, func(r *mobo.Result) { *r = mobo.Result{Status: mobo.StatusInfeasible, Mode: r.Mode} }},
		{"a false optimum", "status", best, func(r *mobo.Result) {
			r.Points = []mobo.Point{{Values: []mobo.Decimal{mobo.Int(15), mobo.Int(0)}}}
		}},
		{"a fraction", "values", nil, func(r *mobo.Result) { r.Points[0].Values[0] = number(5, 1) }},
		{"another point's solution", "solutions", nil, func(r *mobo.Result) { r.Points[0].Solutions = r.Points[1].Solutions }},
		{"a bare point beyond the front", "solutions", nil, func(r *mobo.Result) {
			r.Points[0].Solutions, r.Points[0].Values[1] = nil, mobo.Int(3)
		}},
		{"another form", "question", nil, func(r *mobo.Result) { r.SolutionForm = mobo.SolutionsCompact }},
		{"a repeated solution", "solutions", all, func(r *mobo.Result) { r.Points[0].Solutions[1] = r.Points[0].Solutions[0] }},
		{"an understated gap", "gap", coarse, func(r *mobo.Result) { r.Gap.Value /= 100 }},
		{"a lost solution", "listing", all, func(r *mobo.Result) { r.Points[0].Solutions = r.Points[0].Solutions[:1] }},
		{"a solution too many", "listing", all, func(r *mobo.Result) { r.Points[0].MoreSolutions = true }},
		{"a lost bound", "bound set", coarse, func(r *mobo.Result) { r.Bounds = r.Bounds[1:] }},
		{"too small a ratio", "ratio", coarse, func(r *mobo.Result) { r.Ratio = 1.01 }},
		{"a missed target", "target", coarse, func(r *mobo.Result) { r.Points, r.Ratio = r.Points[1:], undefinedRatio }},
		{"a false corner", "state", coarse, func(r *mobo.Result) { contentOf(r).Corners = []pareto.Point{{8, 9}} }},
		{"a false bound set", "state", coarse, func(r *mobo.Result) { contentOf(r).BoundSets = [][]pareto.Point{{{1, 0}}} }},
		{"another model", "verify", nil, func(r *mobo.Result) { r.Model.Fingerprint = "other" }},
		{"another target", "question", coarse, func(r *mobo.Result) { r.Epsilon[0] = mobo.Int(2) }},
		{"a stop without a cause", "stop", nil, func(r *mobo.Result) { r.StoppedBy = mobo.StoppedByTime }},
		{"a stop by an error", kindInternal, nil, func(r *mobo.Result) { r.StoppedBy = mobo.StoppedByError }},
		{"a panic", kindPanic, nil, func(*mobo.Result) { panic("planted") }},
	} {
		c := tradeOff(test.flags...)
		if f := new(Tester).Replay(c); f != nil {
			t.Fatalf("without %s: %v", test.name, f)
		}
		f := spoiling(func(_ mobo.Options, r *mobo.Result) { test.spoil(r) }).Replay(c)
		if f == nil || f.Kind != test.kind {
			t.Errorf("%s gives the fault %v, want one of kind %q", test.name, f, test.kind)
		}
	}
}

func TestASolutionMustKeepTheBounds(t *testing.T) {
	c := tradeOff()
	c.Model.Bounds = []oracle.Bound{{Objective: 0, Relation: oracle.AtMost, Value: 7, Half: true}}
	tester := &Tester{solve: func(ctx context.Context, p *mobo.Problem, o mobo.Options) (*mobo.Result, error) {
		o.ObjectiveBounds = nil
		return mobo.Solve(ctx, p, o)
	}}
	if f := tester.Replay(c); f == nil || f.Kind != "solutions" {
		t.Errorf("got %v", f)
	}
}

func TestShardsThatLeaveAGapAreCaught(t *testing.T) {
	c := tradeOff(Flag{"epsilon", "3"}, Flag{"algorithm", "mcs"})
	for _, shard := range []string{"0/2", "1/2"} {
		c.Steps = append(c.Steps, Step{Command: solveCommand, Inputs: []int{0}, Flags: Flags{{"shard", shard}}})
	}
	c.Steps = append(c.Steps, Step{Command: mergeCommand, Inputs: []int{1, 2}})
	if f := new(Tester).Replay(c); f != nil {
		t.Fatal(f)
	}
	tester := &Tester{solve: func(ctx context.Context, p *mobo.Problem, o mobo.Options) (*mobo.Result, error) {
		if o.Shard != nil {
			o.Shard.Index = 0
		}
		return mobo.Solve(ctx, p, o)
	}}
	if f := tester.Replay(c); f == nil || f.Kind != "finish" || f.Step != 3 {
		t.Errorf("got %v", f)
	}
}

func TestErrorsAreFaults(t *testing.T) {
	for kind, err := range map[string]error{
		kindInternal: fmt.Errorf("%w: a planted one", mobo.ErrInternal),
		kindError:    errors.New("a small sum does not fit in 64 bits"),
	} {
		tester := &Tester{solve: func(context.Context, *mobo.Problem, mobo.Options) (*mobo.Result, error) { return nil, err }}
		if f := tester.Replay(tradeOff()); f == nil || f.Kind != kind {
			t.Errorf("%v gives the fault %v", err, f)
		}
	}
}

func TestASolveThatNeverEndsIsAFault(t *testing.T) {
	tester := &Tester{Grace: time.Millisecond, solve: func(context.Context, *mobo.Problem, mobo.Options) (*mobo.Result, error) {
		<-t.Context().Done()
		return nil, t.Context().Err()
	}}
	c := tradeOff()
	c.TimeLimit = time.Millisecond
	if f := tester.Replay(c); f == nil || f.Kind != KindHang {
		t.Errorf("got %v", f)
	}
}

func TestIgnoredStartsAreCaught(t *testing.T) {
	c := tradeOff()
	c.Steps[0].StartSeed = 1
	deaf := &Tester{solve: func(ctx context.Context, p *mobo.Problem, o mobo.Options) (*mobo.Result, error) {
		o.Start = nil
		return mobo.Solve(ctx, p, o)
	}}
	if fault := deaf.run(c, oracleTruth(c.Model)); fault == nil || fault.Kind != kindStart {
		t.Errorf("got the fault %v", fault)
	}
}
