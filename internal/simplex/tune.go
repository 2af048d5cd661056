package simplex

import (
	"os"
	"strconv"
)

var devex = tune("DEVEX", 3)

var Count [7]int

var dropMargin = float64(tune("DROP", -1)) * primalTol

func tune(name string, value int) int {
	if v, err := strconv.Atoi(os.Getenv("T_" + name)); err == nil {
		return v
	}
	return value
}

var perturbation = 1e-8 * float64(tune("PERT", 20))
