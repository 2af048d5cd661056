package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/maxsat"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/modelfile"
)

// encodeCommand is what the flags of encode ask for.
type encodeCommand struct {
	epsilon     []mobo.Decimal
	rounding    mobo.Rounding
	classic     bool
	inputFormat modelfile.Format
	output      outputFile
}

func newEncodeCommand() *cobra.Command {
	e := &encodeCommand{epsilon: make([]mobo.Decimal, 1), rounding: mobo.RoundingInterval}
	cmd := &cobra.Command{
		Use:   "encode MODEL [-o FILE.wcnf]",
		Short: "Write a model as a MaxSAT formula, for other MCS tools",
		Long: `Write MODEL as a MaxSAT formula that has one minimal correction subset for each
point of the Pareto front. With an ε, the solutions of its subsets cover the
front within 1+ε. Comments map each soft clause to its objective and value.
MODEL may be - for standard input.`,
		Example: `  mobo encode examples/projects.opb -o projects.wcnf
  mobo encode examples/sensors.opb -e 10% --rounding coefficient -o sensors.wcnf
  mobo encode examples/sensors.opb -e 1 --classic -o sensors.wcnf`,
		Args: operands("MODEL"),
		RunE: func(cmd *cobra.Command, args []string) error { return e.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.FuncP("output", "o", "write to `FILE`, which ends in .wcnf (default: standard output)", func(path string) error {
		e.output.path = path
		if !strings.EqualFold(filepath.Ext(path), ".wcnf") {
			return errors.New("it must end in .wcnf")
		}
		return nil
	})
	flags.FuncP("epsilon", "e", "approximate within `E`: 0.05, 5%, or one per objective (default 0: exact)",
		store(&e.epsilon, parseEpsilons))
	roundings := []mobo.Rounding{mobo.RoundingInterval, mobo.RoundingCoefficient}
	flags.Func("rounding", "the `KIND` of rounding: "+listed(roundings)+" (default interval)", store(&e.rounding, oneOf(roundings)))
	flags.BoolVar(&e.classic, "classic", false, `write the older WCNF, with a "p wcnf" line`)
	addInputFormatFlag(cmd, &e.inputFormat)
	return cmd
}

func (e *encodeCommand) run(cmd *cobra.Command, path string) error {
	if e.output.is(path) {
		return errors.New("-o would overwrite the model")
	}
	problem, err := readModel(cmd.Context(), cmd, path, e.inputFormat)
	if err != nil {
		return failed(err)
	}
	m := (*model.Model)(problem)
	options := maxsat.Options{Coefficients: e.rounding == mobo.RoundingCoefficient, Memory: search.DefaultMemory}
	if given := len(e.epsilon); given > 1 && given != len(m.Objectives()) {
		return fmt.Errorf("there are %d values of epsilon for %d objectives", given, len(m.Objectives()))
	}
	for k := range m.Objectives() {
		options.Factors = append(options.Factors, approx.OnePlus(decimal.Number(e.epsilon[k%len(e.epsilon)])))
	}
	return failed(e.write(cmd, m, options))
}

func (e *encodeCommand) write(cmd *cobra.Command, m *model.Model, options maxsat.Options) error {
	if err := m.Check(); err != nil {
		return err
	}
	normal, err := linear.FromModel(cmd.Context(), m)
	if err != nil {
		return err
	}
	formula, err := maxsat.New(normal.Binary(), options)
	if err != nil {
		return fmt.Errorf("%w; a larger --epsilon makes it smaller", err)
	}
	title := fmt.Sprintf("%q with epsilon %v and %s rounding, written by mobo encode", m.Name(), e.epsilon, e.rounding)
	write := func(w io.Writer) error { return formula.Write(w, m, title, e.classic) }
	if e.output.path == "" {
		return write(cmd.OutOrStdout())
	}
	return e.output.explain(replaceFile(e.output.path, write))
}
