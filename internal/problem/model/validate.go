package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// ErrNoObjective is what Check returns for a model that has no other mistake.
var ErrNoObjective = errors.New("the problem has no objective")

// Check returns the first mistake in the model.
func (m *Model) Check() error {
	if err := m.Err(); err != nil {
		return err
	}
	variables := slices.Clip(m.Names())
	for _, d := range m.derived {
		variables = append(variables, d.Name)
	}
	if name, ok := repeated(variables); ok {
		return fmt.Errorf("two variables are named %q", name)
	}
	names := make([]string, len(m.Objectives()))
	for k, o := range m.Objectives() {
		names[k] = o.Name
	}
	if name, ok := repeated(names); ok {
		return fmt.Errorf("two objectives are named %q", name)
	}
	if len(m.Objectives()) == 0 {
		return ErrNoObjective
	}
	return nil
}

// repeated returns a name other than "" that occurs twice.
func repeated(names []string) (string, bool) {
	// Names such as x1, x2, ... come in order, and then need no sorting.
	named := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	order := func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }
	if !slices.IsSortedFunc(named, order) {
		slices.SortFunc(named, order)
	}
	for i := 1; i < len(named); i++ {
		if named[i] == named[i-1] {
			return named[i], true
		}
	}
	return "", false
}
