package sat

import (
	"os"
	"strconv"

	"github.com/mobo-solver/mobo/internal/work"
)

func tune(name string, value int) int {
	if v, err := strconv.Atoi(os.Getenv("T_" + name)); err == nil {
		return v
	}
	return value
}

var mode, reasonSide, useTarget, viv = tune("MODE", 0), tune("SIDE", 1), tune("TARGET", 1), tune("VIVIFY", 6)
var stableUnit = int64(tune("UNIT", 512))
var decay = float64(tune("DECAY", 950)) / 1000

var stableShare, firstMode = work.Ticks(tune("STABLE", 2)), int64(tune("FIRST", 300))

var forceMode = tune("FORCE", 1)
