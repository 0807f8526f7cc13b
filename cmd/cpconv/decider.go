package main

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/checker"
)

// decider holds the flags that steer the c-planarity test.
type decider struct {
	options checker.Options
	*timeLimit
	budget span
}

func newDecider(cmd *cobra.Command) *decider {
	d := &decider{timeLimit: newTimeLimit(cmd), options: checker.Options{Engine: checker.AutoEngine}, budget: span(checker.DefaultBudget)}
	addEmbedding(cmd, &d.options.Embedding)
	addChoice(cmd, &d.options.Engine, "engine", "the algorithm", checker.AutoEngine, checker.Paper, checker.General)
	cmd.Flags().Var(&d.budget, "explain-budget", "how long to search for a minimal obstruction")
	return d
}

func addEmbedding(cmd *cobra.Command, value *checker.Embedding) {
	*value = checker.AutoEmbedding
	addChoice(cmd, value, "embedding", "where the order of edges round each node comes from",
		checker.AutoEmbedding, checker.Rotations, checker.Coordinates, checker.Free)
}

// decide reads and checks the job's file. If the time runs out while it reads,
// there is a result but no graph.
func (d *decider) decide(ctx context.Context, j *job, r *reader, lean bool) (input, *checker.Result, error) {
	in, err := r.read(ctx, j, lean)
	if errors.Is(err, context.DeadlineExceeded) {
		return in, d.unread(), nil
	}
	if err != nil {
		return in, nil, err
	}
	j.doing("checking")
	options := d.options
	options.Large = r.isLarge()
	result, err := checker.Check(ctx, in.Graph, options)
	return in, result, err
}

func (d *decider) unread() *checker.Result {
	result := &checker.Result{Verdict: checker.Undecided, Reason: "the time ran out before the file was read", Engine: checker.General}
	if d.options.Engine == checker.Paper {
		result.Engine = checker.Paper
	}
	result.Embedding, result.EmbeddingReason = d.options.Embedding, "as asked"
	if result.Embedding == checker.AutoEmbedding {
		result.Embedding, result.EmbeddingReason = checker.Free, "none was read"
	}
	return result
}

func (d *decider) explain(ctx context.Context, j *job, result *checker.Result) *checker.Obstruction {
	j.doing("finding the obstruction")
	return result.Explain(ctx, time.Duration(d.budget))
}

func verdictCode(verdict checker.Verdict) exitCode {
	switch verdict {
	case checker.CPlanar:
		return exitOK
	case checker.NotCPlanar:
		return exitNo
	}
	return exitUndecided
}

// headline gives the verdict, and how it was reached.
func headline(j *job, result *checker.Result) string {
	return j.name() + ": " + string(result.Verdict) + "\n" +
		indent("embedding: "+string(result.Embedding)+" ("+result.EmbeddingReason+"); engine: "+string(result.Engine))
}

func indent(lines string) string { return "  " + strings.ReplaceAll(lines, "\n", "\n  ") }
