package encoding

import (
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// addDerived records the definitions of substituted columns, so that solutions can report their values.
func (e *encoder) addDerived() error {
	positions, named := make([]int, len(e.Columns)), 0
	for id, c := range e.Columns {
		positions[id] = named
		if c.Name != "" {
			named++
		}
	}
	for id, c := range e.Columns {
		// A chain of definitions can be too long for recursion.
		for stack := []mip.ColumnID{mip.ColumnID(id)}; !c.Live() && c.Name != "" && len(stack) > 0; {
			top := stack[len(stack)-1]
			if waiting := e.awaited(top); len(waiting) > 0 {
				stack = append(stack, waiting...)
				continue
			}
			stack = stack[:len(stack)-1]
			if err := e.derive(top, positions); err != nil {
				return err
			}
		}
	}
	return nil
}

// awaited returns the substituted columns that a definition uses, and that are not yet recorded.
func (e *encoder) awaited(id mip.ColumnID) (waiting []mip.ColumnID) {
	if _, known := e.derived[id]; known {
		return nil
	}
	for _, t := range e.Columns[id].Definition.Terms {
		if _, known := e.derived[t.Column]; !known && !e.Columns[t.Column].Live() {
			waiting = append(waiting, t.Column)
		}
	}
	return waiting
}

// derive adds a substituted column to the model's derived variables, unless it is there. Those that it uses must be.
func (e *encoder) derive(id mip.ColumnID, positions []int) error {
	if _, known := e.derived[id]; known {
		return nil
	}
	c := &e.Columns[id]
	d := model.Derived{Name: c.Name, Position: positions[id], Constant: c.Definition.Constant}
	for _, t := range c.Definition.Terms {
		if !e.Columns[t.Column].Live() {
			d.Uses = append(d.Uses, model.DerivedUse{Coef: t.Coef, Index: e.derived[t.Column]})
			continue
		}
		f, err := e.formOf(t.Column)
		if err != nil {
			return err
		}
		d.Constant = d.Constant.Add(t.Coef.Mul(rational.Int(f.constant)))
		for _, bit := range f.terms {
			d.Terms = append(d.Terms, model.DerivedTerm{Coef: t.Coef.Mul(rational.Int(bit.Coef)), Lit: bit.Lit})
		}
	}
	e.derived[id] = e.model.AddDerived(d)
	return e.size.Count(len(d.Terms))
}
