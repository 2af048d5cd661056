// Package stress is a differential tester. It draws a model, finds its true
// front with an oracle of its own, puts it through mobo under random options,
// and checks every claim of every result. docs/testing.md says how to run it
// and how to extend it.
package stress

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// Tester draws and runs cases. The zero Tester draws from the whole mix.
type Tester struct {
	// Tiny gives every case tiny budgets. Otherwise some have random parameters, and the others the defaults.
	Tiny bool
	// Only narrows what is drawn.
	Only Filter
	// TimeLimit is that of each solve. If it is 0, the stratum sets it.
	TimeLimit time.Duration
	// Grace is how long a solve may go on after its limit or stop. If it is 0, any time is allowed.
	Grace time.Duration
	// CrossCheck keeps the models that are too hard for the oracle, if mobo
	// solves them in time. All its other answers must then agree with that one.
	CrossCheck bool
	// OnCase, if set, is called before each case runs.
	OnCase func(*Case)
	// OnTimeout, if set, is called with each solve that reaches the time limit.
	OnTimeout func(c *Case, step int)

	// Tally counts what has run.
	Tally Tally

	// solve stands in for mobo.Solve in the tests of the tester.
	solve func(context.Context, *mobo.Problem, mobo.Options) (*mobo.Result, error)
}

// Fault is a case that failed.
type Fault struct {
	Case *Case
	// Step is the index of the step that failed.
	Step int
	// Kind names the check that failed.
	Kind string
	Err  error
	// Results holds the result of each step up to the failed one, which may lack its own.
	Results []*mobo.Result
}

// The kinds of fault that are not a wrong claim of a result.
const (
	kindOracle   = "oracle"
	kindModel    = "model"
	kindFlags    = "flags"
	kindError    = "error"
	kindInternal = "internal error"
	kindPanic    = "panic"
	kindFile     = "result file"
	// KindHang is a solve that outlasted the grace. It may still be running.
	KindHang = "hang"
)

func (f *Fault) String() string {
	m := f.Case.Model
	return fmt.Sprintf("%s (%d variables, %d rows, %d objectives), step %d: %s: %v",
		f.Case.Name, len(m.Vars), len(m.Rows), len(m.Objectives), f.Step+1, f.Kind, f.Err)
}

// Test runs the cases of a seed, which share one model, up to the first fault.
// It returns nil if there is none.
func (t *Tester) Test(seed uint64) *Fault {
	for c, truth := range t.cases(seed) {
		if t.OnCase != nil {
			t.OnCase(c)
		}
		if fault := t.run(c, truth); fault != nil {
			return fault
		}
	}
	return nil
}

// Replay runs one case. It returns nil if that passes, or its front is not known.
func (t *Tester) Replay(c *Case) *Fault {
	truth := t.truthOf(c.Model, c.TimeLimit)
	if errors.Is(truth.err, oracle.ErrTooHard) {
		return nil
	}
	return t.run(c, truth)
}

// cases draws the cases of a seed. They depend on the seed and the filter
// alone, and not on how earlier cases ended.
func (t *Tester) cases(seed uint64) iter.Seq2[*Case, truth] {
	return func(yield func(*Case, truth) bool) {
		d := dice.New(seed, 0)
		s := t.drawStratum(d)
		name := dice.Pick(d, s.families...)
		m := s.drawModel(d, name)
		known := t.truthOf(m.Model, s.timeLimit)
		if errors.Is(known.err, oracle.ErrTooHard) || known.err == nil && !s.points.hold(known.front) {
			t.Tally.add("models", "skipped")
			return
		}
		t.Tally.add("models", known.source)
		t.Tally.add("family", name)
		if len(known.front) == 0 { // there is little to get wrong
			s.cases = 2
		}
		for i := 1; i <= s.cases; i++ {
			c, truth := s.drawCase(dice.New(seed, i), m.Model, known)
			c.Name, c.Features = fmt.Sprintf("%s-%d-%d", name, seed, i), m.Features
			if !yield(c, truth) {
				return
			}
		}
	}
}
