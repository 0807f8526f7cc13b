package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
)

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify FILE REPORT",
		Short: "Check a saved certificate against its graph",
		Long: `Verify checks the certificate in a report of "check --json" against the graph,
with the embedding that the report names. It runs neither engine.`,
		Example: `  cpconv check --json diagram.gv > proof.json
  cpconv verify diagram.gv proof.json`,
		Args: cobra.MatchAll(cobra.ExactArgs(2), files(true)),
	}
	r, timeout := a.newReader(cmd), newTimeLimit(cmd)
	cmd.Run = func(cmd *cobra.Command, args []string) {
		a.each(args[:1], false, timeout.limited(cmd.Context(), func(ctx context.Context, j *job) (exitCode, error) {
			return verify(ctx, j, r, args[1])
		}))
	}
	return cmd
}

func verify(ctx context.Context, j *job, r *reader, reportPath string) (exitCode, error) {
	saved, err := readReport(reportPath, r.stdin)
	if err != nil {
		return exitBadInput, err
	}
	in, err := r.read(ctx, j, true)
	if err != nil {
		return exitBadInput, err
	}
	j.doing("verifying")
	err = checker.Verify(in.Graph, saved.Certificate, saved.Embedding)
	if _, ok := errors.AsType[*graph.InputError](err); ok {
		return exitBadInput, err
	}
	outcome, code := "holds", exitOK
	if err != nil {
		outcome, code = "fails: "+err.Error(), exitNo
	}
	j.print(j.name() + ": the certificate " + outcome)
	return code, nil
}

func readReport(path string, stdin io.Reader) (saved checkReport, err error) {
	var data []byte
	if path == "-" {
		data, err = io.ReadAll(stdin)
	} else {
		data, err = os.ReadFile(path)
	}
	if err != nil {
		return saved, err
	}
	if err := json.Unmarshal(data, &saved); err != nil {
		return saved, &graph.InputError{File: quoteName(path), Cause: `this is not one report of "check --json": ` + err.Error()}
	}
	if saved.Certificate == nil {
		return saved, &graph.InputError{File: quoteName(path), Cause: "the report holds no certificate"}
	}
	return saved, nil
}
