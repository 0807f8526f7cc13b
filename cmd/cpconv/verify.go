package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
)

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify FILE REPORT",
		Short: "Check a saved yes or no against its graph",
		Long: `Verify checks a report of "check --json" against the graph, with the embedding
that the report names: the certificate of a yes, or by exhaustive search the
obstruction of a no. It runs neither engine. It exits with 0 if the report
holds, 1 if not, and 3 if the obstruction is too large to search.`,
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
	proof := "certificate"
	if saved.Verdict == checker.NotCPlanar {
		proof = "obstruction"
		err = checker.VerifyObstruction(ctx, in.Graph, saved.Obstruction, saved.Embedding)
	} else {
		err = checker.Verify(in.Graph, saved.Certificate, saved.Embedding)
	}
	_, badInput := errors.AsType[*graph.InputError](err)
	switch {
	case err == nil:
		j.print(j.name() + ": the " + proof + " holds")
		return exitOK, nil
	case badInput, errors.Is(err, ctx.Err()):
		return exitBadInput, err
	case errors.Is(err, checker.ErrTooLarge):
		j.print(j.name() + ": undecided: " + err.Error())
		return exitUndecided, nil
	}
	j.print(j.name() + ": the " + proof + " fails: " + err.Error())
	return exitNo, nil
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
	if cause := saved.lack(); cause != "" {
		return saved, &graph.InputError{File: quoteName(path), Cause: cause}
	}
	return saved, nil
}

// lack says why a report has nothing to verify, if so.
func (r *checkReport) lack() string {
	no := r.Verdict == checker.NotCPlanar
	switch {
	case no && r.Obstruction == nil:
		return `the report holds no obstruction; run "check --json" again without --no-explain`
	case no && r.Obstruction.Edges == nil:
		return `the report's obstruction has no "edges"`
	case no && r.Obstruction.Nodes == nil:
		return `the report's obstruction has no "nodes"`
	case no && !slices.Contains([]checker.Embedding{checker.Rotations, checker.Coordinates, checker.Free}, r.Embedding):
		return fmt.Sprintf("the report's embedding is %q, not rotations, coordinates or free", r.Embedding)
	case no, r.Certificate != nil:
		return ""
	case r.Verdict == checker.Undecided:
		return "the report's verdict is undecided, so there is nothing to verify"
	}
	return fmt.Sprintf("the report holds no certificate, and its verdict is %q", r.Verdict)
}
