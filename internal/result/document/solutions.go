package document

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

var errNoName = errors.New("a variable has no name")

// draft is a solution as its own text gives it. Fields may come in any order,
// so it can be completed only at the end of the file. Its values are those of
// its base, with the variables in bits flipped, and then those in set replaced.
type draft struct {
	bits logic.Assignment // may end early
	set  []model.Entry
	base int // the number of an earlier solution plus 1, or 0 for all zeros
}

// pointList is a list of points that wait for their solutions.
type pointList struct {
	points  []Point
	pending []pendingPoint // by point
}

type pendingPoint struct {
	line   int
	form   string // that its fields belong to, or "" if it has only values
	drafts []draft
}

// pointReader returns a function that reads a point, and leaves its solutions in list.
func (d *decoder) pointReader(list *pointList) func() (Point, error) {
	var (
		p       Point
		pending pendingPoint
	)
	inForm := func(form string, read func() error) func() error {
		return func() error {
			if pending.form != "" {
				return fmt.Errorf("a point has fields of the forms %s and %s", pending.form, form)
			}
			pending.form = form
			return read()
		}
	}
	members := []member{
		{"values", func() error { return d.decode((*vector)(&p.Values)) }},
		{"more_solutions", func() error { return d.decode(&p.MoreSolutions) }},
		{"solutions", inForm(SolutionsNamed, func() error { return appendEach(d, &pending.drafts, d.namedSolution) })},
		d.ofForms("differences", inForm(SolutionsCompact, func() error { return appendEach(d, &pending.drafts, d.difference) })),
		d.ofForms("solution_count", inForm(SolutionsNone, func() error { return d.solutionCount(&p.OmittedSolutions) })),
	}
	return func() (Point, error) {
		p, pending = Point{}, pendingPoint{}
		_, err := d.object(members)
		pending.line = d.line()
		list.pending = append(list.pending, pending)
		return p, err
	}
}

func (d *decoder) solutionCount(into *int) error {
	var count int32 // so that no sum of counts overflows
	err := d.decode(&count)
	if err == nil && count < 1 {
		return fmt.Errorf("a point cannot have %d solutions", count)
	}
	*into = int(count)
	return err
}

// solutionTable holds what the solutions of a file have in common.
type solutionTable struct {
	mentioned nameTable // by named solutions
	variables nameTable // of the compact form
	declared  bool      // whether the variables have been read
	text      json.RawMessage

	// A solution takes a bit for each variable, however short its text is, so a
	// small file can ask for any amount of memory. These fields bound it.
	maxBytes  int64
	solutions int64
	width     int64 // the most variables that a solution has
	entries   int64 // values other than 0 and 1, of solutions that have a base
}

// nameTable numbers names in the order of their first mention.
type nameTable struct {
	names []string
	index map[string]logic.Var
}

func (t *nameTable) variable(name []byte) logic.Var {
	v, known := t.index[string(name)]
	if !known {
		if t.index == nil {
			t.index = map[string]logic.Var{}
		}
		v = logic.Var(len(t.names))
		t.names = append(t.names, string(name))
		t.index[t.names[v]] = v
	}
	return v
}

// count notes a further solution, which has at least so many variables.
func (t *solutionTable) count(variables int) error {
	t.solutions++
	return t.fit(variables)
}

// fit fails if the solutions would take too much memory with so many variables.
func (t *solutionTable) fit(variables int) error {
	t.width = max(t.width, int64(variables))
	if t.solutions*t.width/8+t.entries*entryBytes > t.maxBytes {
		return fmt.Errorf("%d solutions over %d variables would take over %d MiB", t.solutions, t.width, t.maxBytes>>20)
	}
	return nil
}

// widen makes bits cover the given number of variables.
func widen(bits logic.Assignment, variables int) logic.Assignment {
	if missing := variables - 64*len(bits); missing > 0 {
		return append(bits, logic.NewAssignment(missing)...)
	}
	return bits
}

// attach completes the solutions and gives them to their points. With an error
// it returns the line of the point at fault.
func (t *solutionTable) attach(form string, lists ...pointList) (line int, err error) {
	names := t.variables.names
	if form == "" {
		form, names = SolutionsNamed, t.mentioned.names
	}
	legend := model.NewLegend(names)
	rows := make([]model.Row, 0, t.solutions)
	for _, list := range lists {
		for i, pending := range list.pending {
			p := &list.points[i]
			if pending.form != "" && pending.form != form {
				return pending.line, fmt.Errorf("a point has the form %s, but the file has the form %s", pending.form, form)
			}
			if form == SolutionsNone {
				p.OmittedSolutions = max(p.OmittedSolutions, 1)
				continue
			}
			p.Solutions = make([]model.Solution, len(pending.drafts))
			for j, s := range pending.drafts {
				row, err := t.complete(s, rows, len(names))
				if err != nil {
					return pending.line, fmt.Errorf("solution %d: %w", len(rows), err)
				}
				rows = append(rows, row)
				p.Solutions[j] = legend.FromRow(row)
			}
			list.pending[i].drafts = nil
		}
	}
	return 0, nil
}

// complete returns the values that s stands for, given the earlier solutions.
// It takes over the memory of s, which must not be used again.
func (t *solutionTable) complete(s draft, earlier []model.Row, variables int) (model.Row, error) {
	if s.base > len(earlier) {
		return model.Row{}, fmt.Errorf("its base %d is not an earlier solution", s.base-1)
	}
	model.SortEntries(s.set)
	if last := s.lastPosition(); last >= variables {
		return model.Row{}, noVariable(int64(last), variables)
	}
	var base model.Row
	if s.base > 0 {
		base = earlier[s.base-1]
	}
	row := model.Row{NonZero: widen(s.bits, variables)}
	for _, e := range base.Others {
		if row.NonZero.Holds(e.Var.Pos()) {
			return row, fmt.Errorf("it flips variable %d, which is %v in its base", e.Var, e.Value)
		}
	}
	for i, word := range base.NonZero {
		row.NonZero[i] ^= word
	}
	// Merge the two sorted lists. Of the entries for one variable, the last in set holds.
	inherited := base.Others
	for i, e := range s.set {
		for len(inherited) > 0 && inherited[0].Var <= e.Var {
			if inherited[0].Var < e.Var {
				row.Others = append(row.Others, inherited[0])
			}
			inherited = inherited[1:]
		}
		if i+1 == len(s.set) || s.set[i+1].Var != e.Var {
			row.Append(e.Var, e.Value)
		}
	}
	row.Others = append(row.Others, inherited...)
	if s.base > 0 {
		t.entries += int64(len(row.Others))
	}
	return row, t.fit(variables)
}
