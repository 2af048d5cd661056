package mobo

import (
	"context"
	"errors"
	"slices"

	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search/explain"
)

// ExplainOptions steer [Explain]. The zero ExplainOptions use all cores. For a time
// limit, give Explain a context with a deadline.
type ExplainOptions struct {
	// ObjectiveBounds are added to the problem's constraints, and can be members.
	ObjectiveBounds []ObjectiveBound
	// Threads is as in [Options].
	Threads int
	// MemoryLimit is as in [Options].
	MemoryLimit int64
	// OnProgress is called again and again once the problem is proven infeasible, with
	// the number of members that are left, and of those among them that are proven to be needed.
	// It may run on any goroutine, and is not called after Explain has returned.
	OnProgress func(members, needed int)
}

// Feasibility says whether a problem has a solution.
type Feasibility string

// What [Explain] can find.
const (
	Feasible   Feasibility = "feasible"
	Infeasible Feasibility = "infeasible"
	// FeasibilityUnknown says that the run was stopped before either was proven.
	FeasibilityUnknown Feasibility = "unknown"
)

// Explanation says why a problem has no solution. Its JSON is that of "mobo explain".
type Explanation struct {
	Status Feasibility `json:"status"`
	// Irreducible says that the problem is infeasible, and that each member is proven to be needed.
	Irreducible bool `json:"irreducible"`
	// StoppedBy is what ended the run early, if anything did.
	StoppedBy StopCause `json:"stopped_by,omitempty"`
	// Members are proven not to hold together, given the types of the variables: binary,
	// integer, or on the grid of a step. There are none unless Status is Infeasible.
	Members []Member `json:"members"`
}

// Member is a constraint or a bound in an [Explanation].
type Member struct {
	Kind MemberKind `json:"kind"`
	// Name is that of the constraint, the variable or the objective. A constraint may have none.
	Name string `json:"name"`
	// Text is for people, as in "x + 2 y <= 3". It cuts a long sum short, and may change between releases.
	Text string `json:"text"`
	// Line is that of a constraint in its file, or 0.
	Line int `json:"line,omitempty"`
	// Position counts the constraints of the problem from 1. It is 0 for a bound.
	Position int `json:"position,omitempty"`
	// Needed says that the other members are proven to have a solution.
	Needed bool `json:"needed"`
}

// MemberKind says what a [Member] is.
type MemberKind string

// The kinds of members. Later releases may add more.
const (
	MemberConstraint     MemberKind = "constraint"
	MemberLowerBound     MemberKind = "lower_bound"
	MemberUpperBound     MemberKind = "upper_bound"
	MemberObjectiveBound MemberKind = "objective_bound"
)

// Explain finds out whether p has a solution. If not, it names a small set of its
// constraints and bounds that cannot hold together, as its file or its program stated them.
// The problem needs no objective.
//
// When ctx ends, Explain returns what it has proven so far, with no error. It fails for a
// mistake in p, with [ErrOptions] for one in opts, and with [ErrInternal] for a fault of the solver.
func Explain(ctx context.Context, p *Problem, opts ExplainOptions) (e *Explanation, err error) {
	panicked := fault.Catch(func() { e, err = explainProblem(ctx, p, opts) })
	if panicked != nil {
		return nil, panicked
	}
	return e, err
}

func explainProblem(ctx context.Context, p *Problem, opts ExplainOptions) (*Explanation, error) {
	if err := p.check(); err != nil && !errors.Is(err, model.ErrNoObjective) {
		return nil, err
	}
	j, err := Options{ObjectiveBounds: opts.ObjectiveBounds, Threads: opts.Threads, MemoryLimit: opts.MemoryLimit}.job(p.model())
	if err != nil {
		return nil, err
	}
	if opts.OnProgress == nil {
		opts.OnProgress = func(int, int) {}
	}
	answer, err := explain.Run(ctx, j, opts.OnProgress)
	if err != nil {
		return nil, err
	}
	statuses := map[explain.Verdict]Feasibility{explain.Unknown: FeasibilityUnknown, explain.Feasible: Feasible, explain.Infeasible: Infeasible}
	e := &Explanation{Status: statuses[answer.Verdict], StoppedBy: StopCause(answer.StoppedBy), Members: []Member{}}
	for _, m := range answer.Members {
		e.Members = append(e.Members, Member{MemberKind(m.Kind), m.Name, m.Text(), m.Line, m.Position, m.Needed})
	}
	e.Irreducible = e.Status == Infeasible && !slices.ContainsFunc(e.Members, func(m Member) bool { return !m.Needed })
	return e, nil
}
