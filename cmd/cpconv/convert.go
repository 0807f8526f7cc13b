package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/cpconv/cpconv/checker"
)

type convertRun struct {
	*reader
	out       *output
	rotations bool
	embedding checker.Embedding
}

func (a *app) convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE [-o OUT]",
		Short: "Write the same graph in another format",
		Long: `Convert writes a graph as GraphML, GML or DOT, with its ids, clusters, labels,
geometry, styles and attributes. Whatever the target cannot hold is a warning.
With neither -o nor --to, the format stays the same.`,
		Example: `  cpconv convert diagram.graphml -o diagram.gv
  cpconv convert --to gml --dialect ogdf diagram.gv
  cpconv convert --rotations drawn.graphml -o embedded.gv`,
		Args: files(false),
	}
	c := &convertRun{reader: a.newReader(cmd), out: newOutput(cmd, "write to the file `OUT` instead of standard output", graphFormats)}
	cmd.Flags().BoolVar(&c.rotations, "rotations", false, "write the embedding out as rotation attributes")
	addEmbedding(cmd, &c.embedding)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if cmd.Flags().Changed("embedding") && !c.rotations {
			return errors.New("--embedding has no effect without --rotations")
		}
		if err := c.out.settle(a.process); err != nil {
			return err
		}
		a.each(paths, false, func(j *job) (exitCode, error) { return c.run(cmd.Context(), j) })
		return nil
	}
	return cmd
}

func (c *convertRun) run(ctx context.Context, j *job) (exitCode, error) {
	in, err := c.read(ctx, j, false)
	if err != nil {
		return exitBadInput, err
	}
	g := in.Graph
	if c.rotations {
		j.doing("finding the embedding")
		result, err := checker.Check(ctx, g, checker.Options{Embedding: c.embedding})
		if err != nil {
			return exitBadInput, err
		}
		if g = result.WithRotations(); g == nil {
			j.warn(headline(j, result) + "\n" + indent(result.Reason+", so there is no embedding to write"))
			return exitNo, nil
		}
		if result.Embedding == checker.Free && c.embedding != checker.Free {
			j.warn(j.name() + ": the rotations are those of a new c-planar embedding, because " + result.EmbeddingReason)
		}
	}
	if c.out.format == "" {
		c.out.format = string(in.Format)
	}
	return exitOK, c.out.writeGraph(j, c.reader, g)
}
