package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/mobo-solver/mobo/bench/internal/race"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// longestCap keeps every time, doubled, well inside a time.Duration.
const longestCap = 1e8

// commonFlags are the flags that the races on the corpus and on the field share.
type commonFlags struct {
	match, mobo string
	where       []string
	columns     []string // those that a filter may name
	capSeconds  float64
	list        bool
}

func (f *commonFlags) declare(flags *pflag.FlagSet, columns []string, capSeconds float64) {
	f.columns = columns
	flags.SortFlags = false
	flags.StringVar(&f.match, "match", "", "run the rows whose FAMILY/NAME matches `REGEXP`")
	flags.StringArrayVar(&f.where, "where", nil, "run the rows that pass `FILTER`: COLUMN, !COLUMN, COLUMN<=SECONDS or COLUMN>=SECONDS;\n"+
		"repeatable; the columns are "+strings.Join(columns, ", "))
	flags.BoolVar(&f.list, "list", false, "print the selected rows and run nothing")
	flags.Float64Var(&f.capSeconds, "cap", capSeconds, "stop each run after `SECONDS`")
	flags.StringVar(&f.mobo, "mobo", "", "measure `BINARY` instead of building ./cmd/mobo")
}

// choose returns the selected rows of the suite. With --list it prints their names.
func (f *commonFlags) choose(suite []corpus.Instance, out io.Writer) ([]corpus.Instance, error) {
	selection, err := race.ParseSelection(f.match, f.where, f.columns)
	if err != nil {
		return nil, err
	}
	instances := selection.Of(suite)
	if len(instances) == 0 {
		return nil, errors.New("no row of the suite is selected")
	}
	if f.list {
		for _, in := range instances {
			fmt.Fprintln(out, in.Name)
		}
	}
	return instances, nil
}

func onlyMoboArgs(cmd *cobra.Command, args []string) error {
	if len(args) > 0 && cmd.ArgsLenAtDash() != 0 {
		return fmt.Errorf("unexpected argument %q: select rows with --match, and put mobo's flags after --", args[0])
	}
	return nil
}

func timeLimit(flag string, seconds float64) (time.Duration, error) {
	if valid := seconds >= 0.001 && seconds <= longestCap; !valid {
		return 0, fmt.Errorf("%s: %v is not between 0.001 and %.0f seconds", flag, seconds, longestCap)
	}
	return time.Duration(seconds * float64(time.Second)), nil
}
