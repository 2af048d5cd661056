package search

import (
	"os"
	"strconv"

	"github.com/mobo-solver/mobo/internal/pareto"
)

var Oracle []pareto.Point

func tune(name string, value int) int {
	if v, err := strconv.Atoi(os.Getenv("T_" + name)); err == nil {
		return v
	}
	return value
}
