package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/modelfile"
)

const explainName = "explain"

// explainCommand is what the flags of explain ask for.
type explainCommand struct {
	options     mobo.ExplainOptions
	timeLimit   *time.Duration
	inputFormat modelfile.Format
	format      string
	quiet       bool
}

func newExplainCommand() *cobra.Command {
	e := new(explainCommand)
	cmd := &cobra.Command{
		Use:   explainName + " MODEL",
		Short: "Say why a model is infeasible",
		Long: `Name a small set of the constraints and bounds of MODEL that cannot hold
together. It is irreducible if time allows: without any one member, the others
have a solution. The time limit, Ctrl-C and SIGTERM end the search early, with
the smallest set so far.`,
		Example: `  mobo explain model.lp                         # which rows and bounds clash?
  mobo explain model.lp --bound 'cost<=100'     # why is this goal out of reach?
  mobo explain model.lp -t 1m --format json`,
		Args: operands("MODEL"),
		RunE: func(cmd *cobra.Command, args []string) error { return e.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	addBoundFlag(cmd, &e.options.ObjectiveBounds)
	addTimeLimitFlag(cmd, &e.timeLimit)
	addThreadsFlag(cmd, &e.options.Threads)
	formats := []string{"text", "json"}
	flags.Func("format", "standard output's `FORMAT`: "+listed(formats)+" (default text)", store(&e.format, oneOf(formats)))
	flags.BoolVarP(&e.quiet, "quiet", "q", false, "print no progress")
	addInputFormatFlag(cmd, &e.inputFormat)
	addStopOnInputFlag(cmd, func() []string { return nil })
	return cmd
}

func (e *explainCommand) run(cmd *cobra.Command, path string) error {
	ctx, cancel := stoppable(cmd.Context(), e.timeLimit)
	defer cancel()
	explanation, err := e.explain(ctx, cmd, path)
	switch {
	case errors.Is(err, mobo.ErrOptions):
		return err
	case err != nil:
		return failed(err)
	case e.format == "json":
		encoder := json.NewEncoder(cmd.OutOrStdout())
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return failed(encoder.Encode(explanation))
	}
	return failed(writeExplanation(cmd.OutOrStdout(), explanation, e.options.ObjectiveBounds))
}

func (e *explainCommand) explain(ctx context.Context, cmd *cobra.Command, path string) (*mobo.Explanation, error) {
	problem, err := readModel(ctx, cmd, path, e.inputFormat)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return &mobo.Explanation{Status: mobo.FeasibilityUnknown, StoppedBy: stopCause(ctx), Members: []mobo.Member{}}, nil
	}
	if err != nil {
		return nil, err
	}
	if !e.quiet {
		e.options.OnProgress = explainProgress(cmd.ErrOrStderr())
	}
	return mobo.Explain(ctx, problem, e.options)
}

// explainProgress returns a callback that prints a line when the numbers have changed, at most once in two seconds.
func explainProgress(w io.Writer) func(members, needed int) {
	const gap = 2 * time.Second
	last, shown := processStart, [2]int{}
	return func(members, needed int) {
		if time.Since(last) >= gap && shown != [2]int{members, needed} {
			last, shown = time.Now(), [2]int{members, needed}
			fmt.Fprintf(w, "%6.1fs  infeasible; members left: %d, proven to be needed: %d\n", last.Sub(processStart).Seconds(), members, needed)
		}
	}
}

// writeExplanation writes a sentence, a line for each member, and a sentence on what is proven of them.
func writeExplanation(w io.Writer, e *mobo.Explanation, bounds []mobo.ObjectiveBound) error {
	out := bufio.NewWriter(w)
	conditions := report.Printable(report.Conditions(&mobo.Result{ObjectiveBounds: bounds}))
	switch e.Status {
	case mobo.Feasible:
		fmt.Fprintf(out, "Feasible: the model has a solution%s, so there is nothing to explain.\n", conditions)
	case mobo.FeasibilityUnknown:
		fmt.Fprintf(out, "Unknown: %s before it was decided whether the model has a solution%s.\n", stopClause(e.StoppedBy), conditions)
	case mobo.Infeasible:
		writeMembers(out, e)
	}
	return out.Flush()
}

func writeMembers(out *bufio.Writer, e *mobo.Explanation) {
	if len(e.Members) == 1 {
		fmt.Fprint(out, "Infeasible: this cannot hold, given the types of its variables.\n\n")
	} else {
		fmt.Fprintf(out, "Infeasible: these %d cannot hold together, given the types of their variables.\n\n", len(e.Members))
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, m := range e.Members {
		mark := " "
		if !m.Needed {
			mark = "?"
		}
		fmt.Fprintf(table, "%s %s\t%s\n", mark, report.Printable(memberLabel(m)), report.Printable(m.Text))
	}
	_ = table.Flush() // out keeps the error
	const doubt = "\nThose marked ? may not be needed: %s.\n"
	switch {
	case e.Irreducible && len(e.Members) > 1:
		fmt.Fprint(out, "\nThe set is irreducible: without any one of them, the others can hold.\n")
	case e.Irreducible:
	case e.StoppedBy != "":
		fmt.Fprintf(out, doubt, stopClause(e.StoppedBy))
	default:
		fmt.Fprintf(out, doubt, "without one of them, the rest is no model that mobo can decide")
	}
}

// memberLabel says where to find a member.
func memberLabel(m mobo.Member) string {
	switch {
	case m.Kind == mobo.MemberObjectiveBound:
		return "--bound"
	case m.Kind != mobo.MemberConstraint:
		return "bound"
	case m.Line == 0 && m.Name == "":
		return fmt.Sprint("constraint ", m.Position)
	case m.Line == 0:
		return m.Name
	case m.Name == "":
		return fmt.Sprint("line ", m.Line)
	}
	return fmt.Sprintf("%s (line %d)", m.Name, m.Line)
}

func stopClause(cause mobo.StopCause) string {
	switch cause {
	case mobo.StoppedByTime:
		return "the time ran out"
	case mobo.StoppedByMemory:
		return "the memory ran out"
	default:
		return "the run was interrupted"
	}
}

// hintAtExplain points from an infeasible result to the command that explains it.
func hintAtExplain(cmd *cobra.Command, r *mobo.Result) {
	if r.Status != mobo.StatusInfeasible {
		return
	}
	flags := ""
	if len(r.ObjectiveBounds) > 0 {
		flags = " with the same --bound"
	}
	note(cmd, "to see which constraints and bounds conflict, run 'mobo explain' on the model"+flags)
}
