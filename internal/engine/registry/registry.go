// Package registry lists the engines. To add one, add its Kind to All: the
// portfolio, --engine, the statistics and the differential tester follow the list.
package registry

import (
	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/engine/dd"
	"github.com/mobo-solver/mobo/internal/engine/local"
	"github.com/mobo-solver/mobo/internal/engine/lp"
	"github.com/mobo-solver/mobo/internal/engine/sat"
)

// All returns the engines. Of two that are owed equally much work, the earlier goes first.
func All() []engine.Kind {
	return []engine.Kind{
		lp.Kind,
		sat.Kind,
		local.Kind,
		dd.Kind,
	}
}

// Names returns the names of all engines.
func Names() []string {
	var names []string
	for _, kind := range All() {
		names = append(names, kind.Name)
	}
	return names
}

// Named returns the engine with the given name, if there is one.
func Named(name string) (engine.Kind, bool) {
	for _, kind := range All() {
		if kind.Name == name {
			return kind, true
		}
	}
	return engine.Kind{}, false
}
