package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo/bench/internal/cli"
	"github.com/mobo-solver/mobo/bench/internal/figure"
	"github.com/mobo-solver/mobo/bench/internal/race"
	"github.com/mobo-solver/mobo/bench/internal/shortfall"
	"github.com/mobo-solver/mobo/bench/internal/textbook"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

type fieldFlags struct {
	commonFlags
	suites, baselines []string
	other, plot, save string
	plotCaps          []float64
	loosen            int64
	seed              uint64
	jobs              int
}

func fieldCommand() *cobra.Command {
	var f fieldFlags
	cmd := &cobra.Command{
		Use:   "field [flags] [-- FLAGS OF MOBO SOLVE]",
		Short: "Race mobo against general solvers on models of many kinds, by CPU time on one thread",
		Example: `  go run ./bench field --match '^(bigm|lots)/'
  go run ./bench field --suite tune --baseline highs=python3 --baseline cpsat=python3.10`,
		DisableFlagsInUseLine: true,
		Args:                  onlyMoboArgs,
		RunE:                  f.run,
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&f.suites, "suite", []string{"field"}, "take the rows of `SUITES`: field, tune, heldout or a folder written by --save")
	f.declare(flags, corpus.FieldTimeColumns, 10)
	flags.StringArrayVar(&f.baselines, "baseline", nil, "race `NAME=PYTHON` in place of its recorded figures, where NAME is highs or cpsat; repeatable")
	flags.StringVar(&f.other, "other", "", "also race another `BINARY` of mobo, with the same flags")
	flags.Int64Var(&f.loosen, "loosen", 0, "also run mobo with the bounds of general integers `FACTOR` times as wide")
	flags.IntVar(&f.jobs, "jobs", 1, "run `N` rows at a time")
	flags.Uint64Var(&f.seed, "seed", 1, "generate the models of tune and heldout from the seed `N`")
	flags.StringVar(&f.plot, "plot", "", "draw the mean shortfall over time to `FILE`, which ends in .png, .svg or .pdf")
	flags.Float64SliceVar(&f.plotCaps, "plot-caps", []float64{0.3, 1, 3}, "for --plot, also run the baselines with these caps in `SECONDS`")
	flags.StringVar(&f.save, "save", "", "write the models, the best points and the baselines' figures to a new `FOLDER`")
	return cmd
}

func (f *fieldFlags) run(cmd *cobra.Command, moboArgs []string) error {
	field, err := f.field(moboArgs)
	if err != nil {
		return err
	}
	generated, err := os.MkdirTemp("", "mobo-models-")
	if err != nil {
		return cli.Failure{Err: err}
	}
	defer os.RemoveAll(generated) //nolint:errcheck // a leftover temporary folder does no harm
	var suite []corpus.Instance
	for _, name := range f.suites {
		rows, err := f.readSuite(name, generated)
		if err != nil {
			return cli.Failure{Err: err}
		}
		suite = append(suite, rows...)
	}
	instances, err := f.choose(suite, cmd.OutOrStdout())
	if err != nil || f.list {
		return err
	}
	curves, err := field.Run(cmd.Context(), instances, cmd.OutOrStdout())
	if len(curves) > 0 {
		err = errors.Join(err, f.draw(curves))
	}
	if err != nil {
		return cli.Failure{Err: err}
	}
	return nil
}

// field checks the flags, so that a mistake does not show only after a long race.
func (f *fieldFlags) field(moboArgs []string) (race.Field, error) {
	limit, err := timeLimit("--cap", f.capSeconds)
	switch {
	case err != nil:
		return race.Field{}, err
	case f.jobs < 1:
		return race.Field{}, errors.New("--jobs must be at least 1")
	case f.loosen < 0:
		return race.Field{}, errors.New("--loosen must not be negative")
	case f.plot != "" && !slices.Contains(figure.Formats, f.plotFormat()):
		return race.Field{}, fmt.Errorf("--plot: %q does not end in one of %v", f.plot, figure.Formats)
	}
	if info, err := os.Stat(filepath.Dir(f.plot)); err != nil || !info.IsDir() {
		return race.Field{}, fmt.Errorf("--plot: %s is not a folder", filepath.Dir(f.plot))
	}
	field := race.Field{
		Mobo: f.mobo, MoboArgs: moboArgs, Other: f.other, Pythons: map[string]string{},
		Cap: limit, Jobs: f.jobs, Loosen: f.loosen, OverTime: f.plot != "", Save: f.save,
	}
	for _, seconds := range slices.Compact(slices.Sorted(slices.Values(f.plotCaps))) {
		shorter, err := timeLimit("--plot-caps", seconds)
		if err != nil {
			return race.Field{}, err
		}
		if field.OverTime && shorter < limit {
			field.ShorterCaps = append(field.ShorterCaps, shorter)
		}
	}
	for _, text := range f.baselines {
		name, python, _ := strings.Cut(text, "=")
		if python == "" || !slices.Contains(corpus.Baselines, name) {
			return race.Field{}, fmt.Errorf("--baseline: %q is not NAME=PYTHON with a NAME of %v", text, corpus.Baselines)
		}
		field.Pythons[name] = python
	}
	if len(f.baselines) > 0 {
		dir, err := corpus.Find()
		if err != nil {
			return race.Field{}, cli.Failure{Err: err}
		}
		field.Script = filepath.Join(dir, "..", "baseline", "peer.py")
	}
	return field, nil
}

// readSuite returns the rows of a suite. It writes generated models into the folder generated.
func (f *fieldFlags) readSuite(name, generated string) ([]corpus.Instance, error) {
	switch half := textbook.Half(name); half {
	case textbook.Tuning, textbook.HeldOut:
		return half.Write(generated, f.seed)
	case "field":
		dir, err := corpus.Find()
		if err != nil {
			return nil, err
		}
		return corpus.ReadField(filepath.Join(dir, name))
	}
	return corpus.ReadField(name)
}

func (f *fieldFlags) plotFormat() figure.Format {
	return figure.Format(strings.TrimPrefix(filepath.Ext(f.plot), "."))
}

func (f *fieldFlags) draw(curves []shortfall.Curve) error {
	content, err := figure.Shortfall(curves, f.plotFormat())
	if err != nil {
		return err
	}
	return os.WriteFile(f.plot, content, 0o666)
}
