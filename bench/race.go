package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo/bench/internal/cli"
	"github.com/mobo-solver/mobo/bench/internal/race"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

type raceFlags struct {
	commonFlags
	against string
	peers   []string
}

func raceCommand() *cobra.Command {
	var f raceFlags
	cmd := &cobra.Command{
		Use:   "bench [flags] [-- FLAGS OF MOBO SOLVE]",
		Short: "Run mobo on the reference corpus, check its fronts and compare its times",
		Example: `  go run ./bench --match '^knapsack/' --where 'best<=10' -- -j 1
  go run ./bench --where trial --peer './trial {}' --against trial`,
		DisableFlagsInUseLine: true,
		Args:                  onlyMoboArgs,
		RunE:                  f.run,
	}
	cmd.CompletionOptions.DisableDefaultCmd = true
	cmd.AddCommand(fieldCommand())
	flags := cmd.Flags()
	f.declare(flags, corpus.TimeColumns, 120)
	flags.StringArrayVar(&f.peers, "peer", nil, "also run `[NAME=]COMMAND`, where {} is the model, {mobo} the binary and {cap} the cap; repeatable")
	flags.StringVar(&f.against, "against", "best", "take speed-ups against the column or peer `NAME`, or the fastest of NAME,NAME,...")
	return cmd
}

func (f *raceFlags) run(cmd *cobra.Command, moboArgs []string) error {
	plan, err := f.plan(moboArgs)
	if err != nil {
		return err
	}
	suite, err := readSuite()
	if err != nil {
		return cli.Failure{Err: err}
	}
	instances, err := f.choose(suite, cmd.OutOrStdout())
	if err != nil || f.list {
		return err
	}
	if err := plan.Run(cmd.Context(), instances, cmd.OutOrStdout()); err != nil {
		return cli.Failure{Err: err}
	}
	return nil
}

func (f *raceFlags) plan(moboArgs []string) (race.Plan, error) {
	limit, err := timeLimit("--cap", f.capSeconds)
	if err != nil {
		return race.Plan{}, err
	}
	peers, err := race.ParsePeers(f.peers)
	if err != nil {
		return race.Plan{}, fmt.Errorf("--peer: %w", err)
	}
	against, err := race.ParseRival(f.against, peers)
	if err != nil {
		return race.Plan{}, fmt.Errorf("--against: %w", err)
	}
	return race.Plan{Mobo: f.mobo, MoboArgs: moboArgs, Peers: peers, Against: against, Cap: limit}, nil
}

func readSuite() ([]corpus.Instance, error) {
	dir, err := corpus.Find()
	if err != nil {
		return nil, err
	}
	return corpus.ReadSuite(dir)
}
