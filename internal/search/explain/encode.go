package explain

import (
	"cmp"
	"fmt"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// encoding is a box as a model.
type encoding struct {
	*model.Model
	integers []model.Integer // by column
}

// encode returns the model of the box, or model.ErrOverflow. The rows that guide are
// also its objectives, since engines find a solution under a tight limit best by optimising.
func (b *box) encode(guides func(stated.MemberID) bool) (encoding, error) {
	e := encoding{Model: new(model.Model)}
	for id, within := range b.ranges {
		lower, upper := within[stated.Lower].Value, within[stated.Upper].Value
		if rational.Max(lower.Abs(), upper.Abs()).Cmp(rational.Int(model.MaxBound)) > 0 {
			return e, model.ErrOverflow
		}
		if within.Empty() { // so nothing else matters
			return encoding{Model: unsatisfiable()}, nil
		}
		e.integers = append(e.integers, e.AddInteger(fmt.Sprint("x", id), small(lower), small(upper)))
	}
	for i := range b.rows {
		if err := e.addRow(&b.rows[i], guides(b.rows[i].Member)); err != nil {
			return e, err
		}
	}
	return e, nil
}

func unsatisfiable() *model.Model {
	m := new(model.Model)
	_ = m.AddConstraint(model.Constraint{Relation: model.AtLeast, Bound: 1}) // an empty sum cannot overflow
	return m
}

func (e encoding) addRow(r *stated.Row, guides bool) error {
	var escapes []logic.Lit
	for _, l := range r.Unless {
		n := e.integers[l.Column]
		if n.Lower < n.Upper {
			escapes = append(escapes, n.First.Is(l.Value))
		} else if (n.Lower == 1) == l.Value {
			return nil
		}
	}
	terms, constant, err := e.sum(r.Terms)
	if err != nil {
		return err
	}
	within := r.Range.Plus(constant.Neg())
	relations := [2]model.Relation{model.AtLeast, model.AtMost}
	if within.IsPoint() && len(escapes) == 0 {
		relations[stated.Lower], within[stated.Upper] = model.Equal, stated.End{}
	}
	for side, end := range within {
		if end.Finite {
			err = cmp.Or(err, e.addUnless(model.Constraint{Terms: terms, Relation: relations[side], Bound: clamped(end.Value)}, escapes))
		}
	}
	if guides && err == nil {
		err = e.AddObjective(model.Objective{Terms: terms, Maximize: within[stated.Lower].Finite})
	}
	return err
}

// clamped returns x, or a number that is likewise beyond every sum of a model.
func clamped(x rational.Number) int64 {
	limit := rational.Int(model.MaxMagnitude + 1)
	return small(rational.Max(limit.Neg(), rational.Min(x, limit)))
}

func (e encoding) addUnless(c model.Constraint, escapes []logic.Lit) (err error) {
	for _, l := range escapes {
		c, err = c.Unless(l)
		if err != nil {
			return err
		}
	}
	return e.AddConstraint(c)
}

// sum returns terms on columns as terms on bits and a constant.
func (e encoding) sum(terms []stated.Term) (bits []logic.Term, constant rational.Number, err error) {
	for _, t := range terms {
		coef, coefFits := t.Coef.Int64()
		more, offset, fits := e.integers[t.Column].Times(bits, coef)
		if !coefFits || !fits {
			return nil, constant, model.ErrOverflow
		}
		bits, constant = more, constant.Add(rational.Int(offset))
	}
	return bits, constant, nil
}

// values returns those of the columns under an assignment of the model.
func (e encoding) values(a logic.Assignment) (values []rational.Number) {
	for _, n := range e.integers {
		values = append(values, rational.Int(n.Value(a)))
	}
	return values
}
