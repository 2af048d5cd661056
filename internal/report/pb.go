package report

import (
	"fmt"
	"io"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/model"
)

// writePB writes in the style of the pseudo-Boolean competition: an o line
// for each point, a v line for each of its solutions, and one s line.
func writePB(w io.Writer, r *mobo.Result) error {
	var lines []byte
	for _, p := range r.Points {
		lines = append(appendValues(append(lines[:0], "o "...), p.Values, " "), '\n')
		for _, solution := range p.Solutions {
			lines = appendLiterals(lines, solution)
		}
		if _, err := w.Write(lines); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintln(w, "s", competitionStatus(r.Status))
	return err
}

func appendLiterals(buf []byte, s mobo.Solution) []byte {
	buf = append(buf, 'v')
	for name, value := range model.Solution(s).All() {
		if buf = append(buf, ' '); value == 0 {
			buf = append(buf, '-')
		}
		buf = appendName(buf, name)
	}
	return append(buf, '\n')
}

func competitionStatus(status mobo.Status) string {
	switch status {
	case mobo.StatusExact:
		return "OPTIMUM FOUND"
	case mobo.StatusApproximate, mobo.StatusPartial:
		return "SATISFIABLE"
	case mobo.StatusInfeasible:
		return "UNSATISFIABLE"
	default:
		return "UNKNOWN"
	}
}
