package corpus

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// TimeColumns are the columns of suite.tsv that hold seconds.
var TimeColumns = []string{"roundingsat", "mip", "trial", "published", "best"}

// UnknownPoints is the Points of an instance whose front no one has counted.
const UnknownPoints = -1

// Instance is a row of suite.tsv.
type Instance struct {
	Name       string // FAMILY/NAME
	Objectives int
	Points     int // the size of the front, or UnknownPoints
	// Seconds has an entry for each of TimeColumns whose run finished.
	Seconds map[string]float64
	// Recorded has the runs of the baselines, by name. Only the field has them.
	Recorded map[string]Recorded
	// ModelPath is the model. It is compressed if it ends in .xz.
	ModelPath string
	// FrontPath is where the front is, for the instances that have one.
	FrontPath string
	// BestPath is where the best known points are, for the field's instances
	// that have no front.
	BestPath string
}

// Family returns the folder that the instance is in.
func (in Instance) Family() string {
	family, _, _ := strings.Cut(in.Name, "/")
	return family
}

// ReadSuite reads suite.tsv in the corpus folder dir.
func ReadSuite(dir string) ([]Instance, error) { return readTable(dir, TimeColumns, parseInstance) }

// A rowParser makes an instance of the cells of a row, which it gets by column.
type rowParser func(dir string, cell func(column string) string) (Instance, error)

// readTable reads suite.tsv in dir, which must have the given further columns.
func readTable(dir string, columns []string, parse rowParser) ([]Instance, error) {
	var header []string
	var suite []Instance
	err := eachLine(filepath.Join(dir, "suite.tsv"), func(line string) error {
		cells := strings.Split(line, "\t")
		if header == nil {
			header = cells
			return checkHeader(header, columns)
		}
		if len(cells) != len(header) {
			return fmt.Errorf("%d cells under %d columns", len(cells), len(header))
		}
		in, err := parse(dir, func(column string) string { return cells[slices.Index(header, column)] })
		suite = append(suite, in)
		return err
	})
	if err != nil {
		return nil, err
	}
	return suite, nil
}

func checkHeader(header, columns []string) error {
	for _, column := range append([]string{"name", "objectives", "points"}, columns...) {
		if !slices.Contains(header, column) {
			return fmt.Errorf("no column %q", column)
		}
	}
	return nil
}

func parseInstance(dir string, cell func(column string) string) (Instance, error) {
	return parseRow(dir, TimeColumns, cell)
}

// parseRow reads the cells that all suites have, and the times in timeColumns.
func parseRow(dir string, timeColumns []string, cell func(column string) string) (Instance, error) {
	stem := filepath.Join(dir, filepath.FromSlash(cell("name")))
	in := Instance{
		Name:      cell("name"),
		Points:    UnknownPoints,
		Seconds:   map[string]float64{},
		ModelPath: stem + ".opb.xz",
		FrontPath: stem + ".front",
	}
	var err error
	in.Objectives, err = strconv.Atoi(cell("objectives"))
	if err != nil || in.Objectives < 1 {
		return Instance{}, fmt.Errorf("objectives: %q is not a count", cell("objectives"))
	}
	if text := cell("points"); text != "-" {
		in.Points, err = strconv.Atoi(text)
		if err != nil || in.Points < 0 {
			return Instance{}, fmt.Errorf("points: %q is not a count", text)
		}
	}
	for _, column := range timeColumns {
		text := cell(column)
		if text == "-" || strings.HasPrefix(text, ">") { // not run, or stopped at a cap
			continue
		}
		in.Seconds[column], err = parseSeconds(column, text)
		if err != nil {
			return Instance{}, err
		}
	}
	return in, nil
}

func parseSeconds(column, text string) (float64, error) {
	seconds, err := strconv.ParseFloat(text, 64)
	if finite := seconds > 0 && seconds < math.Inf(1); err != nil || !finite {
		return 0, fmt.Errorf("%s: %q is not a time", column, text)
	}
	return seconds, nil
}
