package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// queryFlags are the flags of solve that change what is asked, and its trace.
type queryFlags struct {
	lexicographic bool
	trace         *traceFile
}

func (q *queryFlags) addFlags(cmd *cobra.Command, o *mobo.Options) {
	flags := cmd.Flags()
	flags.BoolVar(&q.lexicographic, "lexicographic", false, "find the one best point, by the file's priorities or else its order")
	flags.Func("tolerance", "for --lexicographic, let an objective give up `NAME=V[%]` for later ones, or what the file says with 'file'; repeatable",
		func(text string) error { return addTolerance(o, text) })
	addBoundFlag(cmd, &o.ObjectiveBounds)
	flags.BoolVar(&o.AllSolutions, "all-solutions", false, "list every solution of every point")
	flags.Func("max-solutions", fmt.Sprintf("for --all-solutions, list at most `N` for one point (default %d)", mobo.DefaultMaxSolutions),
		store(&o.MaxSolutions, parseCount))
	flags.Func("trace", "write each solution, round and ratio with its time to `FILE`, as JSON Lines",
		store(&q.trace, newTraceFile))

	cmd.PreRunE = func(_ *cobra.Command, args []string) error {
		if q.lexicographic {
			o.Mode = mobo.ModeLexicographic
		}
		if q.trace == nil || len(args) == 0 { // --param help needs no model
			return nil
		}
		return q.trace.checkIsNotModel(args[0])
	}
	// A trace that breaks off must not cost the result, so its error waits until that is delivered.
	cmd.PostRunE = func(*cobra.Command, []string) error {
		if q.trace == nil {
			return nil
		}
		return failed(q.trace.err)
	}
}

func addBoundFlag(cmd *cobra.Command, bounds *[]mobo.ObjectiveBound) {
	cmd.Flags().Func("bound", "keep an objective within `LIMIT`, such as 'cost<=100' or 'f2>=5'; repeatable", func(text string) error {
		bound, err := parseBound(text)
		*bounds = append(*bounds, bound)
		return err
	})
}

func (q *queryFlags) solve(ctx context.Context, cmd *cobra.Command, p *mobo.Problem, opts mobo.Options) (*mobo.Result, error) {
	noteObjectives(cmd, (*model.Model)(p), opts)
	if q.trace != nil {
		return q.trace.solve(ctx, p, opts)
	}
	return mobo.Solve(ctx, p, opts)
}

// noteObjectives points out where a solve may not do with the objectives what the file's author expects.
func noteObjectives(cmd *cobra.Command, m *model.Model, opts mobo.Options) {
	objectives := m.Objectives()
	isRanked := func(o model.Objective) bool {
		// A weight of -1 only sets a direction, and the reader has turned it into 1.
		return o.Rank != nil && (o.Rank.Weight != decimal.New(1, 0) || objectives[0].Rank == nil || o.Rank.Priority != objectives[0].Rank.Priority)
	}
	isOverruled := func(o model.Objective) bool {
		return o.Tolerant() && !slices.ContainsFunc(opts.Tolerances, func(t mobo.Tolerance) bool { return t.Objective == o.Name })
	}
	switch lexicographic := opts.Mode == mobo.ModeLexicographic; {
	case len(objectives) == 1 && len(objectives[0].Terms) > 0:
		note(cmd, "the file has a single objective, so its front is one point; a trade-off needs two or more")
	case len(objectives) == 1:
	case !lexicographic && slices.ContainsFunc(objectives, isRanked):
		note(cmd, "the file's priorities and weights are not used for the Pareto front; --lexicographic follows them")
	case lexicographic && !opts.FileTolerances && slices.ContainsFunc(objectives, isOverruled):
		note(cmd, "the file's AbsTol and RelTol are taken as 0; --tolerance file follows them")
	}
}

// addTolerance adds "file", NAME=V or NAME=V% to the options.
func addTolerance(o *mobo.Options, text string) error {
	if text == "file" {
		o.FileTolerances = true
		return nil
	}
	name, value, _ := cutValue(text)
	if name == "" {
		return errors.New("it must be file, NAME=V or NAME=V%")
	}
	amount, err := parseEpsilon(value)
	o.Tolerances = append(o.Tolerances, mobo.Tolerance{Objective: name, Value: amount, Relative: strings.HasSuffix(value, "%")})
	return err
}

// parseBound reads NAME<=VALUE or NAME>=VALUE. A name may hold those signs too.
func parseBound(text string) (mobo.ObjectiveBound, error) {
	signs := map[string]mobo.Relation{"<=": mobo.AtMost, "≤": mobo.AtMost, ">=": mobo.AtLeast, "≥": mobo.AtLeast}
	sign, at := "", -1
	for s := range signs {
		if i := strings.LastIndex(text, s); i > at {
			sign, at = s, i
		}
	}
	name := strings.TrimSpace(text[:max(at, 0)])
	if name == "" {
		return mobo.ObjectiveBound{}, errors.New("it must be 'NAME<=VALUE' or 'NAME>=VALUE', quoted for the shell")
	}
	value, err := mobo.ParseDecimal(strings.TrimSpace(text[at+len(sign):]))
	return mobo.ObjectiveBound{Objective: name, Relation: signs[sign], Value: value}, err
}
