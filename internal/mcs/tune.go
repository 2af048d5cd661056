package mcs

import (
	"os"
	"strconv"
)

func tune(name string, value int) int {
	if v, err := strconv.Atoi(os.Getenv("T_" + name)); err == nil {
		return v
	}
	return value
}

var trace = tune("TRACE", 0) == 1

var blocks, insist, outPhase = tune("BLOCKS", 16), tune("INSIST", 3), tune("OUTPHASE", 1)
