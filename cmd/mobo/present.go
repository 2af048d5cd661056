package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/display/terminal"
	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/result/shortlist"
)

// presentation is how solve, report and merge are asked to show a result.
type presentation struct {
	format    report.Format // "" for nothing on standard output
	output    *outputFile
	solutions mobo.SolutionForm // "" for the form that the result has
	maxPoints int               // 0 for all
	quiet     bool
	stats     bool

	sizeNoted       bool  // whether the note on a large result has been given
	checkpointFault error // the first internal error of a checkpoint
}

func (p *presentation) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.FuncP("output", "o", "write the result to `FILE`, as "+listed(outputExtensions()), store(&p.output, newOutputFile))
	flags.Func("format", "standard output's `FORMAT`: "+listed(report.Formats())+" (default table)",
		store(&p.format, oneOf(report.Formats())))
	p.addFormFlag(cmd)
	flags.Func("max-points", "list only the `K` points that cover the front best", store(&p.maxPoints, parseCount))
	flags.BoolVarP(&p.quiet, "quiet", "q", false, "print no progress")
	flags.BoolVar(&p.stats, "stats", false, "print what presolve removed and what each engine did, on standard error")
}

// prepare fails if the output file cannot be written, or is the input at path.
func (p *presentation) prepare(what, path string) error {
	switch {
	case p.output == nil:
		return nil
	case p.output.is(path):
		return fmt.Errorf("--output would overwrite the %s %q", what, path)
	default:
		return failed(p.output.probe())
	}
}

// deliver writes the result everywhere that it can, whichever step fails. The
// file comes first, as standard output may block for as long as its reader likes.
func (p *presentation) deliver(cmd *cobra.Command, result *mobo.Result) error {
	notes := cmd.ErrOrStderr()
	if p.quiet {
		notes = io.Discard
	}
	result, listErr := p.shorten(notes, p.inForm(result))
	if listErr != nil && !errors.Is(listErr, mobo.ErrInternal) {
		return failed(listErr)
	}
	var fileErr error
	if p.output != nil {
		fileErr = p.writeFile(cmd, result)
	}
	if p.format == "" && errors.Is(fileErr, mobo.ErrInternal) {
		p.format = report.Table
	}
	stdoutErr := printSurely(cmd.OutOrStdout(), result, p.stdoutWriter(cmd))
	var summaryErr error
	if p.format != report.Table {
		summaryErr = fault.Catch(func() { fmt.Fprintln(notes, report.Summary(result)) })
	}
	if p.format == report.Table || !p.quiet { // wherever the sentence on the status is shown
		hintAtExplain(cmd, result)
	}
	var statsErr error
	if p.stats { // -q does not silence what was asked for
		statsErr = guarded(func() error { return report.WriteStats(cmd.ErrOrStderr(), result) })
	}
	return failed(p.checkpointFault, listErr, fileErr, stdoutErr, summaryErr, statsErr)
}

// shorten applies --max-points. With an error it returns the whole result.
func (p *presentation) shorten(notes io.Writer, whole *mobo.Result) (*mobo.Result, error) {
	if p.maxPoints == 0 || len(whole.Points) <= p.maxPoints {
		return whole, nil
	}
	var short *mobo.Result
	err := guarded(func() (err error) {
		short, err = shortlist.Of(whole, p.maxPoints)
		return err
	})
	if err != nil {
		return whole, fmt.Errorf("cannot make the short list: %w", err)
	}
	fmt.Fprintf(notes, "The short list keeps %d of %d points.\n", len(short.Points), len(whole.Points))
	return short, nil
}

// writeFile writes the file of -o.
func (p *presentation) writeFile(cmd *cobra.Command, result *mobo.Result) error {
	file := *p.output
	if file.form.isJSON {
		file.form.write = p.notingSize(cmd, file.form.write)
	}
	return file.write(result)
}

// stdoutWriter returns what writes the format of --format.
func (p *presentation) stdoutWriter(cmd *cobra.Command) resultWriter {
	switch width, onScreen := terminal.Width(cmd.OutOrStdout()); {
	case p.format == "":
		return func(io.Writer, *mobo.Result) error { return nil }
	case p.format == report.Table && onScreen:
		return func(w io.Writer, r *mobo.Result) error { return report.WriteScreen(w, r, width) }
	case p.format == report.JSON:
		return p.notingSize(cmd, p.format.Write)
	default:
		return p.format.Write
	}
}
