package textbook

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

var boundsLine = regexp.MustCompile(`(?m)^ (-?\d+) <= (x\d+) <= (-?\d+)$`)

// Loosen widens the general integers of a file in the plain dialect: it
// multiplies each positive upper bound and each negative lower bound by factor.
// It returns nil if that changes nothing.
func Loosen(text []byte, factor int64) ([]byte, error) {
	var failure error
	widened := func(bound []byte, outward int64) int64 {
		value, err := strconv.ParseInt(string(bound), 10, 64)
		wider, fits := decimal.Multiply(value, factor)
		if err == nil && value*outward <= 0 {
			return value
		}
		if err != nil || !fits {
			failure = fmt.Errorf("the bound %s times %d does not fit in 64 bits", bound, factor)
		}
		return wider
	}
	loose := boundsLine.ReplaceAllFunc(text, func(line []byte) []byte {
		parts := boundsLine.FindSubmatch(line)
		return fmt.Appendf(nil, " %d <= %s <= %d", widened(parts[1], -1), parts[2], widened(parts[3], 1))
	})
	if failure != nil || bytes.Equal(loose, text) {
		return nil, failure
	}
	return loose, nil
}
