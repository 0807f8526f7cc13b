package main

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/checker"
)

type checkReport struct {
	File            string               `json:"file"`
	Verdict         checker.Verdict      `json:"verdict"`
	Reason          string               `json:"reason,omitempty"`
	Embedding       checker.Embedding    `json:"embedding"`
	EmbeddingReason string               `json:"embedding_reason"`
	Engine          checker.Engine       `json:"engine"`
	Certificate     *checker.Certificate `json:"certificate,omitempty"`
	Obstruction     *checker.Obstruction `json:"obstruction,omitempty"`
	Suggestions     *checker.Suggestions `json:"suggestions,omitempty"`
	traceReport
}

type checkRun struct {
	*reader
	*decider
	asJSON, noExplain, suggest bool
}

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE|FOLDER...",
		Short: "Decide whether a clean drawing exists",
		Long: `Check decides whether each graph is c-planar: whether it can be drawn with no
crossing and no edge through a foreign cluster. A yes is verified against its
certificate, which --json prints. A no comes with the edges and clusters that
cannot be drawn together.`,
		Example: `  cpconv check diagram.graphml
  cpconv check --embedding free --json *.gv`,
		Args: files(true),
	}
	c := &checkRun{reader: a.newReader(cmd), decider: newDecider(cmd)}
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print one line of JSON for each file")
	cmd.Flags().BoolVar(&c.noExplain, "no-explain", false, "skip the search for an obstruction")
	cmd.Flags().BoolVar(&c.suggest, "suggest", false, "name edges to drop, and nodes to move to another cluster, that make the graph c-planar")
	cmd.Flags().BoolVar(&c.decider.options.Trace, "trace", false, "list the con-edges, and the rules that the engine applied")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		paths, err := expandFolders(paths)
		if err == nil {
			a.each(paths, c.asJSON, c.limited(cmd.Context(), c.run))
		}
		return err
	}
	return cmd
}

func (c *checkRun) run(ctx context.Context, j *job) (exitCode, error) {
	in, result, err := c.decide(ctx, j, c.reader, true)
	if err != nil {
		return exitBadInput, err
	}
	var trace traceReport
	if c.decider.options.Trace {
		trace = newTraceReport(result)
	}
	if !c.asJSON {
		j.print(headline(j, result) + trace.lines(in.Graph))
	}
	var obstruction *checker.Obstruction
	if !c.noExplain {
		obstruction = c.explain(ctx, j, result)
	}
	var suggestions *checker.Suggestions
	if c.suggest {
		j.doing("finding what would help")
		suggestions = result.Suggest(ctx, time.Duration(c.budget))
	}
	switch {
	case c.asJSON:
		printJSON(j, checkReport{
			File: j.path, Verdict: result.Verdict, Reason: result.Reason,
			Embedding: result.Embedding, EmbeddingReason: result.EmbeddingReason, Engine: result.Engine,
			Certificate: result.Certificate(), Obstruction: obstruction, Suggestions: suggestions, traceReport: trace,
		})
	case obstruction != nil:
		j.print(indent(obstruction.Message))
	case result.Reason != "":
		j.print(indent(result.Reason))
	}
	if suggestions != nil && !c.asJSON {
		j.print(indent(suggestions.Message))
	}
	return verdictCode(result.Verdict), nil
}
