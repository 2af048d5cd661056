package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/decimal"
)

const (
	gap = "  "
	// solutionWidth is the most bytes of names in a row. It keeps the table
	// readable, and its cost independent of the number of variables.
	solutionWidth = 72
	ellipsis      = "..."
)

// column lays out one objective: flush right, with equally many decimals.
type column struct {
	heading string
	places  decimal.Places
	width   int
}

func newColumn(r *mobo.Result, k int) column {
	o := r.Objectives[k]
	c := column{heading: fmt.Sprintf("%s (%s)", appendName(nil, o.Name), o.Sense)}
	for _, p := range r.Points {
		c.places = max(c.places, decimal.Number(p.Values[k]).Places())
	}
	c.width = displayWidth(c.heading)
	for _, p := range r.Points {
		c.width = max(c.width, len(c.format(p.Values[k])))
	}
	return c
}

func (c column) format(value mobo.Decimal) string {
	text, places := value.String(), decimal.Number(value).Places()
	if places == 0 && c.places > 0 {
		text += "."
	}
	return text + strings.Repeat("0", int(c.places-places))
}

func (c column) appendCell(buf []byte, text string) []byte {
	for range c.width - displayWidth(text) {
		buf = append(buf, ' ')
	}
	return append(append(buf, text...), gap...)
}

// writeTable writes a row for each point, and then what is proven.
func writeTable(w io.Writer, r *mobo.Result) error {
	if len(r.Points) > 0 {
		if err := writeRows(w, r); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintln(w, Summary(r))
	return err
}

func writeRows(w io.Writer, r *mobo.Result) error {
	var line []byte
	columns := make([]column, len(r.Objectives))
	for k := range columns {
		columns[k] = newColumn(r, k)
		line = columns[k].appendCell(line, columns[k].heading)
	}
	if _, err := fmt.Fprintf(w, "%strue variables\n", line); err != nil {
		return err
	}
	footer := "\n"
	for _, p := range r.Points {
		line = line[:0]
		for k, c := range columns {
			line = c.appendCell(line, c.format(p.Values[k]))
		}
		if len(p.Solutions) > 0 {
			var whole bool
			if line, whole = appendTrueVariables(line, p.Solutions[0]); !whole {
				footer = "\nRows that end in " + ellipsis + " are shortened; --format json lists every variable.\n"
			}
		}
		line = append(line, '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, footer)
	return err
}

// appendTrueVariables appends as many names as fit, and reports whether all did.
func appendTrueVariables(buf []byte, s mobo.Solution) ([]byte, bool) {
	start := len(buf)
	for name := range s.NonZero() {
		end := len(buf)
		if buf = appendName(buf, name); len(buf)-start > solutionWidth {
			return append(buf[:end], ellipsis...), false
		}
		buf = append(buf, ' ')
	}
	if len(buf) == start {
		return append(buf, "(none)"...), true
	}
	return buf[:len(buf)-1], true
}
