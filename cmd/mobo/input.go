package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/modelfile"
)

// stdinPath stands for standard input among the arguments.
const stdinPath = "-"

// inputName returns what messages and results call the input at path.
func inputName(path string) string {
	if path == stdinPath {
		return "stdin"
	}
	return path
}

func addInputFormatFlag(cmd *cobra.Command, format *modelfile.Format) {
	cmd.Flags().Func("input-format", "the model's `FORMAT`: opb, mcnf, wcnf or cnf (default: detect it)",
		store(format, modelfile.ParseFormat))
}

// readModel reads the model at path. It returns ctx.Err() as soon as ctx is
// done, even if a pipe or a terminal keeps the read waiting.
func readModel(ctx context.Context, cmd *cobra.Command, path string, format modelfile.Format) (*mobo.Problem, error) {
	if path == stdinPath {
		return modelfile.Read(ctx, cmd.InOrStdin(), inputName(path), format)
	}
	return modelfile.ReadFile(ctx, path, format)
}
