package mobo

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/sums"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Problem is a linear model over Boolean and bounded integer variables, with
// one or more objectives.
//
// The methods that build it return no error. The first mistake, such as a
// sum that does not fit in 64 bits, is kept and returned by [Solve]. Any
// number of solves may share a Problem as long as nothing is added meanwhile.
type Problem model.Model

// NewProblem returns an empty problem. Its name appears in the result.
func NewProblem(name string) *Problem {
	m := new(model.Model)
	m.SetName(name)
	return (*Problem)(m)
}

func (p *Problem) model() *model.Model { return (*model.Model)(p) }

// check returns the first mistake in the problem.
func (p *Problem) check() error {
	if p == nil {
		return errors.New("the problem is nil")
	}
	return p.model().Check()
}

// Lit is a Boolean variable of one Problem, or its negation. It counts as 1
// when true and as 0 when false.
type Lit struct {
	owner *Problem
	lit   logic.Lit
}

// Bool adds a Boolean variable. Its name must be unique and not empty.
func (p *Problem) Bool(name string) Lit { return Lit{p, p.IntVar(name, 0, 1).integer.Bit(0)} }

// Not returns the negation of l, which is worth 1-l.
func (l Lit) Not() Lit { return Lit{l.owner, l.lit.Not()} }

// constant reports whether the literal has one value only, and which. That is so for
// a variable of a file that the reader has fixed, whose bit is always false.
func (l Lit) constant() (value, fixed bool) {
	n := l.owner.model().IntegerAt(l.lit.Var())
	return l.lit.Negated(), n.Lower >= n.Upper
}

// IntVar is a bounded integer variable of one Problem.
type IntVar struct {
	owner   *Problem
	integer model.Integer
}

// IntVar adds a variable that takes the whole numbers from lower to upper,
// which must be within ±10^18. Its name must be unique and not empty.
//
// It is held as one Boolean variable for each binary digit of upper-lower, so
// tight bounds make for a faster solve.
func (p *Problem) IntVar(name string, lower, upper int64) IntVar {
	return IntVar{p, p.addMultiple(name, rational.One, lower, upper)}
}

// addMultiple adds a variable that is worth step times an integer from lower to upper.
func (p *Problem) addMultiple(name string, step rational.Number, lower, upper int64) model.Integer {
	m := p.model()
	if name == "" {
		m.Fail(errors.New("a variable needs a name"))
	}
	if lower > upper || lower < -model.MaxBound || upper > model.MaxBound {
		m.Fail(fmt.Errorf("variable %q: the bounds %d and %d must be in order and within ±10^18", name, lower, upper))
		lower, upper = 0, 0
	}
	return m.AddMultiple(name, step, lower, upper)
}

// Minimize adds an objective to be made small. Names must be unique. With an
// empty name the objective is called f1, f2, ... after its position.
func (p *Problem) Minimize(name string, sum Sum) { p.optimize(name, sum, false) }

// Maximize adds an objective to be made large, named as in [Problem.Minimize].
func (p *Problem) Maximize(name string, sum Sum) { p.optimize(name, sum, true) }

func (p *Problem) optimize(name string, sum Sum, maximize bool) {
	m := p.model()
	if name == "" {
		name = fmt.Sprintf("f%d", len(m.Objectives())+1)
	}
	if err := p.addObjective(name, sum, maximize); err != nil {
		m.Fail(fmt.Errorf("objective %s: %w", name, err))
	} else if sum.needsMeaning() {
		m.MeanObjective(sum.named())
	}
}

func (p *Problem) addObjective(name string, sum Sum, maximize bool) error {
	m := p.model()
	if !sum.plain() {
		wish := wishSmall
		if maximize {
			wish = wishLarge
		}
		summands, err := p.summands(sum, wish)
		if err != nil {
			return err
		}
		return sums.AddObjective(m, summands, name, maximize)
	}
	places := sum.places()
	terms, constant, err := p.scale(sum, places)
	if err != nil {
		return err
	}
	if !constant.IsInt64() {
		return model.ErrOverflow
	}
	err = m.AddObjective(model.Objective{Name: name, Maximize: maximize, Terms: terms, Constant: constant.Int64(), Places: places})
	return errors.Unwrap(err) // without the name, which the caller adds
}

// Objectives returns the objectives of p, in the order of the values of a point.
// A file without an objective has the objective f1, which is always 0.
func (p *Problem) Objectives() []Objective {
	return each(p.model().Objectives(), func(o model.Objective) Objective { return publicObjective(o.Name, o.Maximize) })
}

// ObjectiveTerm returns the term coef times the value of the named objective,
// for use in constraints and further objectives. An unknown name is a mistake.
func (p *Problem) ObjectiveTerm(name string, coef Decimal) Term {
	k, found := p.objective(name)
	if !found {
		return Term{}
	}
	return Term{coef: coef, owner: p, index: k, kind: objectiveTerm}
}

// SetPriority places the named objective in the order of [ModeLexicographic]. Higher priorities
// come first, and objectives of equal priority are blended by their weights, which must not be
// negative. Once one objective has a priority, any without has priority 0 and weight 1.
func (p *Problem) SetPriority(objective string, priority int64, weight Decimal) {
	k, found := p.objective(objective)
	switch {
	case !found:
	case decimal.Number(weight).Units() < 0:
		p.model().Fail(fmt.Errorf("objective %s: the weight %v is negative", objective, weight))
	default:
		p.model().SetPriority(k, priority, decimal.Number(weight))
	}
}

// objective returns the position of the named objective, or records a mistake.
func (p *Problem) objective(name string) (k int, found bool) {
	names := objectiveNames(p.model())
	k = slices.Index(names, name)
	if k < 0 {
		p.model().Fail(fmt.Errorf("there is no objective %q; the objectives are %q", name, names))
	}
	return k, k >= 0
}
