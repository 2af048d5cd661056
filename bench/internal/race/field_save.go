package race

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// A race can be saved as a suite in the layout of the field, so that mobo can
// later run on it alone.

// saveRow writes the model, and its front if that is known or else the best points.
func saveRow(dir string, row *fieldRow, best []corpus.Point) error {
	stem := filepath.Join(dir, filepath.FromSlash(row.instance.Name))
	if err := os.MkdirAll(filepath.Dir(stem), 0o777); err != nil {
		return err
	}
	if err := unpack(row.instance.ModelPath, stem+modelExtension(row.instance)); err != nil {
		return err
	}
	points, extension := best, ".best"
	if row.solved {
		points, extension = row.front, ".front"
	}
	var text bytes.Buffer
	for _, p := range points {
		fmt.Fprintln(&text, p)
	}
	return os.WriteFile(stem+extension, text.Bytes(), 0o666)
}

// saveSuite writes suite.tsv with the figures of the baselines.
func saveSuite(dir string, rows []*fieldRow) error {
	var text bytes.Buffer
	text.WriteString("name\tobjectives\tpoints")
	for _, name := range corpus.Baselines {
		fmt.Fprintf(&text, "\t%s\t%s%s", name, name, corpus.ShortfallSuffix)
	}
	for _, row := range rows {
		points := "-"
		if row.solved {
			points = strconv.Itoa(row.size)
		}
		fmt.Fprintf(&text, "\n%s\t%d\t%s", row.instance.Name, row.instance.Objectives, points)
		for _, name := range corpus.Baselines {
			e := row.entry(name)
			if e == nil || e.fault != nil {
				text.WriteString("\t-\t-")
				continue
			}
			fmt.Fprintf(&text, "\t%s\t%s", e.secondsCell(row.cap), percent(e.shortfall))
		}
	}
	text.WriteString("\n")
	return os.WriteFile(filepath.Join(dir, "suite.tsv"), text.Bytes(), 0o666)
}
