package corpus

import (
	"fmt"
	"os"
	"strconv"
	"strings"
)

// The field is a part of the corpus with models of many kinds, in which all
// objectives are minimised. Its suite.tsv records runs of the baselines.

// Baselines are the general solvers whose runs the field records.
var Baselines = []string{"highs", "cpsat"}

// FieldTimeColumns are the keys of Seconds in the field. The last one is no
// column of the file: it is the time of the faster baseline.
var FieldTimeColumns = []string{"highs", "cpsat", "best"}

// ShortfallSuffix turns the name of a baseline into that of its second column.
const ShortfallSuffix = "_shortfall"

// Recorded is a run of a baseline.
type Recorded struct {
	Finished bool
	// Seconds is the time to the front, or the cap if the run did not finish.
	Seconds float64
	// Shortfall is a fraction, where the file has per cent.
	Shortfall float64
}

// ReadField reads suite.tsv in a folder that is laid out like the field.
func ReadField(dir string) ([]Instance, error) {
	var columns []string
	for _, name := range Baselines {
		columns = append(columns, name, name+ShortfallSuffix)
	}
	return readTable(dir, columns, parseFieldRow)
}

func parseFieldRow(dir string, cell func(column string) string) (Instance, error) {
	in, err := parseRow(dir, Baselines, cell)
	if err != nil {
		return Instance{}, err
	}
	stem := strings.TrimSuffix(in.FrontPath, ".front")
	in.BestPath = stem + ".best"
	for _, extension := range []string{".lp.xz", ".lp", ".opb"} {
		if _, err := os.Stat(stem + extension); err == nil {
			in.ModelPath = stem + extension
		}
	}
	in.Recorded = map[string]Recorded{}
	for _, name := range Baselines {
		if cell(name) == "-" {
			continue
		}
		run, err := parseRecorded(name, cell(name), cell(name+ShortfallSuffix))
		if err != nil {
			return Instance{}, err
		}
		in.Recorded[name] = run
		best, timed := in.Seconds["best"]
		if run.Finished && (!timed || run.Seconds < best) {
			in.Seconds["best"] = run.Seconds
		}
	}
	return in, nil
}

func parseRecorded(name, time, shortfall string) (Recorded, error) {
	time, capped := strings.CutPrefix(time, ">")
	seconds, err := parseSeconds(name, time)
	if err != nil {
		return Recorded{}, err
	}
	percent, err := strconv.ParseFloat(shortfall, 64)
	if inRange := percent >= 0 && percent <= 100; err != nil || !inRange {
		return Recorded{}, fmt.Errorf("%s%s: %q is not a percentage", name, ShortfallSuffix, shortfall)
	}
	return Recorded{!capped, seconds, percent / 100}, nil
}
