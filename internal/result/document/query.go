package document

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

// query is what a solve was asked.
type query struct {
	Mode         string           `json:"mode"`
	Epsilon      vector           `json:"epsilon"`
	Bounds       []objectiveBound `json:"bounds"`
	MaxSolutions int              `json:"max_solutions,omitzero"`

	Tolerances     []tolerance `json:"tolerances,omitzero"`
	FileTolerances bool        `json:"file_tolerances,omitzero"`
}

// tolerance has exactly one of its two values.
type tolerance struct {
	Objective text    `json:"objective"`
	Absolute  *number `json:"absolute,omitzero"`
	Relative  *number `json:"relative,omitzero"`
}

// objectiveBound has exactly one of its two values.
type objectiveBound struct {
	Objective text    `json:"objective"`
	AtMost    *number `json:"at_most,omitzero"`
	AtLeast   *number `json:"at_least,omitzero"`
}

func queryOf(r *Result) query {
	bounds := make([]objectiveBound, len(r.ObjectiveBounds))
	for i, b := range r.ObjectiveBounds {
		bounds[i].Objective = text(b.Objective)
		if b.Relation == AtMost {
			bounds[i].AtMost = (*number)(&b.Value)
		} else {
			bounds[i].AtLeast = (*number)(&b.Value)
		}
	}
	var tolerances []tolerance
	for _, t := range r.Tolerances {
		if t.Relative {
			tolerances = append(tolerances, tolerance{Objective: text(t.Objective), Relative: (*number)(&t.Value)})
		} else {
			tolerances = append(tolerances, tolerance{Objective: text(t.Objective), Absolute: (*number)(&t.Value)})
		}
	}
	return query{cmp.Or(r.Mode, ModeFront), r.Epsilon, bounds, r.MaxSolutions, tolerances, r.FileTolerances}
}

// query refuses what it does not know, as that would change the meaning of the other fields.
func (d *decoder) query() error {
	var q query
	err := d.decode(&q)
	switch {
	case err != nil:
		return err
	case q.Mode != ModeFront && q.Mode != ModeLexicographic:
		return fmt.Errorf("this mobo knows the modes %q and %q, not %q", ModeFront, ModeLexicographic, q.Mode)
	case q.MaxSolutions < 0:
		return errors.New("max_solutions is negative")
	}
	r := &d.result
	r.Mode, r.Epsilon, r.MaxSolutions = q.Mode, q.Epsilon, q.MaxSolutions
	for _, b := range q.Bounds {
		if (b.AtMost == nil) == (b.AtLeast == nil) {
			return fmt.Errorf("the bound on %q must have either at_most or at_least", b.Objective)
		}
		relation, value := AtMost, b.AtMost
		if value == nil {
			relation, value = AtLeast, b.AtLeast
		}
		r.ObjectiveBounds = append(r.ObjectiveBounds,
			ObjectiveBound{Objective: string(b.Objective), Relation: relation, Value: decimal.Number(*value)})
	}
	return d.tolerances(q)
}

func (d *decoder) tolerances(q query) error {
	switch {
	case len(q.Tolerances) == 0 && !q.FileTolerances:
		return nil
	case q.Mode != ModeLexicographic:
		return fmt.Errorf("only the mode %q has tolerances", ModeLexicographic)
	}
	d.result.FileTolerances = q.FileTolerances
	for _, t := range q.Tolerances {
		if (t.Absolute == nil) == (t.Relative == nil) {
			return fmt.Errorf("the tolerance of %q must be either absolute or relative", t.Objective)
		}
		value := decimal.Number(*cmp.Or(t.Absolute, t.Relative))
		d.result.Tolerances = append(d.result.Tolerances, Tolerance{Objective: string(t.Objective), Value: value, Relative: t.Relative != nil})
	}
	return d.needSecondVersion("a tolerance")
}
