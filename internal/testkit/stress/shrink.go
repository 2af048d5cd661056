package stress

import "context"

// attempts is how often a case that depends on timing may pass before it is taken to be right.
const attempts = 5

// A reduction lists the ways in which a case could be made simpler in one
// respect. Each is a function that changes the case in place. Every change
// makes something smaller, so shrinking ends.
type reduction func(*Case) []func()

// reductions has those first that take away the most.
var reductions = []reduction{
	dropSteps, dropInputs, calmSolves, useDefaultForms, usePlainWording, dropFlags, simplifyFlags,
	dropBounds, dropObjectives, dropRows, fixVariables, dropTerms,
	shiftVariables, narrowVariables, simplifyRows, simplifyObjectives, scaleSums, reduceCoefficients, useFile,
}

// Shrink returns a fault of the same kind in a case that is as simple as it can
// find before ctx ends. It makes one change at a time, and keeps it if the case
// still fails. A hang is returned as it is, since each try could leave a solve running.
func (t *Tester) Shrink(ctx context.Context, f *Fault) *Fault {
	if f.Kind == KindHang {
		return f
	}
	quiet := &Tester{Grace: t.Grace, CrossCheck: t.CrossCheck, solve: t.solve}
	for before := (*Fault)(nil); f != before; {
		before = f
		for _, reduce := range reductions {
			f = quiet.reduce(ctx, f, reduce)
		}
	}
	return f
}

// reduce tries each change of one reduction.
func (t *Tester) reduce(ctx context.Context, f *Fault, reduce reduction) *Fault {
	for i := 0; ctx.Err() == nil; {
		c := f.Case.clone()
		changes := reduce(c)
		if i >= len(changes) {
			break
		}
		changes[i]()
		if smaller := t.failsAgain(c, f.Kind); smaller != nil {
			f = smaller // and the next change has taken the place of this one
		} else {
			i++
		}
	}
	return f
}

func (t *Tester) failsAgain(c *Case, kind string) *Fault {
	for range attempts {
		if f := t.Replay(c); f != nil && f.Kind == kind {
			return f
		}
		if c.repeatable() {
			break
		}
	}
	return nil
}

// changes collects those of a reduction.
type changes []func()

func (c *changes) addIf(possible bool, change func()) {
	if possible {
		*c = append(*c, change)
	}
}
