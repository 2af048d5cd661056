package search

import (
	"cmp"
	"os"
	"strings"

	"github.com/mobo-solver/mobo/internal/decimal"
)

func ladder() (l []decimal.Number) {
	for _, f := range strings.Split(cmp.Or(os.Getenv("T_LADDER"), "1,0.1"), ",") {
		n, _ := decimal.Parse(f)
		l = append(l, n)
	}
	return l
}
