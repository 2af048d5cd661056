// Command cmd runs the differential tester for as long as asked, and shrinks
// each fault that it finds. It exits with 1 after a fault, and with 2 if it
// could not run. See docs/testing.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"strings"
	"time"

	"github.com/mobo-solver/mobo/internal/testkit/stress"
)

// options are the flags of the command.
type options struct {
	tester         stress.Tester
	from, seeds    uint64
	solves, faults int
	duration       time.Duration
	shrinking      time.Duration
	out, replay    string
	verbose        bool
}

// errFaults says that the tester ran, and found something.
var errFaults = errors.New("there were faults")

func main() {
	// The heap is small, so the default would collect after every few solves.
	debug.SetGCPercent(800)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop) // so that a second Ctrl-C quits at once
	switch err := run(ctx, os.Args[1:], os.Stdout); {
	case errors.Is(err, errFaults):
		os.Exit(1)
	case err != nil && !errors.Is(err, flag.ErrHelp):
		fmt.Fprintln(os.Stderr, "stress:", err)
		os.Exit(2)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	o, err := parse(args)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(o.out, 0o777); err != nil {
		return err
	}
	s := session{options: o, log: out}
	if o.replay != "" {
		return s.runSaved(ctx)
	}
	return s.runSeeds(ctx)
}

func parse(args []string) (*options, error) {
	o, set := new(options), flag.NewFlagSet("stress", flag.ContinueOnError)
	t := &o.tester
	set.DurationVar(&o.duration, "time", 0, "stop after this long (a minute, unless -solves or -seeds is given)")
	set.IntVar(&o.solves, "solves", 0, "stop after so many solves")
	set.Uint64Var(&o.seeds, "seeds", 0, "stop after so many seeds, each of which is one model")
	set.Uint64Var(&o.from, "from", 0, "the first seed")
	set.IntVar(&o.faults, "faults", 3, "stop after so many faults")
	set.BoolVar(&t.Tiny, "tiny", false, "give every case tiny budgets")
	set.StringVar(&o.out, "out", filepath.Join(os.TempDir(), "mobo-stress"), "the `folder` for faults")
	set.StringVar(&o.replay, "replay", "", "run the `case.json` of a saved fault, and nothing else")
	set.DurationVar(&o.shrinking, "shrink", time.Minute, "the most time for shrinking one fault")
	set.BoolVar(&o.verbose, "v", false, "print each solve that reaches its time limit")
	set.DurationVar(&t.TimeLimit, "limit", 0, "the time limit of each solve (by default that of its stratum)")
	set.DurationVar(&t.Grace, "grace", 5*time.Second, "how long a solve may go on after its limit or stop; 0 allows any time")
	set.BoolVar(&t.CrossCheck, "cross-check", true, "where the oracle gives up, take mobo's own front as the truth")
	set.Func("stratum", "draw only from these `strata`, with commas between", into(&t.Only.Strata))
	set.StringVar(&t.Only.Scenario, "scenario", "", "draw only this scenario")
	set.Func("families", "draw only these `families` of models, with commas between", into(&t.Only.Families))
	set.Func("weights", "draw only these `styles` of weights, with commas between", into(&t.Only.Styles))
	set.Func("set", "give the solves this flag of mobo, as `name=value`; repeatable", func(text string) error {
		name, value, _ := strings.Cut(text, "=")
		t.Only.Flags = append(t.Only.Flags, stress.Flag{Name: name, Value: value})
		return nil
	})
	if err := set.Parse(args); err != nil {
		return nil, err
	}
	if set.NArg() > 0 {
		return nil, fmt.Errorf("%q is not a flag", set.Arg(0))
	}
	if o.duration == 0 && o.solves == 0 && o.seeds == 0 {
		o.duration = time.Minute
	}
	return o, t.Only.Validate()
}

func into(list *[]string) func(string) error {
	return func(text string) error {
		*list = strings.Split(text, ",")
		return nil
	}
}
