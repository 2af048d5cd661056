package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/result/resultfile"
	"github.com/mobo-solver/mobo/internal/result/verify"
	"github.com/mobo-solver/mobo/modelfile"
)

func newVerifyCommand() *cobra.Command {
	var format modelfile.Format
	cmd := &cobra.Command{
		Use:   "verify MODEL RESULT",
		Short: "Recheck a JSON result against its model",
		Long: `Recheck the JSON file RESULT against MODEL, with none of the solver's code: every
solution and value, that no point dominates another, the status, the ratio, the
gap and the state. It cannot check that the bound set is complete, or that a
model is infeasible. MODEL is read as RESULT records, so --step and
--literal-numbers need not be given again. One of the two arguments may be - for
standard input.`,
		Example: `  mobo solve examples/projects.opb -o front.json
  mobo verify examples/projects.opb front.json`,
		Args: operands("MODEL", "RESULT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[0] == stdinPath && args[1] == stdinPath {
				return errors.New("MODEL and RESULT cannot both be standard input")
			}
			return runVerify(cmd, args[0], args[1], format)
		},
	}
	addInputFormatFlag(cmd, &format)
	return cmd
}

func runVerify(cmd *cobra.Command, modelPath, resultPath string, format modelfile.Format) error {
	result, resultErr := readResult(cmd, resultPath)
	problem, modelErr := readModelOf(cmd.Context(), cmd, modelPath, format, result)
	if err := cmp.Or(modelErr, resultErr); err != nil {
		return failed(err)
	}
	findings := verify.Check(problem, result)
	if len(findings.Faults) == 0 {
		return failed(printPass(cmd.OutOrStdout(), result.Status, findings))
	}
	var faults failure
	for _, fault := range findings.Faults {
		faults = append(faults, fmt.Errorf("%s fails: %s", inputName(resultPath), fault))
	}
	return faults
}

func readResult(cmd *cobra.Command, path string) (*mobo.Result, error) {
	if path == stdinPath {
		return resultfile.Read(cmd.InOrStdin(), inputName(path))
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it was only read
	return resultfile.Read(f, path)
}

func printPass(w io.Writer, status mobo.Status, findings verify.Findings) error {
	var text strings.Builder
	fmt.Fprintf(&text, "Passed, with the status %s. Checked:\n", status)
	for _, claim := range findings.Checked {
		fmt.Fprintf(&text, "  - %s\n", report.Printable(claim))
	}
	if findings.Unchecked != "" {
		fmt.Fprintf(&text, "Not checked: %s.\nOnly a search can show that, and the status rests on it.\n", findings.Unchecked)
	}
	_, err := io.WriteString(w, text.String())
	return err
}
